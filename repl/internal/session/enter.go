package session

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strings"

	"reconvert/rewrite"
	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

// LastName stands for the last result in what is typed.
const LastName = "=LAST="

var (
	ruleKeywords  = []string{"define", "rule", "extend", "amend", "means"}
	otherKeywords = []string{"use", "export", "variables"}
)

// Keywords returns the words that start declarations and expectations.
func Keywords() []string { return slices.Concat(ruleKeywords, otherKeywords, []string{"expect"}) }

func isDeclaration(node *sexpr.Node) bool {
	return slices.Contains(ruleKeywords, keyword(node)) || slices.Contains(otherKeywords, keyword(node))
}

// An Outcome is what became of one form.
type Outcome struct {
	Err      error
	Warnings []*sexpr.Error

	Form  *rewrite.Form // nil for a declaration
	Value sexpr.Value

	Added    []inspect.Rule // the rules that a declaration brought
	Replaced bool           // they took the place of a definition or a rule of the same name
}

// Failed reports whether the form is an expectation that its value does not meet.
func (o Outcome) Failed() bool {
	if o.Form == nil || o.Err != nil {
		return false
	}
	expected, isTest := o.Form.Expected()
	return isTest && !sexpr.Equal(expected, o.Value)
}

// Enter takes the forms of input in order, and goes on after a fault. A declaration joins the
// session's text with the comments before it, as does an expectation that holds. Any other form is evaluated.
func (s *Session) Enter(ctx context.Context, input *sexpr.Source) iter.Seq[Outcome] {
	return func(yield func(Outcome) bool) {
		nodes, err := sexpr.Read(input)
		if err != nil {
			yield(Outcome{Err: err})
			return
		}
		for from := 0; len(nodes) > 0; {
			taken := nodes[:1]
			if len(nodes) > 1 && nodes[0].Value.IsAtom() && !isDeclaration(nodes[1]) {
				taken = nodes[:2] // perhaps NAME (ARG ...)
			}
			typed := withComments(input, from, taken[len(taken)-1].End)
			from, nodes = typed.end, nodes[len(taken):]
			for _, outcome := range s.take(ctx, typed, taken) {
				if !yield(outcome) {
					return
				}
			}
		}
	}
}

// withComments returns the input from one offset to another, and on through a comment that ends that line.
func withComments(input *sexpr.Source, start, end int) graft {
	text := input.Text()
	if rest, _, _ := strings.Cut(text[end:], "\n"); strings.HasPrefix(strings.TrimSpace(rest), ";") {
		end += len(rest)
	}
	return graft{input: input, start: end - len(strings.TrimLeft(text[start:end], " \t\n")), end: end}
}

func (s *Session) take(ctx context.Context, typed graft, nodes []*sexpr.Node) (outcomes []Outcome) {
	if isDeclaration(nodes[0]) {
		return []Outcome{s.declare(typed, nodes[0])}
	}
	forms, warnings, err := inspect.Continue(s.program, typed.input, nodes, s.values)
	if err != nil {
		return []Outcome{{Err: err}}
	}
	for _, form := range forms {
		outcome := s.Evaluate(ctx, form)
		outcome.Warnings, warnings = warnings, nil
		outcomes = append(outcomes, outcome)
	}
	if first := outcomes[0]; keyword(nodes[0]) == "expect" && first.Err == nil && !first.Failed() && !s.hasForm(nodes[0].Value) {
		// One that names the last result does not load, and so is not kept.
		w := s.workspace
		w.text = appended(w.text, typed.text())
		_ = s.commit(w, "adding "+sexpr.Brief(nodes[0].Value, briefBytes))
	}
	return outcomes
}

const briefBytes = 70

func (s *Session) hasForm(v sexpr.Value) bool {
	return slices.ContainsFunc(forms(s.text), func(form *sexpr.Node) bool { return sexpr.Equal(form.Value, v) })
}

// Evaluate runs a form within the budget. Unless it is an expectation, its value becomes the last result.
func (s *Session) Evaluate(ctx context.Context, form rewrite.Form) Outcome {
	ctx, options, stop := s.Budget.Start(ctx)
	defer stop()
	value, err := form.Eval(ctx, options)
	if _, isTest := form.Expected(); err == nil && !isTest {
		s.SetLast(value)
	}
	return Outcome{Form: &form, Value: value, Err: err}
}

// Last returns the last result, if there has been one.
func (s *Session) Last() (sexpr.Value, bool) {
	value, known := s.values[LastName]
	return value, known
}

// SetLast makes a value the last result.
func (s *Session) SetLast(value sexpr.Value) { s.values[LastName] = value }

// Form reads the one expression that input holds from an offset on, with the names of the session's text.
func (s *Session) Form(input *sexpr.Source, from int) (rewrite.Form, error) {
	nodes, err := sexpr.Read(input)
	if err != nil {
		return rewrite.Form{}, err
	}
	nodes = slices.DeleteFunc(nodes, func(node *sexpr.Node) bool { return node.Start < from })
	if len(nodes) == 0 {
		return rewrite.Form{}, errors.New("an expression is missing")
	}
	if isDeclaration(nodes[0]) {
		return rewrite.Form{}, input.Errorf(nodes[0].Start, "an expression is expected here, not a declaration")
	}
	forms, _, err := inspect.Continue(s.program, input, nodes, s.values)
	if err != nil {
		return rewrite.Form{}, err
	}
	if len(forms) > 1 {
		_, start, _ := forms[1].Span()
		return rewrite.Form{}, input.Errorf(start, "one expression is expected, and this is a second")
	}
	return forms[0], nil
}

// AwaitsArguments reports whether text is only a function's name, as on a deck whose arguments start on the next line.
func (s *Session) AwaitsArguments(text string) bool {
	if strings.ContainsAny(text, "() \t") {
		return false
	}
	_, err := s.Form(sexpr.NewSource("", text+"\n()"), 0)
	return err == nil
}

func (s *Session) declare(typed graft, form *sexpr.Node) Outcome {
	if outcome, isRetyped := s.retype(typed, form); isRetyped {
		return outcome
	}
	w, changesRules := s.workspace, slices.Contains(ruleKeywords, keyword(form))
	if !changesRules && s.hasForm(form.Value) {
		return Outcome{}
	}
	w.text = appended(s.text, typed.text())
	typed.at = len(w.text) - len(typed.text()) - 1
	old := s.definition(form)
	if old != nil {
		above := withCommentsAbove(s.text[:old.Start], s.newComments(typed, form))
		typed.start, typed.end, typed.at = form.Start, form.End, len(above)
		w.text = above + typed.text() + s.text[old.End:]
	}
	if keyword(form) == "use" {
		// What is typed names files from the working folder.
		w.text = appended(s.text, s.moved(typed.text(), ".", s.folder()))
	}
	if changesRules {
		w = s.withRules(w.text)
	}
	err := s.commit(w, "adding "+sexpr.Brief(form.Value, briefBytes))
	if err != nil && keyword(form) == "export" {
		s.waiting = append(s.waiting, typed.text())
		return Outcome{Warnings: []*sexpr.Error{typed.input.Errorf(form.Start, "warning: this export waits until its functions are defined")}}
	} else if err != nil {
		return Outcome{Err: typed.blame(err, w)}
	}
	s.waiting = slices.DeleteFunc(s.waiting, func(export string) bool {
		w := s.workspace
		w.text = appended(w.text, export)
		return s.adopt(w) == nil
	})
	return Outcome{Added: s.rulesIn(typed), Replaced: old != nil}
}

// newComments returns, as lines, the comments outside some parts of what was typed that the session's text lacks.
func (s *Session) newComments(typed graft, parts ...*sexpr.Node) (lines string) {
	var outside strings.Builder
	for _, part := range parts {
		outside.WriteString(typed.input.Text()[typed.start:part.Start] + "\n")
		typed.start = part.End
	}
	for line := range strings.Lines(outside.String() + typed.text()) {
		if _, comment, found := strings.Cut(strings.TrimSpace(line), ";"); found && !strings.Contains(s.text, ";"+comment+"\n") {
			lines += ";" + comment + "\n"
		}
	}
	return lines
}

// definition returns the form in the session's text that defines the same name as a define form, or nil.
func (s *Session) definition(form *sexpr.Node) *sexpr.Node {
	for _, old := range forms(s.text) {
		if keyword(form) == "define" && keyword(old) == "define" && sexpr.Equal(old.Value.Tail().Head(), form.Value.Tail().Head()) {
			return old
		}
	}
	return nil
}

// retype lets a form with one rule replace the session's own rule of the same :name in the same set.
func (s *Session) retype(typed graft, form *sexpr.Node) (outcome Outcome, done bool) {
	set, rule := form.Value.Tail().Head(), form
	switch {
	case keyword(form) == "extend" && len(form.Items) == 3:
		rule = form.Items[2]
	case keyword(form) != "rule":
		return outcome, false
	case set.IsPair():
		set = set.Head()
	}
	name, named := nameIn(rule.Value)
	for _, old := range s.Rules() {
		if named && old.Name() == name && s.IsOwn(old) && sexpr.Equal(setValue(old.Set), set) && old.Set.Textbook == (rule == form) {
			outcome.Added, outcome.Err = s.replace(old, s.newComments(typed, rule), typed.input, rule)
			outcome.Replaced = outcome.Err == nil
			return outcome, true
		}
	}
	return outcome, false
}

func nameIn(rule sexpr.Value) (name string, named bool) {
	items := rule.Items()
	for i := 2; i+1 < len(items); i++ {
		if items[i].Text() == ":name" {
			return items[i+1].Text(), true
		}
	}
	return "", false
}

// rulesIn returns the rules that are written in a graft.
func (s *Session) rulesIn(g graft) []inspect.Rule {
	return slices.DeleteFunc(s.Rules(), func(rule inspect.Rule) bool {
		_, start, _ := rule.Span()
		return !s.IsOwn(rule) || !g.holds(start)
	})
}
