package terms

import (
	"errors"
	"io"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
)

const chunk = 32 << 10

// Write writes a term on one line, a piece at a time, and stops at w's first error.
// It puts bars around the names that quote picks, if quote is not nil.
func (syntax Syntax) Write(w io.Writer, term sexpr.Value, quote func(name string) bool) error {
	var out []byte
	var rests []sexpr.Value // the arguments still to write, of each open application that has any
	closing := []int{0}     // how many applications end before each of those goes on
	for {
		if len(out) >= chunk {
			if _, err := w.Write(out); err != nil {
				return err
			}
			out = out[:0]
		}
		var arguments sexpr.Value
		if term.IsPair() {
			out, arguments = syntax.open(out, term.Head().Text(), quote), term.Tail()
			closing[len(rests)]++
		} else {
			out = appendName(out, term.Text(), quote)
			for range closing[len(rests)] {
				out = append(out, ')')
			}
			if len(rests) == 0 {
				_, err := w.Write(out)
				return err
			}
			arguments, rests, closing = rests[len(rests)-1], rests[:len(rests)-1], closing[:len(rests)]
			if syntax.Prefix {
				out = append(out, ',')
			}
			out = append(out, ' ')
		}
		term = arguments.Head()
		if rest := arguments.Tail(); rest.IsPair() {
			rests, closing = append(rests, rest), append(closing, 0)
		}
	}
}

func (syntax Syntax) open(out []byte, name string, quote func(string) bool) []byte {
	if syntax.Prefix {
		return append(appendName(out, name, quote), '(')
	}
	return append(appendName(append(out, '('), name, quote), ' ')
}

func appendName(out []byte, name string, quote func(string) bool) []byte {
	if quote != nil && quote(name) {
		return append(append(append(out, '|'), name...), '|')
	}
	return append(out, name...)
}

// ConditionType returns "oriented" or "join", or "" if no rule has a condition.
// It fails on conditions that ARI and WST cannot state.
func ConditionType(system *firstorder.System) (string, error) {
	found := ""
	for _, rule := range system.Rules {
		for _, condition := range rule.Conditions {
			kind := "join"
			if condition.Oriented {
				kind = "oriented"
			}
			if condition.Negated {
				return "", errors.New("rule " + rule.Name + " has a negated condition, which this format cannot state")
			}
			if found != "" && found != kind {
				return "", errors.New("the rules have both oriented and join conditions, which this format cannot state")
			}
			found = kind
		}
	}
	return found, nil
}
