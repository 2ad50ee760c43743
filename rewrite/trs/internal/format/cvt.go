package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"reconvert/rewrite/internal/resolve"
	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
)

// isOperator reports whether the rule language may take a name for one of its own.
func isOperator(name string) bool {
	n := len(name)
	word := n > 2 && !strings.ContainsFunc(name[1:n-1], func(c rune) bool { return c|0x20 < 'a' || c|0x20 > 'z' })
	return name == "==" || name == "===" || name == "CONVERT" || word && name[0] == name[n-1] && (name[0] == '=' || name[0] == '*')
}

// isRuleFile reports whether the rules can stand in a rule file as they are. Those that completion
// makes of a rule file may not: they may rewrite (), or a constant whose name also starts a list.
func (f *File) isRuleFile() bool {
	if f.Notation != CVT || f.Program != nil {
		return f.Notation == CVT
	}
	return !f.defined[tree.Root(sexpr.List())] && !slices.ContainsFunc(roots(slices.Collect(sides(f.Rules))), func(root tree.Symbol) bool {
		return root.IsList() && f.defined[tree.Symbol{Name: root.Name}]
	})
}

func (f *File) ruleFileNames() *renaming {
	return f.newRenaming(f.isRuleFile(), func(name string, variable bool) string {
		switch {
		case variable && f.Notation == CVT && resolve.HasVariableMark(name):
			return name
		case variable:
			return "?" + strings.ReplaceAll(name, "?", "_") + strings.Repeat("_", max(1-len(name), 0))
		case isOperator(name) || resolve.IsKeyword(name) || len(name) > 1 && name[0] == ':':
			return name + "'"
		case name == "":
			return "nil"
		case strings.HasPrefix(name, "?"):
			return "'" + name
		}
		return name
	})
}

func writeRuleFile(system *firstorder.System) (string, error) {
	var out strings.Builder
	if declared := slices.DeleteFunc(slices.Clone(system.Variables), resolve.HasVariableMark); len(declared) > 0 {
		out.WriteString("(variables")
		for _, name := range declared {
			fmt.Fprint(&out, " ", sexpr.Atom(name))
		}
		out.WriteString(")\n")
	}
	defined := map[string]bool{}
	for _, rule := range system.Rules {
		defined[tree.Root(rule.Left).Name] = true
	}
	for _, rule := range system.Rules {
		fmt.Fprint(&out, "(rule ", rule.Left, " ", rule.Right)
		for i, condition := range rule.Conditions {
			writeGuard(&out, condition, defined, freshVariable(system, i))
		}
		if _, err := strconv.Atoi(rule.Name); err != nil && !strings.Contains(rule.Name, "#") {
			fmt.Fprint(&out, " :name ", sexpr.Atom(rule.Name))
		}
		out.WriteString(")\n")
	}
	for _, t := range system.Terms {
		// A bare name before a list would read as a call on a deck.
		if t = quoteVariables(t, resolve.HasVariableMark); t.IsAtom() && !defined[t.Text()] {
			t = quote(t)
		}
		fmt.Fprintln(&out, t)
	}
	return out.String(), nil
}

func freshVariable(system *firstorder.System, n int) string {
	name := "?value" + strconv.Itoa(n+1)
	for slices.Contains(system.Variables, name) {
		name += "'"
	}
	return name
}

// writeGuard writes a condition. A side that calls nothing is its own normal form, and serves as the pattern.
func writeGuard(out *strings.Builder, condition firstorder.Condition, defined map[string]bool, fresh string) {
	calls := func(t sexpr.Value) bool {
		return slices.ContainsFunc(roots([]sexpr.Value{t}), func(f tree.Symbol) bool { return defined[f.Name] })
	}
	skeleton, pattern := condition.Left, condition.Right
	if !condition.Oriented && calls(pattern) {
		if skeleton, pattern = pattern, skeleton; calls(pattern) {
			fmt.Fprint(out, " :when ", pattern, " ", fresh)
			pattern = sexpr.Atom(fresh)
		}
	}
	option := " :when "
	if condition.Negated {
		option = " :unless "
	}
	fmt.Fprint(out, option, skeleton, " ", pattern)
}

func quote(t sexpr.Value) sexpr.Value { return sexpr.List(sexpr.Atom("=QUOT="), t) }

// quoteVariables makes the variables of a term stand for themselves.
func quoteVariables(t sexpr.Value, isVariable func(string) bool) sexpr.Value {
	return tree.Map(t, func(f tree.Symbol) sexpr.Value {
		if !f.IsList() && isVariable(f.Name) {
			return quote(f.Value())
		}
		return f.Value()
	})
}
