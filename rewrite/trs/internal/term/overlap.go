package term

import (
	"context"
	"errors"
	"slices"
)

// MaxSize is the most symbols that an analysis accepts in one term.
const MaxSize = 5000

// ErrTooLarge tells that an analysis met a term of more than [MaxSize] symbols, or too many terms.
var ErrTooLarge = errors.New("the terms grow too large or too many to analyse")

const maxCriticalPairs = 200_000

// A CriticalPair is the two results of rewriting the most general term in which two rules overlap.
type CriticalPair struct {
	Peak         *Term
	Inner, Outer Step  // Outer is at the root
	Renamed      *Term // the inner rule's left side, with none of the outer rule's variables
	Unifier      Subst // of Renamed and the outer left side at Inner.At
}

// Overlay reports whether both steps are at the root.
func (c CriticalPair) Overlay() bool { return len(c.Inner.At) == 0 }

// Trivial reports whether both steps give the same term.
func (c CriticalPair) Trivial() bool { return c.Inner.Result.Equal(c.Outer.Result) }

// Mirrors reports whether c is the second of the two ways to write an overlay of these rules.
func (c CriticalPair) Mirrors(rules []*Rule) bool {
	return c.Overlay() && slices.Index(rules, c.Inner.Rule) < slices.Index(rules, c.Outer.Rule)
}

// CriticalPairs returns every overlap of an inner rule on a part of an outer rule's left
// side that is no variable, except that of a rule on itself at the root.
func CriticalPairs(ctx context.Context, outers, inners []*Rule) ([]CriticalPair, error) {
	var pairs []CriticalPair
	candidates := ByRoot(inners)
	for _, outer := range outers {
		taken := Vars(outer.Left, outer.Right)
		for p, sub := range outer.Left.Subterms() {
			if err := context.Cause(ctx); err != nil {
				return nil, err
			}
			for _, inner := range candidates[sub.Root] {
				if sub.IsVar() || inner == outer && len(p) == 0 || Clash(sub, inner.Left) {
					continue
				}
				renamed := inner.Apart(taken)
				unifier, ok := Unify(sub, renamed.Left)
				if !ok {
					continue
				}
				peak := unifier.Apply(outer.Left)
				left, right := peak.Replace(p, unifier.Apply(renamed.Right)), unifier.Apply(outer.Right)
				if max(peak.size, left.size, right.size) > MaxSize || len(pairs) == maxCriticalPairs {
					return nil, ErrTooLarge
				}
				pairs = append(pairs, CriticalPair{peak, Step{inner, slices.Clone(p), left}, Step{outer, nil, right}, renamed.Left, unifier})
			}
		}
	}
	return pairs, nil
}

// Clash reports whether s and t have different function symbols at some position,
// so that no instances of them are equal.
func Clash(s, t *Term) bool {
	if s.IsVar() || t.IsVar() {
		return false
	}
	return s.Root != t.Root || !slices.EqualFunc(s.Args, t.Args, func(a, b *Term) bool { return !Clash(a, b) })
}

// Cap returns the top of t that no rewriting of an instance of t can change.
// Each part that might change becomes the variable _, which stands for any term each time.
// The rules need not be proper.
func Cap(rules []*Rule, t *Term) *Term {
	if !t.IsVar() {
		t = t.Map(func(arg *Term) *Term { return Cap(rules, arg) })
		if t.Root.Kind() == Marked || !slices.ContainsFunc(rules, func(r *Rule) bool { return Fits(r.Left, t) }) {
			return t
		}
	}
	return Var("_")
}

// Fits reports whether an instance of pattern might have the given cap.
func Fits(pattern, capped *Term) bool {
	if Clash(pattern, capped) {
		return false
	}
	var parts Subst
	for p, x := range pattern.Subterms() {
		if part := capped.At(p); x.IsVar() && part != nil {
			if slices.ContainsFunc(parts, func(b Binding) bool { return b.Var == x.Root && Clash(b.Value, part) }) {
				return false
			}
			parts = append(parts, Binding{x.Root, part})
		}
	}
	return true
}

// Freeze returns t with a constant of the same name in place of each variable.
func Freeze(t *Term) *Term {
	if t.IsVar() {
		return New(NewSymbol(t.Root.Name(), 0, Frozen))
	}
	return t.Map(Freeze)
}
