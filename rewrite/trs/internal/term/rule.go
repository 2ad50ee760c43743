package term

import (
	"iter"
	"slices"
)

// A Rule rewrites instances of Left to instances of Right.
type Rule struct {
	Name        string
	Left, Right *Term
}

// Reversed returns the rule from right to left, under the same name.
func (r *Rule) Reversed() *Rule { return &Rule{r.Name, r.Right, r.Left} }

// Reverse returns each rule from right to left.
func Reverse(rules []*Rule) []*Rule {
	reversed := make([]*Rule, len(rules))
	for i, rule := range rules {
		reversed[i] = rule.Reversed()
	}
	return reversed
}

// Proper reports whether r is a rewrite rule in the strict sense: its left side is no
// variable, and has every variable of its right side.
func (r *Rule) Proper() bool {
	return !r.Left.IsVar() && len(Vars(r.Left, r.Right)) == len(Vars(r.Left))
}

// Duplicating reports whether some variable occurs more often on the right than on the left.
func (r *Rule) Duplicating() bool {
	return slices.ContainsFunc(Vars(r.Right), func(x Symbol) bool { return r.Right.Count(x) > r.Left.Count(x) })
}

// Apart returns r with none of the variables taken.
func (r *Rule) Apart(taken []Symbol) *Rule {
	renaming := Apart(Vars(r.Left, r.Right), taken)
	return &Rule{r.Name, renaming.Apply(r.Left), renaming.Apply(r.Right)}
}

// Rewrite applies r to t at position p. It returns nil if r does not apply there.
func (r *Rule) Rewrite(t *Term, p Position) *Term {
	redex := t.At(p)
	if redex == nil {
		return nil
	}
	match, ok := Match(r.Left, redex)
	if !ok {
		return nil
	}
	return t.Replace(p, match.Apply(r.Right))
}

// LeftLinear reports whether no left side repeats a variable.
func LeftLinear(rules []*Rule) bool {
	return !slices.ContainsFunc(rules, func(r *Rule) bool { return !r.Left.Linear() })
}

// Linear reports whether no side of a rule repeats a variable.
func Linear(rules []*Rule) bool { return LeftLinear(rules) && LeftLinear(Reverse(rules)) }

// Select returns the rules that pass the test.
func Select(rules []*Rule, test func(*Rule) bool) []*Rule {
	return slices.DeleteFunc(slices.Clone(rules), func(r *Rule) bool { return !test(r) })
}

// Without returns the rules that are not among those dropped.
func Without(rules, dropped []*Rule) []*Rule {
	return Select(rules, func(r *Rule) bool { return !slices.Contains(dropped, r) })
}

// Signature returns the function symbols of the rules, in the order in which they appear.
func Signature(rules []*Rule) []Symbol {
	var symbols []Symbol
	seen := map[Symbol]bool{}
	for _, rule := range rules {
		for _, side := range []*Term{rule.Left, rule.Right} {
			for _, t := range side.Subterms() {
				if !t.IsVar() && !seen[t.Root] {
					seen[t.Root] = true
					symbols = append(symbols, t.Root)
				}
			}
		}
	}
	return symbols
}

// Disjoint splits the rules into as many groups as can share no function symbol.
func Disjoint(rules []*Rule) (groups [][]*Rule) {
	for len(rules) > 0 {
		group := rules[:1]
		for known := 0; known < len(group); {
			known = len(group)
			symbols := Signature(group)
			group = Select(rules, func(r *Rule) bool {
				return r == rules[0] || slices.ContainsFunc(Signature([]*Rule{r}), func(f Symbol) bool { return slices.Contains(symbols, f) })
			})
		}
		groups, rules = append(groups, group), Without(rules, group)
	}
	return groups
}

// ByRoot groups rules by the symbol that they define.
func ByRoot(rules []*Rule) map[Symbol][]*Rule {
	groups := map[Symbol][]*Rule{}
	for _, rule := range rules {
		groups[rule.Left.Root] = append(groups[rule.Left.Root], rule)
	}
	return groups
}

// A Step is one use of a rule, and the whole term that results.
type Step struct {
	Rule   *Rule
	At     Position
	Result *Term
}

// A Derivation is a sequence of steps.
type Derivation struct {
	Start *Term
	Steps []Step
}

// End returns the derivation's last term.
func (d Derivation) End() *Term {
	if len(d.Steps) == 0 {
		return d.Start
	}
	return d.Steps[len(d.Steps)-1].Result
}

// Then returns d with more steps, and leaves d as it is.
func (d Derivation) Then(steps ...Step) Derivation {
	return Derivation{d.Start, slices.Concat(d.Steps, steps)}
}

// Steps yields every step from t by proper rules, outermost first.
func Steps(rules []*Rule, t *Term) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		buffer := make(Subst, 0, 8)
		for p, sub := range t.Subterms() {
			for _, rule := range rules {
				if rule.Left.Root != sub.Root {
					continue
				}
				match, ok := buffer.Match(rule.Left, sub)
				if ok && !yield(Step{rule, slices.Clone(p), t.Replace(p, match.Apply(rule.Right))}) {
					return
				}
			}
		}
	}
}

// IsNormal reports whether no rule applies anywhere in t.
func IsNormal(rules []*Rule, t *Term) bool {
	for range Steps(rules, t) {
		return false
	}
	return true
}
