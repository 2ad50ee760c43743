package historic

import (
	"context"
	"embed"
	"strings"

	"reconvert/sexpr"
)

//go:embed cases
var files embed.FS

// A paperCase is a run with its stored output. A separate model of the paper's algorithm computed that
// output, which was then compared with a scan of the paper.
type paperCase struct {
	Name   string
	Place  string // in the paper
	Scan   string // how far the scan confirms the output
	Steps  bool
	Input  *sexpr.Source
	Output string
}

const allLegible = "every legible derivative agrees"

// A case is usual if it is part of what the program runs when it is given no input.
var cases = []struct {
	program, file string
	usual         bool
	place, scan   string
}{
	{"reex", "memo", true, "the two runs", "exact, after mending one parenthesis in each"},
	{"reex", "worked", false, "the example worked by hand", "its figure is lost; the table is rebuilt from the text"},
	{"compare", "nmlz", true, "appendix 1, three NMLZ runs", "the same atoms in the same order; dots and parentheses are lost"},
	{"compare", "deck", true, "appendix 1, eight COMPARE cards", "no output; the inputs are rebuilt, the second and fifth by guessing"},
	{"compare", "last", true, "appendix 1, the last COMPARE run", "pairs 1, 2, 3, 5 and 6 of nine agree; text is lost from the others"},
	{"am", "appendix", true, "appendix 2", "all nine numbered equations agree, and the long lines where legible; the indentation is a guess"},
	{"rexpro", "figure-ii-3", true, "figure II.3", allLegible},
	{"rexpro", "figure-ii-5", false, "figure II.5", allLegible},
	{"rexpro", "figure-vi-1.steps", true, "figure VI.1", "all six passes agree"},
	{"rexpro", "chapter-ii", false, "equations II.15 to II.20", "worked by hand there, so without REXPRO's parentheses"},
	{"rexpro", "chapter-iv.steps", false, "chapter IV, worked by hand", "differs on purpose: the paper loses the term B*"},
	{"dfa", "first", true, "section 1, first example", "exact"},
	{"dfa", "second", false, "section 1, second example", "exact"},
	{"dfa", "berry-sethi", false, "section 3", "the same automaton, laid out differently there"},
	{"dfa", "labels", false, "not in the paper", "none; it shows labels and string literals"},
	{"earley", "appendix-v", true, "appendix V, ALGOL numbers", "exact; the grammar is rebuilt from two damaged copies"},
	{"earley", "section-5.steps", true, "section 5, a+a",
		"the same sets, here in section 6's order; its set 0 lacks <r3,0,0>, and its set 3 is lost"},
}

// cases returns the runs from the program's paper.
func (p Program) cases(onlyUsual bool) (found []paperCase) {
	for _, c := range cases {
		if c.program != p.Name || onlyUsual && !c.usual {
			continue
		}
		path := c.program + "/" + c.file
		name, steps := strings.CutSuffix(c.file, ".steps")
		found = append(found, paperCase{name, c.place, c.scan, steps, sexpr.NewSource(path+".in", embedded(path+".in")), embedded(path + ".out")})
	}
	return found
}

func embedded(path string) string {
	text, _ := files.ReadFile("cases/" + path) // a test runs every case
	return string(text)
}

// RunPaper runs the program on its paper's main input, or with job.Steps on the one whose steps it prints.
func (p Program) RunPaper(ctx context.Context, job Job) error {
	return p.start(ctx, job, func(r *run) error {
		for _, c := range p.cases(true) {
			if c.Steps != job.Steps {
				continue
			}
			if err := p.feed(r, c.Input); err != nil {
				return err
			}
		}
		return nil
	})
}
