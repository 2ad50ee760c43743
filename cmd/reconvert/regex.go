package main

import (
	"bytes"
	"errors"
	"fmt"
	"os/exec"
	"strings"

	"reconvert/rules/regex"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/automaton"
	"reconvert/sexpr/notation/jflap"
	notation "reconvert/sexpr/notation/regex"
)

func init() {
	register("regex", "Shorten and compare regular expressions, and convert automata.", &regexCommand{})
}

type regexCommand struct {
	From     regexFrom     `cmd:"" help:"Print a short expression for each automaton in a file."`
	Simplify regexSimplify `cmd:"" help:"Print a smaller equivalent of an expression."`
	Equiv    regexEquiv    `cmd:"" help:"Say whether two expressions or automata have the same words."`
	Match    regexMatch    `cmd:"" help:"Say whether an expression has a word."`
	DFA      regexDFA      `cmd:"" name:"dfa" help:"Print the minimal automaton of an expression."`
}

func (*regexCommand) Help() string {
	return `A character is a letter. x|y is a union, x&y an intersection and ~x a complement; x*, x+, x? and x{2,5} repeat;
ε is the empty word and ∅ the empty set; [a-z], [^a], \d and \* are classes and escapes. Blanks are ignored.

Examples:
  reconvert regex from machine.jff
  reconvert regex simplify --trace '(a*b*)*a?'
  reconvert regex equiv --textbook '(a+b)*' '(a*b)*a*'
  reconvert regex dfa '(a|b)*abb' --format svg > abb.svg`
}

type regexFrom struct {
	File   string `arg:"" help:"S-expressions (START (ACCEPTING ...) ((FROM LETTER TO) ...)), a JFLAP file, or equations; - is standard input."`
	Method string `enum:"search,memo,elimination,equations" default:"search" help:"search finds the shortest; memo (the 1968 REEX), elimination and equations are for teaching."`
	Trace  bool   `help:"Show each stage of elimination or equations, on standard error."`
	answerFlags
	regexFlags
}

func (c *regexFrom) Run(s *shell) error {
	if c.Trace && c.Method != string(regex.Elimination) && c.Method != string(regex.Equations) {
		return errors.New("--trace needs --method elimination or --method equations; for the memo's steps, see reconvert historic reex --trace")
	}
	return c.work(s, c.Use, func(w *regexWork) error {
		automata, err := w.automata(c.File)
		if err != nil {
			return err
		}
		w.trace(c.Trace, c.syntax(&c.regexFlags))
		for i, a := range automata {
			stop := s.progress(fmt.Sprintf("automaton %d of %d", i+1, len(automata)))
			x, err := w.From(w.ctx, a, regex.Method(c.Method))
			if stop(); err != nil {
				return err
			}
			if err := w.println(notation.Write(x, c.syntax(&c.regexFlags))); err != nil {
				return err
			}
		}
		return nil
	})
}

type regexSimplify struct {
	Expression *string `arg:"" optional:"" name:"expr" help:"Without it, each line of standard input."`
	Trace      bool    `help:"Name each identity used, on standard error."`
	answerFlags
	regexFlags
}

func (c *regexSimplify) Run(s *shell) error {
	return c.work(s, c.Use, func(w *regexWork) (outcome error) {
		w.trace(c.Trace, c.syntax(&c.regexFlags))
		if c.Expression != nil && *c.Expression != "-" {
			source := sexpr.NewSource("<expr>", *c.Expression)
			return c.simplify(w, source, 0, len(source.Text()))
		}
		source, err := s.read("-")
		if err != nil {
			return err
		}
		end := 0
		for line := range strings.Lines(source.Text()) {
			if end += len(line); strings.TrimSpace(line) == "" {
				continue
			}
			err := c.simplify(w, source, end-len(line), end-len(line)+len(strings.TrimSuffix(line, "\n")))
			if _, isBadLine := errors.AsType[*sexpr.Error](err); isBadLine {
				outcome = exitStatus(s.report(err))
			} else if err != nil {
				return err
			}
		}
		return outcome
	})
}

func (c *regexSimplify) simplify(w *regexWork, source *sexpr.Source, from, to int) error {
	x, err := w.expression(source, from, to)
	if err != nil {
		return err
	}
	if err := w.noteAlphabet(x); err != nil {
		return err
	}
	stop := w.shell.progress(fmt.Sprintf("simplifying line %d", source.Pos(from).Line))
	x, err = w.Simplify(w.ctx, x)
	if stop(); err != nil {
		return err
	}
	return w.println(notation.Write(x, c.syntax(&c.regexFlags)))
}

type regexEquiv struct {
	A string `arg:"" help:"An expression, or the file of an automaton."`
	B string `arg:"" help:"Another."`
	regexFlags
}

func (c *regexEquiv) Run(s *shell) error {
	return c.work(s, nil, func(w *regexWork) error {
		languages, err := w.languages(c.A, c.B)
		if err != nil {
			return err
		}
		stop := s.progress("comparing")
		difference, err := w.Compare(w.ctx, languages[0], languages[1])
		switch stop(); {
		case err != nil:
			return err
		case difference == nil:
			return w.println("yes")
		case difference.First:
			s.printf("no: only the first has the word %s\n", difference.Spelled())
		default:
			s.printf("no: only the second has the word %s\n", difference.Spelled())
		}
		return errNo
	})
}

type regexMatch struct {
	Expression string `arg:"" name:"expr" help:"An expression, or the file of an automaton."`
	Word       string `arg:"" help:"Each character is a letter; ε, or nothing in quotes, is the empty word."`
	regexFlags
}

func (c *regexMatch) Run(s *shell) error {
	return c.work(s, nil, func(w *regexWork) error {
		x, err := w.language(c.Expression)
		if err != nil {
			return err
		}
		if notation.IsEmptyWord(c.Word) && !strings.Contains(c.Expression, `\`+c.Word) {
			c.Word = ""
		}
		stop := s.progress("matching")
		matches, err := w.Match(w.ctx, x, c.Word)
		switch stop(); {
		case err != nil:
			return err
		case matches:
			return w.println("yes")
		}
		s.printf("no\n")
		return errNo
	})
}

type regexDFA struct {
	Expression string `arg:"" name:"expr" help:"An expression, or the file of an automaton."`
	Format     string `enum:"equations,sexpr,jflap,dot,svg" default:"equations" help:"equations, sexpr, jflap, dot or svg; svg needs Graphviz."`
	Complete   bool   `help:"Keep the dead state, so that every state has an arc for every letter."`
	regexFlags
}

func (c *regexDFA) Run(s *shell) error {
	return c.work(s, nil, func(w *regexWork) error {
		languages, err := w.languages(c.Expression)
		if err != nil {
			return err
		}
		stop := s.progress("building the automaton")
		text, err := c.written(w, languages[0])
		if stop(); err != nil {
			return err
		}
		s.printf("%s", text)
		return nil
	})
}

func (c *regexDFA) written(w *regexWork, x sexpr.Value) (string, error) {
	minimal, err := w.DFA(w.ctx, x, c.Complete)
	switch {
	case err != nil:
		return "", err
	case c.Format == "equations":
		return automaton.Equations(minimal, c.readSyntax()), nil
	case c.Format == "sexpr":
		return automaton.Table(minimal), nil
	case c.Format == "jflap":
		return jflap.Write(minimal)
	case c.Format == "dot":
		return automaton.DOT(minimal), nil
	}
	var complaints bytes.Buffer
	dot := exec.CommandContext(w.ctx, "dot", "-Tsvg")
	dot.Stdin, dot.Stderr = strings.NewReader(automaton.DOT(minimal)), &complaints
	svg, err := dot.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", errors.New("SVG needs Graphviz, and its dot is not on the PATH; install it, or use --format dot")
	case err != nil && w.ctx.Err() == nil:
		return "", fmt.Errorf("dot failed: %w\n%s", err, complaints.Bytes())
	}
	return string(svg), w.ctx.Err()
}
