package lesson

import (
	"errors"
	"fmt"
	"strings"

	"reconvert/rewrite"
	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

func (t *trial) eval(skeleton sexpr.Value) (sexpr.Value, error) {
	value, err := t.session.Program().Eval(t.ctx, skeleton, limits)
	if err != nil {
		return value, fmt.Errorf("%s gives no result:\n%w", brief(skeleton), err)
	}
	return value, nil
}

// (expect SKELETON VALUE)
func (t *trial) expect(operands []sexpr.Value) error {
	skeleton, want := operands[0], operands[1]
	got, err := t.eval(skeleton)
	switch {
	case err != nil || sexpr.Equal(got, want):
		return err
	case sexpr.Equal(got, skeleton):
		return fmt.Errorf("%s should give %s, but no rule rewrites it", brief(skeleton), brief(want))
	}
	return fmt.Errorf("%s should give %s, but gives %s", brief(skeleton), brief(want), brief(got))
}

// (greater SKELETON SKELETON): both give numbers, and the first the greater.
func (t *trial) greater(operands []sexpr.Value) (err error) {
	var values [2]sexpr.Value
	for i, skeleton := range operands {
		if values[i], err = t.eval(skeleton); err != nil {
			return err
		} else if !values[i].IsNumber() {
			return fmt.Errorf("%s should give a number, but gives %s", brief(skeleton), brief(values[i]))
		}
	}
	less, err := t.eval(sexpr.List(sexpr.Atom("=LESS="), values[1], values[0]))
	if err == nil && less.IsNil() {
		return fmt.Errorf("%s is %s, which is not more than %s, which is %s", brief(operands[0]), brief(values[0]), brief(operands[1]), brief(values[1]))
	}
	return err
}

// (cycles SKELETON): its evaluation comes back to an earlier expression.
func (t *trial) cycles(operands []sexpr.Value) error {
	value, err := t.eval(operands[0])
	if limit, ok := errors.AsType[*rewrite.LimitError](err); ok && limit.Limit == rewrite.Cycle {
		return nil
	} else if err != nil {
		return err
	}
	return fmt.Errorf("%s does not loop: it gives %s", brief(operands[0]), brief(value))
}

// firstMatch finds the way that a rule would take, if there is one.
func (t *trial) firstMatch(pattern, value sexpr.Value) (inspect.Matches, error) {
	source := sexpr.NewSource("answer", pattern.String())
	nodes, err := sexpr.Read(source)
	if err != nil {
		return inspect.Matches{}, err
	}
	found, err := inspect.Match(t.session.Program(), source, nodes[0], value, 1)
	if err == nil && found.Cut && len(found.Ways) == 0 {
		err = fmt.Errorf("matching %s against %s takes too long", brief(pattern), brief(value))
	}
	return found, err
}

// (matches PATTERN VALUE)
func (t *trial) matches(operands []sexpr.Value) error {
	found, err := t.firstMatch(operands[0], operands[1])
	if err != nil || len(found.Ways) > 0 {
		return err
	}
	return fmt.Errorf("%s should match %s, but does not:\n%s", brief(operands[0]), brief(operands[1]), strings.TrimSpace(found.Miss))
}

// (misses PATTERN VALUE)
func (t *trial) misses(operands []sexpr.Value) error {
	found, err := t.firstMatch(operands[0], operands[1])
	if err != nil || len(found.Ways) == 0 {
		return err
	}
	how := ""
	if len(found.Ways[0]) > 0 {
		how = ", with " + found.Ways[0].String()
	}
	return fmt.Errorf("%s should not match %s, but does%s", brief(operands[0]), brief(operands[1]), how)
}

// (sound): each of the learner's rules about regular expressions keeps the language.
func (t *trial) sound([]sexpr.Value) error {
	for _, rule := range t.ownRules() {
		if !inspect.IsIdentity(rule.Rule) {
			continue
		}
		verdict, err := t.session.Judge().Check(t.ctx, rule.Rule)
		if err != nil {
			return err
		} else if verdict.Kind != inspect.Proved && verdict.Kind != inspect.Holds {
			return fmt.Errorf("the rule %s must be a true identity, and the verdict is\n%s", rule.Name(), verdict)
		}
	}
	return nil
}
