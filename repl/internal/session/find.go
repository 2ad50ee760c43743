package session

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"reconvert/rewrite/inspect"
)

// Sets returns the rule sets of the session's program.
func (s *Session) Sets() []*inspect.Set { return inspect.Sets(s.program) }

// Rules returns the rules of all the sets.
func (s *Session) Rules() (rules []inspect.Rule) {
	for _, set := range s.Sets() {
		rules = append(rules, set.Rules...)
	}
	return rules
}

// IsOwn reports whether a rule is written in the session's text, rather than in something that it uses.
func (s *Session) IsOwn(rule inspect.Rule) bool {
	source, _, _ := rule.Span()
	return source == s.source
}

// SetName returns a set's full name: FUNCTION, or FUNCTION/LABEL.
func SetName(set *inspect.Set) string {
	if set.Label == "" {
		return set.Function
	}
	return set.Function + "/" + set.Label
}

// Place returns a rule's name by position, such as CON#3, which it answers to even if it has a :name.
func Place(rule inspect.Rule) string { return fmt.Sprintf("%s#%d", SetName(rule.Set), rule.Position) }

// FindSets returns the sets of the function with this name, or those with this label.
func (s *Session) FindSets(name string) []*inspect.Set {
	sets := slices.DeleteFunc(s.Sets(), func(set *inspect.Set) bool {
		return set.Function != name && SetName(set) != name && (set.Label == "" || set.Label != name)
	})
	return preferring(sets, func(set *inspect.Set) bool { return set.Visible })
}

// preferring returns the items that are better, or all if none is.
func preferring[T any](items []T, better func(T) bool) []T {
	if !slices.ContainsFunc(items, better) {
		return items
	}
	return slices.DeleteFunc(items, func(item T) bool { return !better(item) })
}

// FindRule returns the rule with this name or place. Of several, it prefers the session's own, then those that it can call.
func (s *Session) FindRule(name string) (inspect.Rule, error) {
	found := slices.DeleteFunc(s.Rules(), func(rule inspect.Rule) bool { return rule.Name() != name && Place(rule) != name })
	found = preferring(preferring(found, s.IsOwn), func(rule inspect.Rule) bool { return rule.Set.Visible })
	switch sets := s.FindSets(name); {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		var places []string
		for _, rule := range found {
			places = append(places, Place(rule))
		}
		return inspect.Rule{}, fmt.Errorf("several rules are called %s; say one of %s", name, strings.Join(places, ", "))
	case len(sets) > 0 && len(sets[0].Rules) == 1:
		return sets[0].Rules[0], nil
	case len(sets) > 0:
		return inspect.Rule{}, fmt.Errorf("%s is a set of rules; say which, by its name or as in %[1]s#1 (see :rules %[1]s)", name)
	}
	return inspect.Rule{}, fmt.Errorf("no rule or function is called %s%s", name, DidYouMean(name, s.Names()))
}

// Names returns the names of the sets and of their rules, sorted.
func (s *Session) Names() (names []string) {
	for _, set := range s.Sets() {
		names = append(names, SetName(set))
		for _, rule := range set.Rules {
			names = append(names, rule.Name())
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// DidYouMean ends a message with the known name that is nearest, if one is near.
func DidYouMean(name string, known []string) (ending string) {
	least := min(len(name)/3, 4) + 2
	for _, candidate := range known {
		if d := levenshtein.ComputeDistance(strings.ToLower(name[:min(len(name), 100)]), strings.ToLower(candidate)); d < least {
			least, ending = d, "; did you mean "+candidate+"?"
		}
	}
	return ending
}
