package lint

import (
	"fmt"
	"slices"
	"strings"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// undeclared describes an identity whose letters are spelled as the memo's variables are: X, or XXX.
// It may be proved, and yet say far less than its author means.
func undeclared(rule *ir.Rule) string {
	if meaning := rule.Set.Function.Meaning; meaning == "" || meaning == ir.Other {
		return ""
	}
	var names []string
	rule.Pattern.Walk(func(p *ir.Pattern) bool {
		for pending := []sexpr.Value{p.Value}; p.Kind == ir.Literal && len(pending) > 0; pending = pending[1:] {
			pending = append(pending, pending[0].Items()...)
			if name := pending[0].Text(); name != "" && strings.Contains("WWW XXX YYY ZZZ", name) && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
		return true
	})
	if names == nil {
		return ""
	}
	return fmt.Sprintf("%s matches %s only literally; for variables write ?x and ??xs, or first (variables X (XXX))", rule.Name, strings.Join(names, ", "))
}

// idleGuards finds the guards that compare a list with an atom, as one does whose function is misspelled or out of sight.
func idleGuards(rule *ir.Rule, functions []*ir.Set) (warnings []Warning) {
	for _, guard := range rule.Guards {
		k, head := guard.Skeleton, guard.Skeleton.Value.Head()
		if k.Kind == ir.List && len(k.Parts) > 0 && k.Parts[0].Kind == ir.Constant {
			head = k.Parts[0].Value
		}
		if !head.IsAtom() || k.Kind == ir.Variable || guard.Pattern.Kind != ir.Literal || guard.Pattern.Value.IsPair() {
			continue
		}
		message := fmt.Sprintf("%s is not a function here, so this is only a list, and never %s", head, guard.Pattern.Value)
		if at := slices.IndexFunc(functions, func(f *ir.Set) bool { return f.Name == head.Text() }); at >= 0 {
			message += fmt.Sprintf("; %s defines it, but this file does not use it from there", functions[at].At.Source.Name())
		}
		warnings = append(warnings, Warning{Rule: rule, At: k.At, Message: message})
	}
	return warnings
}
