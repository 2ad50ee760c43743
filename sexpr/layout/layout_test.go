package layout

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/sexpr"
)

var cases = []struct{ name, in, want string }{
	{"nothing", " \n\n", ""},
	{"spacing", "\n\n(  a,b\t(c.d) \"e ;f\" )  ", "(a b (c . d) \"e ;f\")\n"},
	{"one form a line", "(a) (b) reex (o) c\n\n\n\n(d)", "(a)\n(b)\nreex (o)\nc\n\n(d)\n"},
	{"hanging rules", "(define F REPT (\n(() a)\n\n      ; why\n(== b)\n)\n)", "(define F REPT (\n  (() a)\n\n  ; why\n  (== b)))\n"},
	{"bodies", "(rule (f ?x)\n(=EXPR= y ?x\n(g y\ny)))", "(rule (f ?x)\n  (=EXPR= y ?x\n    (g y\n       y)))\n"},
	{"options", "(extend F\n((?x)\n?x\n:name a)\n(== b\n:name c))", "(extend F\n  ((?x)\n   ?x\n   :name a)\n  (== b\n   :name c))\n"},
	{"remarks", "(f a ; one  \nlonger;two\n)", "(f a      ; one\n   longer ;two\n   )\n"},
	{"a long rule", "(extend F ((first second third) (fourth fifth sixth) :name seventh))",
		"(extend F\n  ((first second third)\n   (fourth fifth sixth) :name seventh))\n"},
	{"a long call", "(UN (CN alpha beta gamma delta epsilon zeta eta) (IT a))",
		"(UN (CN alpha beta gamma delta epsilon\n        zeta eta)\n    (IT a))\n"},
}

func TestFormat(t *testing.T) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			got, err := format(sexpr.NewSource("in", c.in), 40)
			require.NoError(t, err)
			assert.Equal(t, c.want, got)
		})
	}
}

func TestDeepTermsTakeLinearSpace(t *testing.T) {
	text := strings.Repeat("(s ", 100_000) + "z" + strings.Repeat(")", 100_000)
	got, err := format(sexpr.NewSource("in", text), fileWidth)
	require.NoError(t, err)
	assert.Less(t, len(got), 25*len(text))
}

func values(text string) (sexpr.Value, error) {
	nodes, err := sexpr.Read(sexpr.NewSource("in", text))
	var all []sexpr.Value
	for _, node := range nodes {
		all = append(all, node.Value)
	}
	return sexpr.List(all...), err
}

func FuzzFormat(f *testing.F) {
	for _, c := range cases {
		f.Add(c.in)
	}
	f.Add("(a . (b . ( ; c\n)))(")
	f.Fuzz(func(t *testing.T, text string) {
		before, unreadable := values(text)
		once, err := format(sexpr.NewSource("in", text), 24)
		if unreadable != nil {
			require.Error(t, err)
			return
		}
		require.NoError(t, err)
		after, err := values(once)
		require.NoError(t, err)
		assert.Equal(t, before.String(), after.String())
		assert.Equal(t, strings.Count(text, ";"), strings.Count(once, ";"), "comments")
		twice, err := format(sexpr.NewSource("in", once), 24)
		require.NoError(t, err)
		assert.Equal(t, once, twice)
	})
}
