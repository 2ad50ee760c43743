package ir

import "reconvert/sexpr"

// A Skeleton builds a value. If Splice is set, the list around it takes the value's elements.
type Skeleton struct {
	Kind     SkeletonKind
	At       Place
	Splice   bool
	Keep     Keep
	Var      Var
	Value    sexpr.Value
	Parts    []*Skeleton
	Tail     *Skeleton
	Set      *Set
	Pattern  *Pattern
	Operator *Operator
	Linker   Linker
}

// A SkeletonKind says what a skeleton builds, and which of its fields count.
type SkeletonKind int

// The kinds of skeleton.
const (
	Constant SkeletonKind = iota // Value
	Variable                     // Var's value; for an Entry that nothing has bound, Value
	Same                         // the expression that the rule set is working on
	List                         // Parts, then Tail if there is one
	Apply                        // Set applied to Parts[0], with the bindings that Keep names
	When                         // Parts[1] if Parts[0] matches Pattern, else Parts[2] or Parts[0]'s value
	Let                          // Parts[1] with Var bound to Parts[0]
	Iterate                      // the list of Parts[1] with Var bound to each element of Parts[0]
	Operate                      // Operator on the elements of the list Parts[0]
)

// Keep says which bindings reach a rule set from the skeleton that applies it.
type Keep int

// What an application keeps.
const (
	KeepNothing Keep = iota // a function call
	KeepEntries             // =REPT= and =BEGN=
	KeepAll                 // =CONT=
)

// Passes reports whether v's binding is kept.
func (k Keep) Passes(v Var) bool { return k == KeepAll || k == KeepEntries && v.Kind == Entry }

// A Linker finds the rules that =APPLY= and CONVERT name at run time.
type Linker interface {
	// Function returns the function of that name.
	Function(name string) (*Set, error)
	// Convert resolves CONVERT's dictionary, variables and rule sets, and returns the first set.
	Convert(at Place, dictionary, variables, sets sexpr.Value) (*Set, error)
}

// Arguments returns the elements of a list skeleton whose length is known.
func (s *Skeleton) Arguments() (arguments []*Skeleton, known bool) {
	if s.Kind == Constant && s.Value.IsList() {
		for item := range s.Value.All() {
			arguments = append(arguments, &Skeleton{Kind: Constant, At: s.At, Value: item})
		}
		return arguments, true
	}
	for _, part := range s.Parts {
		if part.Splice {
			return nil, false
		}
	}
	return s.Parts, s.Kind == List && s.Tail == nil
}
