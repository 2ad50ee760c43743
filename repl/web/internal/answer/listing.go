package answer

import (
	"path/filepath"
	"slices"
	"unicode/utf16"

	"reconvert/rewrite"
	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

// A Listing is rules, and the texts that hold them. The first text is the user's own.
type Listing struct {
	Sources []Source `json:"sources"`
	Rules   []Rule   `json:"rules"`

	numbers map[ruleKey]int
	offsets [][]int32 // for each source, each byte's offset in UTF-16 units
	lines   [][]int   // for each source, the offsets of its line ends
	origins []*sexpr.Source
}

// A Source is a named text.
type Source struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// A Rule is a rule's place.
type Rule struct {
	Name     string `json:"name"`
	Source   int    `json:"source"`
	Start    int32  `json:"start"`
	End      int32  `json:"end"`
	Line     int    `json:"line"`
	Identity bool   `json:"identity"`
	Disabled bool   `json:"disabled"`
}

// A ruleKey is the same in every program that has the rule.
type ruleKey struct {
	name          string
	source, start int
}

// listing numbers the session's rules as [session.Session.Rules] has them.
func (b *bench) listing() *Listing {
	l := &Listing{Rules: []Rule{}}
	l.source(b.Source())
	l.Sources[0].Text = b.question.Rules
	for _, rule := range b.Rules() {
		l.Rules[l.add(rule.Rule)].Disabled = rule.Disabled
	}
	return l
}

// source returns a source's number, and adds it if it is new.
func (l *Listing) source(source *sexpr.Source) int {
	isSame := func(other *sexpr.Source) bool {
		return other == source || other.Name() == source.Name() && other.Text() == source.Text()
	}
	if i := slices.IndexFunc(l.origins, isSame); i >= 0 {
		return i
	}
	var ends []int
	offsets, units := make([]int32, len(source.Text())+1), int32(0)
	for at, c := range source.Text() {
		if offsets[at] = units; c == '\n' {
			ends = append(ends, at)
		}
		units += int32(utf16.RuneLen(c))
	}
	offsets[len(offsets)-1] = units
	l.origins, l.offsets, l.lines = append(l.origins, source), append(l.offsets, offsets), append(l.lines, ends)
	l.Sources = append(l.Sources, Source{filepath.Base(source.Name()), source.Text()})
	return len(l.Sources) - 1
}

func (l *Listing) key(rule rewrite.Rule) ruleKey {
	source, start, _ := rule.Span()
	return ruleKey{rule.Name(), l.source(source), start}
}

func (l *Listing) add(rule rewrite.Rule) int {
	_, start, end := rule.Span()
	key := l.key(rule)
	if l.numbers == nil {
		l.numbers = map[ruleKey]int{}
	}
	l.numbers[key] = len(l.Rules)
	offsets := l.offsets[key.source]
	before, _ := slices.BinarySearch(l.lines[key.source], start) // Source.Pos is slow on one long line of rules
	l.Rules = append(l.Rules, Rule{key.name, key.source, offsets[start], offsets[end], before + 1, inspect.IsIdentity(rule), false})
	return len(l.Rules) - 1
}

// number returns a rule's number, and adds it if it is new, as one is that an expression itself holds.
func (l *Listing) number(rule rewrite.Rule) int {
	if n, known := l.numbers[l.key(rule)]; known {
		return n
	}
	return l.add(rule)
}
