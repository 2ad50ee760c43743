package resolve

import (
	"reconvert/rewrite/internal/ir"
)

// flow follows bindings from one rule set into another, where =REPT= and =CONT= carry them.
type flow struct {
	jumps []jump
	open  []openUse
}

// A jump is one application of a set. From is nil in a top-level form.
type jump struct {
	from, to *ir.Set
	keep     ir.Keep
	bound    *chain[ir.Var]
}

// An openUse is a variable in a skeleton that its own rule does not bind.
type openUse struct {
	set *ir.Set
	v   ir.Var
	at  ir.Place
}

func has(bound *chain[ir.Var], v ir.Var) bool {
	for other := range bound.all {
		if other == v {
			return true
		}
	}
	return false
}

// read notes that the binding which v has on entry to the set may matter.
func (*flow) read(s scope, v ir.Var) {
	if s.set != nil && (v.Kind != ir.Entry || !has(s.bound, v)) {
		s.set.Reads[v] = true
	}
}

func (f *flow) needs(s scope, v ir.Var, at ir.Place) {
	f.read(s, v)
	if v.Kind != ir.Bucket && !has(s.bound, v) {
		f.open = append(f.open, openUse{s.set, v, at})
	}
}

// finish completes each set's Reads, and reports the variables that nothing binds.
func (r *resolver) finish() {
	inherited := map[*ir.Set]map[ir.Var]bool{}
	for changed := true; changed; {
		changed = false
		for _, j := range r.jumps {
			changed = j.carry(inherited) || changed
		}
	}
	for _, use := range r.open {
		if !inherited[use.set][use.v] {
			r.errorf(use.at, "nothing binds %s here%s", use.v.Name, unboundHint(use))
		}
	}
}

// carry passes reads back along the jump and bindings forward, and reports whether any was new.
func (j jump) carry(inherited map[*ir.Set]map[ir.Var]bool) (changed bool) {
	for v := range j.to.Reads {
		if !j.keep.Passes(v) {
			continue
		}
		bound := has(j.bound, v)
		if j.from != nil && !j.from.Reads[v] && (v.Kind != ir.Entry || !bound) {
			j.from.Reads[v], changed = true, true
		}
		if (bound || inherited[j.from][v]) && !inherited[j.to][v] {
			if inherited[j.to] == nil {
				inherited[j.to] = map[ir.Var]bool{}
			}
			inherited[j.to][v], changed = true, true
		}
	}
	return changed
}

func unboundHint(use openUse) string {
	switch {
	case use.set == nil:
		return "; to mean the atom itself, write (=QUOT= " + use.v.Name + ")"
	case use.set.Kind == ir.Labelled:
		return "; =REPT= unbinds variables, while =CONT= keeps them"
	}
	return ": the rule's pattern and guards must give it a value"
}
