// Package rec reads the specifications of the Rewrite Engines Competition.
//
// Sorts are read and dropped. A META block, which is an awk program that prints
// more terms, is not run: [firstorder.System.MoreTerms] then says so.
// Terms are written as in package wst.
package rec

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
	"reconvert/sexpr/notation/internal/terms"
)

const maxFiles = 1000

func syntax() terms.Syntax { return terms.Syntax{Prefix: true, Comment: "#", Word: word} }

func word(run string) (length int, name bool) {
	for i, c := range run {
		hyphen := c == '-' && i > 0 && i+1 < len(run) && run[i+1] != '>'
		if unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' || c == '\'' || c == '"' || hyphen {
			continue
		}
		switch {
		case i > 0:
			return i, true
		case strings.HasPrefix(run, "->") || strings.HasPrefix(run, "<>"):
			return 2, false
		}
		return utf8.RuneLen(c), false
	}
	return len(run), true
}

// A specification gathers what a file and its imports declare.
type specification struct {
	system    firstorder.System
	signature terms.Signature // of variables too
	variables map[string]bool
	imported  map[string]bool
	readFile  func(path string) (*sexpr.Source, error)
}

// A reader reads one file.
type reader struct {
	*specification
	*terms.Scanner
}

// Read reads a specification, whose terms may be nested five million deep. It gets the files that
// are imported from readFile; nil refuses them. A fault is a [*sexpr.Error].
func Read(source *sexpr.Source, readFile func(path string) (*sexpr.Source, error)) (*firstorder.System, error) {
	s := &specification{signature: terms.Signature{}, variables: map[string]bool{}, readFile: readFile}
	s.imported = map[string]bool{strings.ToLower(filepath.Base(source.Name())): true}
	s.system.Sorted = true
	if err := s.read(source); err != nil {
		return nil, err
	}
	return &s.system, nil
}

func (s *specification) read(source *sexpr.Source) error {
	r := reader{s, terms.NewScanner(source, syntax())}
	if !r.Accept("REC-SPEC") {
		r.Fail(r.Start, "a REC file starts with REC-SPEC; start a title or a comment with #")
	}
	r.ExpectName("the name of the specification")
	for imports := r.Accept(":"); imports && r.Name && r.keyword() == ""; {
		if err := r.include(r.Next()); err != nil {
			return err
		}
	}
	for section := ""; !r.AtEnd(); {
		switch keyword := r.keyword(); keyword {
		case "":
			r.item(section)
		case "META":
			r.skipMeta()
		default:
			section = keyword
			r.Next()
		}
	}
	return r.Err()
}

func (r reader) include(name terms.Token) error {
	file := strings.ToLower(name.Text) + ".rec"
	switch {
	case r.imported[file]:
		return nil
	case r.readFile == nil:
		return r.Source.Errorf(name.Start, "%s cannot be imported: no files can be read here", name.Text)
	case len(r.imported) == maxFiles:
		return r.Source.Errorf(name.Start, "there are more imports than the limit of %d", maxFiles)
	}
	r.imported[file] = true
	var first error
	for _, spelling := range []string{file, name.Text + ".rec", strings.ToLower(name.Text) + ".REC", strings.ToUpper(file)} {
		source, err := r.readFile(filepath.Join(filepath.Dir(r.Source.Name()), spelling))
		if err == nil {
			return r.read(source)
		}
		if first == nil {
			first = err
		}
	}
	return r.Source.Errorf(name.Start, "%s cannot be imported: %w", name.Text, first)
}

// keyword returns the section that the next token starts, or "". In any case but upper,
// a keyword must end its line and be no declared name, since cons and eval are common ones.
func (r reader) keyword() string {
	upper := strings.ToUpper(r.Text)
	if !slices.Contains([]string{"SORTS", "CONS", "OPNS", "VARS", "RULES", "EVAL", "META", "END-SPEC"}, upper) {
		return ""
	}
	rest := strings.TrimLeft(r.Source.Text()[r.End:], " \t")
	endsLine := rest == "" || rest[0] == '\n' || rest[0] == '#'
	arity, declared := r.signature[r.Text]
	if endsLine && (!declared || arity > 0) || r.Text == upper && !declared && rest[0] != ':' {
		return upper
	}
	return ""
}

func (r reader) skipMeta() {
	r.system.MoreTerms = r.Source.Errorf(r.Start, "a META block is not handled: the terms that its awk program would print are left out")
	offset := r.Start
	for line := range strings.Lines(r.Source.Text()[offset:]) {
		offset += len(line)
		if strings.HasPrefix(strings.ToUpper(strings.TrimSpace(line)), "END-META") {
			r.Seek(offset)
			return
		}
	}
	r.Fail(r.Start, "this META has no END-META")
}

func (r reader) item(section string) {
	switch section {
	case "SORTS":
		r.ExpectName("a sort")
	case "CONS", "OPNS", "VARS":
		r.declaration(section == "VARS")
	case "RULES":
		r.rule()
	case "EVAL":
		r.system.Terms = append(r.system.Terms, r.Term(r.use))
	case "END-SPEC":
		r.Fail(r.Start, "text after END-SPEC; start a comment with #")
	default:
		r.Expected("a section, such as SORTS,")
	}
}

func (r reader) declaration(variable bool) {
	names := []terms.Token{r.ExpectName("a name")}
	for r.Name {
		names = append(names, r.Next())
	}
	r.Expect(":")
	arity := 0
	for ; !variable && !r.Accept("->") && !r.AtEnd(); arity++ {
		if r.keyword() != "" {
			r.Expected("a sort or ->")
		}
		r.ExpectName("a sort or ->")
	}
	r.ExpectName("a sort")
	for _, name := range names {
		switch old, known := r.signature[name.Text]; {
		case known && r.variables[name.Text] != variable:
			r.Fail(name.Start, "%s is declared both as a variable and as an operation", name.Text)
		case known && old != arity:
			r.Fail(name.Start, "%s is declared twice, with %d and %d arguments", name.Text, old, arity)
		case known:
		case variable:
			r.system.Variables = append(r.system.Variables, name.Text)
		default:
			r.system.Symbols = append(r.system.Symbols, firstorder.Symbol{Name: name.Text, Arity: arity})
		}
		r.signature[name.Text], r.variables[name.Text] = arity, variable
	}
}

func (r reader) rule() {
	rule := firstorder.Rule{Name: strconv.Itoa(len(r.system.Rules) + 1), Source: r.Source, Offset: r.Start}
	rule.Left = r.Term(r.use)
	r.Expect("->")
	rule.Right = r.Term(r.use)
	for more := r.startsCondition() && r.Accept("if"); more; more = r.Accept("and-if") {
		condition := firstorder.Condition{Left: r.Term(r.use)}
		if condition.Negated = r.Accept("<>"); !condition.Negated && !r.Accept("=") {
			r.Expected("= or <>")
		}
		condition.Right = r.Term(r.use)
		rule.Conditions = append(rule.Conditions, condition)
	}
	r.system.Rules = append(r.system.Rules, rule)
}

// startsCondition tells the word if from an operation of that name that starts the next rule.
func (r reader) startsCondition() bool {
	return r.Is("if") && !strings.HasPrefix(strings.TrimLeft(r.Source.Text()[r.End:], " \t"), "(")
}

func (r reader) use(name string, arity, offset int) {
	if declared, known := r.signature[name]; !known {
		r.Fail(offset, "%s", undeclared(name, arity))
	} else if declared != arity {
		r.Fail(offset, "%s", r.signature.ArityFault(name, arity))
	}
}

func undeclared(name string, _ int) string { return name + " is not declared in CONS, OPNS or VARS" }

// ReadTerm reads one term of a specification, which must declare all its names.
func ReadTerm(source *sexpr.Source, system *firstorder.System) (sexpr.Value, error) {
	return terms.NewScanner(source, syntax()).Alone(system, undeclared)
}
