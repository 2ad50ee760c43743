package format

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
	"reconvert/sexpr/notation/wst"
)

// maudeWords are the names that Maude's syntax, or its module BOOL, already gives a meaning.
var maudeWords = strings.Fields(`true false and or xor not implies if then else fi in is to eq ceq mb cmb rl crl
	op ops var vars sort sorts subsort subsorts fmod endfm mod endm pr inc ex protecting including extending Term Bool`)

// maudeNames keeps letters and digits, since an underscore and most signs mean something to Maude.
func (f *File) maudeNames() *renaming {
	return f.newRenaming(false, func(name string, variable bool) string {
		if variable {
			name = strings.TrimLeft(name, "?")
		}
		if len(name) == 1 && strings.Contains("+*-/<>^&@!", name) {
			return name
		}
		name = replaceAll(name, '~', func(c rune) bool {
			return c > unicode.MaxASCII || !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '\''
		})
		if slices.Contains(maudeWords, name) {
			return name + "'"
		}
		return name
	})
}

// writeMaude writes a functional module of one sort, and a reduction for each of the system's terms.
func writeMaude(system *firstorder.System) (string, error) {
	var out strings.Builder
	write := func(before string, t sexpr.Value) {
		out.WriteString(before)
		_ = wst.WriteTerm(&out, t) // a Builder never fails
	}
	out.WriteString("fmod SYSTEM is\n  sort Term .\n")
	for _, symbol := range system.Symbols {
		fmt.Fprintf(&out, "  op %s : %s-> Term .\n", symbol.Name, strings.Repeat("Term ", symbol.Arity))
	}
	for _, name := range system.Variables {
		fmt.Fprintf(&out, "  var %s : Term .\n", name)
	}
	for _, rule := range system.Rules {
		if len(rule.Conditions) == 0 {
			write("  eq ", rule.Left)
		} else {
			write("  ceq ", rule.Left)
		}
		write(" = ", rule.Right)
		separator := " if "
		for _, condition := range rule.Conditions {
			first, relation, second := condition.Left, " = ", condition.Right
			switch {
			case condition.Negated && condition.Oriented && hasAny(condition.Right, system.Variables):
				return "", RuleError(rule, "rule %s has an :unless with a variable in its pattern, which a Maude condition cannot state", rule.Name)
			case condition.Negated:
				relation = " =/= "
			case condition.Oriented:
				first, relation, second = second, " := ", first
			}
			write(separator, first)
			write(relation, second)
			separator = ` /\ `
		}
		out.WriteString(" .\n")
	}
	out.WriteString("endfm\n")
	for _, t := range system.Terms {
		write("red ", t)
		out.WriteString(" .\n")
	}
	return out.String(), nil
}

func hasAny(t sexpr.Value, names []string) bool {
	return slices.ContainsFunc(roots([]sexpr.Value{t}), func(f tree.Symbol) bool { return slices.Contains(names, f.Name) })
}
