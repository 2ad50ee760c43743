package main

import (
	"bufio"
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"reconvert/rewrite/trs"
	"reconvert/rules"
	"reconvert/sexpr"
)

func init() {
	register("trs", "Term rewriting as it is taught: strategies, termination, confluence, completion.", &trsCommand{})
}

type trsCommand struct {
	Normalize   trsNormalize   `cmd:"" help:"Print normal forms, one a line."`
	Graph       trsGraph       `cmd:"" help:"Show all reductions of a term, with normal forms and cycles marked."`
	Unify       trsUnify       `cmd:"" help:"Find the most general unifier of two terms, step by step."`
	Pairs       trsPairs       `cmd:"" help:"List the critical pairs, and say which join."`
	Termination trsTermination `cmd:"" help:"Answer YES, NO or MAYBE, with a proof or a loop."`
	Confluence  trsConfluence  `cmd:"" help:"Answer YES, NO or MAYBE, with a proof or a peak that cannot join."`
	Complete    trsComplete    `cmd:"" help:"Run Knuth-Bendix completion, and print the rules."`
	Prove       trsProve       `cmd:"" help:"Decide an equation by completion."`
	Convert     trsConvert     `cmd:"" help:"Print the system in another format."`
}

func (*trsCommand) Help() string {
	return `A file holds rule forms (.cvt), or is in the format ARI, WST (.trs) or REC.
Terms are read and shown in the file's notation.`
}

// beforeTerms is an argument after which one such as -(x, 0) is a term, and no flag.
type beforeTerms string

func (b *beforeTerms) Decode(ctx *kong.DecodeContext) error {
	err := ctx.Scan.PopValueInto("argument", (*string)(b))
	for _, token := range slices.Backward(ctx.Scan.PopUntil(kong.Token.IsEOL)) {
		if token.InferredType() == kong.ShortFlagToken && strings.Contains(token.String(), "(") {
			token.Type = kong.PositionalArgumentToken
		}
		ctx.Scan.PushToken(token)
	}
	return err
}

type systemArgument struct {
	File beforeTerms `arg:"" help:"The rules: .cvt, .ari, .trs or .rec; - is standard input."`
}

// load prints the system's warnings.
func (a systemArgument) load(s *shell) (*trs.System, error) {
	source, err := s.read(string(a.File))
	if err != nil {
		return nil, err
	}
	system, err := trs.Load(rules.Loader(), source)
	if err != nil {
		return nil, err
	}
	for _, warning := range system.Warnings() {
		s.warn(warning)
	}
	return system, nil
}

// loadRules is load for a command that has no use for the file's own terms.
func (a systemArgument) loadRules(s *shell) (*trs.System, error) {
	system, err := a.load(s)
	if err == nil {
		if _, leftOut := system.Terms(); leftOut != nil {
			s.warn(leftOut)
		}
	}
	return system, err
}

// readTerm reads a term that is given as an argument, or on standard input for "-".
func readTerm(s *shell, system *trs.System, text string) (sexpr.Value, error) {
	if text == "-" {
		source, err := s.read(text)
		if err != nil {
			return sexpr.Value{}, err
		}
		text = source.Text()
	}
	return system.ReadTerm(text)
}

type timeoutFlag struct {
	Timeout duration `placeholder:"TIME" group:"Limits" help:"Stop after this long, as in 1s or 2m."`
	memoryFlag
}

func (f timeoutFlag) evaluate(s *shell, work func(*evaluation) error) error {
	return (&limitFlags{Timeout: f.Timeout, memoryFlag: f.memoryFlag}).evaluate(s, work)
}

// answer loads the system, and prints the text that work makes of it.
func (a systemArgument) answer(s *shell, f timeoutFlag, work func(context.Context, *trs.System) (string, error)) error {
	return f.evaluate(s, func(e *evaluation) error {
		system, err := a.loadRules(s)
		if err != nil {
			return err
		}
		text, err := work(e.ctx, system)
		if err == nil {
			s.printf("%s", text)
		}
		return err
	})
}

type trsNormalize struct {
	systemArgument
	Terms    []string `arg:"" optional:"" name:"term" help:"Without any, the file's own terms; - is standard input."`
	Strategy string   `default:"innermost" enum:"innermost,outermost,parallel-innermost,parallel-outermost" placeholder:"NAME" help:"innermost (the default), outermost, parallel-innermost or parallel-outermost."`
	Trace    bool     `help:"Show each step's position, rule and substitution, on standard error."`
	limitFlags
}

func (*trsNormalize) Help() string {
	return `Examples:
  reconvert trs normalize fibonacci20.rec
  reconvert trs normalize --trace --strategy outermost plus.trs 'plus(s(0), s(0))'`
}

func (c *trsNormalize) Run(s *shell) error {
	return c.evaluate(s, func(e *evaluation) error {
		if len(c.Terms) > 0 {
			return c.normalizeArguments(s, e)
		}
		system, err := c.load(s)
		if err != nil {
			return err
		}
		terms, leftOut := system.Terms()
		if len(terms) == 0 && leftOut == nil {
			return errors.New(string(c.File) + " has no terms of its own to normalize; give one after the file's name")
		}
		if err := c.normalize(s, e, system, terms); err != nil {
			return err
		}
		return leftOut
	})
}

func (c *trsNormalize) normalizeArguments(s *shell, e *evaluation) error {
	system, err := c.loadRules(s)
	if err != nil {
		return err
	}
	terms := make([]sexpr.Value, len(c.Terms))
	for i, text := range c.Terms {
		if terms[i], err = readTerm(s, system, text); err != nil {
			return err
		}
	}
	return c.normalize(s, e, system, terms)
}

func (c *trsNormalize) normalize(s *shell, e *evaluation, system *trs.System, terms []sexpr.Value) error {
	options := trs.Options{Strategy: trs.Strategy(c.Strategy), MaxSteps: e.options.MaxSteps, MaxMemory: e.options.MaxMemory}
	if c.Trace {
		options.Trace = s.stderr
	}
	out := bufio.NewWriter(e)
	for _, term := range terms {
		normal, err := system.Normalize(e.ctx, term, options)
		if err == nil {
			err = system.WriteTerm(out, normal)
		}
		if err != nil {
			return err
		}
		_ = out.WriteByte('\n') // Flush reports its error
		if err := out.Flush(); err != nil {
			return err
		}
	}
	return nil
}

type trsGraph struct {
	systemArgument
	Term     string   `arg:"" help:"Where the reductions start."`
	Format   string   `default:"text" enum:"text,dot,svg" placeholder:"FORMAT" help:"text (the default), dot, or svg through Graphviz."`
	MaxTerms positive `default:"100" placeholder:"N" help:"The bound: show the N nearest terms (default: 100)."`
	timeoutFlag
}

func (*trsGraph) Help() string {
	return `Example:
  reconvert trs graph --format svg plus.trs 'plus(plus(0, 0), s(0))' > reductions.svg`
}

func (c *trsGraph) Run(s *shell) error {
	return c.answer(s, c.timeoutFlag, func(ctx context.Context, system *trs.System) (string, error) {
		term, err := readTerm(s, system, c.Term)
		if err != nil {
			return "", err
		}
		graph, err := system.Graph(ctx, term, int(min(c.MaxTerms, math.MaxInt32)))
		switch {
		case err != nil:
			return "", err
		case c.Format == "dot":
			return graph.DOT(), nil
		case c.Format == "svg":
			return graph.SVG(ctx)
		}
		return graph.String(), nil
	})
}

type trsConvert struct {
	systemArgument
	To string `required:"" enum:"cvt,ari,wst,maude" placeholder:"FORMAT" help:"cvt, ari, wst or maude."`
	timeoutFlag
}

func (c *trsConvert) Run(s *shell) error {
	return c.answer(s, c.timeoutFlag, func(_ context.Context, system *trs.System) (string, error) {
		text, err := system.Convert(c.To)
		if terms, _ := system.Terms(); err == nil && len(terms) > 0 && (c.To == "ari" || c.To == "wst") {
			s.warn("warning: this format holds only rules, so the file's own terms are left out")
		}
		return text, err
	})
}
