package inspect

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"reconvert/rewrite"
	"reconvert/rewrite/internal/bridge"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/lint"
	"reconvert/rewrite/internal/sound"
	"reconvert/rewrite/internal/wording"
	"reconvert/sexpr"
)

// A guard or a helper gets few steps and little memory, since instances are small and many.
var (
	instanceOptions   = rewrite.Options{MaxSteps: 200_000, MaxMemory: 48 << 20}
	comparisonOptions = rewrite.Options{MaxSteps: 5_000_000, MaxMemory: 512 << 20}
)

// A VerdictKind says how far a verdict goes.
type VerdictKind int

// The kinds of verdict.
const (
	NotJudged = VerdictKind(sound.Undecided)
	Proved    = VerdictKind(sound.Proved)  // for all languages
	Holds     = VerdictKind(sound.Holds)   // on every instance that was tried
	Unsound   = VerdictKind(sound.Unsound) // on the instance that the verdict gives
)

// A Verdict says whether a rule keeps the language of what it rewrites.
type Verdict struct {
	Kind        VerdictKind
	Left, Right sexpr.Value // the smallest false instance found, and what the rule makes of it
	Difference  Difference
	// Reason says why a rule is NotJudged, what stopped it on other instances than those on which
	// it Holds, or why an Unsound one has no Difference.
	Reason string

	instances int // on which it Holds
}

// A Difference is a shortest word that only one of two expressions has.
type Difference struct {
	Word   []sexpr.Value
	InLeft bool
}

// String names the word.
func (d Difference) String() string {
	if len(d.Word) == 0 {
		return "the empty word"
	}
	return "the word " + elements(sexpr.List(d.Word...))
}

// String returns the verdict on one line.
func (v Verdict) String() string {
	switch v.Kind {
	case Proved:
		return "proved"
	case Holds:
		text := "holds on " + wording.Counted(v.instances, "instance")
		if v.Reason != "" {
			text += ", but " + v.Reason
		}
		return text
	case Unsound:
		text, side := fmt.Sprintf("UNSOUND: %s becomes %s", v.Left, brief(v.Right)), "gains"
		if v.Reason != "" {
			return text + ", and " + v.Reason
		} else if v.Difference.InLeft {
			side = "loses"
		}
		return fmt.Sprintf("%s, which %s %s", text, side, v.Difference)
	}
	return "not judged: " + v.Reason
}

// A Judge gives verdicts on a program's rules. It is safe to use from several goroutines.
type Judge struct{ judge sound.Judge }

// NewJudge returns a judge of p. Languages are compared by another program, which has the built-in library equivalence.
func NewJudge(p, equivalence *rewrite.Program) Judge {
	return Judge{sound.Judge{
		Program: bridge.Resolved(p),
		Call: func(ctx context.Context, set *ir.Set, expression sexpr.Value) (sexpr.Value, error) {
			return bridge.Apply(ctx, p, instanceOptions, set, expression)
		},
		Distinguish: func(ctx context.Context, left, right, letters sexpr.Value) (sexpr.Value, error) {
			return equivalence.Call(ctx, "shortest-difference", []sexpr.Value{left, right, letters}, comparisonOptions)
		},
	}}
}

// IsIdentity reports whether a rule belongs to a function that means union, concatenation, star or the like.
func IsIdentity(rule rewrite.Rule) bool { return sound.Applies(bridge.Rule(rule)) }

// Check judges a rule by itself, whatever rules come before it. It fails only if ctx ends.
func (j Judge) Check(ctx context.Context, rule rewrite.Rule) (Verdict, error) {
	if !IsIdentity(rule) {
		return Verdict{Reason: "its rule set is not known to mean union, concatenation or star"}, nil
	}
	v, err := j.judge.Check(ctx, bridge.Rule(rule))
	return Verdict{VerdictKind(v.Kind), v.Left, v.Right, Difference(v.Difference), v.Reason, v.Instances}, err
}

// Compare returns how two expressions differ, in the notation of the function of that name.
// It returns nil if they are equivalent, or are not both expressions.
func (j Judge) Compare(ctx context.Context, function string, left, right sexpr.Value) (*Difference, error) {
	call, err := j.judge.Program.Call(function, sexpr.List())
	if err != nil {
		return nil, err
	}
	difference, err := j.judge.Compare(ctx, call.Set, left, right)
	return (*Difference)(difference), err
}

// A Warning is about a rule that is hidden by an earlier one, uses a variable once, rewrites to itself, or has a like slip.
type Warning struct {
	*sexpr.Error
	Rules    []rewrite.Rule // the rule, and then the one that hides it
	Variable string         // the one that is used once, or ""
}

// Warnings returns those for all the program's enabled rules, in the order of their places.
func Warnings(p *rewrite.Program) (warnings []Warning) {
	functions := bridge.Resolved(p).Functions
	for _, function := range functions {
		for _, w := range lint.Function(function, functions) {
			warning := Warning{w.At.Errorf("warning: %s", w.Message), []rewrite.Rule{public(w.Rule)}, w.Variable}
			if w.HiddenBy != nil {
				warning.Rules = append(warning.Rules, public(w.HiddenBy))
			}
			warnings = append(warnings, warning)
		}
	}
	slices.SortStableFunc(warnings, func(a, b Warning) int {
		return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), a.Pos.Line-b.Pos.Line)
	})
	return warnings
}

func brief(v sexpr.Value) string { return sexpr.Brief(v, 300) }

// elements returns a list without its parentheses.
func elements(list sexpr.Value) string { return strings.TrimSuffix(brief(list)[1:], ")") }
