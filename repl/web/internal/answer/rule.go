package answer

import (
	"context"
	"errors"
	"strings"

	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

// A Verdict says whether a rule is sound.
type Verdict struct {
	Rule int    `json:"rule"`
	Kind string `json:"kind"`
	Text string `json:"text"`
}

// check judges the identities of one source from the question's rule on, for as long as there is time. The page asks again for the rest.
func (b *bench) check(ctx context.Context) (any, error) {
	kinds := map[inspect.VerdictKind]string{inspect.Proved: "proved", inspect.Holds: "holds", inspect.Unsound: "unsound", inspect.NotJudged: "open"}
	verdicts, listed, judge := []Verdict{}, b.listing().Rules, b.Judge()
	for i, rule := range b.Rules() {
		if i < b.question.Rule || !listed[i].Identity || listed[i].Source != b.question.Source {
			continue
		}
		verdict, err := judge.Check(ctx, rule.Rule)
		if len(verdicts) > 0 && ctx.Err() != nil {
			break
		} else if err != nil {
			verdict = inspect.Verdict{Reason: "the time limit came first; reconvert check has none"}
		}
		verdicts = append(verdicts, Verdict{i, kinds[verdict.Kind], verdict.String()})
	}
	return verdicts, nil
}

func (b *bench) rule() (inspect.Rule, error) {
	rules := b.Rules()
	if b.question.Rule < 0 || b.question.Rule >= len(rules) {
		return inspect.Rule{}, errors.New("this rule belongs to an expression, and not to a function")
	}
	return rules[b.question.Rule], nil
}

// why says why a rule did not fire on the expression.
func (b *bench) why(ctx context.Context) (any, error) {
	rule, err := b.rule()
	if err != nil {
		return nil, err
	}
	form, err := b.form()
	if err != nil {
		return nil, err
	}
	explanation, err := inspect.Why(ctx, b.Program(), rule.Rule, form, b.options)
	if explanation.Err != nil {
		explanation.Text += "\n  the evaluation did not end: " + firstLine(explanation.Err.Error())
	}
	return explanation.Text, err
}

// amend returns the user's text with a copy of a library's rule, which takes that rule's place.
func (b *bench) amend(context.Context) (any, error) {
	rule, err := b.rule()
	if err != nil {
		return nil, err
	}
	source, start, end := rule.Span()
	copied := sexpr.NewSource(source.Name(), source.Text()[start:end])
	nodes, err := sexpr.Read(copied)
	if err == nil {
		_, err = b.Replace(rule, copied, nodes...)
	}
	// The rule's later lines have the indentation of a rule in a set, so its first gets that too.
	text := strings.Replace(b.Source().Text(), ":replace\n"+copied.Text(), ":replace\n  "+copied.Text(), 1)
	return strings.TrimRight(text, "\n") + "\n", err
}
