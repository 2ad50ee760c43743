package sexpr_test

import (
	"flag"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"reconvert/sexpr"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1966")
	os.Exit(m.Run())
}

func parse(t require.TestingT, text string) sexpr.Value {
	v, err := sexpr.Parse(text)
	require.NoError(t, err)
	return v
}

func TestReadThenPrint(t *testing.T) {
	for text, want := range map[string]string{
		"((B.C).0)":          "((B . C) . 0)",
		"(A . (B . C))":      "(A B . C)",
		"(a . (b . ()))":     "(a b)",
		"(a . ((b . c)))":    "(a (b . c))",
		"(a,b ; c\n d)":      "(a b d)",
		"(1.5 (1 .5) (a.1))": "(1.5 (1 . 5) (a . 1))",
		`("a b" |x| || "|")`: `(|a b| x || |\||)`,
		`(\ "c:\d r" |1.|)`:  `(\ |c:\\d r| |1.|)`,
		"|a\nb|":             `|a\x0a;b|`,
		"(NIL $ * + ' ε)":    "(NIL $ * + ' ε)",
	} {
		assert.Equal(t, want, parse(t, text).String(), text)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"(a (b c)":                       "text:1:1: this list is missing a )",
		"(f (\n  (a (b)\n  (c d)))\n(g)": "text:2:3: this list is missing a ): by the indentation it ends before line 3",
		"(a\n  (b)\n(c)":                 "text:1:1: this list is missing a ): by the indentation it ends before line 3",
		"(a))":                           "text:1:4: this ) closes nothing",
		"(a\n  (b))\n  (c))":             "text:2:6: by the indentation this ) closes its list too early",
		"(a . b c)":                      "text:1:8: only one value may follow a dot",
		"(a . (b) c)":                    "text:1:10: only one value may follow a dot",
		"(. a)":                          "text:1:2: a value must come before this dot",
		"(a .)":                          "text:1:4: a value must follow this dot",
		"a.b":                            "text:1:2: a dot outside a list",
		"(ε |b)":                         "text:1:4: this | is never closed",
		"a|b|":                           "text:1:2: a quoted atom needs a space",
		"(use “x”)":                      "text:1:6: “ is a typographic quote",
		"（a）":                            "text:1:1: （ is a full-width character",
		"a\u200bb":                       "text:1:2: an invisible character, U+200B",
		"":                               "a value is expected",
		"a b":                            "text:1:3: one value is expected",
	} {
		_, err := sexpr.Parse(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestErrorShowsItsLine(t *testing.T) {
	_, err := sexpr.Parse("(a\n\t(b . c d))")
	require.ErrorContains(t, err, "\n    \t(b . c d))\n    \t       ^")
	require.NotErrorIs(t, err, io.ErrUnexpectedEOF)
	_, err = sexpr.Parse("(a")
	assert.ErrorIs(t, err, io.ErrUnexpectedEOF)
}

func TestDecode(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8 with a mark": "\xef\xbb\xbfé b\r\n",
		"UTF-16LE":          "\xff\xfe\xe9\x00 \x00b\x00\r\x00",
		"UTF-16BE unmarked": "\x00\xe9\x00 \x00b\x00\n",
		"Windows-1252":      "\xe9\xa0b\n",
	} {
		source, err := sexpr.Decode(name, strings.NewReader(data))
		require.NoError(t, err, name)
		assert.Equal(t, "é b\n", source.Text(), name)
	}
	for data, want := range map[string]string{"\x7fELF\x00\x00": "f:1:5: a NUL byte", "é\xe9": "f:1:2: this byte is not UTF-8"} {
		_, err := sexpr.Decode("f", strings.NewReader(data))
		assert.ErrorContains(t, err, want)
	}
}

func TestNumbers(t *testing.T) {
	for text, want := range map[string]bool{"0": true, "-12": true, "01": false, "-0": false, "+1": false, "-": false, "1.5": false, "()": false} {
		assert.Equal(t, want, parse(t, text).IsNumber(), text)
	}
}

func TestPretty(t *testing.T) {
	v := parse(t, "(UN 0 1 (CN 1 0) (CN (UN 0 (CN 1 0)) (IT (CN 1 0))) . end)")
	assert.Equal(t, "(UN 0 1\n    (CN 1 0)\n    (CN (UN 0 (CN 1 0))\n        (IT (CN 1 0))) . end)", sexpr.Pretty(v, 30))
	assert.Equal(t, "(UN 0 1 (C...", sexpr.Brief(v, 10))
}

func TestAMillionDeep(t *testing.T) {
	text := strings.Repeat("(s ", 1e6) + "z" + strings.Repeat(")", 1e6)
	v := parse(t, text)
	var out strings.Builder
	require.NoError(t, sexpr.Write(&out, v))
	assert.Len(t, out.String(), len(text))
	assert.True(t, sexpr.Equal(v, parse(t, out.String())))
}

func anyValue(t *rapid.T, depth int) sexpr.Value {
	if depth == 0 || rapid.Bool().Draw(t, "atom") {
		return sexpr.Atom(rapid.OneOf(rapid.String(), rapid.StringMatching(`[a1.|"\\x; ]{0,6}`)).Draw(t, "spelling"))
	}
	items := make([]sexpr.Value, rapid.IntRange(0, 4).Draw(t, "length"))
	for i := range items {
		items[i] = anyValue(t, depth-1)
	}
	if rapid.Bool().Draw(t, "dotted") {
		return sexpr.Join(items, anyValue(t, depth-1))
	}
	return sexpr.List(items...)
}

func TestWhatIsPrintedReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := anyValue(t, 5)
		assert.True(t, sexpr.Equal(v, parse(t, v.String())), v.String())
		assert.True(t, sexpr.Equal(v, parse(t, sexpr.Pretty(v, rapid.IntRange(0, 60).Draw(t, "width")))), v.String())
	})
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"((B.C).0)", `(a . (|b\x0a;| "c")) ; d`, "\xff\xfe(\x00)\x00", "(a\n (b)))"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		source, err := sexpr.Decode("fuzz", strings.NewReader(data))
		var nodes []*sexpr.Node
		if err == nil {
			nodes, err = sexpr.Read(source)
		}
		if err != nil {
			require.ErrorContains(t, err, "fuzz:")
		}
		for _, node := range nodes {
			assert.True(t, sexpr.Equal(node.Value, parse(t, node.Value.String())))
			assert.True(t, sexpr.Equal(node.Value, parse(t, sexpr.Pretty(node.Value, 20))))
		}
	})
}
