package inspect_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/rewrite"
	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

func TestPlaces(t *testing.T) {
	for _, c := range []struct{ name, text, before, after string }{
		{"equal values elsewhere", "(rule (f ?x a ?y) (g ?y a ?x)) (f a a a)", "?x[1] ?y[3]", "?y[1] ?x[3]"},
		{"a repeated variable", "(rule (f ?x (s ?x)) ?x) (f () (s ()))", "?x[1] ?x[2 1]", "?x[]"},
		{"fragments", "(rule (f ??a ?x ??b ?x ??c) (??b ??a ??c)) (f p q r s q)", "??a[1] ?x[2] ??b[3]x2 ?x[5]", "??b[0] ??b[1] ??a[2]"},
		{"long fragments", "(rule (f ??a x ??b) ok) (f " + strings.Repeat("a ", 500) + "x b)", "??a[1]x500 ??b[502]", ""},
		{"the way that a guard chose", "(rule (f === ?x ===) ?x :when ?x =NUM=) (f a 1 b)", "?x[2]", "?x[]"},
		{"a bag", "(rule (f (*BAG* (s ?x) ?x ??others)) ok) (f a b (s b) c)", "?x[3 1] ?x[2] ??others[1] ??others[4]", ""},
		{"alternatives", "(rule (f (=OR= (g ?x ==) (g == ?x)) ?x) ok) (f (g a b) b)", "?x[1 2] ?x[2]", ""},
		{"a list's tail", "(rule (f (?x . ?rest)) ok) (f (a b c))", "?x[1 0] ?rest[1 1]x2", ""},
		{"a dotted tail", "(rule (f (?x . ?rest)) ok) (f (a . b))", "?x[1 0] ?rest[1 1]", ""},
		{"a labelled set", "(=REPT= (a b) L (((?x b) (?x))))", "?x[1 0]", "?x[0]"},
		{"a bucket, in a named run", `(define N BUV =NUM=) (define (ALL) PAT ((*OR* (=== N ALL) (===))))
			(rule (f ALL) N) (f a 1 b 2)`, "N[2] N[4]", "N[]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			program, err := rewrite.Loader{}.Load(sexpr.NewSource("test", c.text))
			require.NoError(t, err)
			step := inspect.Record(t.Context(), program.Forms()[0], rewrite.Options{}, 10).Steps[0]
			listed := func(places []inspect.Place) string {
				var words []string
				for _, p := range places {
					words = append(words, strings.TrimSuffix(fmt.Sprintf("%s%vx%d", step.Bindings[p.Binding].Name, p.Path, p.Count), "x1"))
				}
				return strings.Join(words, " ")
			}
			before, after := step.Places()
			assert.Equal(t, c.before, listed(before))
			assert.Equal(t, c.after, listed(after))
		})
	}
}
