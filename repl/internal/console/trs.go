package console

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
)

// trs runs a command of reconvert trs, with the session's rules for its file unless one is named.
func trs(ctx context.Context, c *Console, a Arguments) error {
	if c.Trs == nil {
		return errors.New("there are no trs commands here")
	}
	words := splitWords(a.Text())
	if len(words) == 0 {
		words = []string{"--help"}
	}
	namesFile := slices.ContainsFunc(words[1:], func(word string) bool {
		info, err := os.Stat(word)
		return err == nil && info.Mode().IsRegular() || slices.ContainsFunc([]string{".cvt", ".ari", ".trs", ".rec"}, func(ending string) bool {
			return strings.HasSuffix(strings.ToLower(word), ending)
		})
	})
	// Unification needs no rules.
	if !namesFile && words[0] != "unify" && !strings.HasPrefix(words[0], "-") && !slices.Contains(words, "-") {
		words = slices.Insert(words, 1, "-")
	}
	return Status(c.Trs(ctx, words, c.Session.Standalone()))
}

// splitWords splits at spaces, but not between quotes or parentheses.
func splitWords(text string) (words []string) {
	var word strings.Builder
	var quote rune
	depth := 0
	for _, r := range text + " " {
		switch {
		case r == quote:
			quote = 0
		case quote == 0 && word.Len() == 0 && (r == '\'' || r == '"'):
			quote = r
		case quote == 0 && depth <= 0 && (r == ' ' || r == '\t'):
			if word.Len() > 0 {
				words = append(words, expandHome(word.String()))
			}
			word.Reset()
		default:
			if word.WriteRune(r); quote == 0 {
				depth += strings.Count(string(r), "(") - strings.Count(string(r), ")")
			}
		}
	}
	if word.Len() > 0 {
		words = append(words, strings.TrimSpace(word.String()))
	}
	return words
}
