// Package terminal feeds a console: from a line editor (this file), or from a pipe (pipe.go).
// It owns the signals, the history and $EDITOR.
package terminal

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"strings"
	"syscall"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"reconvert/repl/internal/console"
)

// A Terminal is a console with its source of lines.
type Terminal struct {
	console    *console.Console
	read       func(prompt string) (string, error)
	editor     *liner.State // nil for a pipe
	history    history
	interrupts chan os.Signal
	hangUps    chan os.Signal
	hungUp     bool
}

// Open connects a console to input. It is interactive if that and standard output are a terminal. Call Close when done.
func Open(c *console.Console, input *os.File) *Terminal {
	t := &Terminal{console: c, interrupts: make(chan os.Signal, 1), hangUps: make(chan os.Signal, 1)}
	signal.Notify(t.interrupts, os.Interrupt)
	signal.Notify(t.hangUps, syscall.SIGHUP, syscall.SIGTERM, syscall.SIGPIPE)
	if input != os.Stdin || !term.IsTerminal(int(input.Fd())) || !term.IsTerminal(int(os.Stdout.Fd())) {
		t.read = newPipe(input).read
		c.Editor = func(path string) error { return runEditor(path, nil) }
		return t
	}
	ordinary, _ := liner.TerminalMode() // both are terminals
	t.editor = liner.NewLiner()
	editing, _ := liner.TerminalMode()
	t.read, t.history = t.editor.Prompt, openHistory(t.editor)
	t.editor.SetCtrlCAborts(true)
	t.editor.SetMultiLineMode(true)
	t.editor.SetTabCompletionStyle(liner.TabPrints)
	t.editor.SetWordCompleter(func(line string, cursor int) (string, []string, string) {
		runes := []rune(line)
		before, words := c.Complete(string(runes[:cursor]))
		return before, words, string(runes[cursor:])
	})
	c.Width, c.Colour = width, os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	c.Editor = func(path string) error {
		return errors.Join(ordinary.ApplyMode(), runEditor(path, input), editing.ApplyMode())
	}
	return t
}

// IsInteractive reports whether a person is typing.
func (t *Terminal) IsInteractive() bool { return t.editor != nil }

// Close gives the terminal and the signals back.
func (t *Terminal) Close() {
	if t.editor != nil {
		_ = t.editor.Close() // there is nothing to do about a terminal that has gone
	}
	signal.Stop(t.interrupts)
	signal.Stop(t.hangUps)
}

func width() int {
	if columns, _, err := term.GetSize(int(os.Stdout.Fd())); err == nil && columns > 0 {
		return columns
	}
	return 80
}

// Do runs work with a context that Ctrl-C ends.
func (t *Terminal) Do(work func(context.Context)) {
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan struct{})
	go func() {
		defer close(done)
		select {
		case <-t.interrupts:
		case <-t.hangUps:
			t.hungUp = true
		case <-ctx.Done():
		}
		cancel()
	}()
	work(ctx)
	cancel()
	<-done
}

// Run feeds the console until the input ends, the user quits or the terminal hangs up.
func (t *Terminal) Run() {
	for c := t.console; !c.Quit && !t.hungUp; {
		line, err := t.nextLine()
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
			c.Abandon()
		case err == nil:
			t.Do(func(ctx context.Context) { t.remember(c.Feed(ctx, line)) })
		case errors.Is(err, io.EOF):
			if t.IsInteractive() {
				c.Printf("")
			}
			t.Do(func(ctx context.Context) { c.Flush(ctx) })
			return
		default:
			c.Report(err)
			c.Abandon()
			t.hungUp = !errors.Is(err, errBadLine)
		}
	}
}

// nextLine waits for a line or a signal. With nothing to stop, Ctrl-C ends the reading of a pipe.
func (t *Terminal) nextLine() (string, error) {
	type reading struct {
		line string
		err  error
	}
	read, prompt := make(chan reading, 1), t.console.Prompt()
	go func() {
		line, err := t.read(prompt)
		read <- reading{line, err}
	}()
	// A Ctrl-C that comes just before the line editor has the keyboard is a signal, and must still drop the input so far.
	for interrupted := false; ; interrupted = true {
		select {
		case r := <-read:
			if interrupted {
				t.console.Abandon()
			}
			return r.line, r.err
		case <-t.hangUps:
			return "", console.Stopped
		case <-t.interrupts:
			if !t.IsInteractive() {
				return "", context.Canceled
			}
		}
	}
}

func (t *Terminal) remember(input string) {
	if t.IsInteractive() && input != "" {
		t.history.add(console.OnOneLine(input))
	}
}

// runEditor lets the shell read $EDITOR, which may have arguments and quotes.
func runEditor(path string, keyboard io.Reader) error {
	editor := strings.TrimSpace(cmp.Or(os.Getenv("EDITOR"), os.Getenv("VISUAL")))
	if editor == "" && keyboard == nil {
		return errors.New("$EDITOR is not set")
	}
	command := exec.Command("sh", "-c", cmp.Or(editor, "vi")+` "$1"`, "sh", path)
	if runtime.GOOS == "windows" {
		words := strings.Fields(cmp.Or(editor, "notepad"))
		command = exec.Command(words[0], append(words[1:], path)...)
	}
	command.Stdin, command.Stdout, command.Stderr = keyboard, os.Stdout, os.Stderr
	return command.Run()
}
