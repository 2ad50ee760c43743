package resolve

import (
	"errors"
	"fmt"
	"slices"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// maxComputedSize bounds the text of a skeleton or of rules that arrive as values.
const maxComputedSize = 64 << 20

// computed returns a scope for values made after loading, and their syntax.
// It sees the functions of outer, and changes nothing that is shared.
func computed(name string, outer *file, values ...sexpr.Value) (*file, []*sexpr.Node, error) {
	text := ""
	for _, v := range values {
		if text += sexpr.Brief(v, maxComputedSize) + "\n"; len(text) > maxComputedSize {
			return nil, nil, fmt.Errorf("the %s is larger than the limit of %d MiB", name, maxComputedSize>>20)
		}
	}
	f := newFile(sexpr.NewSource(name, text), -1)
	f.outer = outer
	nodes, err := sexpr.Read(f.source)
	for _, node := range nodes {
		f.noteBinders(node)
	}
	return f, nodes, err
}

func (p *Program) main() *file { return p.mains[len(p.mains)-1] }

// Expression resolves a skeleton with the functions that the last source sees.
func (p *Program) Expression(skeleton sexpr.Value) (*ir.Skeleton, error) {
	f, nodes, err := computed("expression", p.main(), skeleton)
	if err != nil {
		return nil, err
	}
	r := &resolver{program: p, faults: &faults{}}
	k := r.single(scope{file: f}, nodes[0])
	r.finish()
	return k, r.err()
}

// Call returns the skeleton that calls a function, which the last source sees, on literal arguments.
func (p *Program) Call(name string, arguments sexpr.Value) (*ir.Skeleton, error) {
	function := p.function(p.main(), name)
	if function == nil {
		return nil, errors.New(p.unknownFunction(p.main(), name))
	}
	return callOn(function, arguments, ir.Place{Source: sexpr.NewSource("call", name), End: len(name)}), nil
}

// A linker resolves names at run time for the skeletons of one file.
type linker struct {
	program *Program
	file    *file
}

// Function looks in the last source first, so that a library can apply its user's rules.
func (l linker) Function(name string) (*ir.Set, error) {
	scopes := []*file{l.program.main(), l.file}
	if l.file.origin != nil {
		slices.Reverse(scopes)
	}
	for _, f := range scopes {
		if function := l.program.function(f, name); function != nil {
			return function, nil
		}
	}
	var found []*ir.Set
	for _, function := range l.program.Functions {
		if function.Name == name {
			found = append(found, function)
		}
	}
	switch len(found) {
	case 0:
		return nil, errors.New(l.program.unknownFunction(scopes[0], name))
	case 1:
		return found[0], nil
	}
	return nil, fmt.Errorf("%s is defined both at %s and at %s", name, found[0].At.Pos(), found[1].At.Pos())
}

// Convert gives everything that it resolves the place of the CONVERT call.
func (l linker) Convert(at ir.Place, dictionary, variables, sets sexpr.Value) (*ir.Set, error) {
	switch {
	case !dictionary.IsList() || dictionary.Len()%3 != 0:
		return nil, fmt.Errorf("CONVERT's first argument must list name, mode, value triples, and is %s", brief(dictionary))
	case !variables.IsList():
		return nil, fmt.Errorf("CONVERT's second argument must list variables, and is %s", brief(variables))
	case !sets.IsList() || sets.IsNil() || sets.Len()%2 != 0:
		return nil, fmt.Errorf("CONVERT's fourth argument must list label, rules pairs, and is %s", brief(sets))
	}
	f, nodes, err := computed("program given to CONVERT", l.file, dictionary, variables, sets)
	if err != nil {
		return nil, err
	}
	f.origin = &at
	r := &resolver{program: l.program, faults: &faults{}}
	for triple := range slices.Chunk(nodes[0].Items, 3) {
		f.define(triple[0], triple[1], triple[2], r.faults)
	}
	for _, name := range nodes[1].Items {
		f.enter(name, modeVariable, r.faults)
	}
	var first *ir.Set
	if len(r.found) == 0 {
		r.resolveFiles([]*file{f})
		first = r.labelledSets(scope{file: f}, nodes[2].Items)
		r.finish()
	}
	if len(r.found) > 0 {
		return nil, errors.New("in the program given to CONVERT: " + r.found[0].Message)
	}
	return first, nil
}
