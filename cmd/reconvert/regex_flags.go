package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"reconvert/rules/regex"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/automaton"
	notation "reconvert/sexpr/notation/regex"
)

// regexFlags are those of every regex command.
type regexFlags struct {
	Textbook         bool   `help:"Read and write the textbook form, where + is union."`
	Alphabet         string `placeholder:"LETTERS" help:"Letters that ~ and [^...] range over, beside those that the arguments have."`
	ExpressionLabels bool   `help:"Read a JFLAP label as an expression in the textbook form, and not as a word."`
	limitFlags
}

func (f *regexFlags) readSyntax() notation.Syntax {
	if f.Textbook {
		return notation.Textbook
	}
	return notation.Plain
}

// answerFlags are those of the commands that print an expression.
type answerFlags struct {
	Write string   `enum:",plain,textbook,go" default:"" placeholder:"SYNTAX" help:"Write plain, textbook, or go: the syntax of RE2, anchored at both ends."`
	Use   []string `placeholder:"FILE" sep:"none" help:"Add the identities of a rule file, which extends UNION, CONCAT or STAR. May be repeated."`
}

func (f *answerFlags) syntax(common *regexFlags) notation.Syntax {
	if f.Write == "" {
		return common.readSyntax()
	}
	return map[string]notation.Syntax{"plain": notation.Plain, "textbook": notation.Textbook, "go": notation.Go}[f.Write]
}

// A regexWork is a regex command under way.
type regexWork struct {
	*regex.Library
	*evaluation
	shell *shell
	flags *regexFlags
}

func (f *regexFlags) work(s *shell, use []string, do func(*regexWork) error) error {
	err := f.evaluate(s, func(e *evaluation) error {
		var extensions []*sexpr.Source
		for _, path := range use {
			source, err := s.read(path)
			if err != nil {
				return err
			}
			if !slices.ContainsFunc([]string{"UNION", "CONCAT", "STAR", "PART", "WHOLE"}, func(name string) bool { return strings.Contains(source.Text(), name) }) {
				s.warn("note: " + path + " extends none of UNION, CONCAT and STAR; rules for UNO, CON and ITR change only --method memo")
			}
			extensions = append(extensions, source)
		}
		library, err := regex.Load(extensions...)
		if err != nil {
			return err
		}
		library.Options, library.Alphabet = e.options, f.Alphabet
		return do(&regexWork{library, e, s, f})
	})
	if _, isUnsound := errors.AsType[*regex.UnsoundError](err); isUnsound {
		s.warn(err)
		return errNo
	}
	if errors.Is(err, regex.ErrTooLong) {
		return limitReached{err}
	}
	return err
}

func (w *regexWork) trace(on bool, syntax notation.Syntax) {
	if !on {
		return
	}
	if w.Trace = w.shell.stderr; syntax == notation.Textbook {
		w.TraceSyntax = syntax
	}
}

func (w *regexWork) println(line string) error {
	_, err := io.WriteString(w.stdout, line+"\n")
	return err
}

// note shows how a reader has read what could have been meant in another way.
func (s *shell) note(notes []*sexpr.Error) {
	for _, note := range notes {
		s.warn(fmt.Sprintf("%s: note: %s", note.Pos, note.Message))
	}
}

func (w *regexWork) expression(source *sexpr.Source, from, to int) (sexpr.Value, error) {
	x, notes, err := notation.Read(source, from, to, w.flags.readSyntax())
	w.shell.note(notes)
	return x, err
}

func (w *regexWork) automata(path string) ([]sexpr.Value, error) {
	source, err := w.shell.read(path)
	if err != nil {
		return nil, err
	}
	automata, notes, err := automaton.Read(source, w.flags.ExpressionLabels)
	w.shell.note(notes)
	return automata, err
}

// language reads an argument that is an expression, or the file of one automaton.
func (w *regexWork) language(argument string) (sexpr.Value, error) {
	info, err := os.Stat(argument)
	if argument == "-" || looksLikePath(argument) || err == nil && !info.IsDir() {
		automata, err := w.automata(argument)
		isWord := argument != "-" && !strings.ContainsAny(argument, `./\`)
		switch {
		case err != nil && isWord:
		case err != nil:
			return sexpr.Value{}, err
		case len(automata) > 1:
			return sexpr.Value{}, fmt.Errorf("%s holds %d automata, and one is needed", argument, len(automata))
		default:
			if isWord {
				w.shell.warn(fmt.Sprintf("note: %s is read as a file; for the expression write (%[1]s)", argument))
			}
			return regex.Language(automata[0]), nil
		}
		w.shell.warn(fmt.Sprintf("note: the file %s holds no automaton, so this is read as an expression", argument))
	}
	source := sexpr.NewSource("<expr>", argument)
	return w.expression(source, 0, len(source.Text()))
}

// looksLikePath keeps a mistyped file name from being compared as an expression.
func looksLikePath(argument string) bool {
	extension := strings.ToLower(filepath.Ext(argument))
	return !strings.ContainsAny(argument, `|*+?()[\`) &&
		(slices.Contains([]string{".jff", ".xml", ".sexp", ".txt", ".eq", ".dfa", ".nfa"}, extension) ||
			strings.HasPrefix(argument, "./") || strings.HasPrefix(argument, "../") ||
			filepath.IsAbs(argument) && strings.Count(argument, "/") > 1)
}

func (w *regexWork) languages(arguments ...string) (languages []sexpr.Value, err error) {
	for _, argument := range arguments {
		x, err := w.language(argument)
		if err != nil {
			return nil, err
		}
		languages = append(languages, x)
	}
	return languages, w.noteAlphabet(languages...)
}

// noteAlphabet says what a complement is taken in, where the user has not.
func (w *regexWork) noteAlphabet(expressions ...sexpr.Value) error {
	if w.Alphabet != "" || !slices.ContainsFunc(expressions, notation.NeedsAlphabet) {
		return nil
	}
	letters, err := w.Letters(w.ctx, expressions...)
	if err == nil {
		w.shell.warn(fmt.Sprintf("note: ~ and [^...] range over the letters %q; add others with --alphabet", letters))
	}
	return err
}
