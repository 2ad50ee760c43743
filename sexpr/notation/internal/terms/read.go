package terms

import (
	"fmt"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
)

const (
	maxNesting = 5_000_000
	maxSymbols = 20_000_000 // in all the terms of a file
)

// A call is an application whose arguments are being read.
type call struct {
	start int // of its name
	first int // the index of its name among the values
}

// Term reads a term, and tells use of each name in it. Both f() and (f) are the constant f.
func (s *Scanner) Term(use func(name string, arity, offset int)) sexpr.Value {
	var open []call
	var values []sexpr.Value
	for s.fault == nil {
		name, applied := s.head()
		values = append(values, sexpr.Atom(name.Text))
		switch s.symbols++; {
		case s.symbols > maxSymbols:
			s.Fail(name.Start, "there are more symbols than the limit of %d", maxSymbols)
		case !applied:
			use(name.Text, 0, name.Start)
		case len(open) == maxNesting:
			s.Fail(name.Start, "terms are nested deeper than the limit of %d", maxNesting)
		default:
			open = append(open, call{name.Start, len(values) - 1})
		}
		for len(open) > 0 && s.Accept(")") {
			last := open[len(open)-1]
			items := values[last.first:]
			use(items[0].Text(), len(items)-1, last.start)
			if len(items) > 1 {
				items[0] = sexpr.List(items...)
			}
			open, values, applied = open[:len(open)-1], values[:last.first+1], false
		}
		switch {
		case len(open) == 0:
			return values[0]
		case s.AtEnd():
			last := open[len(open)-1]
			s.Fail(last.start, "the arguments of %s are never closed", values[last.first].Text())
		case s.Syntax.Prefix && !applied && !s.Accept(",") && (s.Name || !s.Accept(";")): // REC has ; as a sign
			s.Expected("a comma or )")
		}
	}
	return sexpr.Value{}
}

// head reads a name, and the parenthesis that opens its arguments if it has any.
func (s *Scanner) head() (name Token, applied bool) {
	if s.Syntax.Prefix {
		name = s.ExpectName("a term, such as f(a, b),")
		return name, s.Accept("(")
	}
	if applied = s.Accept("("); applied {
		return s.ExpectName("a function symbol"), true
	}
	return s.ExpectName("a term, such as (f a b),"), false
}

// A Signature gives the arity of each function symbol.
type Signature map[string]int

// ArityFault describes a use of a known symbol with the wrong number of arguments, and is "" for any other use.
func (signature Signature) ArityFault(name string, arity int) string {
	declared, known := signature[name]
	if !known || declared == arity {
		return ""
	}
	if declared == 1 {
		return fmt.Sprintf("%s takes 1 argument, not %d", name, arity)
	}
	return fmt.Sprintf("%s takes %d arguments, not %d", name, declared, arity)
}

// Alone reads the whole input as one term of a system. For each name that the system
// lacks, unknown returns a fault or "".
func (s *Scanner) Alone(system *firstorder.System, unknown func(name string, arity int) string) (sexpr.Value, error) {
	signature := Signature{}
	for _, symbol := range system.Symbols {
		signature[symbol.Name] = symbol.Arity
	}
	for _, name := range system.Variables {
		signature[name] = 0
	}
	term := s.Term(func(name string, arity, offset int) {
		fault := signature.ArityFault(name, arity)
		if _, known := signature[name]; !known {
			fault, signature[name] = unknown(name, arity), arity
		}
		if fault != "" && !s.Is("(") {
			s.Fail(offset, "%s", fault)
		}
	})
	if s.Is("(") && !s.Syntax.Prefix {
		s.Fail(s.Start, "a term of this system is written (f a b), not f(a, b)")
	} else if !s.AtEnd() {
		s.Expected("the end of the term")
	}
	return term, s.Err()
}
