package console

import (
	"reconvert/rewrite"
	"reconvert/sexpr"
)

// maxEvaluated is how many expressions are kept for :profile.
const maxEvaluated = 200

// An expression is kept as text, so that it can be run again after the rules have changed.
type expression struct {
	text string
	last sexpr.Value // the last result when it was typed
}

func (c *Console) remember(form rewrite.Form, last sexpr.Value) {
	source, start, end := form.Span()
	if _, isTest := form.Expected(); !isTest {
		c.evaluated = append(c.evaluated[max(0, len(c.evaluated)+1-maxEvaluated):], expression{source.Text()[start:end], last})
	}
}

func (c *Console) again(e expression) (rewrite.Form, error) {
	if now, known := c.Session.Last(); known {
		c.Session.SetLast(e.last)
		defer c.Session.SetLast(now)
	}
	return c.Session.Form(sexpr.NewSource(inputName, e.text), 0)
}

// form returns the expression that the nodes hold; or if there are none, the last one that was typed.
func (a Arguments) form(c *Console, nodes []*sexpr.Node) (rewrite.Form, error) {
	if len(nodes) == 0 && len(c.evaluated) == 0 {
		return rewrite.Form{}, a.usage()
	} else if len(nodes) == 0 {
		return c.again(c.evaluated[len(c.evaluated)-1])
	}
	form, err := c.Session.Form(a.source, nodes[0].Start)
	if last, _ := c.Session.Last(); err == nil {
		c.remember(form, last)
	}
	return form, err
}
