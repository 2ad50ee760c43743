package ir

// Visit calls pattern and skeleton on each part of the rule. It follows a pattern name once in each
// whole pattern, and does not enter the sets that the rule applies.
func (r *Rule) Visit(pattern func(*Pattern), skeleton func(*Skeleton)) {
	walk := func(p *Pattern) {
		p.Walk(func(part *Pattern) bool { pattern(part); return true })
	}
	walk(r.Pattern)
	pending := []*Skeleton{r.Skeleton}
	for _, guard := range r.Guards {
		walk(guard.Pattern)
		pending = append(pending, guard.Skeleton)
	}
	for ; len(pending) > 0; pending = pending[1:] {
		if k := pending[0]; k != nil {
			skeleton(k)
			walk(k.Pattern)
			pending = append(append(pending, k.Parts...), k.Tail)
		}
	}
}

// WithInner returns the set, and then the labelled sets that are written inside it, at any depth.
func (s *Set) WithInner() []*Set {
	sets := []*Set{s}
	for _, rule := range s.Listed {
		for _, inner := range rule.Inner {
			sets = append(sets, inner.WithInner()...)
		}
	}
	return sets
}
