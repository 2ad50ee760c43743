package historic_test

import (
	"errors"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/rewrite"
	"reconvert/rules/historic"
	"reconvert/sexpr"
)

// A smallFile fails when it is full, since a small value may print very large.
type smallFile struct{ size int }

func (f *smallFile) Write(p []byte) (int, error) {
	if f.size += len(p); f.size > 1<<20 {
		return 0, io.ErrShortWrite
	}
	return len(p), nil
}

// fuzz holds a program and its reader to this: every fault has a place, and no rule stops on what the reader lets in.
func fuzz(f *testing.F, name string, seeds ...string) {
	program, err := historic.Named(name)
	require.NoError(f, err)
	for _, c := range program.Cases() {
		f.Add(c.Input.Text())
	}
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		reports := 0
		err := program.Run(t.Context(), sexpr.NewSource("input", text), historic.Job{
			Out:     &smallFile{},
			Options: rewrite.Options{MaxSteps: 100_000},
			Report: func(fault error) {
				reports++
				assert.ErrorAs(t, fault, new(*sexpr.Error))
			},
		})
		_, limited := errors.AsType[*rewrite.LimitError](err)
		switch {
		case err == nil || limited || errors.Is(err, io.ErrShortWrite) || reports >= 100:
		case errors.Is(err, historic.ErrBadInput):
			assert.Positive(t, reports)
		default:
			assert.ErrorAs(t, err, new(*sexpr.Error))
		}
	})
}

func FuzzREEX(f *testing.F) { fuzz(f, "reex", "UNO((UN $ a) (UN $ b))", "REEX(a (b) ((a 0)))") }
func FuzzCOMPARE(f *testing.F) {
	fuzz(f, "compare", "NMLZ((A B . c))", `STACK-NMLZ("(A+0*)") ORDER((x)) AXIOM(A0 A) STOP`)
}
func FuzzAM(f *testing.F) { fuzz(f, "am", "(A+λ)**\n(A\nend") }
func FuzzREXPRO(f *testing.F) {
	fuzz(f, "rexpro", "R=[A]*.(\\+-)B↑@ Z←\nex\nd/a#/\nTERMINATE\nR=A+B.C@")
}
func FuzzDFA(f *testing.F)    { fuzz(f, "dfa", `x = "\"" | ε, [x 0]+*`) }
func FuzzEarley(f *testing.F) { fuzz(f, "earley", "<R> ->*a* <R> <\n<R> -> λ\n\n<R>->a") }
