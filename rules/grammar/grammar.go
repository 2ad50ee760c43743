// Package grammar feeds the rule library of that name, an Earley parser for any context-free grammar.
//
// A grammar is the value of sexpr/notation/bnf. grammar.go makes the call, and report.go words its result.
package grammar

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"reconvert/rewrite"
	"reconvert/rules"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/bnf"
)

const (
	maxInput = 1 << 20
	blanks   = " \t\n"
)

// Options say how to parse.
type Options struct {
	rewrite.Options
	// Start names the rule to start from, with or without its angle brackets; "" is the first.
	Start string
	// SkipBlanks lets spaces, tabs and line ends stand before and after each terminal.
	SkipBlanks bool
	// TrimBlanks lets them stand around the whole input, as they do in a file.
	TrimBlanks bool
}

// A Result is a tree, or else where and why there is none.
type Result struct {
	// Tree is (NAME PART ...), where a part is a tree or a terminal's atom. It is () if the input is refused.
	// Of an ambiguous input's trees it is one, the same on every run.
	Tree sexpr.Value
	// Offset is the byte at which the input stops being the start of a sentence, by whole terminals.
	Offset int
	// Expected lists the terminals that could stand there, and MayEnd says whether the input could end there.
	Expected []string
	MayEnd   bool

	input *sexpr.Source
}

// Parse parses the text of input.
func Parse(ctx context.Context, grammar sexpr.Value, input *sexpr.Source, options Options) (*Result, error) {
	if len(input.Text()) > maxInput {
		return nil, input.Errorf(0, "this input is larger than the limit of %d MiB", maxInput>>20)
	}
	grammar, err := startingAt(grammar, options.Start)
	if err != nil {
		return nil, err
	}
	program, err := rules.Loader().Load(sexpr.NewSource("grammar", "(use grammar)"))
	if err != nil {
		return nil, err
	}
	text := input.Text()
	result, err := parseSpan(ctx, program, grammar, input, span{0, len(text)}, options)
	if err != nil || !result.Tree.IsNil() || !options.TrimBlanks {
		return result, err
	}
	// The grammar may itself want some of the blanks, such as a last newline, so as few as possible are dropped.
	from, to := len(text)-len(strings.TrimLeft(text, blanks)), len(strings.TrimRight(text, blanks))
	part := span{0, len(text)}
	if result.Offset < from {
		part.from = from
		if result, err = parseSpan(ctx, program, grammar, input, part, options); err != nil || !result.Tree.IsNil() {
			return result, err
		}
	}
	if result.Offset < to || to == len(text) {
		return result, nil
	}
	if part.to = to; result.MayEnd {
		part.to = result.Offset
	}
	part.from = min(part.from, part.to)
	if trimmed, err := parseSpan(ctx, program, grammar, input, part, options); err != nil || !trimmed.Tree.IsNil() {
		return trimmed, err
	}
	return result, nil
}

// A span is the part of the input between two offsets.
type span struct{ from, to int }

func parseSpan(ctx context.Context, program *rewrite.Program, grammar sexpr.Value, input *sexpr.Source, part span, options Options) (*Result, error) {
	arguments := []sexpr.Value{grammar, bnf.Characters(input.Text()[part.from:part.to])}
	if options.SkipBlanks {
		arguments = append(arguments, bnf.Characters(blanks))
	}
	verdict, err := program.Call(ctx, "grammar-parse", arguments, options.Options)
	if err != nil {
		return nil, err
	}
	parts := verdict.Items()
	if parts[0].Text() == "yes" {
		return &Result{Tree: parts[1], input: input}, nil
	}
	result := &Result{Offset: part.from, MayEnd: !parts[3].IsNil(), input: input}
	place, err := strconv.Atoi(parts[1].Text())
	for range place {
		_, size := utf8.DecodeRuneInString(input.Text()[result.Offset:])
		result.Offset += size
	}
	for terminal := range parts[2].All() {
		result.Expected = append(result.Expected, terminal.Text())
	}
	return result, err
}

func startingAt(grammar sexpr.Value, start string) (sexpr.Value, error) {
	if start == "" {
		return grammar, nil
	}
	all := grammar.Items()
	at := slices.IndexFunc(all, func(rule sexpr.Value) bool {
		return !rule.Head().IsNumber() && strings.Trim(rule.Head().Text(), "<>") == strings.Trim(start, "<>")
	})
	if at < 0 {
		return grammar, fmt.Errorf("the grammar has no rule for %s", start)
	}
	all[0], all[at] = all[at], all[0]
	return sexpr.List(all...), nil
}
