// Package jones reads the input of Jones's recogniser (1971), and writes its state sets.
//
// The input is rules such as `<E> -> <E> + <T>`, one a line, then an empty line, and then one string
// a line. `->*c*` gives a rule's look-ahead character. Any other character but a blank is a terminal.
// An input may have up to 1 MiB; nothing in it nests.
package jones

import (
	"bufio"
	"fmt"
	"io"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
	"reconvert/sexpr/notation/internal/infix"
	"reconvert/sexpr/notation/internal/reading"
)

// An Input is a grammar and the strings to try.
type Input struct {
	Grammar sexpr.Value    // a list of (<LEFT> -> SYMBOL ...) and (<LEFT> -> (LOOK-AHEAD) SYMBOL ...)
	Offsets []int          // where each rule starts
	Strings []string       // without their blanks
	Notes   []*sexpr.Error // on what is allowed, but may not be meant
}

type rule struct {
	Left      string   `parser:"@Name '->'"`
	LookAhead string   `parser:"@Label?"`
	Right     []string `parser:"@Name*"`
}

const nonTerminal = `<[^<>\s][^<>]*>`

var (
	parser = sync.OnceValue(infix.BuildHistoric[rule])
	// The groups are the left side, the arrow and the look-ahead character.
	ruleStart = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(` + nonTerminal + `)\s*(->|→)(?:\*(\S)\*)?`)
	})
	symbol = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(nonTerminal + `|\S`) })
)

const shape = "a rule is written <NAME> -> SYMBOLS, and an empty line comes between the rules and the strings"

type reader struct {
	Input
	source  *sexpr.Source
	rules   []sexpr.Value
	defined map[string]bool
	used    map[string]bool
	uses    []lexer.Token // the first of each symbol on a right side
}

// Read reads source. A fault is a [*sexpr.Error].
func Read(source *sexpr.Source) (*Input, error) {
	if err := infix.CheckSize(source); err != nil {
		return nil, err
	}
	r := &reader{source: source, defined: map[string]bool{}, used: map[string]bool{}}
	afterGap := false
	for offset, line := range reading.Lines(source) {
		switch {
		case line == "":
			afterGap = len(r.rules) > 0
		// Empty lines may part the rules too, unless the grammar's strings can look like rules.
		case r.Strings != nil || afterGap && (r.used["<"] || !ruleStart().MatchString(line)):
			r.readString(offset, line)
		default:
			if err := r.readRule(offset, line); err != nil {
				return nil, err
			}
			afterGap = false
		}
	}
	if r.rules == nil {
		return nil, source.Errorf(0, "there is no grammar; %s", shape)
	}
	if r.Strings == nil {
		r.note(r.Offsets[len(r.Offsets)-1], "no string follows the rules")
	}
	for _, use := range r.uses {
		if utf8.RuneCountInString(use.Value) > 1 && !r.defined[use.Value] {
			r.note(use.Pos.Offset, "** NO RULES FOR ** %s", use.Value)
		}
	}
	greek := reading.Notes{Source: source}
	greek.NoteCodePage(0, len(source.Text()))
	for _, note := range greek.Found {
		note.Message = "note: " + note.Message
		r.Notes = append(r.Notes, note)
	}
	r.Grammar = sexpr.List(r.rules...)
	return &r.Input, nil
}

func (r *reader) note(offset int, format string, args ...any) {
	const maxNotes = 100
	if len(r.Notes) < maxNotes {
		r.Notes = append(r.Notes, r.source.Errorf(offset, "note: "+format, args...))
	}
}

func (r *reader) readRule(offset int, line string) error {
	tokens := cut(offset, line)
	if i, cause := typing.FirstStray(line); cause != "" && !ruleStart().MatchString(line) {
		return reading.Fault(r.source, offset+i, cause)
	}
	tree, err := infix.Parse(parser(), r.source, tokens, offset+len(line), shape)
	if err != nil {
		return err
	}
	items := []sexpr.Value{sexpr.Atom(tree.Left), sexpr.Atom("->")}
	if tree.LookAhead != "" {
		items = append(items, sexpr.List(sexpr.Atom(tree.LookAhead)))
	}
	right := tokens[len(items):]
	if c, _ := utf8.DecodeLastRuneInString(line); len(right) == 1 && typing.IsEmptyWord(c) {
		right = nil
	}
	for _, t := range right {
		items = append(items, sexpr.Atom(t.Value))
		r.use(t)
	}
	r.defined[tree.Left] = true
	r.rules, r.Offsets = append(r.rules, sexpr.List(items...)), append(r.Offsets, offset)
	return nil
}

func (r *reader) use(t lexer.Token) {
	if r.used[t.Value] {
		return
	}
	r.used[t.Value], r.uses = true, append(r.uses, t)
	if c, _ := utf8.DecodeRuneInString(t.Value); typing.Stray(c) != "" {
		r.note(t.Pos.Offset, "%s", typing.Stray(c))
	} else if c == '|' {
		r.note(t.Pos.Offset, "| is read as a terminal; an alternative needs a rule of its own")
	}
}

// cut returns a line's tokens. There is an arrow among them only if the line starts as a rule does.
func cut(offset int, line string) (tokens []lexer.Token) {
	done := 0
	if at := ruleStart().FindStringSubmatchIndex(line); at != nil {
		tokens = append(tokens, infix.Token(infix.Name, line[:at[3]], offset), infix.Token(infix.Sign, "->", offset+at[4]))
		if at[6] >= 0 {
			tokens = append(tokens, infix.Token(infix.Label, line[at[6]:at[7]], offset+at[6]))
		}
		done = at[1]
	}
	for _, at := range symbol().FindAllStringIndex(line[done:], -1) {
		if text := line[done+at[0] : done+at[1]]; strings.TrimSpace(text) != "" {
			tokens = append(tokens, infix.Token(infix.Name, text, offset+done+at[0]))
		}
	}
	return tokens
}

func (r *reader) readString(offset int, line string) {
	for i, c := range line {
		if !unicode.IsSpace(c) && typing.Stray(c) != "" && !r.used[string(c)] {
			r.note(offset+i, "%s", typing.Stray(c))
			break
		}
	}
	if !r.used["<"] && ruleStart().MatchString(line) {
		r.note(offset, "this looks like a rule, but follows a string, and so is read as one")
	}
	r.Strings = append(r.Strings, strings.Join(strings.Fields(line), ""))
}

// WriteSets writes lists of states (RULE POSITION ORIGIN), one a line: `state-set(1) = [<r6,1,0>]`.
func WriteSets(w io.Writer, sets sexpr.Value) error {
	out := bufio.NewWriter(w)
	for i, set := range sets.Items() {
		var states []string
		for state := range set.All() {
			states = append(states, fmt.Sprintf("<r%s,%s,%s>", state.Head(), state.Tail().Head(), state.Tail().Tail().Head()))
		}
		fmt.Fprintf(out, "state-set(%d) = [%s]\n", i, strings.Join(states, ","))
	}
	return out.Flush()
}
