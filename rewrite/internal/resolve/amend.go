package resolve

import (
	"slices"
	"strconv"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

const amendForm = "(amend SET RULE CHANGE), where CHANGE is :disable, :enable, :delete, :move POSITION or :replace RULE ..."

// A change is an extend or amend form. One for a labelled set waits until that set is resolved.
type change struct {
	file     *file
	form     *sexpr.Node
	function *ir.Set
	label    *sexpr.Node // nil for the function's own rules
	made     bool
}

// newChange finds the set that a form names: NAME or (NAME LABEL). It returns nil after a fault.
func (r *resolver) newChange(f *file, form *sexpr.Node) *change {
	c, extends := &change{file: f, form: form}, head(form) == "extend"
	var name *sexpr.Node
	if len(form.Items) > 1 {
		name = form.Items[1]
	}
	if name != nil && len(name.Items) == 2 && name.Tail == nil && name.Items[1].Value.IsAtom() {
		name, c.label = name.Items[0], name.Items[1]
	}
	switch malformed := name == nil || !name.Value.IsAtom(); {
	case malformed && extends:
		r.errorf(f.place(form), "an extension is written (extend NAME RULE ...)")
		return nil
	case malformed, !extends && !isAmendment(form):
		r.errorf(f.place(form), "an amendment is written %s", amendForm)
		return nil
	}
	if c.function = r.function(f, name); c.function == nil && !extends {
		c.function = r.program.onlyFunction(name.Value.Text())
	}
	switch {
	case c.function == nil || c.function.Kind == ir.Hosted && !extends:
		r.errorf(f.place(name), "%s", r.program.unknownFunction(f, name.Value.Text()))
	case extends && c.label == nil && c.function.Kind != ir.Repeated:
		r.errorf(f.place(name), "extend needs a REPT function, and %s is not one; a function made by rule takes more rule forms", c.function.Name)
	default:
		return c
	}
	return nil
}

func isAmendment(form *sexpr.Node) bool {
	if len(form.Items) < 4 {
		return false
	}
	switch operands := form.Items[4:]; form.Items[3].Value.Text() {
	case ":disable", ":enable", ":delete":
		return len(operands) == 0
	case ":move":
		return len(operands) == 1 && operands[0].Value.IsNumber()
	case ":replace":
		return len(operands) > 0
	}
	return false
}

// onlyFunction returns the one function of that name, exported or not, or nil.
func (p *Program) onlyFunction(name string) (only *ir.Set) {
	for _, function := range p.Functions {
		if function.Name == name && only != nil {
			return nil
		} else if function.Name == name {
			only = function
		}
	}
	return only
}

// changeLabelled makes the waiting changes to a labelled set. Of sets with one label, a change goes to the first that it fits.
func (r *resolver) changeLabelled(set *ir.Set, rules []writtenRule) []writtenRule {
	for _, c := range r.changes {
		if !c.made && c.label != nil && c.function == set.Function && c.label.Value.Text() == set.Name {
			rules = r.makeChange(c, set, rules)
		}
	}
	return rules
}

func (r *resolver) makeChange(c *change, set *ir.Set, rules []writtenRule) []writtenRule {
	if head(c.form) == "extend" {
		c.made = true
		return slices.Concat(written(c.file, c.form.Items[2:]), rules)
	}
	at := findRule(set, rules, c.form.Items[2].Value)
	if c.made = at >= 0; !c.made {
		return rules
	}
	rule := rules[at]
	switch verb, operands := c.form.Items[3].Value.Text(), c.form.Items[4:]; verb {
	case ":delete":
		return slices.Delete(rules, at, at+1)
	case ":replace":
		return slices.Replace(rules, at, at+1, r.replacements(c.file, operands, set, rule)...)
	case ":move":
		if to, _ := strconv.Atoi(operands[0].Value.Text()); 1 <= to && to <= len(rules) {
			return slices.Insert(slices.Delete(rules, at, at+1), to-1, rule)
		}
		r.errorf(c.file.place(operands[0]), "the positions in %s run from 1 to %d", set.Name, len(rules))
	default:
		rules[at].disabled = verb == ":disable"
	}
	return rules
}

// findRule returns the index of the rule that has this :name, is written so, or has this position, as in CON#3.
func findRule(set *ir.Set, rules []writtenRule, wanted sexpr.Value) int {
	for i, rule := range rules {
		options := rule.node.Value.Items()
		named := slices.IndexFunc(options, func(v sexpr.Value) bool { return v.Text() == ":name" }) + 1
		if sexpr.Equal(rule.node.Value, wanted) || wanted.Text() == set.PositionName(i+1) ||
			named > 0 && named < len(options) && sexpr.Equal(options[named], wanted) {
			return i
		}
	}
	return -1
}

// replacements stand where the old rule stood, so they may use the names that it could.
func (r *resolver) replacements(f *file, nodes []*sexpr.Node, set *ir.Set, old writtenRule) []writtenRule {
	rules := written(f.standingIn(old.file), nodes)
	for i, node := range nodes {
		name, kind := textbookName(node)
		if rules[i].textbook = old.textbook; old.textbook && (head(node) != "rule" || kind != set.Kind || name.Value.Text() != set.Name) {
			r.errorf(f.place(node), "this must be a rule form for %s, like the one that it replaces", set.Name)
			return nil
		}
	}
	return rules
}

// checkChanges reports the changes that found nothing to change.
func (r *resolver) checkChanges() {
	for _, c := range r.changes {
		switch set := c.form.Items[1]; {
		case c.made:
		case head(c.form) == "extend":
			r.errorf(c.file.place(c.label), "%s has no rule set labelled %s", c.function.Name, c.label.Value)
		default:
			r.errorf(c.file.place(c.form.Items[2]), "%s has no rule %s", set.Value, brief(c.form.Items[2].Value))
		}
	}
}
