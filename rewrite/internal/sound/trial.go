package sound

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/plain"
	"reconvert/sexpr"
)

const (
	maxGenerics    = 5000 // ways to choose among a pattern's alternatives
	maxSamples     = 6000
	enoughSamples  = 1000 // on which the rule applied
	maxEffort      = 5
	maxRun         = 8
	maxSampleSize  = 80
	maxRefutations = 8  // to shrink, in search of the smallest
	maxWays        = 30 // of matching one instance
	maxFailures    = 40 // instances that stop the rule, which may take long, before one that does not
	instanceBudget = 200_000
)

// A trial is the judging of one rule.
type trial struct {
	Judge
	*notation
	role
	ctx      context.Context
	rule     *ir.Rule
	result   *ir.Skeleton // with its calls left standing
	opaque   bool
	literals []sexpr.Value // the letters that the rule mentions
	fresh    []sexpr.Value

	suspects []sexpr.Value // the instance on which the proof failed, which a search might not come to
	failures int
	obstacle string // the first reason why an instance could not be judged
}

func newTrial(ctx context.Context, j Judge, rule *ir.Rule) *trial {
	t := &trial{Judge: j, ctx: ctx, rule: rule, notation: newNotation(j.Program.Notation(rule.Set.Function))}
	t.role, _ = roleOf(rule.Set)
	s := &symbolizer{notation: t.notation, rule: rule}
	t.result = s.of(rule.Skeleton, intact)
	t.opaque = s.opaque || len(rule.Guards) > 0
	rule.Visit(func(p *ir.Pattern) {
		switch p.Kind {
		case ir.Literal:
			t.noteLetters(p.Value)
		case ir.AnyNumber:
			t.noteLetters(sexpr.List(sexpr.Int(0), sexpr.Int(1)))
		}
	}, func(k *ir.Skeleton) { t.noteLetters(k.Value) })
	return t
}

func (t *trial) noteLetters(v sexpr.Value) {
	for pending := []sexpr.Value{v}; len(pending) > 0; pending = pending[1:] {
		if v = pending[0]; t.isLetter(v) && t.operator(v) == "" && !contains(t.literals, v) {
			t.literals = append(t.literals, v)
		}
		pending = append(pending, v.Items()...)
	}
}

// letter returns the nth letter that the rule does not mention.
func (t *trial) letter(n int) sexpr.Value {
	for len(t.fresh) <= n {
		t.fresh = append(t.fresh, t.freshLetter(slices.Concat(t.literals, t.fresh)))
	}
	return t.fresh[n]
}

func (t *trial) evaluator() *plain.Evaluator {
	return &plain.Evaluator{Budget: instanceBudget, Call: func(set *ir.Set, expression sexpr.Value) (sexpr.Value, error) {
		return t.Call(t.ctx, set, expression)
	}}
}

func (t *trial) generate(g *generator) sexpr.Value {
	if t.whole {
		return g.value(t.rule.Pattern, anExpression)
	}
	return g.value(t.rule.Pattern, operands)
}

// proves reports whether the argument from fresh letters covers the rule, and finds it true.
func (t *trial) proves() bool {
	count := 0
	for f := range t.generics(false) {
		g := newGenerator(t.notation, f)
		expression := t.generate(g)
		if count++; t.opaque || g.special || count > maxGenerics {
			return false
		}
		left := t.term(expression)
		t.suspects = []sexpr.Value{left}
		var bound *plain.Bindings
		for v, value := range g.bound {
			bound = bound.With(v, value)
		}
		var right sexpr.Value
		if plain.Try(func() { right = t.evaluator().Value(t.result, expression, bound) }) != nil {
			return false
		}
		in := &translation{notation: t.notation}
		x, y := in.of(left), in.of(right)
		if in.malformed || in.beyondKleene || !t.runsStay(f, left, right) {
			return false
		}
		if difference, err := t.difference(t.ctx, in, x, y); difference != nil || err != nil {
			return false
		}
	}
	return true
}

// runsStay reports whether one letter can stand for each run. It can if the run is always among the
// operands of one operator, whose value for the run it then is; or if the run can only have one element.
func (t *trial) runsStay(f *generic, left, right sexpr.Value) bool {
	for _, letter := range f.runs {
		var around []ir.Meaning
		note := func(head, operand sexpr.Value) {
			if sexpr.Equal(operand, letter) {
				around = append(around, t.operator(head))
			}
		}
		if visit(left, note); slices.ContainsFunc(around, func(m ir.Meaning) bool { return !m.IsVariadic() }) {
			continue
		}
		if visit(right, note); contains(f.scattered, letter) {
			around = append(around, ir.Union)
		}
		if len(slices.Compact(around)) > 1 {
			return false
		}
	}
	return true
}

// search tries instances: first those of letters, smallest first, and then random ones.
func (t *trial) search() Verdict {
	var refutations []*Verdict
	held, seen := 0, map[string]bool{}
	goOn := func(term sexpr.Value) bool {
		if text := sexpr.Brief(term, 1<<16); !seen[text] {
			seen[text] = true
			if applied, refutation := t.try(term); refutation != nil {
				refutations = append(refutations, t.shrink(refutation))
			} else if applied {
				held++
			}
		}
		return t.ctx.Err() == nil && len(refutations) < maxRefutations && held < enoughSamples && t.failures < maxFailures+held
	}
	for _, term := range append(t.ofLetters(), t.suspects...) {
		if !goOn(term) {
			break
		}
	}
	for term := range t.samples() {
		if t.ctx.Err() != nil || size(term) <= maxSampleSize+t.rule.Pattern.Size && !goOn(term) {
			break
		}
	}
	switch {
	case refutations != nil:
		return *slices.MinFunc(refutations, func(a, b *Verdict) int { return size(a.Left) - size(b.Left) })
	case held == 0:
		return Verdict{Reason: cmp.Or(t.obstacle, "no instance was found on which it applies")}
	case t.failures == 0:
		t.obstacle = ""
	}
	return Verdict{Kind: Holds, Instances: held, Reason: t.obstacle}
}

// samples yields the instances for the rule's helpers, and then ever larger ones.
func (t *trial) samples() iter.Seq[sexpr.Value] {
	return func(yield func(sexpr.Value) bool) {
		for term := range t.forHelpers() {
			if !yield(term) {
				return
			}
		}
		s := newSampler(t)
		for i := range maxSamples {
			if s.pieces, s.effort = nil, min(i/100, i%(maxEffort+1)); !yield(s.sample()) {
				return
			}
		}
	}
}

func (t *trial) ofLetters() (terms []sexpr.Value) {
	for f := range t.generics(true) {
		if terms = append(terms, t.term(t.generate(newGenerator(t.notation, f)))); len(terms) == maxGenerics || t.ctx.Err() != nil {
			break
		}
	}
	slices.SortStableFunc(terms, func(a, b sexpr.Value) int { return size(a) - size(b) })
	return terms[:min(len(terms), enoughSamples/2)]
}

// try applies the rule to a call in each way that it can, and compares the two sides.
func (t *trial) try(left sexpr.Value) (applied bool, refutation *Verdict) {
	if in := (&translation{notation: t.notation}); !t.isExpression(in, left) {
		return false, nil
	}
	var results []sexpr.Value
	e, expression, ways := t.evaluator(), t.expression(left), 0
	err := plain.Try(func() {
		e.Match(t.rule.Pattern, expression, nil, func(b *plain.Bindings) bool {
			return e.Guards(t.rule.Guards, expression, b, func(b *plain.Bindings) bool {
				if right := e.Value(t.result, expression, b); !contains(results, right) {
					results = append(results, right)
				}
				ways++
				return ways == maxWays
			})
		})
	})
	for _, right := range results {
		if refutation, fault := t.refute(left, right); refutation != nil {
			return true, refutation
		} else if fault != nil {
			err = fault
		}
	}
	if err != nil {
		t.fail(left, err)
	}
	return err == nil && results != nil, nil
}

func (t *trial) isExpression(in *translation, left sexpr.Value) bool {
	if in.of(left); in.malformed && t.obstacle == "" && t.isUndeclared(in.stray) {
		t.obstacle = undeclared(in.stray).Error()
	}
	return !in.malformed
}

// isUndeclared reports whether a list's head is one of the rule's own atoms, which the author may mean as an operator.
func (t *trial) isUndeclared(list sexpr.Value) bool { return contains(t.literals, list.Head()) }

func undeclared(list sexpr.Value) error {
	return fmt.Errorf("%s has no meaning; declare one, as in (means %[1]s union)", list.Head())
}

func (t *trial) refute(left, right sexpr.Value) (*Verdict, error) {
	in := &translation{notation: t.notation}
	x, y := in.of(left), in.of(right)
	switch {
	case in.nodes > maxNodes:
		return nil, plain.ErrBudget
	case in.malformed && t.isUndeclared(in.stray):
		return nil, undeclared(in.stray)
	case in.malformed:
		return &Verdict{Kind: Unsound, Left: left, Right: right, Reason: sexpr.Brief(in.stray, 200) + " is not an expression"}, nil
	}
	difference, err := t.difference(t.ctx, in, x, y)
	if difference == nil {
		return nil, err
	}
	return &Verdict{Kind: Unsound, Left: left, Right: right, Difference: *difference}, nil
}

func (t *trial) fail(left sexpr.Value, err error) {
	if t.failures++; t.failures == 1 {
		message, _, _ := strings.Cut(err.Error(), "\n")
		t.obstacle = fmt.Sprintf("on %s, %s", left, message)
	}
}
