package format

import (
	"slices"
	"strings"

	"reconvert/rewrite/internal/resolve"
	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
)

// ReadLoose reads terms that belong to no system, and returns a file without rules that knows their
// notation and variables. Those are the names marked with ? or, if there are none, the letters u to z.
func ReadLoose(texts ...string) (*File, []sexpr.Value, error) {
	f := &File{Notation: WST, System: &firstorder.System{}}
	if slices.ContainsFunc(texts, func(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), "(") }) {
		f.Notation = CVT
	}
	var terms []sexpr.Value
	for _, text := range texts {
		t, err := f.ReadTerm(text)
		if err != nil {
			return nil, nil, err
		}
		terms = append(terms, t)
	}
	symbols, isVariable := roots(terms), isLateLetter
	if slices.ContainsFunc(symbols, func(symbol tree.Symbol) bool { return resolve.HasVariableMark(symbol.Name) }) {
		isVariable = resolve.HasVariableMark
	}
	for _, symbol := range symbols {
		if symbol.Arity == 0 && isVariable(symbol.Name) {
			f.Variables = append(f.Variables, symbol.Name)
		}
	}
	return f.index(), terms, nil
}

func isLateLetter(name string) bool {
	stem := strings.ToLower(strings.TrimRight(name, "0123456789'_"))
	return len(stem) == 1 && stem >= "u" && stem <= "z"
}
