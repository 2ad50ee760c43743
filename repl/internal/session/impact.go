package session

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"slices"

	"reconvert/rewrite"
	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

//go:embed automata.sexp
var builtInAutomata string

// A converter is a library's function from an automaton to an expression.
type converter struct {
	function string
	spread   bool // it takes the automaton's three parts as three arguments
}

var converters = []converter{{"REEX", true}, {"regex-from", false}}

// An Impact is what the session's changes do to a corpus.
type Impact struct {
	Cases []Case
	// SinceOpened says that the changes are those made since the text was opened.
	// If there are none, they are the extend and amend forms that it has.
	SinceOpened bool
}

// A Case is one evaluation, without the changes and with them.
type Case struct {
	Name          string
	Before, After Result
	Difference    *inspect.Difference // for an automaton, if the two expressions are not equivalent

	form      int // of the corpus, unless it is an automaton
	automaton sexpr.Value
	converter converter
}

// Through returns the function that an automaton goes through, and "" for an expression.
func (c Case) Through() string { return c.converter.function }

// A Result is a value and its size, or an error.
type Result struct {
	Value sexpr.Value
	Size  int // its atoms and empty lists
	Err   error
}

// Impact runs a corpus of expressions and automata; or if that is nil, the built-in automata.
// An automaton goes through REEX and through regex-from, whichever are loaded. The budget holds for each case.
func (s *Session) Impact(ctx context.Context, corpus *sexpr.Source) (Impact, error) {
	with, without := s.workspace, s.baseline()
	load := func(w workspace) (*rewrite.Program, error) {
		if corpus == nil {
			return s.build(&w, w.loadable())
		}
		return s.build(&w, w.loadable(), corpus)
	}
	after, err := load(with)
	if err != nil {
		return Impact{}, err
	}
	before, err := load(without)
	if err != nil {
		return Impact{}, fmt.Errorf("without the session's changes: %w", err)
	}
	cases, err := casesOf(after, corpus)
	if err != nil {
		return Impact{}, err
	}
	if corpus != nil && len(before.Forms()) != len(after.Forms()) {
		return Impact{}, errors.New("the corpus calls a function that exists only with the session's changes")
	}
	for i := range cases {
		c := &cases[i]
		c.Before, c.After = s.run(ctx, before, c), s.run(ctx, after, c)
		if c.converter.function != "" && c.Before.Err == nil && c.After.Err == nil {
			// A comparison that meets its limit has found no difference.
			c.Difference, _ = inspect.NewJudge(before, equivalence()).Compare(ctx, c.converter.function, c.Before.Value, c.After.Value)
		}
		if ctx.Err() != nil {
			return Impact{}, ctx.Err()
		}
	}
	return Impact{cases, s.edited}, nil
}

// baseline returns the workspace without the session's changes, but with all that it uses.
func (s *Session) baseline() workspace {
	w := s.workspace
	w.text = s.opened
	if !s.edited {
		w.text = withoutForms(s.text, func(form *sexpr.Node) bool { return keyword(form) == "extend" || keyword(form) == "amend" })
	}
	w.beneath = s.needed(w, slices.Concat(s.beneath, s.usedBy(s.text, s.folder())))
	return w
}

func casesOf(program *rewrite.Program, corpus *sexpr.Source) (cases []Case, err error) {
	sets := inspect.Sets(program)
	loaded := slices.DeleteFunc(slices.Clone(converters), func(c converter) bool {
		return !slices.ContainsFunc(sets, func(set *inspect.Set) bool { return set.Visible && set.Function == c.function })
	})
	addAutomaton := func(name string, automaton sexpr.Value) {
		for _, c := range loaded {
			cases = append(cases, Case{Name: c.function + " " + name, automaton: automaton, converter: c})
		}
		if len(loaded) == 0 {
			err = errors.New("automata need the library reex or regex; load one, or name a file of expressions")
		}
	}
	if corpus == nil {
		for pair := range slices.Chunk(forms(builtInAutomata), 2) {
			addAutomaton(pair[0].Value.Text(), pair[1].Value)
		}
		return cases, err
	}
	for i, form := range program.Forms() {
		source, start, _ := form.Span()
		name, written := fmt.Sprintf("%s:%d", source.Name(), source.Pos(start).Line), form.Skeleton()
		if isAutomaton(written) && !slices.ContainsFunc(sets, func(set *inspect.Set) bool { return set.Function == written.Head().Text() }) {
			addAutomaton(name, written)
		} else {
			cases = append(cases, Case{Name: name, form: i})
		}
	}
	if err == nil && cases == nil {
		err = errors.New(corpus.Name() + " has no expressions or automata")
	}
	return cases, err
}

func isAutomaton(v sexpr.Value) bool {
	parts := v.Items()
	return len(parts) == 3 && parts[0].IsAtom() && parts[1].IsList() && parts[2].IsPair() &&
		!slices.ContainsFunc(parts[1].Items(), sexpr.Value.IsPair) &&
		!slices.ContainsFunc(parts[2].Items(), func(arc sexpr.Value) bool { return arc.Len() != 3 })
}

func (s *Session) run(ctx context.Context, program *rewrite.Program, c *Case) (r Result) {
	ctx, options, stop := s.Budget.Start(ctx)
	defer stop()
	switch {
	case c.converter.function == "":
		r.Value, r.Err = program.Forms()[c.form].Eval(ctx, options)
	case c.converter.spread:
		r.Value, r.Err = program.Call(ctx, c.converter.function, c.automaton.Items(), options)
	default:
		r.Value, r.Err = program.Call(ctx, c.converter.function, []sexpr.Value{c.automaton}, options)
	}
	if r.Size = size(r.Value); r.Size > maxSize {
		r.Err = fmt.Errorf("the result has more than %d atoms", maxSize)
	}
	return r
}

// maxSize bounds the counting, since a value that shares its parts may be far larger than its memory.
const maxSize = 50_000_000

func size(v sexpr.Value) (n int) {
	for pending := []sexpr.Value{v}; len(pending) > 0 && n <= maxSize; {
		v, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if !v.IsPair() {
			n++
		} else if pending = append(pending, v.Head()); !v.Tail().IsNil() {
			pending = append(pending, v.Tail())
		}
	}
	return n
}
