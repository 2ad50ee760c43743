package resolve

import (
	"slices"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// control resolves an operator whose arguments are not all skeletons.
func (r *resolver) control(s scope, node *sexpr.Node, name string) *ir.Skeleton {
	at, operands := s.place(node), node.Items[1:]
	if !r.nest(at) {
		return constant(sexpr.List())
	}
	defer func() { r.nesting-- }()
	switch n := len(operands); {
	case node.Tail != nil:
	case name == "=QUOT=" && n == 1:
		return constant(operands[0].Value)
	case name == "=WHEN=" && (n == 3 || n == 4):
		return r.when(s, operands)
	case name == "=EXPR=" && n == 3 && operands[0].Value.IsAtom():
		return r.binder(s, ir.Let, operands)
	case name == "=ITER=" && n == 3 && operands[0].Value.IsAtom():
		return r.binder(s, ir.Iterate, operands)
	case name == "=BEGN=" && n == 1:
		return r.apply(s, node, s.outermost, ir.KeepEntries)
	case name == "=REPT=" && (n == 1 || n == 2 || n > 2 && n%2 == 1):
		return r.repeat(s, node, ir.KeepEntries)
	case name == "=CONT=" && (n == 1 || n == 2 || n > 2 && n%2 == 1):
		return r.repeat(s, node, ir.KeepAll)
	}
	r.errorf(at, "%s is written %s", name, controlForms[name])
	return constant(sexpr.List())
}

func (r *resolver) when(s scope, operands []*sexpr.Node) *ir.Skeleton {
	k := &ir.Skeleton{Kind: ir.When, Parts: []*ir.Skeleton{r.single(s, operands[0])}, Pattern: r.pattern(s, operands[1])}
	k.Parts = append(k.Parts, r.single(s.binding(k.Pattern), operands[2]))
	if len(operands) == 4 {
		k.Parts = append(k.Parts, r.single(s, operands[3]))
	}
	return k
}

// binder resolves =EXPR= and =ITER=. A name with another meaning is hidden in the body's text only.
func (r *resolver) binder(s scope, kind ir.SkeletonKind, operands []*sexpr.Node) *ir.Skeleton {
	name, value := operands[0].Value.Text(), r.single(s, operands[1])
	if isReserved(name) || s.variable(name).Kind == ir.Fragment {
		r.errorf(s.place(operands[0]), "%s cannot stand for one value; choose another name", name)
	}
	v, _, ordinary := r.entryVariable(s, name)
	if !ordinary {
		r.binders++
		v = ir.Var{Name: name, Kind: ir.Entry, Scope: -1 - r.binders}
		s.shadows = s.shadows.push(v)
	}
	s.bound = s.bound.push(v)
	return &ir.Skeleton{Kind: kind, Var: v, Parts: []*ir.Skeleton{value, r.single(s, operands[2])}}
}

// repeat resolves =REPT= and =CONT=.
func (r *resolver) repeat(s scope, node *sexpr.Node, keep ir.Keep) *ir.Skeleton {
	switch rest := node.Items[2:]; len(rest) {
	case 0:
		return r.apply(s, node, s.set, keep)
	case 1:
		return r.applyLabel(s, node, keep)
	default:
		return r.apply(s, node, r.labelledSets(s, rest), keep)
	}
}

// applyLabel finds a label among the sets around it, or else among the REPT functions.
func (r *resolver) applyLabel(s scope, node *sexpr.Node, keep ir.Keep) *ir.Skeleton {
	label := node.Items[2]
	var labels []string
	for set := range s.labels.all {
		if label.Value.IsAtom() && set.Name == label.Value.Text() {
			return r.apply(s, node, set, keep)
		}
		labels = append(labels, set.Name)
	}
	if function := r.function(s.file, label); function != nil && function.Kind == ir.Repeated {
		if function != s.outermost {
			keep = ir.KeepNothing
		}
		return r.apply(s, node, function, keep)
	}
	if label.Value.IsAtom() {
		slices.Reverse(labels)
		r.errorf(s.place(label), "unknown label %s%s", label.Value, suggest(label.Value.Text(), labels, "the labels here are"))
	} else {
		r.errorf(s.place(label), "a label must come before these rules: (%s SKELETON LABEL (RULE ...))", head(node))
	}
	return constant(sexpr.List())
}

// labelledSets resolves LABEL (RULE ...) pairs, and returns the first set.
func (r *resolver) labelledSets(s scope, pairs []*sexpr.Node) *ir.Set {
	var sets []*ir.Set
	for pair := range slices.Chunk(pairs, 2) {
		set := &ir.Set{Name: pair[0].Value.Text(), At: s.place(pair[0]), Kind: ir.Labelled}
		if !pair[0].Value.IsAtom() {
			r.errorf(set.At, "a label is expected here, before its list of rules")
		} else if slices.ContainsFunc(sets, func(other *ir.Set) bool { return other.Name == set.Name }) {
			r.errorf(set.At, "the label %s is given twice", set.Name)
		}
		if s.set != nil {
			set.Function = s.set.Function
		}
		sets, s.labels = append(sets, set), s.labels.push(set)
	}
	if s.outermost == nil {
		s.outermost = sets[0]
	}
	if s.rule != nil {
		s.rule.Inner = append(s.rule.Inner, sets...)
	}
	for i, set := range sets {
		r.resolveRules(s, set, r.changeLabelled(set, r.ruleList(s.file, pairs[2*i+1])))
	}
	return sets[0]
}

func (r *resolver) apply(s scope, node *sexpr.Node, set *ir.Set, keep ir.Keep) *ir.Skeleton {
	if set == nil {
		r.errorf(s.place(node), "%s is outside any rule, so there is no rule set to apply", head(node))
		return constant(sexpr.List())
	}
	k := call(set, r.single(s, node.Items[1]))
	k.Keep = keep
	r.jumps = append(r.jumps, jump{s.set, set, keep, s.bound})
	return k
}
