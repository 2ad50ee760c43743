// Package term holds first-order terms and the definitions that everything else
// stands on: matching, unification, rewrite steps and critical pairs.
//
// Terms are immutable and share their parts. The functions here recurse, so callers
// bound the size of the terms that they keep.
package term

import (
	"iter"
	"slices"
	"strconv"
	"strings"
	"unique"
)

// A Kind tells apart symbols that have the same name and arity.
type Kind uint8

// The kinds of symbol.
const (
	Function  Kind = iota
	Variable       // stands for any term
	Marked         // f#, the root of a dependency pair
	Bracketed      // a constant written as a list, (f) or (), which a rule file tells from f
	Frozen         // a variable treated as a constant
)

// A Symbol is a function symbol or a variable. Compare symbols with ==.
type Symbol struct{ handle unique.Handle[symbol] }

type symbol struct {
	name  string
	arity int
	kind  Kind
	hash  uint64
}

// NewSymbol returns the one symbol with this name, arity and kind.
func NewSymbol(name string, arity int, kind Kind) Symbol {
	hash := mix(uint64(arity), uint64(kind))
	for i := range len(name) {
		hash = mix(hash, uint64(name[i]))
	}
	return Symbol{unique.Make(symbol{name, arity, kind, hash})}
}

func mix(hash, next uint64) uint64 {
	hash = (hash + next + 1) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}

// Name returns the symbol's spelling.
func (f Symbol) Name() string { return f.handle.Value().name }

// Arity returns the number of arguments that the symbol takes.
func (f Symbol) Arity() int { return f.handle.Value().arity }

// Kind returns the symbol's kind.
func (f Symbol) Kind() Kind { return f.handle.Value().kind }

// A Term is a variable, or a function symbol with its arguments.
type Term struct {
	Root Symbol
	Args []*Term

	hash   uint64
	size   int32
	ground bool
}

const sizeCeiling = 1 << 30

// New returns the term f(args...), which keeps the slice.
func New(f Symbol, args ...*Term) *Term {
	t := &Term{Root: f, Args: args, hash: f.handle.Value().hash, ground: f.Kind() != Variable}
	size := int64(1)
	for _, arg := range args {
		t.hash = mix(t.hash*31, arg.hash)
		t.ground = t.ground && arg.ground
		size += int64(arg.size)
	}
	t.size = int32(min(size, sizeCeiling))
	return t
}

// Var returns the variable with this name.
func Var(name string) *Term { return New(NewSymbol(name, 0, Variable)) }

// IsVar reports whether t is a variable.
func (t *Term) IsVar() bool { return t.size == 1 && !t.ground }

// Size returns the number of symbols that t has when written out, or 2^30 if that is less.
func (t *Term) Size() int { return int(t.size) }

// Hash returns a number that equal terms share, the same on every run.
func (t *Term) Hash() uint64 { return t.hash }

// Equal reports whether t and u are the same term.
func (t *Term) Equal(u *Term) bool {
	return t == u || t.hash == u.hash && t.Root == u.Root && slices.EqualFunc(t.Args, u.Args, (*Term).Equal)
}

// Contains reports whether u is t or a subterm of t.
func (t *Term) Contains(u *Term) bool {
	if t.size <= u.size {
		return t.Equal(u)
	}
	return slices.ContainsFunc(t.Args, func(arg *Term) bool { return arg.Contains(u) })
}

// Map returns t with each argument changed; t itself if none changes.
func (t *Term) Map(change func(*Term) *Term) *Term {
	var args []*Term
	for i, arg := range t.Args {
		if changed := change(arg); changed != arg {
			if args == nil {
				args = slices.Clone(t.Args)
			}
			args[i] = changed
		}
	}
	if args == nil {
		return t
	}
	return New(t.Root, args...)
}

// Mark returns t with the marked twin of its root symbol.
func (t *Term) Mark() *Term { return New(NewSymbol(t.Root.Name(), len(t.Args), Marked), t.Args...) }

// A Position is a path from the root: the indices of arguments, from 0.
type Position []int

// String writes a position as textbooks do: ε, 1, 2.1.
func (p Position) String() string {
	if len(p) == 0 {
		return "ε"
	}
	parts := make([]string, len(p))
	for i, index := range p {
		parts[i] = strconv.Itoa(index + 1)
	}
	return strings.Join(parts, ".")
}

// Covers reports whether q is p or lies below p.
func (p Position) Covers(q Position) bool { return len(p) <= len(q) && slices.Equal(p, q[:len(p)]) }

// At returns the subterm at p, or nil if t has no such position.
func (t *Term) At(p Position) *Term {
	for _, i := range p {
		if i >= len(t.Args) {
			return nil
		}
		t = t.Args[i]
	}
	return t
}

// Replace returns t with u at position p.
func (t *Term) Replace(p Position, u *Term) *Term {
	if len(p) == 0 {
		return u
	}
	args := slices.Clone(t.Args)
	args[p[0]] = args[p[0]].Replace(p[1:], u)
	return New(t.Root, args...)
}

// Subterms yields every subterm, parents first and left to right.
// The position is valid only until the next one is yielded.
func (t *Term) Subterms() iter.Seq2[Position, *Term] {
	return func(yield func(Position, *Term) bool) {
		path := make(Position, 0, 8)
		t.walk(&path, yield)
	}
}

func (t *Term) walk(path *Position, yield func(Position, *Term) bool) bool {
	if !yield(*path, t) {
		return false
	}
	for i, arg := range t.Args {
		*path = append(*path, i)
		if !arg.walk(path, yield) {
			return false
		}
		*path = (*path)[:len(*path)-1]
	}
	return true
}

// Vars returns the variables of the terms, each once, from left to right.
func Vars(terms ...*Term) []Symbol {
	var vars []Symbol
	for _, t := range terms {
		vars = t.appendVars(vars)
	}
	return vars
}

func (t *Term) appendVars(vars []Symbol) []Symbol {
	if t.IsVar() && !slices.Contains(vars, t.Root) {
		return append(vars, t.Root)
	}
	if !t.ground {
		for _, arg := range t.Args {
			vars = arg.appendVars(vars)
		}
	}
	return vars
}

// Count returns how often the variable x occurs in t.
func (t *Term) Count(x Symbol) int {
	if t.Root == x {
		return 1
	}
	n := 0
	if !t.ground {
		for _, arg := range t.Args {
			n += arg.Count(x)
		}
	}
	return n
}

// Linear reports whether no variable occurs twice in t.
func (t *Term) Linear() bool {
	return !slices.ContainsFunc(Vars(t), func(x Symbol) bool { return t.Count(x) > 1 })
}

// A Set numbers terms in the order in which they were added. The zero Set is empty.
type Set struct {
	Terms  []*Term
	byHash map[uint64]int
}

// Find returns the number of t, if the set has it.
func (s *Set) Find(t *Term) (int, bool) {
	_, i, found := s.probe(t)
	return i, found
}

// Add returns the number of t, and whether t is new.
func (s *Set) Add(t *Term) (int, bool) {
	key, i, found := s.probe(t)
	if found {
		return i, false
	}
	if s.byHash == nil {
		s.byHash = map[uint64]int{}
	}
	s.byHash[key] = len(s.Terms)
	s.Terms = append(s.Terms, t)
	return len(s.Terms) - 1, true
}

func (s *Set) probe(t *Term) (key uint64, i int, found bool) {
	for key = t.hash; ; key++ {
		if i, found = s.byHash[key]; !found || s.Terms[i].Equal(t) {
			return key, i, found
		}
	}
}
