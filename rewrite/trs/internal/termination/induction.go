package termination

import (
	"context"
	"slices"
	"strconv"

	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

const (
	maxFamilies = 24
	maxCalls    = 3   // in one round of a loop
	maxNesting  = 2   // of lemmas within the proofs of lemmas
	maxReducing = 100 // steps to a normal form
	maxVaried   = 3   // variables of a start; the others stay as they are
)

// An induction looks for an endless reduction that need not loop, as when f(true, x) -> f(isNat(x), s(x))
// takes more steps in each round. It follows the calls with a variable that stands for any of 0, s(0), ...,
// and where that blocks a call, guesses the result from the first two and proves the guess.
type induction struct {
	proof.Induction
	ctx     context.Context
	rules   []*term.Rule
	defined map[term.Symbol][]*term.Rule
	calls   []call
	tried   term.Set // the left sides of the lemmas, proved or not
	work    *int
}

func findInductiveLoop(ctx context.Context, rules []*term.Rule, calls []call, effort int) *proof.Loop {
	work := 30_000 * effort
	for _, family := range families(rules) {
		n := &induction{Induction: family, ctx: ctx, rules: rules, defined: term.ByRoot(rules), calls: calls, work: &work}
		for _, c := range calls {
			for _, start := range n.starts(c.rule.Left) {
				if loop := n.follow(proof.Loop{Derivation: term.Derivation{Start: start}}, maxCalls); loop != nil {
					return n.withLemmas(loop)
				}
			}
		}
	}
	return nil
}

// families returns those that some argument of a function is defined on: by one ground pattern, and one with a variable.
func families(rules []*term.Rule) (found []proof.Induction) {
	x := term.NamesFor(rules).First()
	constants := slices.DeleteFunc(term.Signature(rules), func(f term.Symbol) bool { return f.Arity() > 0 })
	defined := term.ByRoot(rules)
	offer := func(base, pattern *term.Term) {
		for _, hole := range term.Vars(pattern) {
			for _, constant := range constants {
				filling := term.Subst{{Var: hole, Value: x}}
				for _, other := range term.Vars(pattern) {
					filling = append(filling, term.Binding{Var: other, Value: term.New(constant)})
				}
				next := filling.Apply(pattern)
				if !slices.ContainsFunc(found, func(n proof.Induction) bool { return n.Base.Equal(base) && n.Next.Equal(next) }) && len(found) < maxFamilies {
					found = append(found, proof.Induction{Var: x.Root, Base: base, Next: next})
				}
			}
		}
	}
	for _, rule := range rules {
		for i, base := range rule.Left.Args {
			for _, other := range defined[rule.Left.Root] {
				if pattern := other.Left.Args[i]; len(found) < maxFamilies && len(term.Vars(base)) == 0 && !pattern.IsVar() {
					offer(base, pattern)
				}
			}
		}
	}
	return found
}

// starts returns instances of a left side with members of the family for its variables.
func (n *induction) starts(left *term.Term) []*term.Term {
	left = term.Apart(term.Vars(left), []term.Symbol{n.Var}).Apply(left)
	found, vars := []*term.Term{left}, term.Vars(left)
	for _, x := range vars[:min(len(vars), maxVaried)] {
		var more []*term.Term
		for _, value := range []*term.Term{term.New(n.Var), n.Next, n.Base} {
			for _, t := range found {
				more = append(more, term.Subst{{Var: x, Value: value}}.Apply(t))
			}
		}
		found = more
	}
	return slices.DeleteFunc(found, func(t *term.Term) bool { return t.Count(n.Var) == 0 })
}

func (n *induction) spend(work int) bool {
	*n.work -= work
	return *n.work >= 0 && n.ctx.Err() == nil
}

// follow extends a derivation by a call and the reduction of its arguments, until the start recurs.
func (n *induction) follow(so proof.Loop, calls int) *proof.Loop {
	for _, c := range n.calls {
		if calls == 0 || !n.spend(1) {
			break
		}
		result := c.rule.Rewrite(so.End(), so.At)
		if result == nil {
			continue
		}
		loop := proof.Loop{Derivation: so.Then(term.Step{Rule: c.rule, At: so.At, Result: result}), At: slices.Concat(so.At, c.at)}
		for i := range result.At(loop.At).Args {
			loop.Derivation = n.reduce(loop.Derivation, append(slices.Clip(loop.At), i), nil, maxNesting)
		}
		if n.Member(loop.Start, loop.End().At(loop.At)) != nil {
			return &loop
		}
		if found := n.follow(loop, calls-1); found != nil {
			return found
		}
	}
	return nil
}

// reduce extends a derivation by steps at or below a position, and proves lemmas for the calls that are stuck.
func (n *induction) reduce(d term.Derivation, at term.Position, hypothesis *term.Rule, nesting int) term.Derivation {
	for range maxReducing {
		t := d.End().At(at)
		if d.End().Size() > maxCost || !n.spend(t.Size()+len(n.rules)) {
			break
		}
		if step, ok := n.step(t, hypothesis); ok {
			d = d.Then(term.Step{Rule: step.Rule, At: slices.Concat(at, step.At), Result: d.End().Replace(at, step.Result)})
		} else if nesting == 0 || !n.unblock(t, nesting-1) {
			break
		}
	}
	return d
}

// step returns a step by the hypothesis or a lemma or, failing those, by a rule.
func (n *induction) step(t *term.Term, hypothesis *term.Rule) (term.Step, bool) {
	var lemmas []*term.Rule
	if hypothesis != nil {
		lemmas = append(lemmas, hypothesis)
	}
	for _, lemma := range n.Lemmas {
		lemmas = append(lemmas, lemma.Rule)
	}
	for step := range term.Steps(lemmas, t) {
		if member := n.Member(step.Rule.Left, t.At(step.At)); member != nil && (step.Rule != hypothesis || member.IsVar()) {
			return step, true
		}
	}
	for step := range term.Steps(n.rules, t) {
		return step, true
	}
	return term.Step{}, false
}

// unblock proves a lemma for some call in t, inner ones first.
func (n *induction) unblock(t *term.Term, nesting int) bool {
	if t.Count(n.Var) == 0 {
		return false
	}
	return slices.ContainsFunc(t.Args, func(arg *term.Term) bool { return n.unblock(arg, nesting) }) || n.defined[t.Root] != nil && n.prove(t, nesting)
}

func (n *induction) prove(left *term.Term, nesting int) bool {
	if _, fresh := n.tried.Add(left); !fresh {
		return false
	}
	evaluate := func(value *term.Term, hypothesis *term.Rule, nesting int) term.Derivation {
		return n.reduce(term.Derivation{Start: n.Put(left, value)}, nil, hypothesis, nesting)
	}
	base := evaluate(n.Base, nil, 0)
	rule := &term.Rule{Left: left, Right: n.guess(base.End(), evaluate(n.Put(n.Next, n.Base), nil, 0).End())}
	if rule.Right == nil || rule.Right.Contains(left) {
		return false
	}
	next := evaluate(n.Next, rule, nesting)
	if !next.End().Equal(n.Put(rule.Right, n.Next)) {
		return false
	}
	n.Lemmas = append(n.Lemmas, proof.Lemma{Rule: rule, Base: base, Next: next})
	return true
}

// guess returns a term that is first for the first member of the family and second for the second, or nil.
func (n *induction) guess(first, second *term.Term) *term.Term {
	switch {
	case first.Equal(second):
		return first
	case first.Equal(n.Base) && second.Equal(n.Put(n.Next, n.Base)):
		return term.New(n.Var)
	case first.Root != second.Root:
		return nil
	}
	args := make([]*term.Term, len(first.Args))
	for i := range args {
		if args[i] = n.guess(first.Args[i], second.Args[i]); args[i] == nil {
			return nil
		}
	}
	return term.New(first.Root, args...)
}

// withLemmas gives a loop the lemmas that it needs, if any, and numbers them.
func (n *induction) withLemmas(loop *proof.Loop) *proof.Loop {
	steps, needed := loop.Steps, n.Induction
	needed.Lemmas = nil
	for _, lemma := range slices.Backward(n.Lemmas) {
		if slices.ContainsFunc(steps, func(step term.Step) bool { return step.Rule == lemma.Rule }) {
			steps, needed.Lemmas = slices.Concat(steps, lemma.Base.Steps, lemma.Next.Steps), slices.Insert(needed.Lemmas, 0, lemma)
		}
	}
	for i, lemma := range needed.Lemmas {
		lemma.Rule.Name, loop.Induction = "L"+strconv.Itoa(i+1), &needed
	}
	return loop
}
