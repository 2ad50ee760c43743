package term

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// A Binding gives a variable a value.
type Binding struct {
	Var   Symbol
	Value *Term
}

// A Subst is a substitution: it replaces all its variables at once.
type Subst []Binding

// Lookup returns the value of x, or nil.
func (s Subst) Lookup(x Symbol) *Term {
	for _, b := range s {
		if b.Var == x {
			return b.Value
		}
	}
	return nil
}

// Apply returns t with each variable of s replaced.
func (s Subst) Apply(t *Term) *Term {
	if t.ground || len(s) == 0 {
		return t
	}
	if !t.IsVar() {
		return t.Map(s.Apply)
	}
	if value := s.Lookup(t.Root); value != nil {
		return value
	}
	return t
}

// Match returns the substitution that turns pattern into t.
func Match(pattern, t *Term) (Subst, bool) { return Subst(nil).Match(pattern, t) }

// Match extends s so that it turns pattern into t. It may append to s.
func (s Subst) Match(pattern, t *Term) (Subst, bool) {
	if pattern.IsVar() {
		if value := s.Lookup(pattern.Root); value != nil {
			return s, value.Equal(t)
		}
		return append(s, Binding{pattern.Root, t}), true
	}
	ok := pattern.Root == t.Root && pattern.size <= t.size
	for i := 0; ok && i < len(t.Args); i++ {
		s, ok = s.Match(pattern.Args[i], t.Args[i])
	}
	return s, ok
}

// Unify returns a most general unifier of s and t. Its values share their parts,
// and may be exponentially large when written out.
func Unify(s, t *Term) (Subst, bool) {
	var u unifier
	if !u.unify(s, t) {
		return nil, false
	}
	for _, b := range u.bound {
		u.resolve(New(b.Var))
	}
	return u.solved, true
}

type unifier struct {
	bound  Subst      // values may mention other bound variables
	solved Subst      // values mention none
	merged [][2]*Term // values already unified, which keeps shared parts from being walked again
}

func (u *unifier) follow(t *Term) *Term {
	for t.IsVar() {
		value := u.bound.Lookup(t.Root)
		if value == nil {
			break
		}
		t = value
	}
	return t
}

func (u *unifier) unify(left, right *Term) bool {
	s, t := u.follow(left), u.follow(right)
	if s.IsVar() && !t.IsVar() {
		s, t = t, s
	}
	switch {
	case s.Equal(t):
		return true
	case t.IsVar():
		if u.occurs(t.Root, s, new([]Symbol)) {
			return false
		}
		u.bound = append(u.bound, Binding{t.Root, s})
		return true
	case s.Root != t.Root:
		return false
	case left.IsVar() || right.IsVar():
		if slices.Contains(u.merged, [2]*Term{s, t}) {
			return true
		}
		u.merged = append(u.merged, [2]*Term{s, t})
	}
	return slices.EqualFunc(s.Args, t.Args, u.unify)
}

func (u *unifier) occurs(x Symbol, t *Term, seen *[]Symbol) bool {
	if !t.IsVar() {
		return !t.ground && slices.ContainsFunc(t.Args, func(arg *Term) bool { return u.occurs(x, arg, seen) })
	}
	value := u.bound.Lookup(t.Root)
	if value == nil || slices.Contains(*seen, t.Root) {
		return t.Root == x
	}
	*seen = append(*seen, t.Root)
	return u.occurs(x, value, seen)
}

func (u *unifier) resolve(t *Term) *Term {
	if t.ground {
		return t
	}
	if !t.IsVar() {
		return t.Map(u.resolve)
	}
	if value := u.solved.Lookup(t.Root); value != nil {
		return value
	}
	value := u.bound.Lookup(t.Root)
	if value == nil {
		return t
	}
	value = u.resolve(value)
	u.solved = append(u.solved, Binding{t.Root, value})
	return value
}

// Apart returns a renaming that primes those of vars that are taken.
func Apart(vars, taken []Symbol) Subst {
	var renaming Subst
	used := slices.Concat(vars, taken)
	for _, x := range vars {
		if !slices.Contains(taken, x) {
			continue
		}
		fresh := x
		for slices.Contains(used, fresh) {
			fresh = NewSymbol(fresh.Name()+"'", 0, Variable)
		}
		used = append(used, fresh)
		renaming = append(renaming, Binding{x, New(fresh)})
	}
	return renaming
}

// Names is a supply of variables for terms that have been made by unification.
type Names struct {
	stems []string
	taken map[string]bool
	made  []*Term
	tried int
}

// NamesFor returns a supply that starts with the rules' own variables, in
// alphabetical order, and avoids the names of their function symbols.
func NamesFor(rules []*Rule) *Names {
	names := &Names{taken: map[string]bool{}}
	for _, rule := range rules {
		for _, x := range Vars(rule.Left, rule.Right) {
			names.stems = append(names.stems, x.Name())
		}
	}
	// A name with an underscore stands for what a rule ignores, and suits no other place.
	slices.SortFunc(names.stems, func(a, b string) int {
		return cmp.Or(strings.Count(a, "_")-strings.Count(b, "_"), strings.Compare(a, b))
	})
	if names.stems = slices.Compact(names.stems); len(names.stems) == 0 {
		names.stems = []string{"x"}
	}
	for _, f := range Signature(rules) {
		names.taken[f.Name()] = true
	}
	return names
}

// Renaming gives the terms' variables the first names of the supply, from left to
// right. Terms that differ only in their variables' names become equal under it.
func (n *Names) Renaming(terms ...*Term) Subst {
	vars := Vars(terms...)
	for ; len(n.made) < len(vars); n.tried++ {
		name := n.stems[n.tried%len(n.stems)]
		if round := n.tried / len(n.stems); round > 0 {
			name += strconv.Itoa(round)
		}
		if !n.taken[name] {
			n.taken[name] = true
			n.made = append(n.made, Var(name))
		}
	}
	renaming := make(Subst, len(vars))
	for i, x := range vars {
		renaming[i] = Binding{x, n.made[i]}
	}
	return renaming
}

// First returns the first variable of the supply.
func (n *Names) First() *Term { return n.Renaming(Var(""))[0].Value }
