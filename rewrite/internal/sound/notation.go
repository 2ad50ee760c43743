package sound

import (
	"slices"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// A notation says which values are expressions, and what they mean.
type notation struct {
	heads        map[string]ir.Meaning
	constructors []ir.Symbol // one head for each meaning, to build instances with
	constants    []ir.Symbol
}

func newNotation(symbols []ir.Symbol) *notation {
	n := &notation{heads: map[string]ir.Meaning{}}
	for _, s := range symbols {
		_, taken := n.heads[s.Name.Text()]
		switch {
		case s.Meaning.IsConstant():
			if n.constant(s.Name) == "" {
				n.constants = append(n.constants, s)
			}
		case !taken:
			n.heads[s.Name.Text()] = s.Meaning
			// A function made by rule leaves its call standing, so its name is data too.
			isData := s.Function == nil || s.Function.Kind == ir.Textbook
			if isData && s.Meaning != ir.Other && s.Meaning != ir.Identity && n.constructor(s.Meaning).IsNil() {
				n.constructors = append(n.constructors, s)
			}
		}
	}
	return n
}

// constructor returns the head that builds a meaning, or the empty list.
func (n *notation) constructor(meaning ir.Meaning) sexpr.Value {
	for _, s := range n.constructors {
		if s.Meaning == meaning {
			return s.Name
		}
	}
	return sexpr.List()
}

func (n *notation) constant(v sexpr.Value) ir.Meaning {
	for _, s := range n.constants {
		if sexpr.Equal(s.Name, v) {
			return s.Meaning
		}
	}
	return ""
}

// operator returns the meaning of a list's head, or "".
func (n *notation) operator(head sexpr.Value) ir.Meaning {
	if meaning := n.heads[head.Text()]; head.IsAtom() && meaning != ir.Other {
		return meaning
	}
	return ""
}

func (n *notation) isLetter(v sexpr.Value) bool { return v.IsAtom() && n.constant(v) == "" }

// A translation writes expressions as the equivalence library reads them, with numbers for letters.
type translation struct {
	*notation
	letters []sexpr.Value
	// Beyond the union, concatenation and star, fresh letters prove nothing.
	beyondKleene bool
	stray        sexpr.Value // the first part that is no expression
	malformed    bool
	nodes        int
}

// maxNodes bounds an expression, and so the recursion over it.
const maxNodes = 20_000

var canonicalHeads = map[ir.Meaning]string{
	ir.Union: "UN", ir.Concatenation: "CN", ir.Star: "IT", ir.Intersection: "AND", ir.Complement: "NOT",
}

func (t *translation) of(v sexpr.Value) sexpr.Value {
	t.nodes++
	switch meaning := t.constant(v); {
	case t.malformed, meaning == ir.EmptySet:
		return sexpr.List()
	case meaning == ir.EmptyWord:
		return sexpr.Atom("$")
	case v.IsAtom():
		at := slices.IndexFunc(t.letters, func(letter sexpr.Value) bool { return sexpr.Equal(letter, v) })
		if at < 0 {
			at, t.letters = len(t.letters), append(t.letters, v)
		}
		return sexpr.Int(at)
	}
	meaning := t.operator(v.Head())
	if meaning == "" || !v.IsList() || !meaning.IsVariadic() && v.Len() != 2 || t.nodes > maxNodes {
		t.stray, t.malformed = v, true
		return v
	}
	var operands []sexpr.Value
	for operand := range v.Tail().All() {
		operands = append(operands, t.of(operand))
	}
	switch meaning {
	case ir.Identity:
		return operands[0]
	case ir.Option:
		return sexpr.List(sexpr.Atom("UN"), sexpr.Atom("$"), operands[0])
	case ir.Plus:
		return sexpr.List(sexpr.Atom("CN"), operands[0], sexpr.List(sexpr.Atom("IT"), operands[0]))
	case ir.Intersection, ir.Complement:
		t.beyondKleene = true
	}
	return sexpr.Cons(sexpr.Atom(canonicalHeads[meaning]), sexpr.List(operands...))
}

// alphabet returns the letters' numbers. A complement also has the words with a letter that neither side mentions.
func (t *translation) alphabet() sexpr.Value {
	if t.beyondKleene {
		t.letters = append(t.letters, t.freshLetter(t.letters))
	}
	numbers := make([]sexpr.Value, len(t.letters))
	for i := range numbers {
		numbers[i] = sexpr.Int(i)
	}
	return sexpr.List(numbers...)
}

// freshLetter returns the first of a, b, c ... z, a1, b1 ... that is not taken and has no other meaning.
func (n *notation) freshLetter(taken []sexpr.Value) sexpr.Value {
	for i := 0; ; i++ {
		letter := sexpr.Atom(string(rune('a' + i%26)))
		if i >= 26 {
			letter = sexpr.Atom(letter.Text() + sexpr.Int(i/26).Text())
		}
		if n.isLetter(letter) && !contains(taken, letter) {
			return letter
		}
	}
}

func contains(values []sexpr.Value, v sexpr.Value) bool {
	return slices.ContainsFunc(values, func(other sexpr.Value) bool { return sexpr.Equal(other, v) })
}

// visit calls f on each operand inside v, with the head of the list that holds it.
func visit(v sexpr.Value, f func(head, operand sexpr.Value)) {
	for operand := range v.Tail().All() {
		f(v.Head(), operand)
		visit(operand, f)
	}
}

// size counts what a term has inside it: one for a letter or a constant, and two for a list with its head.
func size(v sexpr.Value) (n int) {
	visit(v, func(_, operand sexpr.Value) { n += 1 + min(operand.Len(), 1) })
	return n
}
