// Package proof holds the evidence for a verdict. The searches make it,
// package check verifies it, and package explain puts it into words.
package proof

import (
	"reconvert/rewrite/trs/internal/order"
	"reconvert/rewrite/trs/internal/term"
)

// Termination shows that some rules can be applied only finitely often.
type Termination struct {
	Removals []Removal
	// ByPairs tells that the removals leave rules, whose dependency pairs are Pairs.
	ByPairs bool
	Pairs   []*term.Rule
	// Graph has, for each pair, the indices of those that may follow it.
	Graph      [][]int
	Components []Component
}

// A Removal is a monotone order under which no rule increases, and some decrease.
type Removal struct {
	Order         order.Order
	Removed, Kept []*term.Rule
}

// A Component is a set of dependency pairs on cycles, with the reason why some of
// them cannot recur for ever: an order or, if that is nil, a projection.
type Component struct {
	Pairs, Removed []*term.Rule

	Order  order.Order
	Usable []*term.Rule

	Projection map[term.Symbol]int // the argument of each marked symbol that shrinks
}

// A Loop is a derivation whose end has an instance of its start at a position.
// It may use one rule that is not proper, in one step.
type Loop struct {
	term.Derivation
	At term.Position
	// Induction, if not nil, confines a variable of the start, and of its instance, to a family. Steps may then be lemmas.
	Induction *Induction
}

// An Induction has lemmas that hold when Var is in a family of terms: Base, and Next with any member for Var.
type Induction struct {
	Var        term.Symbol
	Base, Next *term.Term
	Lemmas     []Lemma
}

// Put returns t with a value for the variable.
func (n *Induction) Put(t, value *term.Term) *term.Term {
	return term.Subst{{Var: n.Var, Value: value}}.Apply(t)
}

// Member returns what the variable stands for where a pattern matches t, if that is sure to be in the family; else nil.
func (n *Induction) Member(pattern, t *term.Term) *term.Term {
	value := func(pattern, t *term.Term) *term.Term {
		if match, ok := term.Match(pattern, t); ok {
			return match.Lookup(n.Var)
		}
		return nil
	}
	member := value(pattern, t)
	for rest := member; rest != nil; rest = value(n.Next, rest) {
		if rest.Root == n.Var || rest.Equal(n.Base) {
			return member
		}
	}
	return nil
}

// A Lemma is a rule that stands for several steps. Its derivations lead from its left side to its right, for
// the first member of the family and for the next one. They may use earlier lemmas, and Next the hypothesis.
type Lemma struct {
	Rule       *term.Rule
	Base, Next term.Derivation
}

// A Criterion is a theorem that gives confluence when the critical pairs join in a certain way.
type Criterion int

// The criteria. Package explain states each in full.
const (
	Orthogonal Criterion = iota // weakly so, if there are critical pairs
	Newman
	StronglyClosed
	DevelopmentClosed
	Decreasing
	CriticalSteps
	Modulo
	Disjoint // needs no critical pairs, but Parts
)

// Confluence shows that any two reducts of a term have a common reduct.
type Confluence struct {
	Added   []Addition
	Dropped []Redundancy
	Rules   []*term.Rule // what results; the criterion is applied to these

	Criterion Criterion
	Closings  []Closing // one for each critical pair

	// Termination is of the rules for Newman; of the duplicating rules relative to the others for
	// Decreasing; of the critical steps relative to the rules for CriticalSteps; and of the other
	// rules relative to the reversible ones for Modulo.
	Termination *Termination
	Steps       []*term.Rule       // for CriticalSteps: each peak to each of its ends
	Labels      map[*term.Rule]int // for Decreasing
	Reversible  []Addition         // for Modulo: each rule with a way back
	Parts       []*Confluence      // for Disjoint: a proof for each group of rules that [term.Disjoint] gives
}

// An Addition is a rule with a derivation between its two sides.
type Addition struct {
	Rule       *term.Rule
	Derivation term.Derivation
}

// A Redundancy is a rule whose two sides join without it.
type Redundancy struct {
	Rule *term.Rule
	Join term.Join
}

// A Closing joins the inner result of a critical pair, on the left, with the outer.
// Strong closure has two joins, the other criteria one.
type Closing struct {
	Pair  term.CriticalPair
	Joins []term.Join
}

// A Reason tells why two terms have no common reduct.
type Reason int

// The reasons.
const (
	NormalForms   Reason = iota // they are distinct normal forms
	FewReducts                  // each has finitely many reducts, and none is shared
	DifferentCaps               // their unchangeable tops differ
	Automaton                   // a tree automaton tells their reducts apart
)

// A Fork is two derivations from one term whose ends have no common reduct.
type Fork struct {
	Left, Right term.Derivation
	Reason      Reason

	Reducts [2][]*term.Term // for FewReducts

	Transitions []Transition // for Automaton
	Accepting   [2]int       // the state of each end
}

// A Transition of a tree automaton: a term with this root is in state To
// if its arguments are in the states From.
type Transition struct {
	Root term.Symbol
	From []int
	To   int
}

// An Origin tells where completion got an equation.
type Origin int

// The origins. Each fixes how many of an inference's first steps make the equation.
const (
	Axiom     Origin = iota // none on the left; the axiom on the right
	Deduced                 // the two steps of a critical pair
	Collapsed               // a newer rule on the left; the rule that it makes redundant on the right
	Composed                // none on the left; on the right, the rule whose right side is then simplified
)

// An Inference is two derivations from one term, by axioms and earlier rules. So their ends are equal.
type Inference struct {
	Origin      Origin
	Left, Right term.Derivation
	Rule        *term.Rule // between the two ends, either way round; nil if they are the same term
}

// Completion is a run of Knuth-Bendix completion under one order.
type Completion struct {
	Order      order.Order
	Inferences []Inference
	Joined     int          // the critical pairs that joined, which have no inference
	Rules      []*term.Rule // at the end of the run
	Stuck      []Inference  // the equations that the order cannot orient
	Complete   bool
}
