package regex_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/regex"
)

func read(text string, syntax regex.Syntax) (sexpr.Value, []*sexpr.Error, error) {
	source := sexpr.NewSource("e", text)
	return regex.Read(source, 0, len(source.Text()), syntax)
}

var readings = map[string]string{
	"ab|c*":       "(UN (CN a b) (IT c))",
	"a*?+":        "(PL (UN $ (IT a)))",
	"~a*b&c|d":    "(UN (AN (CN (NT (IT a)) b) c) d)",
	"ε|λ|∅|()":    "(UN $ $ () $)",
	"(a|)":        "(UN a $)",
	"":            "$",
	" a |\tb ":    "(UN a b)",
	"(?:ab)*":     "(IT (CN a b))",
	`O0\$\ε\*`:    `(CN O 0 \$ ε *)`,
	"[a-c_]":      "(UN _ a b c)",
	"[Aa]":        "(UN A a)",
	"[]a]":        "(UN ] a)",
	"[^ba][^]":    "(CN (NO a b) (NO))",
	`[^\n]`:       `(NO |\x0a;|)`,
	`\D`:          "(NO 0 1 2 3 4 5 6 7 8 9)",
	`\x41\x{3b1}`: "(CN A α)",
	"a{2}b{1,}":   "(CN (CN a a) (CN b (IT b)))",
	"a{,2}b{0}":   "(CN (CN (UN $ a) (UN $ a)) $)",
	"a{b}":        "(CN a { b })",
}

func TestRead(t *testing.T) {
	for text, expected := range readings {
		x, notes, err := read(text, regex.Plain)
		require.NoError(t, err, text)
		assert.Equal(t, expected, x.String(), text)
		assert.Empty(t, notes, text)
	}
	x, notes, err := read("(a + b)*∪λ", regex.Textbook)
	require.NoError(t, err)
	assert.Equal(t, "(UN (IT (UN a b)) $)", x.String())
	assert.Empty(t, notes)
}

func TestNotes(t *testing.T) {
	for text, expected := range map[string]string{
		"(a+b)*":  "one or more",
		"0 + 1+0": "one or more",
		"a.b":     ". is read as a letter",
		"^a$":     "^ and $ are read as letters",
		"a^*":     "write a* for a star",
		"to be":   "blanks are ignored",
	} {
		_, notes, err := read(text, regex.Plain)
		require.NoError(t, err, text)
		require.Len(t, notes, 1, text)
		assert.Contains(t, notes[0].Message, expected)
	}
	for _, text := range []string{"a+", "(ab+)+", "a+b|c", "[ab]+c"} {
		_, notes, err := read(text, regex.Plain)
		require.NoError(t, err, text)
		assert.Empty(t, notes, text)
	}
}

var faults = map[string]string{
	"a(b":                     "1:2: this ( is never closed",
	"ab)":                     "1:3: this ) closes nothing",
	"a|*":                     "1:3: * has nothing before it",
	"a&":                      "1:2: & needs an expression after it",
	"&a":                      "1:1: & needs an expression on each side",
	"(~)":                     "1:2: ~ needs an expression after it",
	`(a)\1`:                   "1:4: backreferences are not supported",
	"a(?=b)":                  "1:2: lookahead and lookbehind",
	"(?i)a":                   "1:1: flags, named groups",
	`\bword`:                  "1:1: anchors and word boundaries",
	`a\`:                      "1:2: a backslash needs",
	`\q`:                      "1:1: invalid escape sequence",
	"[ab":                     "1:1: this [ is never closed",
	"[z-a]":                   "1:1: invalid character class range",
	`\pL`:                     "1:1: this class lists more letters than the limit",
	"a{3,2}":                  "1:2: {3,2} counts backwards",
	"a{99999999999999999999}": "above the limit of 1000",
	"a{1000}{1000}{1000}":     "longer than the limit",
	"（a）":                     "1:1: （ is a full-width character; type a plain (",
	"a∗":                      "1:2: ∗ is not an operator here; write *",
	"“ab”":                    "1:1: “ is a typographic quote",
}

func TestFaults(t *testing.T) {
	for text, expected := range faults {
		_, _, err := read(text, regex.Plain)
		require.ErrorContains(t, err, expected, text)
	}
	_, _, err := read("a+", regex.Textbook)
	require.ErrorContains(t, err, "in the textbook form this is a union")
}

func TestLimits(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("(", depth) + "a" + strings.Repeat(")", depth) }
	x, _, err := read(nested(5000), regex.Plain)
	require.NoError(t, err)
	assert.Equal(t, "a", x.String())
	_, _, err = read(nested(5001), regex.Plain)
	require.ErrorContains(t, err, "nested deeper than the limit of 5000")
	_, _, err = read(strings.Repeat("a", 1_000_001), regex.Plain)
	require.ErrorContains(t, err, "longer than the limit")
}

func TestWrite(t *testing.T) {
	for value, expected := range map[string][3]string{
		"(CN (UN $ a b) (IT (CN a b)))": {"(a|b)?(ab)*", "(ε+a+b)(ab)*", "^(?:a|b)?(?:ab)*$"},
		"(UN $ (IT a))":                 {"a*?", "ε+a*", "^(?:a*)?$"},
		"(UN a b)":                      {"a|b", "a+b", "^(?:a|b)$"},
		`(CN \$ + ε & | |)`:             {`\$\+\ε\&\x20`, `\$\+\ε\&\x20`, `^\$\+ε&\x20$`},
		"$":                             {"ε", "ε", "^(?:)$"},
		"()":                            {"∅", "∅", `^[^\x00-\x{10FFFF}]$`},
		"(IT coin)":                     {"(coin)*", "(coin)*", "^(?:coin)*$"},
	} {
		x, err := sexpr.Parse(value)
		require.NoError(t, err)
		assert.Equal(t, expected, [3]string{regex.Write(x, regex.Plain), regex.Write(x, regex.Textbook), regex.Write(x, regex.Go)})
	}
}

func TestEveryLetterIsWrittenSoThatItReadsBack(t *testing.T) {
	letters := []rune("ελϵ∅∪∗（“\u00a0\u2028\ufeff\ufffd字😀")
	for c := range rune(256) {
		letters = append(letters, c)
	}
	for _, c := range letters {
		x := sexpr.List(sexpr.Atom("IT"), regex.Word(string(c)))
		for _, syntax := range []regex.Syntax{regex.Plain, regex.Textbook} {
			back, notes, err := read(regex.Write(x, syntax), syntax)
			require.NoError(t, err, "%q", c)
			assert.Equal(t, x.String(), back.String())
			assert.Empty(t, notes, "%q", c)
		}
		compiled := regexp.MustCompile(regex.Write(x, regex.Go))
		assert.True(t, compiled.MatchString(string(c)+string(c)), "%q", c)
		assert.False(t, compiled.MatchString("→"), "%q", c)
	}
}

func FuzzRead(f *testing.F) {
	for _, seeds := range []map[string]string{readings, faults} {
		for text := range seeds {
			f.Add(text, false)
		}
	}
	f.Fuzz(func(t *testing.T, text string, textbook bool) {
		syntax := map[bool]regex.Syntax{true: regex.Textbook}[textbook]
		x, _, err := read(text, syntax)
		if err != nil {
			var fault *sexpr.Error
			require.ErrorAs(t, err, &fault)
			require.NotContains(t, fault.Message, "unexpected token", "the scanner explains every fault")
			return
		}
		if brief := sexpr.Brief(x, 5000); len(brief) >= 5000 || regexp.MustCompile(`\((PL|AN|NT|NO)`).MatchString(brief) {
			return
		}
		written := regex.Write(x, syntax)
		back, _, err := read(written, syntax)
		require.NoError(t, err)
		require.Equal(t, written, regex.Write(back, syntax))
	})
}
