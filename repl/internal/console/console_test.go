package console_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/repl/internal/console"
	"reconvert/repl/internal/session"
	"reconvert/rules"
	"reconvert/sexpr"
)

// newConsole has reex, and no command that reaches a file.
func newConsole(t *testing.T) (*console.Console, *strings.Builder) {
	loader, out := rules.Loader(), &strings.Builder{}
	loader.ReadFile = nil
	c := console.New(session.New(loader), out, out)
	c.Commands = slices.DeleteFunc(c.Commands, func(command console.Command) bool { return command.TakesPath || command.Name == ":edit" })
	require.NoError(t, c.Load(t.Context(), "reex"))
	return c, out
}

func TestTheExamplesOfHelpWork(t *testing.T) {
	listed, _ := newConsole(t)
	for _, command := range listed.Commands {
		c, out := newConsole(t)
		c.Feed(t.Context(), "(CON a)")
		c.Feed(t.Context(), map[bool]string{true: ":disable unit-factor", false: ":disable star"}[command.Name == ":enable"])
		c.Feed(t.Context(), command.Example)
		assert.Equal(t, console.Done, c.Status, "%s\n%s", command.Example, out)
	}
}

func TestALongTermIsAbridgedAroundItsRedex(t *testing.T) {
	c, out := newConsole(t)
	c.Width = func() int { return 20 }
	c.Feed(t.Context(), ":step (outer (middle (a long list that comes before the redex) (CON x) (and a long list that comes after it)))")
	assert.Contains(t, out.String(), "\n   (outer (middle\n      (a …) «(CON\n      x)» (and …)))\n")
}

func TestATabInAListCompletesANameOrIsASpace(t *testing.T) {
	c, _ := newConsole(t)
	for line, want := range map[string]string{
		"(RE": "REEX", "(ext": "extend", "(extend IT": "ITR", "(CON (RE": "REEX", "(CON =LAS": "=LAST=",
		"(CON": "CON ", "(CON a": "a ", "(CON I": "I ", "(rule (r": "r ", "(rule (f ?x": "?x ",
	} {
		_, words := c.Complete(line)
		assert.Equal(t, []string{want}, words, line)
	}
}

func TestAnInputOnOneLineMeansTheSame(t *testing.T) {
	assert.Equal(t, `(a |b ;\x0a; c| d)`, console.OnOneLine("(a |b ;\n c| ; gone\n   d)"))
}

func FuzzConsole(f *testing.F) {
	f.Add("(extend CON ((??a ?x (IT ?x)) (ITR ?x) :name r :when (=LESS= ?x a) T))\n:why r (CON a (IT b))\n:move r 2\n:check r\n:undo")
	f.Add(":step (=ITER= N (a b) (=WHEN= (CON N) ?x (UNO (*CONC* (CON N N)) . (ITR ?x))))\no\nb\nto star\ne\n:profile")
	f.Add(":match (?x (*BAG* ?x ??y)) (a b a)\n:replace star ((?y) ?y)\n:rules ITR\n(means f star)\n(rule (f ?x) ?x)\n:delete f")
	f.Add("(define F REPT ((== (=CONT= =SAME= L (((?x) (CONVERT () (X) ?x (M ((X X))))))))))\n(amend (F L) L#1 :disable)\n:trace (F a)")
	f.Fuzz(func(t *testing.T, text string) {
		c, _ := newConsole(t)
		for line := range strings.SplitSeq(text, "\n") {
			c.Session.Budget = session.Budget{Steps: 1000, Memory: 64 << 20, Time: time.Second}
			c.Complete(line)
			c.Feed(t.Context(), line)
		}
		c.Flush(t.Context())
		again, _ := newConsole(t)
		require.NoError(t, again.Session.Open(sexpr.NewSource("saved", c.Session.Text())), "the session's text must load")
	})
}
