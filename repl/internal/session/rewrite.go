package session

import (
	"cmp"
	"slices"
	"strings"

	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

// Rewrite puts the rules in input in the place of some neighbours in a set, as one change.
// A comment goes with its rule if that has changed, and otherwise to the end of the text.
func (s *Session) Rewrite(old []inspect.Rule, input *sexpr.Source) error {
	nodes, err := sexpr.Read(input)
	if err != nil {
		return err
	}
	before, changes := s.workspace, len(s.undo)
	set := slices.IndexFunc(s.Sets(), func(set *inspect.Set) bool { return set.Rules != nil && set.Rules[0].Rule == old[0].Set.Rules[0].Rule })
	// Going backwards keeps the positions of the rules that are still to change.
	for _, h := range slices.Backward(paired(hunks(old, nodes), old)) {
		for i := h.end - 1; i >= h.start && err == nil; i-- {
			if rule := s.Sets()[set].Rules[old[i].Position-1]; i > h.start || len(h.rules) == 0 {
				err = s.Delete(rule)
			} else {
				_, err = s.replace(rule, s.commentsAround(input, nodes, h.rules), input, h.rules...)
			}
		}
	}
	if left := s.newComments(graft{input: input, end: len(input.Text())}, nodes...); left != "" && err == nil {
		err = s.adopt(s.withRules(appended(s.text, strings.TrimSpace(left))))
	}
	if s.undo = s.undo[:changes]; err != nil {
		return cmp.Or(s.adopt(before), err)
	}
	s.undo = append(s.undo, change{before, "the edit of " + SetName(old[0].Set)})
	return nil
}

// commentsAround returns the new comments above and beside some neighbours among the nodes of input.
func (s *Session) commentsAround(input *sexpr.Source, nodes, some []*sexpr.Node) string {
	from := 0
	if i := slices.Index(nodes, some[0]); i > 0 {
		from = withComments(input, 0, nodes[i-1].End).end
	}
	whole := &sexpr.Node{Start: some[0].Start, End: some[len(some)-1].End}
	return s.newComments(withComments(input, from, whole.End), whole)
}

// A hunk puts rules in the place of those from start up to end, of which there is at least one.
type hunk struct {
	start, end int
	rules      []*sexpr.Node
}

// hunks returns changes that turn some rules into others. A rule that stays in order is left alone,
// unless new ones come just before it, or after it at the end: they have no other way in than with it.
func hunks(old []inspect.Rule, rules []*sexpr.Node) (all []hunk) {
	start, from := 0, 0
	for i, node := range rules {
		same := start + slices.IndexFunc(old[start:], func(rule inspect.Rule) bool { return sexpr.Equal(rule.Written(), node.Value) })
		switch {
		case same < start, same == len(old)-1 && i < len(rules)-1:
			continue
		case same > start:
			all = append(all, hunk{start, same, rules[from:i]})
		case i > from:
			all = append(all, hunk{same, same + 1, rules[from : i+1]})
		}
		start, from = same+1, i+1
	}
	if start < len(old) {
		all = append(all, hunk{start, len(old), rules[from:]})
	}
	return all
}

// paired splits hunks so that each rule, where it can, takes the place of just one. The comments on that one then stay.
func paired(hunks []hunk, old []inspect.Rule) (all []hunk) {
	for _, h := range hunks {
		for ; h.end-h.start > 1 && len(h.rules) > 1; h.start, h.rules = h.start+1, h.rules[1:] {
			if !sexpr.Equal(old[h.start].Written(), h.rules[0].Value) {
				all = append(all, hunk{h.start, h.start + 1, h.rules[:1]})
			}
		}
		all = append(all, h)
	}
	return all
}
