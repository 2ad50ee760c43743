package answer

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"reconvert/rules/regex"
	"reconvert/sexpr"
	notation "reconvert/sexpr/notation/regex"
)

const maxStates = 60

var library = sync.OnceValues(func() (*regex.Library, error) { return regex.Load() })

var errNoExpression = errors.New("the result is not a regular expression, made of UN, CN and IT\ntype one above, or choose REEX from the menu")

// An Automaton is a picture, and the expression beside it.
type Automaton struct {
	Picture    Picture  `json:"picture"`
	Caption    string   `json:"caption"`
	Expression string   `json:"expression"`
	Simpler    string   `json:"simpler"`
	Notes      []string `json:"notes"`
}

// automatonOf draws the typed regular expression; or else the automaton that the expression is given; or else its result.
func automatonOf(ctx context.Context, q Question) (any, error) {
	shared, err := library()
	if err != nil {
		return nil, err
	}
	lib, a := *shared, &Automaton{Notes: []string{}, Caption: "Its minimal automaton. A word that finds no arc is refused."}
	lib.Options = q.options()
	x, given, err := a.subject(ctx, q)
	if err != nil {
		return nil, err
	}
	if given.IsNil() {
		given, err = lib.DFA(ctx, x, false)
	} else {
		err = a.compare(ctx, &lib, x, given)
	}
	if err != nil {
		return nil, err
	}
	if a.Picture, err = drawn(given); err != nil {
		return nil, err
	}
	if simpler, err := lib.Simplify(ctx, x); err == nil && isShowable(simpler) {
		if text := notation.Write(simpler, notation.Plain); len(text) < len(a.Expression) {
			a.Simpler = text
		}
	}
	return a, nil
}

// subject returns the regular expression, and the automaton that it has come from or the empty list.
func (a *Automaton) subject(ctx context.Context, q Question) (x, given sexpr.Value, err error) {
	if a.Expression = strings.TrimSpace(q.Regex); a.Expression != "" {
		source := sexpr.NewSource("regular expression", a.Expression)
		x, notes, err := notation.Read(source, 0, len(source.Text()), notation.Plain)
		for _, note := range notes {
			a.Notes = append(a.Notes, note.Message)
		}
		return x, given, err
	}
	b, err := q.load()
	if err != nil {
		return x, given, errNoExpression
	}
	form, err := b.form()
	if err != nil {
		return x, given, errNoExpression
	}
	outcome := b.Evaluate(ctx, form)
	if outcome.Err != nil || !isShowable(outcome.Value) || !isExpression(outcome.Value) {
		return x, given, errors.Join(errNoExpression, ctx.Err())
	}
	// The three parts are the call's arguments, as for REEX, or its one argument.
	for _, candidate := range []sexpr.Value{form.Skeleton().Tail(), form.Skeleton().Tail().Head()} {
		if isAutomaton(candidate) {
			given = candidate
		}
	}
	a.Expression = notation.Write(outcome.Value, notation.Plain)
	return outcome.Value, given, nil
}

func (a *Automaton) compare(ctx context.Context, lib *regex.Library, x, given sexpr.Value) error {
	difference, err := lib.Compare(ctx, x, regex.Language(given))
	switch {
	case difference == nil:
		a.Caption = "The result, and the automaton that it was made from. They have the same words."
	case difference.First:
		a.Caption = fmt.Sprintf("The result is wrong: it has the word %s, which this automaton refuses.", difference.Spelled())
	default:
		a.Caption = fmt.Sprintf("The result is wrong: it lacks the word %s, which this automaton accepts.", difference.Spelled())
	}
	return err
}

func isShowable(v sexpr.Value) bool { return len(sexpr.Brief(v, maxResultBytes)) < maxResultBytes }

func all(list sexpr.Value, holds func(sexpr.Value) bool) bool {
	return list.IsList() && !slices.ContainsFunc(list.Items(), func(item sexpr.Value) bool { return !holds(item) })
}

func isExpression(x sexpr.Value) bool {
	operator := x.Head().Text()
	return !x.IsPair() || (operator == "UN" || operator == "CN" || operator == "IT" && x.Len() == 2) && all(x.Tail(), isExpression)
}

func isAutomaton(v sexpr.Value) bool {
	parts := v.Items()
	isArc := func(arc sexpr.Value) bool { return arc.Len() == 3 && all(arc, sexpr.Value.IsAtom) }
	return len(parts) == 3 && parts[0].IsAtom() && all(parts[1], sexpr.Value.IsAtom) && parts[2].IsPair() && all(parts[2], isArc)
}

func drawn(automaton sexpr.Value) (Picture, error) {
	p, numbers, parts := Picture{Edges: []Edge{}}, map[string]int{}, automaton.Items()
	number := func(state sexpr.Value) int {
		if _, known := numbers[state.Text()]; !known {
			numbers[state.Text()], p.Nodes = len(p.Nodes), append(p.Nodes, Node{Label: state.Text()})
		}
		return numbers[state.Text()]
	}
	number(parts[0])
	for arc := range parts[2].All() {
		if ends := arc.Items(); len(p.Edges) <= maxEdges {
			p.connect(Edge{From: number(ends[0]), To: number(ends[2]), Label: notation.Write(ends[1], notation.Plain)})
		}
	}
	for state := range parts[1].All() {
		i := number(state)
		p.Nodes[i].Final = true
	}
	if len(p.Nodes) > maxStates || len(p.Edges) > maxEdges {
		return p, fmt.Errorf("this automaton has more than %d states or %d arrows, which is too many to draw\nreconvert regex dfa prints it", maxStates, maxEdges)
	}
	return p, nil
}
