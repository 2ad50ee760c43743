package format

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode"

	"reconvert/rewrite/internal/resolve"
	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
)

// A renaming gives each symbol and variable a name of its own that a notation can hold.
type renaming struct {
	file *File
	// spell returns the nearest legal name. A prime after it keeps it legal.
	spell func(name string, variable bool) string
	// overloads tells that the notation tells symbols of one name apart, as rule files do.
	overloads bool

	names   map[tree.Symbol]tree.Symbol
	taken   map[string]bool
	symbols []firstorder.Symbol
	changes []string
}

func (f *File) newRenaming(overloads bool, spell func(string, bool) string) *renaming {
	r := &renaming{file: f, spell: spell, overloads: overloads, names: map[tree.Symbol]tree.Symbol{}, taken: map[string]bool{}}
	var symbols []tree.Symbol
	if f.Notation != CVT {
		for _, symbol := range f.Symbols {
			symbols = append(symbols, tree.Symbol{Name: symbol.Name, Arity: symbol.Arity})
		}
	} else {
		symbols = roots(slices.Concat(slices.Collect(sides(f.Rules)), f.Terms))
	}
	// Names that are legal as they are come first, so that none of them has to give way.
	for _, legal := range []bool{true, false} {
		for _, symbol := range symbols {
			if !f.isVariableSymbol(symbol) && legal == (spell(symbol.Name, false) == symbol.Name) {
				r.rename(symbol)
			}
		}
	}
	return r
}

// sides yields every term of the rules.
func sides(rules []firstorder.Rule) iter.Seq[sexpr.Value] {
	return func(yield func(sexpr.Value) bool) {
		for _, rule := range rules {
			for _, pair := range append([]firstorder.Condition{{Left: rule.Left, Right: rule.Right}}, rule.Conditions...) {
				if !yield(pair.Left) || !yield(pair.Right) {
					return
				}
			}
		}
	}
}

// roots returns each symbol and variable of the terms, once.
func roots(terms []sexpr.Value) (found []tree.Symbol) {
	seen := map[tree.Symbol]bool{}
	for _, t := range terms {
		for sub := range tree.Subterms(t) {
			if root := tree.Root(sub); !seen[root] {
				seen[root], found = true, append(found, root)
			}
		}
	}
	return found
}

func (f *File) isVariableSymbol(symbol tree.Symbol) bool {
	return !symbol.IsList() && f.IsVariable(symbol.Name)
}

func (r *renaming) rename(old tree.Symbol) sexpr.Value {
	renamed, known := r.names[old]
	if known || r.overloads {
		return cmp.Or(renamed, old).Value()
	}
	variable := r.file.isVariableSymbol(old)
	renamed = tree.Symbol{Name: r.spell(old.Name, variable), Arity: old.Arity}
	for r.taken[renamed.Name] {
		renamed.Name += "'"
	}
	r.names[old], r.taken[renamed.Name] = renamed, true
	if !variable {
		r.symbols = append(r.symbols, firstorder.Symbol{Name: renamed.Name, Arity: old.Arity})
		if renamed != old {
			r.changes = append(r.changes, renamed.Name+" stands for "+balanced(old.Value().String()))
		}
	}
	return renamed.Value()
}

// balanced keeps a name from closing the comment that it stands in.
func balanced(written string) string {
	if !strings.HasPrefix(written, "|") && strings.Count(written, "(") <= 1 {
		return written
	}
	return strings.NewReplacer("(", `\x28;`, ")", `\x29;`).Replace(written)
}

func (r *renaming) system(old *firstorder.System) *firstorder.System {
	renamed := &firstorder.System{}
	term := func(t sexpr.Value) sexpr.Value { return tree.Map(t, r.rename) }
	for _, rule := range old.Rules {
		rule.Left, rule.Right, rule.Conditions = term(rule.Left), term(rule.Right), slices.Clone(rule.Conditions)
		for i, condition := range rule.Conditions {
			rule.Conditions[i].Left, rule.Conditions[i].Right = term(condition.Left), term(condition.Right)
		}
		renamed.Rules = append(renamed.Rules, rule)
	}
	for _, t := range old.Terms {
		renamed.Terms = append(renamed.Terms, term(t))
	}
	for _, name := range old.Variables {
		renamed.Variables = append(renamed.Variables, r.rename(tree.Symbol{Name: name}).Text())
	}
	renamed.Symbols = r.symbols
	return renamed
}

// plainNames drops the marks of variables, and replaces some characters and an arrow.
func (f *File) plainNames(forbidden, arrow string) *renaming {
	return f.newRenaming(false, func(name string, variable bool) string {
		if variable && f.Notation == CVT && resolve.HasVariableMark(name) {
			name = strings.TrimLeft(name, "?")
		}
		if arrow != "" {
			name = strings.ReplaceAll(name, arrow, "to")
		}
		return replaceAll(name, '_', func(c rune) bool { return strings.ContainsRune(forbidden, c) })
	})
}

// replaceAll replaces the forbidden characters, and those that no notation takes bare.
func replaceAll(name string, by rune, forbidden func(rune) bool) string {
	return cmp.Or(strings.Map(func(c rune) rune {
		if forbidden(c) || !unicode.IsPrint(c) || strings.ContainsRune("“”„‘’（），→\uFFFD", c) {
			return by
		}
		return c
	}, name), "nil")
}
