package session_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"reconvert/repl/internal/session"
	"reconvert/rules"
	"reconvert/sexpr"
)

func enter(t *testing.T, s *session.Session, text string) (last session.Outcome) {
	t.Helper()
	for last = range s.Enter(t.Context(), sexpr.NewSource("typed", text)) {
		require.NoError(t, last.Err)
	}
	return last
}

// listing returns each set's rules as text. A function without rules is left out, since rule forms cannot make one.
func listing(s *session.Session) map[string][]string {
	all := map[string][]string{}
	for _, rule := range s.Rules() {
		name := session.SetName(rule.Set)
		all[name] = append(all[name], fmt.Sprint(rule.Written(), rule.Disabled))
	}
	return all
}

const library = `(variables X)
(define F REPT ((a 1) (a 1) (X 2 :name named) (== (=REPT= =SAME= L ((b 3) (X 4))))))
(rule (g a) 5) (rule (g X) 6 :name last)`

func TestAnyChangesAreSavedAndUndone(t *testing.T) {
	require.NoError(t, flag.Set("rapid.seed", "1"))
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("library.cvt", []byte(library), 0o644))
	rapid.Check(t, func(rt *rapid.T) {
		s := session.New(rules.Loader())
		enter(t, s, `(use "library.cvt")`)
		var before []map[string][]string
		for range rapid.IntRange(1, 15).Draw(rt, "changes") {
			state := listing(s)
			if changeAtRandom(t, rt, s) {
				before = append(before, state)
			} else {
				require.Equal(rt, state, listing(s), "a change that fails changes nothing")
			}
		}
		restored := session.New(rules.Loader())
		require.NoError(rt, restored.Open(sexpr.NewSource("saved.cvt", s.Text())))
		require.Equal(rt, listing(s), listing(restored), s.Text())
		for i := len(before) - 1; i >= 0; i-- {
			_, err := s.Undo()
			require.NoError(rt, err)
			require.Equal(rt, before[i], listing(s))
		}
	})
}

// changeAtRandom reports whether it made a change. Only the loss of a labelled set that has been changed may be refused.
func changeAtRandom(t *testing.T, rt *rapid.T, s *session.Session) bool {
	rule := rapid.SampledFrom(s.Rules()).Draw(rt, "rule")
	fresh := fmt.Sprintf("(c %d)", rapid.IntRange(1, 2).Draw(rt, "value"))
	if rule.Set.Textbook {
		fresh = "(rule (g c) " + fresh + ")"
	}
	var err error
	switch change := rapid.IntRange(0, 4).Draw(rt, "change"); {
	case change == 0 && rule.Set.Textbook:
		enter(t, s, fresh)
	case change == 0 && rule.Set.Label != "":
		enter(t, s, "(extend (F L) "+fresh+")")
	case change == 0:
		enter(t, s, "(extend F "+fresh+")")
	case change == 1:
		require.NoError(rt, s.Enable(rule, rule.Disabled))
	case change == 2:
		require.NoError(rt, s.Move(rule, rapid.IntRange(1, len(rule.Set.Rules)).Draw(rt, "position")))
	case change == 3 && len(s.Rules()) > 3:
		err = s.Delete(rule)
	default:
		input := sexpr.NewSource("typed", fresh)
		nodes, _ := sexpr.Read(input)
		_, err = s.Replace(rule, input, nodes...)
	}
	if err != nil {
		require.Contains(rt, rule.Written().String(), "=REPT=", "%v\n%s", err, s.Text())
	}
	return err == nil
}

func TestRewriteGivesExactlyTheEditedRules(t *testing.T) {
	require.NoError(t, flag.Set("rapid.seed", "1"))
	rapid.Check(t, func(rt *rapid.T) {
		s := session.New(rules.Loader())
		enter(t, s, "(use reex) (extend ITR (x y))")
		old, choices := s.FindSets("ITR")[0].Rules, []string{"(p q)", "(r s)"}
		for _, rule := range old {
			choices = append(choices, rule.Written().String())
		}
		var text string
		var want []string
		for _, rule := range rapid.SliceOfN(rapid.SampledFrom(choices), 0, 7).Draw(rt, "rules") {
			text, want = text+rule+"\n", append(want, rule+" false")
		}
		require.NoError(rt, s.Rewrite(old, sexpr.NewSource("edited", text)))
		require.Equal(rt, want, listing(s)["ITR"])
	})
}

func TestWithoutFilesOnlyLibrariesAreReached(t *testing.T) {
	path := filepath.Join(t.TempDir(), "private.cvt")
	require.NoError(t, os.WriteFile(path, []byte("(rule c 1)"), 0o644))
	loader := rules.Loader()
	loader.ReadFile = nil
	s := session.New(loader)
	_, err := s.Load(path)
	require.ErrorContains(t, err, "no files can be read here")
	require.ErrorContains(t, s.Open(sexpr.NewSource("page", fmt.Sprintf("(use %q)", path))), "only built-in libraries")
	assert.Equal(t, "(CN a b)", enter(t, s, "(use reex) (CON a b)").Value.String())
}

func TestRescuedRulesStillReachTheirFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("lib", 0o755))
	require.NoError(t, os.WriteFile("lib/base.cvt", []byte("(rule (base) 1)"), 0o644))
	require.NoError(t, os.WriteFile("lib/main.cvt", []byte(`(use "base.cvt")`), 0o644))
	s := session.New(rules.Loader())
	_, err := s.Load("lib/main.cvt")
	require.NoError(t, err)
	enter(t, s, "(rule (top) ((base)))")
	path, err := s.Rescue(t.TempDir())
	require.NoError(t, err)

	t.Chdir(t.TempDir())
	later := session.New(rules.Loader())
	_, err = later.Load(path)
	require.NoError(t, err)
	assert.Equal(t, "(1)", enter(t, later, "(top)").Value.String())
}
