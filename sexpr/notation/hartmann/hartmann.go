// Package hartmann reads what an operator types to REXPRO (Hartmann, 1972), and writes its strings.
//
// As a value, a string is the list of its characters, with a list for each pair of parentheses,
// (NOT ...) for brackets and & for the dot. [Read] cuts a dialogue into inputs, and [Write] writes
// a string. A dialogue may have up to 1 MiB, and a string nest up to 10,000 deep.
package hartmann

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
	"reconvert/sexpr/notation/internal/infix"
	"reconvert/sexpr/notation/internal/reading"
)

// An Input is one thing that the operator typed: a value, or a fault with REXPRO's answer to it.
type Input struct {
	Offset int
	Value  sexpr.Value // (STRING NAME CHARACTER ...), (CONTROL WORD) or (WORD LETTER ...)
	Answer string
	// Fault is a [*sexpr.Error]. It matches [io.ErrUnexpectedEOF] if more lines could mend it.
	Fault error
}

const (
	puzzled     = "?"
	badOperator = "ILL-FORMED OPERA. -N.S."
	badBrackets = "ILL-FORMED () OR []-N.S."
	badMixture  = "ILL-FORMED AND/OR-N.S." // the scan has lost this one's wording
	noControl   = "UNDEFINED CONTROL WORD"
	noEquals    = "STRING DOESN'T CONTAIN = N.S."
)

// The teletype's two keys for corrections.
const (
	discard = '←'
	erase   = '↑'
)

type reader struct {
	source *sexpr.Source
	text   string
	at     int
	yield  func(Input) bool
	done   bool
}

// Read yields the inputs in source, in order. Small letters are read as capitals, as on a teletype.
func Read(source *sexpr.Source) iter.Seq[Input] {
	return func(yield func(Input) bool) {
		r := &reader{source: source, text: source.Text(), yield: yield}
		if err := infix.CheckSize(source); err != nil {
			r.refuse("MEMORY FULL-EXEC. HLT.", err)
			return
		}
		for r.skipSpace(); r.at < len(r.text) && !r.done; r.skipSpace() {
			r.input()
		}
	}
}

func (r *reader) emit(input Input)                { r.done = r.done || !r.yield(input) }
func (r *reader) refuse(answer string, err error) { r.emit(Input{Answer: answer, Fault: err}) }

func (r *reader) skipSpace() {
	r.at = len(r.text) - len(strings.TrimLeftFunc(r.text[r.at:], unicode.IsSpace))
}

func (r *reader) input() {
	start := r.at
	name, sign, length := opening(r.text[start:])
	switch word := controlWord(r.text[start:]); {
	case sign == '=':
		r.at += length
		r.readString(start, name)
	case sign == '/' && name == 'D':
		r.at += length
		r.readWord(start)
	case word != "":
		r.at += letterRun(r.text[start:])
		r.emit(Input{Offset: start, Value: sexpr.List(sexpr.Atom("CONTROL"), sexpr.Atom(word))})
	default:
		r.readOther(start)
	}
}

// opening reads the likes of "R =" and "D/", on one line.
func opening(text string) (name rune, sign byte, length int) {
	if text == "" || !isLetter(rune(text[0])) && text[0] != '0' && text[0] != '1' {
		return 0, 0, 0
	}
	if rest := strings.TrimLeft(text[1:], " \t"); rest != "" {
		return unicode.ToUpper(rune(text[0])), rest[0], len(text) - len(rest) + 1
	}
	return 0, 0, 0
}

func isLetter(c rune) bool { return 'A' <= c && c <= 'Z' || 'a' <= c && c <= 'z' }

func letterRun(text string) int { return len(text) - len(strings.TrimLeftFunc(text, isLetter)) }

// controlWord returns the control word that starts text, of which two letters are enough, or "".
func controlWord(text string) string {
	length := letterRun(text)
	if next, size := utf8.DecodeRuneInString(text[length:]); length < 2 || size > 0 && !unicode.IsSpace(next) {
		return ""
	}
	for _, word := range []string{"EXECUTE", "TERMINATE", "TAPE", "KEYBOARD"} {
		if strings.HasPrefix(word, strings.ToUpper(text[:length])) {
			return word
		}
	}
	return ""
}

// readOther passes over a line that is no string, word or control word.
func (r *reader) readOther(start int) {
	length := strings.IndexAny(r.text[start:], "\n"+string(discard))
	if length < 0 {
		length = len(r.text) - start
	}
	line := r.text[start : start+length]
	stray, cause := typing.FirstStray(line)
	switch r.at += length; {
	case strings.HasPrefix(r.text[r.at:], string(discard)):
		r.at += utf8.RuneLen(discard)
	case cause != "":
		r.refuse(puzzled, reading.Fault(r.source, start+stray, cause))
	case typing.InTitle(r.text, start) && letterRun(line) >= 2:
		r.refuse(noControl, reading.Fault(r.source, start, "this is no control word"))
	case letterRun(line) >= 2:
		r.emit(Input{Offset: start, Value: sexpr.List(sexpr.Atom("CONTROL"), sexpr.Atom(strings.TrimSpace(line)))})
	default:
		r.refuse(noEquals, reading.Fault(r.source, start, "a string is typed R=...@, and a derivative D/WORD/"))
	}
}

func (r *reader) readString(start int, name rune) {
	tokens, ok := r.collect(start, '@')
	if !ok {
		return
	}
	items, answer, err := parse(r.source, tokens, r.at-1)
	if err != nil {
		r.refuse(answer, err)
		return
	}
	r.emit(Input{Offset: start, Value: sexpr.Join([]sexpr.Value{sexpr.Atom("STRING"), sexpr.Atom(string(name))}, items)})
}

func (r *reader) readWord(start int) {
	tokens, ok := r.collect(start, '/')
	if !ok {
		return
	}
	word := []sexpr.Value{sexpr.Atom("WORD")}
	for _, t := range tokens {
		word = append(word, sexpr.Atom(t.Value))
	}
	r.emit(Input{Offset: start, Value: sexpr.List(word...)})
}

// collect reads the characters before end, and reports whether they are to be used.
// As in the original, one that is not in the alphabet is answered with ? and left out.
func (r *reader) collect(start int, end rune) (tokens []lexer.Token, ok bool) {
	for r.at < len(r.text) && !r.done {
		at := r.at
		c, size := utf8.DecodeRuneInString(r.text[at:])
		r.at += size
		switch kind, spelling := classify(c); {
		case c == end:
			return tokens, r.checkCase(tokens)
		case c == discard:
			return nil, false
		case c == erase:
			tokens = tokens[:max(len(tokens)-1, 0)]
		case c == '\n' && (end == '/' || startsInput(r.text[r.at:])):
			r.refuse(puzzled, r.source.Errorf(at, "%c is missing here, so what stands before it is left out", end))
			return nil, false
		case unicode.IsSpace(c):
		case spelling != "":
			tokens = append(tokens, infix.Token(kind, spelling, at))
		default:
			r.refuse(puzzled, infix.Stray(r.source, at, c, "it is left out (the literals are 0, 1 and the letters but D and R)"))
		}
	}
	r.refuse(puzzled, r.source.Errorf(start, "this is never ended by %c%w", end, typing.Unfinished{}))
	return nil, false
}

// startsInput reports whether the first line of text cannot be the rest of a string.
func startsInput(text string) bool {
	line, _, _ := strings.Cut(text, "\n")
	line = strings.TrimSpace(line)
	name, sign, _ := opening(line)
	return sign == '=' || sign == '/' && name == 'D' || len(line) > 2 && strings.EqualFold(line, controlWord(line))
}

// checkCase refuses a letter that was typed both small and capital, since two were probably meant.
func (r *reader) checkCase(tokens []lexer.Token) bool {
	typed := map[string]byte{}
	for _, t := range tokens {
		c := r.text[t.Pos.Offset]
		if earlier, found := typed[t.Value]; found && earlier != c && isLetter(rune(c)) {
			r.refuse(puzzled, r.source.Errorf(t.Pos.Offset, "%c and %c are the same letter on a teletype; use only one", earlier, c))
			return false
		}
		typed[t.Value] = c
	}
	return true
}

// classify returns no spelling for a character that is not in the alphabet of appendix A.
func classify(c rune) (kind lexer.TokenType, spelling string) {
	switch {
	case strings.ContainsRune("DRdr", c):
	case isLetter(c) || strings.ContainsRune(`01\-`, c):
		return infix.Name, string(unicode.ToUpper(c))
	case typing.IsEmptyWord(c):
		return infix.Name, `\`
	case typing.IsEmptySet(c):
		return infix.Name, "-"
	case strings.ContainsRune("()[]+.*", c):
		return infix.Sign, string(c)
	}
	return 0, ""
}
