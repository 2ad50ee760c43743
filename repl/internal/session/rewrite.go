package session

import (
	"cmp"
	"slices"

	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

// Rewrite puts the rules in input in the place of some neighbours in a set, as one change.
func (s *Session) Rewrite(old []inspect.Rule, input *sexpr.Source) error {
	nodes, err := sexpr.Read(input)
	if err != nil {
		return err
	}
	before, changes := s.workspace, len(s.undo)
	set := slices.IndexFunc(s.Sets(), func(set *inspect.Set) bool { return set.Rules != nil && set.Rules[0].Rule == old[0].Set.Rules[0].Rule })
	// Going backwards keeps the positions of the rules that are still to change.
	for _, h := range slices.Backward(hunks(old, nodes)) {
		for i := h.end - 1; i >= h.start && err == nil; i-- {
			if rule := s.Sets()[set].Rules[old[i].Position-1]; i > h.start || len(h.rules) == 0 {
				err = s.Delete(rule)
			} else {
				_, err = s.Replace(rule, input, h.rules...)
			}
		}
	}
	if s.undo = s.undo[:changes]; err != nil {
		return cmp.Or(s.adopt(before), err)
	}
	s.undo = append(s.undo, change{before, "the edit of " + SetName(old[0].Set)})
	return nil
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
