// Package format reads a system in any notation, and writes it in another.
//
// It picks a reader (format.go), takes the textbook rules from a rule file (textbook.go), reads terms
// that have no file (loose.go), and says what cannot be run (valid.go). It respells the names that a notation
// cannot hold (rename.go), and writes rule files (cvt.go) and Maude (maude.go). By way of
// a rule file, any system runs on the engine (engine.go).
package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"reconvert/rewrite"
	"reconvert/rewrite/internal/resolve"
	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/ari"
	"reconvert/sexpr/notation/firstorder"
	"reconvert/sexpr/notation/rec"
	"reconvert/sexpr/notation/wst"
)

// The notations.
const (
	CVT   = "cvt"
	ARI   = "ari"
	WST   = "wst"
	REC   = "rec"
	Maude = "maude"
)

// A File is a system with the notation that it came in.
type File struct {
	*firstorder.System
	Notation string
	Name     string

	// Program is a rule file as the engine has loaded it. It runs even if Fault says
	// why its rules are not first-order; System then has no rules.
	Program *rewrite.Program
	Fault   error

	variables map[string]bool
	symbols   map[string]int // how many have each name
	defined   map[tree.Symbol]bool
	foreign   map[string]bool // the functions of a rule file that are not made by rule
}

// Read reads one source in any notation, or several rule files as a Loader does.
func Read(loader rewrite.Loader, sources ...*sexpr.Source) (f *File, err error) {
	f = &File{Notation: CVT}
	if len(sources) > 0 {
		f.Name = sources[len(sources)-1].Name()
	}
	if len(sources) == 1 {
		f.Notation = detect(sources[0])
	}
	switch f.Notation {
	case ARI:
		f.System, err = ari.Read(sources[0])
	case WST:
		f.System, err = wst.Read(sources[0])
	case REC:
		f.System, err = rec.Read(sources[0], loader.ReadFile)
	default:
		err = f.readRuleFiles(loader, sources)
	}
	if err != nil {
		return nil, err
	}
	f.index().warnOfReducibleConditions()
	return f, nil
}

// With returns a file in the same notation that holds another system.
func (f *File) With(system *firstorder.System) *File {
	return (&File{System: system, Notation: f.Notation, Name: f.Name}).index()
}

func (f *File) index() *File {
	f.variables, f.symbols, f.defined = map[string]bool{}, map[string]int{}, map[tree.Symbol]bool{}
	for _, rule := range f.Rules {
		f.defined[tree.Root(rule.Left)] = true
	}
	for _, name := range f.Variables {
		f.variables[name] = true
	}
	for _, symbol := range f.Symbols {
		f.symbols[symbol.Name]++
	}
	return f
}

// detect goes by the first line that only one notation has, and then by the extension.
func detect(source *sexpr.Source) string {
	extension := strings.ToLower(filepath.Ext(source.Name()))
	for line := range strings.Lines(source.Text()) {
		line = strings.TrimSpace(line)
		inside, opens := strings.CutPrefix(line[:min(len(line), 40)], "(")
		words := append(strings.Fields(strings.ToUpper(strings.ReplaceAll(inside, ")", " "))), "", "")
		switch {
		case !opens && words[0] == "REC-SPEC":
			return REC
		case !opens:
		case words[0] == "FORMAT" && strings.HasSuffix(words[1], "TRS"):
			return ARI
		case extension != ".cvt" && (words[0] == "VAR" || words[0] == "RULES"):
			return WST
		case extension != ".ari" && extension != ".trs" && resolve.IsKeyword(words[0]):
			return CVT
		}
	}
	if notation, known := map[string]string{".ari": ARI, ".trs": WST, ".wst": WST, ".rec": REC}[extension]; known {
		return notation
	}
	return CVT
}

// IsVariable reports whether an atom is a variable.
func (f *File) IsVariable(name string) bool {
	return f.variables[name] || f.symbols[name] == 0 && (f.Notation == ARI || f.Notation == CVT && resolve.HasVariableMark(name))
}

// IsOverloaded reports whether several symbols have a name, as they may in a rule file.
func (f *File) IsOverloaded(name string) bool { return f.symbols[name] > 1 }

// ReadTerm reads a term in the file's notation.
func (f *File) ReadTerm(text string) (sexpr.Value, error) {
	source := sexpr.NewSource("term", text)
	switch f.Notation {
	case ARI:
		return ari.ReadTerm(source, f.System)
	case WST:
		return wst.ReadTerm(source, f.System)
	case REC:
		return rec.ReadTerm(source, f.System)
	}
	nodes, err := sexpr.Read(source)
	switch {
	case err != nil:
		return sexpr.Value{}, err
	case len(nodes) == 0:
		return sexpr.Value{}, source.Errorf(0, "a term, such as (f a b), is expected here")
	case len(nodes) > 1:
		return sexpr.Value{}, source.Errorf(nodes[1].Start, "one term is expected; a term of this system is written (f a b), not f(a, b)")
	}
	return nodes[0].Value, nil
}

// WriteTerm writes a term in the file's notation.
func (f *File) WriteTerm(w io.Writer, t sexpr.Value) error {
	switch f.Notation {
	case ARI:
		return ari.WriteTerm(w, t, f.System)
	case CVT:
		return sexpr.Write(w, t)
	}
	return wst.WriteTerm(w, t)
}

// Show returns a term in the file's notation, cut short if it is very long.
func (f *File) Show(term sexpr.Value) string {
	var text clipped
	if f.WriteTerm(&text, term) != nil {
		return strings.ToValidUTF8(string(text), "") + "..."
	}
	return string(text)
}

const maxShown = 2000

type clipped []byte

func (c *clipped) Write(p []byte) (int, error) {
	n := min(len(p), maxShown-len(*c))
	if *c = append(*c, p[:n]...); n < len(p) {
		return n, errors.New("the term is too long to show")
	}
	return n, nil
}

// Convert returns the system as a file in a notation, with a comment for each name that had to change.
func (f *File) Convert(notation string) (string, error) {
	if f.Fault != nil {
		return "", f.Fault
	}
	var write func(*firstorder.System) (string, error)
	var names *renaming
	comment := "; %s\n"
	if notation == "" {
		notation = strings.Replace(f.Notation, REC, WST, 1)
	}
	switch notation {
	case CVT:
		write, names = writeRuleFile, f.ruleFileNames()
	case ARI:
		write, names = ari.Format, f.plainNames("|", "")
	case WST:
		write, names, comment = wst.Format, f.plainNames(` (),"|`, "->"), "(COMMENT %s)\n"
	case Maude:
		write, names, comment = writeMaude, f.maudeNames(), "*** name: %s\n"
	default:
		return "", fmt.Errorf("there is no format %q to write; the formats are cvt, ari, wst and maude", notation)
	}
	if notation == CVT || notation == Maude {
		err := f.CheckRunnable()
		for _, t := range f.Terms {
			err = cmp.Or(err, f.CheckTerm(t))
		}
		if err != nil {
			return "", err
		}
	}
	text, err := write(names.system(f.System))
	for _, change := range names.changes {
		text += fmt.Sprintf(comment, change)
	}
	return text, err
}
