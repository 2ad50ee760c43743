package term

import (
	"context"
	"slices"
)

// Reducts holds terms that a start term rewrites to, nearest first.
type Reducts struct {
	Set
	Complete bool  // there are no others
	Normal   []int // those known to be normal forms

	parents []int
	steps   []Step
}

// Explore finds up to limit reducts of t, breadth first. It leaves out those that are far larger than t.
func Explore(ctx context.Context, rules []*Rule, t *Term, limit int) *Reducts {
	r := &Reducts{Complete: true, parents: []int{-1}, steps: []Step{{}}}
	r.Add(t)
	largest := min(4*t.Size()+200, MaxSize)
	for i := 0; i < len(r.Terms); i++ {
		normal := true
		for step := range Steps(rules, r.Terms[i]) {
			normal = false
			if _, known := r.Find(step.Result); known {
				continue
			}
			if len(r.Terms) >= limit || ctx.Err() != nil {
				r.Complete = false
				break
			}
			if step.Result.Size() > largest {
				r.Complete = false
				continue
			}
			r.Add(step.Result)
			r.parents, r.steps = append(r.parents, i), append(r.steps, step)
		}
		if normal {
			r.Normal = append(r.Normal, i)
		}
	}
	return r
}

// Path returns a shortest derivation to reduct number i.
func (r *Reducts) Path(i int) Derivation {
	d := Derivation{Start: r.Terms[0]}
	for ; i > 0; i = r.parents[i] {
		d.Steps = append(d.Steps, r.steps[i])
	}
	slices.Reverse(d.Steps)
	return d
}

// PathTo returns a shortest derivation to t, if t is among the reducts.
func (r *Reducts) PathTo(t *Term) (Derivation, bool) {
	i, found := r.Find(t)
	if !found {
		return Derivation{}, false
	}
	return r.Path(i), true
}

// A Join is two derivations that end in the same term.
type Join struct{ Left, Right Derivation }

// Meet returns a shortest join of the two start terms, among the reducts found.
func (r *Reducts) Meet(other *Reducts) (best Join, found bool) {
	for i, t := range r.Terms {
		right, ok := other.PathTo(t)
		if !ok {
			continue
		}
		left := r.Path(i)
		if !found || len(left.Steps)+len(right.Steps) < len(best.Left.Steps)+len(best.Right.Steps) {
			best, found = Join{left, right}, true
		}
	}
	return best, found
}

// Normalize rewrites t, leftmost outermost, for at most limit steps,
// and reports whether it reached a normal form.
func Normalize(ctx context.Context, rules []*Rule, t *Term, limit int) (Derivation, bool) {
	d := Derivation{Start: t}
	for len(d.Steps) <= limit && d.End().Size() <= MaxSize && ctx.Err() == nil {
		before := len(d.Steps)
		for step := range Steps(rules, d.End()) {
			d.Steps = append(d.Steps, step)
			break
		}
		if len(d.Steps) == before {
			return d, true
		}
	}
	return d, false
}

// FindJoin looks for a common reduct of s and t: first among up to limit reducts of each, then in their normal forms.
func FindJoin(ctx context.Context, rules []*Rule, s, t *Term, limit int) (Join, bool) {
	for _, n := range []int{min(limit, 10), limit} {
		if join, ok := Explore(ctx, rules, s, n).Meet(Explore(ctx, rules, t, n)); ok {
			return join, true
		}
	}
	left, _ := Normalize(ctx, rules, s, limit)
	right, _ := Normalize(ctx, rules, t, limit)
	return Join{left, right}, left.End().Equal(right.End())
}
