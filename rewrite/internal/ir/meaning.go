package ir

import "reconvert/sexpr"

// A Meaning is what a name denotes among languages, as a means form spells it.
type Meaning string

// The meanings. A function without one has the empty Meaning.
const (
	Union         Meaning = "union"
	Concatenation Meaning = "concatenation"
	Star          Meaning = "star"
	Plus          Meaning = "plus"
	Option        Meaning = "option"
	Intersection  Meaning = "intersection"
	Complement    Meaning = "complement"
	Identity      Meaning = "same"
	EmptyWord     Meaning = "empty-word"
	EmptySet      Meaning = "empty-set"
	Other         Meaning = "other" // takes away the meaning that the memo gives a name
)

// Meanings lists what a means form may say.
var Meanings = []Meaning{Union, Concatenation, Star, Plus, Option, Intersection, Complement, Identity, EmptyWord, EmptySet, Other}

// IsConstant reports whether m takes no operands.
func (m Meaning) IsConstant() bool { return m == EmptyWord || m == EmptySet }

// IsVariadic reports whether m takes any number of operands. The other operators take one.
func (m Meaning) IsVariadic() bool { return m == Union || m == Concatenation || m == Intersection }

// A Symbol is an atom, or the empty list, that has a meaning.
type Symbol struct {
	Name     sexpr.Value
	Meaning  Meaning
	Function *Set // if the name is a function's
}
