//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	ctrlC = "\x03"
	ctrlD = "\x04"
	up    = "\x1b[A"
)

// A typist works the workbench through a pseudo-terminal.
type typist struct {
	*testing.T
	command  *exec.Cmd
	keyboard *os.File
	screen   chan string
	unread   string
}

func newTypist(t *testing.T, home string, arguments ...string) *typist {
	command := exec.CommandContext(t.Context(), "reconvert", arguments...)
	command.Dir = home
	command.Env = append(os.Environ(), "HOME="+home, "XDG_STATE_HOME=", "TERM=xterm", "NO_COLOR=1", "EDITOR=echo editing; cat >")
	keyboard, err := pty.StartWithSize(command, &pty.Winsize{Rows: 24, Cols: 60})
	require.NoError(t, err)
	t.Cleanup(func() { _ = keyboard.Close() })
	ty := &typist{T: t, command: command, keyboard: keyboard, screen: make(chan string, 1000)}
	go func() {
		defer close(ty.screen)
		for buffer := make([]byte, 4096); ; {
			n, err := keyboard.Read(buffer)
			if ty.screen <- string(buffer[:n]); err != nil {
				return
			}
		}
	}()
	ty.await("lists the commands", "> ")
	return ty
}

var escapes = regexp.MustCompile("\x1b\\[[0-9;]*[A-Za-z]|\r")

// await reads the screen until it has shown each text in turn.
func (ty *typist) await(texts ...string) {
	ty.Helper()
	for _, text := range texts {
		for ty.unread = escapes.ReplaceAllString(ty.unread, ""); !strings.Contains(ty.unread, text); {
			select {
			case more, open := <-ty.screen:
				require.True(ty, open, "it ended without showing %q:\n%s", text, ty.unread)
				ty.unread = escapes.ReplaceAllString(ty.unread+more, "")
			case <-time.After(time.Minute):
				require.Fail(ty, "it hangs", "without showing %q:\n%s", text, ty.unread)
			}
		}
		_, ty.unread, _ = strings.Cut(ty.unread, text)
	}
}

// press sends keys, and awaits what they should show.
func (ty *typist) press(keys string, shown ...string) {
	ty.Helper()
	_, err := ty.keyboard.WriteString(keys)
	require.NoError(ty, err)
	ty.await(shown...)
}

func TestTerminalCompletes(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(home, "my-rules.cvt"), []byte("(rule (twice ?x) (?x ?x))"), 0o644))
	ty := newTypist(t, home)
	ty.press(":lo\tmy-\t\r", "loaded my-rules.cvt\n> ")
	ty.press("(twi\t (=PLU\t 1 2))\r", "\n(3 3)\n> ")
	ty.press(":rules star-of-u\t\r", "  2  star-of-unit  (($) $)\n> ")
	ty.press("(CON a\r\tb)\r(ITR\r\t=LAST=)\r", "\n(CN a b)\n", "\n(IT (CN a b))\n> ")
	ty.press(":dis\tstar-\t\t\t", "star-of-empty", "star-then-option")
}

func TestTerminalKeepsHistory(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	first := newTypist(t, home)
	first.press("(=PLUS= 20 ; a comment\r22)\r", "\n42\n> ")
	first.press(ctrlD)
	require.NoError(t, first.command.Wait())
	newTypist(t, home).press(up+"\r", "(=PLUS= 20 22)", "\n42\n")
}

func TestTerminalSurvivesCtrlC(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	spin := "(rule (spin ?n) (spin (=PLUS= ?n 1))) (=QUOT= started) (spin 0)\r"
	ty := newTypist(t, home, "--max-steps", "1e15", "--timeout", "1h")
	ty.press(spin, "\nstarted\n")
	ty.press(ctrlC, "interrupted", "> ")
	ty.press("(CON a\rmore", "(CON a", "  more")
	ty.press(ctrlC, "\n> ")
	ty.press(":rules spin\r", "spin#1", "\n> ")

	require.NoError(t, ty.command.Process.Signal(syscall.SIGHUP))
	ty.await("unsaved rules are in " + home)
	saved, err := filepath.Glob(filepath.Join(home, ".local/state/reconvert/unsaved-*.cvt"))
	require.NoError(t, err)
	require.Len(t, saved, 1)
	assert.Equal(t, "spin#1", strings.Fields(runShell(t, home, "echo :rules spin | reconvert "+saved[0]))[2])
}

func TestTerminalFitsResults(t *testing.T) {
	t.Parallel()
	ty := newTypist(t, t.TempDir())
	ty.press("(UNO (CON alpha beta gamma delta) (CON epsilon zeta eta theta))\r",
		"\n(UN (CN alpha beta gamma delta)\n    (CN epsilon zeta eta theta))\n> ")
	ty.press("(rule (grow 0 ?x) ?x) (rule (grow ?n ?x) (grow (=MINS= ?n 1) (?x ?x))) (grow 40 a)\r", "…", "shortened", "> ")
}

// The editor is cat, which ends its lines and its input only on a terminal in the ordinary mode.
func TestTerminalLendsItselfToTheEditor(t *testing.T) {
	t.Parallel()
	ty := newTypist(t, t.TempDir())
	ty.press(":edit\r", "editing")
	ty.press("(rule (typed) in-cat)\r"+ctrlD, "added typed#1", "> ")
	ty.press("(typ\t)\r", "\nin-cat\n")
}
