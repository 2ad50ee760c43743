// Package regex feeds the rule library of that name, which simplifies and compares
// regular expressions and converts them to and from automata.
//
// Expressions and automata are the values of sexpr/notation/regex and
// sexpr/notation/automaton. regex.go makes the calls, and trace.go shows their steps.
package regex

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"reconvert/rewrite"
	"reconvert/rules"
	"reconvert/sexpr"
	notation "reconvert/sexpr/notation/regex"
)

// ErrTooLong is the limit on the length of an answer.
var ErrTooLong = errors.New("the expression would be longer than the limit of ten million letters")

// A Library is the loaded rules. Copy it to change a setting for some calls only.
// Its methods are safe to call from several goroutines at once, unless there is a Trace.
type Library struct {
	// Options limit each call.
	Options rewrite.Options
	// Alphabet holds letters that ~ and [^...] range over, beside those of a call's arguments.
	Alphabet string
	// Trace, if it is not nil, is told the steps of Simplify and From, in the syntax TraceSyntax.
	Trace       io.Writer
	TraceSyntax notation.Syntax

	builtIn, extended *rewrite.Program
}

// Load loads the library. The extensions are rule files that add identities for Simplify
// and From; an answer that they have had a part in is checked without them.
func Load(extensions ...*sexpr.Source) (*Library, error) {
	use := sexpr.NewSource("regex", "(use regex regex-methods)")
	builtIn, err := rules.Loader().Load(use)
	l := &Library{builtIn: builtIn, extended: builtIn}
	if err == nil && len(extensions) > 0 {
		l.extended, err = rules.Loader().Load(append([]*sexpr.Source{use}, extensions...)...)
	}
	if err != nil {
		return nil, err
	}
	return l, nil
}

// Language returns an expression that stands for the words that an automaton accepts.
// Every method takes it, but it cannot be written.
func Language(automaton sexpr.Value) sexpr.Value { return sexpr.Cons(sexpr.Atom("FA"), automaton) }

func (l *Library) call(ctx context.Context, function string, arguments ...sexpr.Value) (sexpr.Value, error) {
	return l.builtIn.Call(ctx, function, append(arguments, notation.Letters(l.Alphabet)...), l.Options)
}

// Simplify returns an equivalent of x made of unions, concatenations and stars. If x is made so, it is no larger.
func (l *Library) Simplify(ctx context.Context, x sexpr.Value) (sexpr.Value, error) {
	simpler, err := l.extended.Call(ctx, "regex-simplify", append([]sexpr.Value{x}, notation.Letters(l.Alphabet)...), l.traced())
	if err != nil {
		return simpler, err
	}
	return simpler, l.vouch(ctx, x, simpler)
}

// A Method is a way from an automaton to an expression.
type Method string

// The methods. All but Search are as the textbooks have them.
const (
	Search      Method = "search"
	Memo        Method = "memo"
	Elimination Method = "elimination"
	Equations   Method = "equations"
)

// From returns an expression for the words that an automaton accepts. Of the methods, only Search has no Trace.
func (l *Library) From(ctx context.Context, automaton sexpr.Value, method Method) (x sexpr.Value, err error) {
	var stages []sexpr.Value
	if method == Search {
		x, err = l.extended.Call(ctx, "regex-from", []sexpr.Value{automaton}, l.Options)
	} else if x, err = l.extended.Call(ctx, "regex-stages", []sexpr.Value{sexpr.Atom(string(method)), automaton}, l.Options); err == nil {
		stages = x.Items()
		x, stages = stages[len(stages)-1].Tail().Head(), stages[:len(stages)-1]
	}
	if err == nil {
		err = l.vouch(ctx, Language(automaton), x)
	}
	if err == nil && l.Trace != nil {
		err = l.writeStages(stages)
	}
	return x, err
}

// vouch refuses an answer that is too long, or that a user's rule has made wrong.
func (l *Library) vouch(ctx context.Context, question, answer sexpr.Value) error {
	if answer.Head().Text() == "too-long" {
		return ErrTooLong
	}
	if l.extended == l.builtIn {
		return nil
	}
	difference, err := l.Compare(ctx, question, answer)
	if err != nil || difference == nil {
		return err
	}
	return &UnsoundError{answer, *difference}
}

// An UnsoundError is an answer that the extensions have made wrong. The question is the First of the Difference.
type UnsoundError struct {
	Answer sexpr.Value
	Difference
}

func (e *UnsoundError) Error() string {
	fault := "has"
	if e.First {
		fault = "lacks"
	}
	return fmt.Sprintf("an added rule is unsound: the answer would be %s, which wrongly %s the word %s\nreconvert check FILE finds the rule",
		notation.Write(e.Answer, notation.Plain), fault, e.Spelled())
}

// A Difference is a shortest word that only one of two languages has; of several, the first in the order of letters.
type Difference struct {
	Word  string
	First bool // the first language has it
}

// Spelled returns the word for a message: ε if it is empty, and in quotes if it could be misread.
func (d Difference) Spelled() string {
	quoted := fmt.Sprintf("%q", d.Word)
	switch {
	case d.Word == "":
		return "ε"
	case quoted != `"`+d.Word+`"`, strings.Contains(d.Word, " "), notation.IsEmptyWord(d.Word):
		return quoted
	}
	return d.Word
}

// Compare returns nil if x and y have the same words.
func (l *Library) Compare(ctx context.Context, x, y sexpr.Value) (*Difference, error) {
	verdict, err := l.call(ctx, "regex-equiv", x, y)
	if err != nil || verdict.Text() == "same" {
		return nil, err
	}
	return &Difference{spelled(verdict.Tail().Head()), verdict.Head().Text() == "first"}, nil
}

func spelled(letters sexpr.Value) string {
	var text strings.Builder
	for letter := range letters.All() {
		text.WriteString(notation.Spelling(letter))
	}
	return text.String()
}

// Match reports whether x has the word.
func (l *Library) Match(ctx context.Context, x sexpr.Value, word string) (bool, error) {
	verdict, err := l.call(ctx, "regex-match", x, sexpr.List(notation.Letters(word)...))
	return !verdict.IsNil(), err
}

// DFA returns the minimal deterministic automaton of x. Its states are q0, q1, ..., in the
// order of the shortest words that reach them. Unless it is complete, it has no dead state.
func (l *Library) DFA(ctx context.Context, x sexpr.Value, complete bool) (sexpr.Value, error) {
	if complete {
		return l.call(ctx, "regex-complete-dfa", x)
	}
	return l.call(ctx, "regex-dfa", x)
}

// Letters returns the alphabet that ~ and [^...] range over in a call with these expressions.
func (l *Library) Letters(ctx context.Context, expressions ...sexpr.Value) (string, error) {
	letters, err := l.call(ctx, "regex-letters", expressions...)
	return spelled(letters), err
}
