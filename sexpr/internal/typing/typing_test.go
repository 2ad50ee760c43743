package typing_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"reconvert/sexpr/internal/typing"
)

func TestInTitle(t *testing.T) {
	for _, line := range []string{"My homework 3", "EXAMPLE", "DFA 1", "Exercise 2: even strings.", "Figure 1 (page 4)", "# regexes", "=== Übung ===", "正規表現"} {
		assert.True(t, typing.InTitle("\n"+line+"\n\na*\n", 1), line)
		assert.False(t, typing.InTitle(line+"\na*\n", len(line)+1), "the line below %s", line)
		assert.False(t, typing.InTitle(line+"\n\n", 0), "%s with nothing below it", line)
	}
	for _, line := range []string{"abba", "a b c", "abcd", "0110", "digit+", "yes|no", "sign = minus,", "(one two)", "aλb"} {
		assert.False(t, typing.InTitle(line+"\na*\n", 0), line)
	}
}
