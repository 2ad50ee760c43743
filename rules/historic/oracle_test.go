package historic_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"reconvert/rewrite"
	"reconvert/rules"
	"reconvert/rules/historic"
	"reconvert/sexpr"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1974") // the command line is parsed later, and so may give another
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

// A tree is a regular expression. Its sign is a letter, 0, 1, or one of + . * & ! ? ^ for union,
// concatenation, star, intersection, complement, option and one or more.
type tree struct {
	sign        byte
	left, right *tree
}

func (e *tree) GoString() string { return e.spell(generic) }

// trees draws expressions over A and B with these operators.
func trees(operators string, maxSize int) *rapid.Generator[*tree] {
	var draw func(t *rapid.T, size int) *tree
	draw = func(t *rapid.T, size int) *tree {
		if size <= 1 {
			return &tree{sign: rapid.SampledFrom([]byte("ABABABAB10")).Draw(t, "leaf")}
		}
		sign := rapid.SampledFrom([]byte(operators)).Draw(t, "operator")
		if strings.IndexByte("*!?^", sign) >= 0 {
			return &tree{sign: sign, left: draw(t, size-1)}
		}
		left := rapid.IntRange(1, size-1).Draw(t, "left")
		return &tree{sign, draw(t, left), draw(t, size-left)}
	}
	return rapid.Custom(func(t *rapid.T) *tree { return draw(t, maxSize-rapid.IntRange(0, maxSize-1).Draw(t, "smaller")) })
}

// A notation gives each sign's format, in which x and y are the operands.
type notation map[byte]string

var (
	generic = notation{'+': "(x+y)", '.': "(xy)", '*': "x*", '&': "(x&y)", '!': "!(x)", '?': "x?", '^': "x^"}
	lisp    = notation{'1': "(0 *)", '+': "(x + y)", '.': "(x . y)", '*': "(x *)"}
	salomaa = notation{'1': "0*", '+': "(x+y)", '.': "(x.y)", '*': "x*"}
	hopkins = notation{'+': "(x | y)", '.': "(x y)", '*': "x*", '?': "[x]", '^': "x+"}
	rexpro  = notation{'0': "-", '1': `\`, '+': "(x+y)", '.': "xy", '*': "(x)*", '&': "(x.y)", '!': "[x]"}
)

func (e *tree) spell(n notation) string {
	if e == nil {
		return ""
	}
	format, found := n[e.sign]
	if !found {
		return string(e.sign)
	}
	return strings.NewReplacer("x", e.left.spell(n), "y", e.right.spell(n)).Replace(format)
}

// has decides by the definitions alone whether the expression has a word.
func (e *tree) has(word string) bool {
	switch e.sign {
	case '0':
		return false
	case '1':
		return word == ""
	case '+':
		return e.left.has(word) || e.right.has(word)
	case '&':
		return e.left.has(word) && e.right.has(word)
	case '!':
		return !e.left.has(word)
	case '?':
		return word == "" || e.left.has(word)
	case '.':
		return splits(word, 0, e.left, e.right)
	case '*':
		return word == "" || splits(word, 1, e.left, e)
	case '^':
		return splits(word, 0, e.left, &tree{sign: '*', left: e.left})
	}
	return word == string(e.sign)
}

func splits(word string, from int, first, second *tree) bool {
	for i := from; i <= len(word); i++ {
		if first.has(word[:i]) && second.has(word[i:]) {
			return true
		}
	}
	return false
}

// words returns the words of up to this length, the empty one first.
func words(alphabet string, length int) []string {
	all := []string{""}
	for i := 0; len(all[i]) < length; i++ {
		for _, c := range alphabet {
			all = append(all, all[i]+string(c))
		}
	}
	return all
}

type tester interface {
	require.TestingT
	Context() context.Context
}

// output runs a program on good input.
func output(t tester, name, input string) string {
	program, err := historic.Named(name)
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, program.Run(t.Context(), sexpr.NewSource("input", input), historic.Job{Out: &out}), input)
	return out.String()
}

// evaluator returns a function that evaluates a formatted skeleton with these libraries.
func evaluator(t *testing.T, libraries string) func(t tester, format string, args ...any) sexpr.Value {
	program, err := rules.Loader().Load(sexpr.NewSource("test", "(use "+libraries+")"))
	require.NoError(t, err)
	return func(t tester, format string, args ...any) sexpr.Value {
		skeleton, err := sexpr.Parse(fmt.Sprintf(format, args...))
		require.NoError(t, err)
		value, err := program.Eval(t.Context(), skeleton, rewrite.Options{})
		require.NoError(t, err)
		return value
	}
}
