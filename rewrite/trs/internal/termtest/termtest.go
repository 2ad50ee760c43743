// Package termtest makes terms and rules for the tests of the analyses.
package termtest

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"reconvert/rewrite/trs/internal/term"
	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/wst"
)

// Rules reads rules such as "f(x, y) -> x  a -> b", whose variables are x, y and z. It panics on a fault.
func Rules(text string) (rules []*term.Rule) {
	system, err := wst.Read(sexpr.NewSource("rules", "(VAR x y z) (RULES "+text+")"))
	if err != nil {
		panic(err)
	}
	isVariable := func(name string) bool { return slices.Contains(system.Variables, name) }
	for _, rule := range system.Rules {
		rules = append(rules, &term.Rule{Name: rule.Name, Left: tree.Term(rule.Left, isVariable), Right: tree.Term(rule.Right, isVariable)})
	}
	return rules
}

// Term reads a term as [Rules] does.
func Term(text string) *term.Term { return Rules(text + " -> x")[0].Left }

// Show writes a term as f(a, b).
func Show(t *term.Term) string {
	var text strings.Builder
	_ = wst.WriteTerm(&text, tree.Value(t)) // a Builder never fails
	return text.String()
}

// Text writes rules as [Rules] reads them.
func Text(rules []*term.Rule) (text string) {
	for _, rule := range rules {
		text += Show(rule.Left) + " -> " + Show(rule.Right) + "\n"
	}
	return text
}

// A Random makes terms over the symbols a, b, g, h and f, the same on every run.
type Random struct{ *rand.Rand }

// NewRandom returns a Random with this seed.
func NewRandom(seed uint64) Random { return Random{rand.New(rand.NewPCG(seed, 0))} }

// Term returns a term no deeper than depth, which may have the given variables.
func (r Random) Term(depth int, vars []term.Symbol) *term.Term {
	if len(vars) > 0 && r.IntN(depth+2) == 0 {
		return term.New(vars[r.IntN(len(vars))])
	}
	choice := r.IntN(2 + 4*min(depth, 1))
	args := make([]*term.Term, choice/2)
	for i := range args {
		args[i] = r.Term(depth-1, vars)
	}
	return term.New(term.NewSymbol("abghff"[choice:choice+1], len(args), term.Function), args...)
}

// Rules returns up to four proper rules.
func (r Random) Rules() (rules []*term.Rule) {
	for n := 1 + r.IntN(4); len(rules) < n; {
		if left := r.Term(2, term.Vars(Term("f(x, y)"))); !left.IsVar() {
			rules = append(rules, &term.Rule{Name: strconv.Itoa(len(rules) + 1), Left: left, Right: r.Term(2, term.Vars(left))})
		}
	}
	return rules
}
