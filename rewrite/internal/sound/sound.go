// Package sound judges whether a rule is a true identity of languages.
//
// An identity in union, concatenation and star holds for all languages exactly when it holds with
// a fresh letter for each variable. So each alternative of a rule's pattern is given such letters
// (generate.go, fill.go), its calls are left standing (role.go, standing.go), and the two sides
// are compared (notation.go). Where that argument does not cover the rule, it is tried on many
// instances (trial.go, helper.go), and a false one is made small (shrink.go).
package sound

import (
	"context"
	"fmt"
	"strconv"

	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/resolve"
	"reconvert/sexpr"
)

// A Kind is how far a verdict goes.
type Kind int

// The kinds of verdict.
const (
	Undecided Kind = iota
	Proved
	Holds
	Unsound
)

// A Verdict is what became of one rule.
type Verdict struct {
	Kind      Kind
	Instances int
	Reason    string // why it is Undecided, why an Unsound one has no Word, or what went wrong on some instances

	Left, Right sexpr.Value // a false instance
	Difference
}

// A Difference is a shortest word that only one of two expressions has.
type Difference struct {
	Word   []sexpr.Value
	InLeft bool
}

// A Judge has what it takes to run a program's rules, and to compare languages without them.
type Judge struct {
	Program *resolve.Program
	// Call runs a rule set of the program.
	Call func(ctx context.Context, set *ir.Set, expression sexpr.Value) (sexpr.Value, error)
	// Distinguish is shortest-difference of the equivalence library.
	Distinguish func(ctx context.Context, left, right, letters sexpr.Value) (sexpr.Value, error)
}

// Applies reports whether a rule claims an identity.
func Applies(rule *ir.Rule) bool {
	_, hasRole := roleOf(rule.Set)
	return hasRole
}

// Check judges a rule for which Applies is true. It fails only if ctx ends.
func (j Judge) Check(ctx context.Context, rule *ir.Rule) (Verdict, error) {
	if isTooLarge(rule) {
		return Verdict{Reason: fmt.Sprintf("the rule is longer than %d bytes", maxRuleBytes)}, nil
	}
	t := newTrial(ctx, j, rule)
	if t.proves() {
		return Verdict{Kind: Proved}, nil
	}
	verdict := t.search()
	return verdict, ctx.Err()
}

const maxRuleBytes = 20_000

// isTooLarge counts the values that the rule has by name, too.
func isTooLarge(rule *ir.Rule) bool {
	bytes := len(sexpr.Brief(rule.Written, maxRuleBytes))
	count := func(v sexpr.Value) { bytes = max(bytes, len(sexpr.Brief(v, maxRuleBytes))) }
	rule.Visit(func(p *ir.Pattern) { count(p.Value) }, func(k *ir.Skeleton) { count(k.Value) })
	return bytes >= maxRuleBytes
}

// Compare returns how two expressions in a function's notation differ, or nil if they are equivalent or are not expressions.
func (j Judge) Compare(ctx context.Context, function *ir.Set, left, right sexpr.Value) (*Difference, error) {
	in := &translation{notation: newNotation(j.Program.Notation(function))}
	left, right = in.of(left), in.of(right)
	if in.malformed {
		return nil, nil
	}
	return j.difference(ctx, in, left, right)
}

func (j Judge) difference(ctx context.Context, in *translation, left, right sexpr.Value) (*Difference, error) {
	answer, err := j.Distinguish(ctx, left, right, in.alphabet())
	if err != nil || answer.IsNil() {
		return nil, err
	}
	d := &Difference{InLeft: answer.Head().Text() == "left"}
	for number := range answer.Tail().Head().All() {
		index, _ := strconv.Atoi(number.Text())
		d.Word = append(d.Word, in.letters[index])
	}
	return d, nil
}
