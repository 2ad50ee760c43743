package trs

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"reconvert/rewrite/trs/internal/format"
	"reconvert/rewrite/trs/internal/term"
	"reconvert/sexpr"
)

// Unify finds the most general unifier of two terms of no system, step by step. They are written as
// f(x, a) or as (f x a). The variables are the names that start with ? or, if there are none,
// the letters u to z in either case, with any digits or primes after them.
func Unify(left, right string) (Report, error) {
	file, terms, err := format.ReadLoose(left, right)
	if err != nil {
		return Report{}, err
	}
	report, err := (&System{file: file}).Unify(terms[0], terms[1])
	if report.Verdict == No {
		report.Explanation += "\nvariables: " + cmp.Or(strings.Join(file.Variables, ", "), "none") + " (names that start with ?, or else u to z)\n"
	}
	return report, err
}

// Unify finds the most general unifier of two terms, step by step. It makes no use of the rules.
func (s *System) Unify(left, right sexpr.Value) (Report, error) {
	a, err1 := s.analysedTerm(left)
	b, err2 := s.analysedTerm(right)
	if err := errors.Join(err1, err2); err != nil {
		return Report{}, err
	}
	text := s.newText()
	unifier, ok, err := text.Unification(a, b)
	if err != nil {
		return Report{}, tooLarge(context.Background(), err)
	}
	if _, unifiable := term.Unify(a, b); ok != unifiable || ok && !unifier.Apply(a).Equal(unifier.Apply(b)) {
		return Report{}, errors.New("two ways to unify these terms disagree; this is a fault in reconvert")
	}
	if !ok {
		return Report{No, text.String()}, nil
	}
	return Report{Yes, text.String()}, nil
}

// ReadEquation reads two terms with = between them, as in "f(x, e) = x".
func (s *System) ReadEquation(text string) (left, right sexpr.Value, err error) {
	err = errors.New("an equation is written LEFT = RIGHT")
	signs := outerSigns(text)
	// A symbol may have = in its name, so a sign with spaces around it goes first.
	if spaced := slices.DeleteFunc(slices.Clone(signs), func(i int) bool { return !strings.HasPrefix(text[i-1:], " = ") }); len(spaced) > 0 {
		signs = spaced
	}
	for _, i := range signs[:min(len(signs), 3)] {
		if left, err = s.ReadTerm(text[:i]); err == nil {
			if right, err = s.ReadTerm(text[i+1:]); err == nil {
				break
			}
		}
	}
	return left, right, err
}

// outerSigns returns the offset of each = that is outside all parentheses and not the first character.
func outerSigns(text string) (offsets []int) {
	depth := 0
	for i, c := range text {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == '=' && depth == 0 && i > 0:
			offsets = append(offsets, i)
		}
	}
	return offsets
}
