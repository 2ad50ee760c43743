// Package lint finds what is allowed in a rule but is probably a slip: a rule that an earlier
// one hides (hide.go), a variable used once, a rule that rewrites to itself, and a name that
// is only data where a variable or a function must have been meant (names.go).
package lint

import (
	"fmt"
	"slices"
	"strings"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// A Warning is about one rule.
type Warning struct {
	Rule     *ir.Rule
	HiddenBy *ir.Rule // if that is what is wrong
	Variable string   // if one that is used once is what is wrong
	At       ir.Place
	Message  string
}

// Function returns the warnings for the enabled rules of one of a program's functions, and of the sets inside it.
func Function(function *ir.Set, all []*ir.Set) (warnings []Warning) {
	sets := function.WithInner()
	continued := map[*ir.Set]bool{} // their variables may be bound before they match
	for _, set := range sets {
		for _, rule := range set.Rules {
			rule.Visit(func(*ir.Pattern) {}, func(k *ir.Skeleton) {
				continued[k.Set] = continued[k.Set] || k.Keep == ir.KeepAll
			})
		}
	}
	for _, set := range sets {
		for i, rule := range set.Rules {
			if at := slices.IndexFunc(set.Rules[:i], func(earlier *ir.Rule) bool { return hides(earlier, rule, continued[set]) }); at >= 0 {
				earlier := set.Rules[at]
				warnings = append(warnings, Warning{Rule: rule, HiddenBy: earlier, At: rule.At, Message: fmt.Sprintf(
					"%s never fires: the earlier rule %s (%s) hides it", rule.Name, earlier.Name, earlier.At.Line())})
			}
			if !continued[set] {
				warnings = append(warnings, usedOnce(rule)...)
			}
			warnings = append(warnings, idleGuards(rule, all)...)
			for _, message := range []string{toItself(rule), undeclared(rule)} {
				if message != "" {
					warnings = append(warnings, Warning{Rule: rule, At: rule.At, Message: message})
				}
			}
		}
	}
	return warnings
}

func usedOnce(rule *ir.Rule) (warnings []Warning) {
	uses := map[ir.Var]int{}
	var written []*ir.Pattern
	rule.Visit(func(p *ir.Pattern) {
		if p.Kind != ir.Binding {
			return
		}
		if uses[p.Var]++; p.At.Source == rule.At.Source && rule.At.Start <= p.At.Start && p.At.End <= rule.At.End {
			written = append(written, p)
		}
	}, func(k *ir.Skeleton) {
		if uses[k.Var]++; k.Keep == ir.KeepAll {
			for v := range k.Set.Reads {
				uses[v]++
			}
		}
	})
	for _, p := range written {
		if name := p.Var.Name; uses[p.Var] == 1 && !strings.HasPrefix(strings.TrimLeft(name, "?"), "_") {
			wildcard := "=="
			if p.Run {
				wildcard = "==="
			}
			warnings = append(warnings, Warning{Rule: rule, Variable: name, At: p.At, Message: fmt.Sprintf(
				"the variable %s is used only once in %s; if that is meant, write %s", name, rule.Name, wildcard)})
		}
	}
	return warnings
}

// toItself describes a rule that gives, or cannot help making, the very call that it rewrites.
func toItself(rule *ir.Rule) string {
	k := rule.Skeleton
	// After other rules, a last one may well spell out that nothing is left to do.
	concludes := len(rule.Set.Rules) > 1 && rule == rule.Set.Rules[len(rule.Set.Rules)-1]
	if k.Kind == ir.List && rule.Guards == nil && rule.Set.Kind != ir.Textbook && !concludes && rebuilds(rule.Pattern, k) {
		return rule.Name + " rewrites to itself: its skeleton is its pattern"
	}
	for pending := []*ir.Skeleton{k}; len(pending) > 0; pending = pending[1:] {
		switch k = pending[0]; {
		case k == nil:
		case k.Kind == ir.Apply && k.Set == rule.Set && k.Keep != ir.KeepAll && repeats(rule.Pattern, k.Parts[0]):
			return rule.Name + " rewrites to itself, so once it fires it never ends"
		case k.Kind == ir.When || k.Kind == ir.Iterate || k.Kind == ir.Let:
			pending = append(pending, k.Parts[0])
		default:
			pending = append(append(pending, k.Parts...), k.Tail)
		}
	}
	return ""
}

func repeats(p *ir.Pattern, argument *ir.Skeleton) bool {
	if argument.Kind == ir.List && len(argument.Parts) == 1 && argument.Tail == nil && argument.Parts[0].Splice {
		return argument.Parts[0].Kind == ir.Same || rebuilds(p, argument)
	}
	return argument.Kind == ir.Same || rebuilds(p, argument)
}

// rebuilds reports whether a skeleton gives whatever a pattern has matched.
func rebuilds(p *ir.Pattern, k *ir.Skeleton) bool {
	if p == nil || k == nil {
		return p == nil && k == nil
	}
	switch p.Kind {
	case ir.Literal:
		return k.Kind == ir.Constant && !k.Splice && sexpr.Equal(p.Value, k.Value) ||
			k.Kind == ir.List && p.Value.IsList() && rebuilds(p.Opened(), k)
	case ir.Binding, ir.Capture:
		return k.Kind == ir.Variable && k.Var == p.Var
	case ir.Named:
		return !p.Recursive && rebuilds(p.Parts[0], k)
	case ir.Every:
		return slices.ContainsFunc(p.Parts, func(part *ir.Pattern) bool { return rebuilds(part, k) })
	case ir.Sequence:
		return k.Kind == ir.List && p.Run == k.Splice && slices.EqualFunc(p.Parts, k.Parts, rebuilds) && rebuilds(p.Tail, k.Tail)
	}
	return false
}
