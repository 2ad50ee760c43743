// Package trs treats rules as a first-order term rewriting system, as textbooks do.
//
// [Load] reads a [System] from rule forms, or from the formats ARI, WST and REC (trs.go). A system
// reduces terms (normalize.go), draws their reductions (graph.go), decides termination and confluence
// (analyse.go), is completed (complete.go) and decides equations (prove.go). [Unify] needs no system.
//
// A term is a [sexpr.Value] in every notation: an atom, or (f a b) for f(a, b).
// An error at a limit wraps a [*rewrite.LimitError].
//
// The work is done in internal:
//
//	format, tree, step, limit   files, and reduction of terms of any size
//	term, order, proof          the definitions: matching, critical pairs, orders, kinds of evidence
//	termination, confluence,    the searches, which stand on orient, automaton, scc and sat
//	completion
//	check                       verifies what a search finds, with no code of the searches
//	explain                     puts proofs into words
//	bench                       measures all this on folders of problems
package trs

import (
	"io"
	"slices"
	"sync"

	"reconvert/rewrite"
	"reconvert/rewrite/trs/internal/format"
	"reconvert/sexpr"
)

// A System is a list of rules and the notation that they came in.
// It never changes, and is safe to use from several goroutines at once.
type System struct {
	file     *format.File
	compiled func() (*rewrite.Program, error)
}

// Load reads one source in any notation, which it tells by the content and then by the name's
// extension. Several sources are rule files, as for [rewrite.Loader.Load]; their rule forms make up
// the system. The loader also reads what a REC file imports.
//
// A rule file that is not first-order still loads and normalizes; the other methods then say what is in the way.
func Load(loader rewrite.Loader, sources ...*sexpr.Source) (*System, error) {
	file, err := format.Read(loader, sources...)
	if err != nil {
		return nil, err
	}
	return &System{file, sync.OnceValues(file.Compile)}, nil
}

// Notation returns "cvt", "ari", "wst" or "rec".
func (s *System) Notation() string { return s.file.Notation }

// Warnings returns what the source holds that is probably not meant, or is left out.
func (s *System) Warnings() []*sexpr.Error { return slices.Clone(s.file.Warnings) }

// Terms returns the terms that the source asks to be normalized: those of EVAL, or a rule file's top-level forms.
// An error says that it asks for others too, by a REC META block.
func (s *System) Terms() ([]sexpr.Value, error) {
	if s.file.MoreTerms != nil {
		return slices.Clone(s.file.Terms), s.file.MoreTerms
	}
	return slices.Clone(s.file.Terms), nil
}

// ReadTerm reads a term in the system's notation.
func (s *System) ReadTerm(text string) (sexpr.Value, error) { return s.file.ReadTerm(text) }

// WriteTerm writes a term in the system's notation, on one line and a piece at a time. It stops at w's first error.
func (s *System) WriteTerm(w io.Writer, term sexpr.Value) error { return s.file.WriteTerm(w, term) }

// Show returns a term in the system's notation. It cuts one of more than 2000 bytes, and marks it with "...".
func (s *System) Show(term sexpr.Value) string { return s.file.Show(term) }

// Convert returns the system as a file in the format "cvt", "ari", "wst" or "maude"; with "" in its own, or
// in WST for REC. A name that the format cannot hold is changed, with a comment.
// Only cvt and maude keep the system's [System.Terms].
func (s *System) Convert(to string) (string, error) { return s.file.Convert(to) }
