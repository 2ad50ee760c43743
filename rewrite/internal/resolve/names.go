package resolve

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// A side is the half of a rule in which a name stands.
type side int

const (
	inPattern side = iota
	inSkeleton
)

// patternForms and controlForms say how each operator with its own syntax is written.
var patternForms = map[string]string{
	"=OR=":  "(=OR= PATTERN ...)",
	"=AND=": "(=AND= PATTERN ...)",
	"=NOT=": "(=NOT= PATTERN)",
	"=QUO=": "(=QUO= VALUE)",
	"*OR*":  "(*OR* (PATTERN ...) ...)",
	"*BAG*": "(*BAG* PATTERN ... [FRAGMENT])",
}

var controlForms = map[string]string{
	"=REPT=": "(=REPT= SKELETON [LABEL [(RULE ...) ...]])",
	"=CONT=": "(=CONT= SKELETON [LABEL [(RULE ...) ...]])",
	"=BEGN=": "(=BEGN= SKELETON)",
	"=WHEN=": "(=WHEN= SKELETON PATTERN THEN [ELSE])",
	"=EXPR=": "(=EXPR= NAME SKELETON BODY)",
	"=ITER=": "(=ITER= NAME LIST BODY)",
	"=QUOT=": "(=QUOT= VALUE)",
}

func twin(name string) string { return "*" + strings.Trim(name, "=") + "*" }

// builtIn maps the language's names, for each side, to their unspliced spelling.
var builtIn = sync.OnceValue(func() [2]map[string]string {
	pattern := map[string]string{"==": "==", "===": "===", "=ATO=": "=ATO=", "=NUM=": "=NUM="}
	for name := range patternForms {
		pattern[name] = name
	}
	skeleton := map[string]string{"=SAME=": "=SAME=", "*SAME*": "=SAME="}
	for name := range controlForms {
		skeleton[name], skeleton[twin(name)] = name, name
	}
	for _, operator := range ir.Operators {
		skeleton[operator.Name] = operator.Name
		if operator.GivesList {
			skeleton[twin(operator.Name)] = operator.Name
		}
	}
	return [2]map[string]string{pattern, skeleton}
})

// BuiltInNames returns the language's own names, in no order.
func BuiltInNames() []string {
	return slices.AppendSeq(slices.Collect(maps.Keys(builtIn()[inPattern])), maps.Keys(builtIn()[inSkeleton]))
}

func isReserved(name string) bool {
	return builtIn()[inPattern][name] != "" || builtIn()[inSkeleton][name] != ""
}

// looksLikeOperator reports whether name is =WORD= or *WORD*.
func looksLikeOperator(name string) bool {
	n := len(name)
	return n > 2 && name[0] == name[n-1] && (name[0] == '=' || name[0] == '*') &&
		!strings.ContainsFunc(name[1:n-1], func(c rune) bool { return c|0x20 < 'a' || c|0x20 > 'z' })
}

// checkOrdinary refuses an undefined atom that looks like an operator, since it is most likely a slip.
// Atoms such as *a* are common data, so those are refused only in capitals at the head of a list.
func (r *resolver) checkOrdinary(s scope, node *sexpr.Node, where side, atHead bool) {
	name, at := node.Value.Text(), s.place(node)
	if !looksLikeOperator(name) || s.entries[name] != nil || s.binders[name] || r.program.function(s.file, name) != nil {
		return
	}
	quote := [...]string{"=QUO=", "=QUOT="}[where]
	switch {
	case builtIn()[where][name] != "":
		if !atHead {
			r.errorf(at, "%s must be the first element of a list; for the atom itself write (%s %[1]s)", name, quote)
		}
	case isReserved(name) && where == inPattern:
		r.errorf(at, "%s belongs in a skeleton, and this is a pattern; to match it literally, put it in (%s ...)", name, quote)
	case isReserved(name):
		r.errorf(at, "%s belongs in a pattern, and this is a skeleton; to build it literally, put it in (%s ...)", name, quote)
	case name[0] == '=' || atHead && len(name) > 3 && (name == strings.ToUpper(name) || isReserved(strings.ToUpper(name))):
		near, _ := nearest(name, slices.Sorted(maps.Keys(builtIn()[where])))
		r.errorf(at, "unknown operator %s; the nearest is %s", name, near)
	}
}

// entryVariable returns the variable for a name that =EXPR= or =ITER= may have bound here,
// and what the name stands for where neither has.
func (r *resolver) entryVariable(s scope, name string) (v ir.Var, fallback sexpr.Value, ok bool) {
	if !s.binders[name] {
		return v, fallback, false
	}
	if v, ok = s.shadow(name); ok {
		return v, fallback, true
	}
	v = ir.Var{Name: name, Kind: ir.Entry, Scope: s.id}
	if e := s.entries[name]; e != nil && e.mode == modeEXPR && !e.fragment {
		return v, e.value.Value, true
	}
	return v, sexpr.Atom(name), s.modeOf(name) == "" && !isReserved(name) && r.program.function(s.file, name) == nil
}

// A plainStretch is source text that holds no name with a meaning; one that has starts at its end.
type plainStretch struct {
	file       *file
	start, end int
}

// isPlain reports whether node is only data. It remembers where it found the last name,
// so that a deep term is scanned once and needs no recursion.
func (r *resolver) isPlain(s scope, root *sexpr.Node, where side) bool {
	known := &r.plain[where]
	if known.file == s.file && known.start <= root.Start && root.Start < known.end {
		return root.End <= known.end
	}
	for pending := []*sexpr.Node{root}; len(pending) > 0; {
		node := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if node.Value.IsAtom() && r.hasMeaning(s, node.Value.Text(), where) {
			*known = plainStretch{s.file, root.Start, node.Start}
			return false
		}
		if node.Tail != nil {
			pending = append(pending, node.Tail)
		}
		for _, item := range slices.Backward(node.Items) {
			pending = append(pending, item)
		}
	}
	return true
}

func (r *resolver) hasMeaning(s scope, name string, where side) bool {
	if builtIn()[where][name] != "" || looksLikeOperator(name) || s.binders[name] {
		return true
	}
	if e := s.entries[name]; e != nil {
		return where == inSkeleton || e.function == nil
	}
	return HasVariableMark(name) || where == inSkeleton && r.program.function(s.file, name) != nil
}

func brief(v sexpr.Value) string { return sexpr.Brief(v, 60) }

func outsideList(node *sexpr.Node) string {
	written := brief(node.Value)
	return fmt.Sprintf("%s is a fragment, so it can only be an element of a list: (%[1]s)", written)
}
