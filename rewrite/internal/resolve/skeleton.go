package resolve

import (
	"slices"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// maxExpansion bounds the skeletons that SKEL entries expand to, which may double with each entry.
const maxExpansion = 1_000_000

// single resolves a skeleton that must give exactly one value.
func (r *resolver) single(s scope, node *sexpr.Node) *ir.Skeleton {
	k := r.skeleton(s, node)
	if k.Splice {
		r.errorf(k.At, "%s", outsideList(node))
	}
	return k
}

func (r *resolver) skeleton(s scope, node *sexpr.Node) (k *ir.Skeleton) {
	if len(r.expanding) > 0 {
		r.expanded++
	}
	switch {
	case r.isPlain(s, node, inSkeleton):
		k = constant(node.Value)
	case node.Value.IsAtom():
		k = r.atom(s, node)
	default:
		r.stack.Run(func() { k = r.compound(s, node) })
	}
	k.At = s.place(node)
	return k
}

func constant(v sexpr.Value) *ir.Skeleton { return &ir.Skeleton{Kind: ir.Constant, Value: v} }

func call(function *ir.Set, arguments *ir.Skeleton) *ir.Skeleton {
	return &ir.Skeleton{Kind: ir.Apply, Set: function, Parts: []*ir.Skeleton{arguments}}
}

func (r *resolver) atom(s scope, node *sexpr.Node) *ir.Skeleton {
	name := node.Value.Text()
	if v, fallback, ok := r.entryVariable(s, name); ok {
		r.read(s, v)
		return &ir.Skeleton{Kind: ir.Variable, Var: v, Value: fallback}
	}
	if builtIn()[inSkeleton][name] == "=SAME=" {
		if s.set == nil {
			r.errorf(s.place(node), "%s has a meaning only inside a rule", name)
		}
		return &ir.Skeleton{Kind: ir.Same, Splice: name[0] == '*'}
	}
	switch e := s.entries[name]; s.modeOf(name) {
	case modeVariable, modePAV, modeBUV:
		v := s.variable(name)
		r.needs(s, v, s.place(node))
		return &ir.Skeleton{Kind: ir.Variable, Var: v, Splice: v.Kind == ir.Fragment}
	case modeEXPR:
		return &ir.Skeleton{Kind: ir.Constant, Value: e.value.Value, Splice: e.fragment}
	case modeSKEL:
		return r.expand(s, e, s.place(node))
	}
	if function := r.program.function(s.file, name); function != nil && function.Kind == ir.Nullary {
		return call(r.function(s.file, node), constant(sexpr.List()))
	}
	r.checkOrdinary(s, node, inSkeleton, false)
	return constant(node.Value)
}

// expand resolves a SKEL entry's value in the place of its name.
func (r *resolver) expand(s scope, e *entry, at ir.Place) *ir.Skeleton {
	switch {
	case slices.Contains(r.expanding, e):
		r.errorf(at, "the SKEL entry %s names itself; for recursion, define a REPT function", e.name)
	case r.expanded > maxExpansion || len(r.expanding) > maxNesting:
		r.errorf(r.expanding[0].at, "SKEL entries expand to more than the limit of %d skeletons", maxExpansion)
	default:
		r.expanding = append(r.expanding, e)
		k := r.skeleton(s.reading(e), e.value)
		if r.expanding = r.expanding[:len(r.expanding)-1]; len(r.expanding) == 0 {
			r.expanded = 0
		}
		k.Splice = k.Splice || e.fragment
		return k
	}
	return constant(sexpr.List())
}

// compound resolves a list: an operator, a call or data.
func (r *resolver) compound(s scope, node *sexpr.Node) *ir.Skeleton {
	name := head(node)
	if operator := builtIn()[inSkeleton][name]; operator != "" && operator != "=SAME=" {
		k := r.operation(s, node, operator)
		k.Splice = name != operator
		return k
	}
	if _, hidden := s.shadow(name); !hidden {
		if function := r.function(s.file, node.Items[0]); function != nil && function.Kind != ir.Nullary {
			return call(function, r.list(s, node, 1))
		}
	}
	r.checkOrdinary(s, node.Items[0], inSkeleton, true)
	return r.list(s, node, 0)
}

// list resolves a list's elements from the given one on, and folds them if they are constant.
func (r *resolver) list(s scope, node *sexpr.Node, from int) *ir.Skeleton {
	k := &ir.Skeleton{Kind: ir.List, At: s.place(node), Parts: make([]*ir.Skeleton, len(node.Items)-from)}
	for i, item := range node.Items[from:] {
		k.Parts[i] = r.skeleton(s, item)
	}
	if node.Tail != nil {
		k.Tail = r.single(s, node.Tail)
	}
	if k.Tail != nil || slices.ContainsFunc(k.Parts, func(part *ir.Skeleton) bool { return part.Kind != ir.Constant || part.Splice }) {
		return k
	}
	values := make([]sexpr.Value, len(k.Parts))
	for i, part := range k.Parts {
		values[i] = part.Value
	}
	return &ir.Skeleton{Kind: ir.Constant, At: k.At, Value: sexpr.List(values...)}
}

func (r *resolver) operation(s scope, node *sexpr.Node, name string) *ir.Skeleton {
	if controlForms[name] != "" {
		return r.control(s, node, name)
	}
	operator := ir.Operators[slices.IndexFunc(ir.Operators, func(o *ir.Operator) bool { return o.Name == name })]
	operands := r.list(s, node, 1)
	if listed, known := operands.Arguments(); known {
		if err := operator.CheckCount(len(listed)); err != nil {
			r.errorf(s.place(node), "%w", err)
		}
	}
	return &ir.Skeleton{Kind: ir.Operate, Operator: operator, Parts: []*ir.Skeleton{operands}, Linker: linker{r.program, s.file}}
}
