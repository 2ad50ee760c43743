package session

import (
	"cmp"
	"fmt"
	"slices"

	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

// An entry is what tells a rule apart when the text is loaded again.
type entry struct {
	written  sexpr.Value
	disabled bool
}

func listing(set *inspect.Set) (entries []entry) {
	for _, rule := range set.Rules {
		entries = append(entries, entry{rule.Written(), rule.Disabled})
	}
	return entries
}

// setValue returns a set as extend and amend name it.
func setValue(set *inspect.Set) sexpr.Value {
	if set.Label == "" {
		return sexpr.Atom(set.Function)
	}
	return sexpr.List(sexpr.Atom(set.Function), sexpr.Atom(set.Label))
}

// An attempt is a text that may have the wanted rules. If it holds typed rules, the graft says where.
type attempt struct {
	text  string
	typed graft
}

// settle takes the first attempt after which a set has the wanted rules. The tidiest come first;
// they may fail, since an amend form further on can depend on what they alter.
func (s *Session) settle(set *inspect.Set, wanted []entry, description string, attempts []attempt) (graft, error) {
	var fault error
	for _, a := range attempts {
		w := s.withRules(a.text)
		program, err := s.build(&w, w.loadable())
		if err != nil {
			fault = a.typed.blame(err, w)
			continue
		}
		isWanted := func(other *inspect.Set) bool {
			return SetName(other) == SetName(set) && slices.EqualFunc(listing(other), wanted, func(a, b entry) bool {
				return a.disabled == b.disabled && sexpr.Equal(a.written, b.written)
			})
		}
		// A function made by rule forms goes with the last of them.
		sets := inspect.Sets(program)
		if slices.ContainsFunc(sets, isWanted) || len(wanted) == 0 && len(sets) < len(s.Sets()) {
			return a.typed, s.commit(w, description)
		}
	}
	return graft{}, cmp.Or(fault, fmt.Errorf("an amend form cannot single out this rule of %s; change its file instead", SetName(set)))
}

// references returns the ways in which an amend form can name a rule, the most lasting first.
func references(rule inspect.Rule) (all []sexpr.Value) {
	if name, named := nameIn(rule.Written()); named {
		all = append(all, sexpr.Atom(name))
	}
	return append(all, rule.Written(), sexpr.Atom(fmt.Sprintf("%s#%d", cmp.Or(rule.Set.Label, rule.Set.Function), rule.Position)))
}

// amending returns the attempts that add an amend form to a text. The typed rules, if any, end the form.
func amending(text string, rule inspect.Rule, change string, typed graft) (attempts []attempt) {
	for _, reference := range references(rule) {
		start, rest := fmt.Sprintf("(amend %s %s %s", setValue(rule.Set), reference, change), ")"
		if typed.input != nil {
			start, rest = start+"\n", typed.text()+")"
		}
		longer := appended(text, start+rest)
		typed.at = len(longer) - len(rest) - 1
		attempts = append(attempts, attempt{longer, typed})
	}
	return attempts
}

// unamended returns a text without the amend forms that make these changes to a rule.
func unamended(text string, rule inspect.Rule, changes ...string) string {
	return withoutForms(text, func(form *sexpr.Node) bool {
		return keyword(form) == "amend" && len(form.Items) > 3 && sexpr.Equal(form.Items[1].Value, setValue(rule.Set)) &&
			slices.Contains(changes, form.Items[3].Value.Text()) &&
			slices.ContainsFunc(references(rule), func(v sexpr.Value) bool { return sexpr.Equal(v, form.Items[2].Value) })
	})
}

// Enable turns a rule on or off. A disabled rule keeps its place, and is not tried.
func (s *Session) Enable(rule inspect.Rule, on bool) error {
	change, description := ":disable", "disabling "
	if on {
		change, description = ":enable", "enabling "
	}
	if rule.Disabled != on {
		return fmt.Errorf("%s is already %sd", rule.Name(), change[1:])
	}
	wanted, plain := listing(rule.Set), unamended(s.text, rule, ":disable", ":enable")
	wanted[rule.Position-1].disabled = !on
	attempts := append([]attempt{{text: plain}}, amending(s.text, rule, change, graft{})...)
	_, err := s.settle(rule.Set, wanted, description+rule.Name(), attempts)
	return err
}

// Move gives a rule another position in its set, from 1.
func (s *Session) Move(rule inspect.Rule, position int) error {
	if position < 1 || position > len(rule.Set.Rules) {
		return fmt.Errorf("the positions in %s run from 1 to %d", SetName(rule.Set), len(rule.Set.Rules))
	}
	wanted, plain, change := listing(rule.Set), unamended(s.text, rule, ":move"), fmt.Sprintf(":move %d", position)
	moved := wanted[rule.Position-1]
	wanted = slices.Insert(slices.Delete(wanted, rule.Position-1, rule.Position), position-1, moved)
	attempts := slices.Concat([]attempt{{text: plain}}, amending(plain, rule, change, graft{}), amending(s.text, rule, change, graft{}))
	_, err := s.settle(rule.Set, wanted, "moving "+rule.Name(), attempts)
	return err
}

// Delete takes a rule away.
func (s *Session) Delete(rule inspect.Rule) error {
	lesser := []string{":disable", ":enable", ":move"}
	var attempts []attempt
	if _, start, end := rule.Span(); s.IsOwn(rule) {
		cut := withoutForms(without(s.text, start, end), func(form *sexpr.Node) bool { return keyword(form) == "extend" && len(form.Items) == 2 })
		attempts = append(attempts, attempt{text: unamended(cut, rule, lesser...)})
	}
	attempts = slices.Concat(attempts, amending(unamended(s.text, rule, lesser...), rule, ":delete", graft{}), amending(s.text, rule, ":delete", graft{}))
	_, err := s.settle(rule.Set, slices.Delete(listing(rule.Set), rule.Position-1, rule.Position), "deleting "+rule.Name(), attempts)
	return err
}

// Replace puts rules from input in the place of one, and returns them. They may use the names that the old rule could.
func (s *Session) Replace(rule inspect.Rule, input *sexpr.Source, rules ...*sexpr.Node) ([]inspect.Rule, error) {
	return s.replace(rule, "", input, rules...)
}

// replace also puts lines of comment above the rules, where it changes them in place.
func (s *Session) replace(rule inspect.Rule, comments string, input *sexpr.Source, rules ...*sexpr.Node) ([]inspect.Rule, error) {
	typed := graft{input: input, start: rules[0].Start, end: rules[len(rules)-1].End}
	var entries []entry
	for _, node := range rules {
		if (keyword(node) == "rule" && len(node.Items) > 2) != rule.Set.Textbook {
			return nil, input.Errorf(node.Start, "a rule of %s is written %s", SetName(rule.Set), ruleShape(rule.Set))
		}
		entries = append(entries, entry{written: node.Value})
	}
	var attempts []attempt
	if _, start, end := rule.Span(); s.IsOwn(rule) {
		above := withCommentsAbove(s.text[:start], comments)
		typed.at = len(above)
		inPlace := above + typed.text() + s.text[end:]
		attempts = append(attempts, attempt{unamended(inPlace, rule, ":disable", ":enable"), typed})
	}
	attempts = append(attempts, amending(s.text, rule, ":replace", typed)...)
	wanted := slices.Replace(listing(rule.Set), rule.Position-1, rule.Position, entries...)
	typed, err := s.settle(rule.Set, wanted, "replacing "+rule.Name(), attempts)
	if err != nil {
		return nil, err
	}
	return s.rulesIn(typed), nil
}

func ruleShape(set *inspect.Set) string {
	if set.Textbook {
		return "(rule (" + set.Function + " PATTERN ...) SKELETON OPTION ...)"
	}
	return "(PATTERN SKELETON OPTION ...)"
}
