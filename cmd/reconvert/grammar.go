package main

import (
	"errors"
	"strings"

	"reconvert/rules/grammar"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/bnf"
)

func init() {
	register("grammar", "Parse a string with any context-free grammar.", &grammarCommand{})
}

type grammarCommand struct {
	File     string  `arg:"" help:"A grammar in BNF or EBNF; - is standard input."`
	String   *string `arg:"" optional:"" help:"What to parse; without it, standard input. Put -- before one that starts with -."`
	Start    string  `placeholder:"NAME" help:"Start from this rule, and not from the first."`
	Blanks   string  `enum:"auto,skip,keep" default:"auto" help:"Whether blanks between terminals are skipped: auto, skip or keep. Auto skips them if the grammar has bare terminals and does not mention blanks."`
	Brackets string  `enum:"auto,ebnf,text" default:"auto" help:"What bare ( ) [ ] { } * + ? mean: auto, ebnf or text. Auto takes them for EBNF if every terminal is quoted."`
	Sexpr    bool    `help:"Print the tree as an S-expression, on one line."`
	limitFlags
}

func (*grammarCommand) Help() string {
	return `Prints yes and a parse tree; or no, with the place and what was expected there, and the status is then 1.
Empty rules, cycles and ambiguity are all allowed.

Examples:
  reconvert grammar sums.bnf '1+2*3'
  reconvert grammar --start term sums.bnf '2*3'
  reconvert grammar language.bnf < program.txt`
}

func (c *grammarCommand) Run(s *shell) error {
	return c.evaluate(s, func(e *evaluation) error {
		if c.File == "-" && c.String == nil {
			return errors.New("the grammar is on standard input, so give the string as an argument")
		}
		source, err := s.read(c.File)
		if err != nil {
			return err
		}
		g, err := bnf.Read(source, map[string]bnf.Brackets{"auto": bnf.Detect, "ebnf": bnf.Operators, "text": bnf.Text}[c.Brackets])
		if err != nil {
			return err
		}
		s.note(g.Notes)
		result, err := c.parse(s, e, g)
		switch {
		case err != nil:
			return err
		case result.Tree.IsNil():
			s.printf("%s\n", result)
			return errNo
		case c.Sexpr:
			s.printf("yes\n")
			return e.print(result.Tree)
		}
		s.printf("%s\n", result)
		return nil
	})
}

func (c *grammarCommand) parse(s *shell, e *evaluation, g *bnf.Grammar) (result *grammar.Result, err error) {
	var input *sexpr.Source
	if c.String != nil {
		input = sexpr.NewSource("<string>", *c.String)
	} else if input, err = s.read("-"); err != nil {
		return nil, err
	}
	defer s.progress("parsing")()
	result, err = grammar.Parse(e.ctx, g.Rules, input, grammar.Options{
		Options: e.options, Start: c.Start,
		SkipBlanks: c.Blanks == "skip" || c.Blanks == "auto" && g.Spaced, TrimBlanks: c.String == nil,
	})
	if err == nil && result.Tree.IsNil() && c.Blanks == "auto" && strings.HasPrefix(input.Text()[result.Offset:], " ") {
		s.warn("note: this grammar is read as spelling out its blanks; to skip them, use --blanks=skip")
	}
	return result, err
}
