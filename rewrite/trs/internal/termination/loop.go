package termination

import (
	"context"
	"slices"

	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

// improperLoop returns the one-step loop of a rule that applies to everything, or that invents a variable.
func improperLoop(rules []*term.Rule) *proof.Loop {
	for _, rule := range rules {
		for p, sub := range rule.Right.Subterms() {
			result := rule.Right
			if !rule.Left.IsVar() {
				if !sub.IsVar() || rule.Left.Contains(sub) {
					continue
				}
				result = term.Subst{{Var: sub.Root, Value: rule.Left}}.Apply(result)
			}
			steps := []term.Step{{Rule: rule, Result: result}}
			return &proof.Loop{Derivation: term.Derivation{Start: rule.Left, Steps: steps}, At: slices.Clone(p)}
		}
	}
	return nil
}

// A chain records that from rewrites to a term that has to in it. It extends its parent by one move.
type chain struct {
	from, to *term.Term
	cost     int
	parent   *chain
	move     move
}

// A move is a step at a position in the chain's end, after which
// the end is the subterm at descend; or a step that leads to the chain's start.
type move struct {
	rule        *term.Rule
	at, descend term.Position
	backward    bool
}

// An unfolding extends chains by narrowing at both ends, the smallest chains first.
type unfolding struct {
	rules  []*term.Rule
	calls  []call
	names  *term.Names
	apart  map[*term.Rule]*term.Rule
	seen   map[[2]uint64]bool
	queues [maxCost][]*chain
	work   int
	loop   *proof.Loop
}

const maxCost = 400

func findLoop(ctx context.Context, rules []*term.Rule, calls []call, effort int) *proof.Loop {
	u := &unfolding{rules: rules, calls: calls, names: term.NamesFor(rules), apart: map[*term.Rule]*term.Rule{}, seen: map[[2]uint64]bool{}}
	for _, rule := range rules {
		// No variable of a chain starts with a blank.
		var renaming term.Subst
		for _, x := range term.Vars(rule.Left) {
			renaming = append(renaming, term.Binding{Var: x, Value: term.Var(" " + x.Name())})
		}
		u.apart[rule] = &term.Rule{Left: renaming.Apply(rule.Left), Right: renaming.Apply(rule.Right)}
	}
	for _, c := range calls {
		u.add(&chain{}, c.rule.Left, c.rule.Right.At(c.at), move{rule: c.rule, descend: c.at}, 0)
	}
	for cost := 0; cost < maxCost && u.loop == nil && u.work < 40_000*effort && ctx.Err() == nil; cost++ {
		if queue := u.queues[cost]; len(queue) > 0 {
			u.queues[cost] = queue[1:]
			u.extend(queue[0])
			cost = -1
		}
	}
	return u.loop
}

func (u *unfolding) extend(c *chain) {
	for _, next := range u.calls {
		rule := u.apart[next.rule]
		if unifier, ok := u.unify(c.to, rule.Left); ok {
			u.add(c, unifier.Apply(c.from), unifier.Apply(rule.Right.At(next.at)), move{rule: next.rule, descend: next.at}, 1)
		}
	}
	u.narrow(c, c.to, false)
	u.narrow(c, c.from, true)
}

func (u *unfolding) unify(s, t *term.Term) (term.Subst, bool) {
	if u.work++; term.Clash(s, t) {
		return nil, false
	}
	return term.Unify(s, t)
}

// narrow extends a chain by a step below the root of one of its ends.
func (u *unfolding) narrow(c *chain, end *term.Term, backward bool) {
	for p, sub := range end.Subterms() {
		// A step in a variable helps only if it makes the copies of that variable differ.
		if len(p) == 0 || sub.IsVar() && end.Count(sub.Root) < 2 {
			continue
		}
		for _, rule := range u.rules {
			found, put := u.apart[rule].Left, u.apart[rule].Right
			if backward {
				found, put = put, found
			}
			unifier, ok := u.unify(sub, found)
			if !ok {
				continue
			}
			from, to, penalty := c.from, c.to, 1
			if backward {
				from = from.Replace(p, put)
			} else {
				to = to.Replace(p, put)
			}
			if sub.IsVar() || found.IsVar() {
				penalty = 3
			}
			u.add(c, unifier.Apply(from), unifier.Apply(to), move{rule: rule, at: slices.Clone(p), backward: backward}, penalty)
		}
	}
}

func (u *unfolding) add(parent *chain, from, to *term.Term, m move, penalty int) {
	size := from.Size() + to.Size()
	if u.loop != nil || parent.from != nil && size >= maxCost {
		return
	}
	u.work += size
	renaming := u.names.Renaming(from, to)
	c := &chain{renaming.Apply(from), renaming.Apply(to), parent.cost + penalty, parent, m}
	// Two chains with one hash only cost the search a chance.
	key := [2]uint64{c.from.Hash(), c.to.Hash()}
	if u.seen[key] {
		return
	}
	u.seen[key] = true
	if start := recurring(c.from, c.to); start != nil {
		u.loop = replay(c, u.names.Renaming(start).Apply(start))
		// A loop reads best in the words of its first rule.
		if u.loop != nil {
			if left := u.loop.Steps[0].Rule.Left; u.names.Renaming(left).Apply(left).Equal(u.loop.Start) {
				u.loop = replay(c, left)
			}
		}
	} else if cost := c.cost + size; cost < maxCost {
		u.queues[cost] = append(u.queues[cost], c)
	}
}

// recurring looks for a substitution under which from matches to, and returns that instance of from.
func recurring(from, to *term.Term) *term.Term {
	if term.Clash(from, to) {
		return nil
	}
	if _, ok := term.Match(from, to); ok {
		return from
	}
	if unifier, ok := term.Unify(from, to); ok && unifier.Apply(from).Size() < term.MaxSize {
		return unifier.Apply(from)
	}
	// Give a variable of the end the shape that the start asks for there, and try again.
	for range 4 {
		shape := missingShape(from, to)
		if from, to = shape.Apply(from), shape.Apply(to); shape == nil || from.Size()+to.Size() > maxCost {
			break
		}
		if _, ok := term.Match(from, to); ok {
			return from
		}
	}
	return nil
}

func missingShape(from, to *term.Term) term.Subst {
	var values term.Subst
	for p, want := range from.Subterms() {
		have := to.At(p)
		switch {
		case have == nil:
			return nil
		case !want.IsVar() && have.IsVar():
			return term.Subst{{Var: have.Root, Value: term.Apart(term.Vars(want), term.Vars(from, to)).Apply(want)}}
		case !want.IsVar():
		case values.Lookup(want.Root) == nil:
			values = append(values, term.Binding{Var: want.Root, Value: have})
		case !values.Lookup(want.Root).Equal(have):
			unifier, _ := term.Unify(values.Lookup(want.Root), have)
			return unifier
		}
	}
	return nil
}

// replay makes the chain's moves on an instance of its start.
func replay(c *chain, start *term.Term) *proof.Loop {
	var before, after []move
	for ; c.parent != nil; c = c.parent {
		if c.move.backward {
			before = append(before, c.move)
		} else {
			after = append(after, c.move)
		}
	}
	slices.Reverse(after)
	loop := &proof.Loop{Derivation: term.Derivation{Start: start}}
	for _, m := range slices.Concat(before, after) {
		at := slices.Concat(loop.At, m.at)
		result := m.rule.Rewrite(loop.End(), at)
		if result == nil || result.Size() > 20*term.MaxSize {
			return nil
		}
		loop.Steps = append(loop.Steps, term.Step{Rule: m.rule, At: at, Result: result})
		loop.At = slices.Concat(loop.At, m.descend)
	}
	return loop
}
