package resolve

import (
	"fmt"
	"slices"

	"reconvert/rewrite/internal/deep"
	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// maxNesting bounds patterns, and skeletons that bind or branch. Lists and calls have no bound.
const maxNesting = 10_000

// A resolver makes one pass over rules and forms.
type resolver struct {
	*faults
	flow
	program   *Program
	changes   []*change
	stack     deep.Guard
	nesting   int
	expanding []*entry // the SKEL entries whose values are being resolved
	expanded  int
	binders   int
	plain     [2]plainStretch
}

// A scope gives names their meaning at one point of a rule. It is passed by value.
type scope struct {
	*file
	set, outermost *ir.Set
	rule           *ir.Rule
	labels         *chain[*ir.Set]
	shadows        *chain[ir.Var] // =EXPR= and =ITER= names that hide a variable or a definition
	bound          *chain[ir.Var] // what this rule may have bound so far
}

// A chain is a stack that shares its older part.
type chain[T any] struct {
	item  T
	older *chain[T]
}

func (c *chain[T]) push(item T) *chain[T] { return &chain[T]{item, c} }

func (c *chain[T]) all(yield func(T) bool) {
	for c != nil && yield(c.item) {
		c = c.older
	}
}

func (s scope) shadow(name string) (ir.Var, bool) {
	for v := range s.shadows.all {
		if v.Name == name {
			return v, true
		}
	}
	return ir.Var{}, false
}

// binding returns the scope after p has matched.
func (s scope) binding(p *ir.Pattern) scope {
	p.Walk(func(part *ir.Pattern) bool {
		if part.Binds() {
			s.bound = s.bound.push(part.Var)
		}
		return part.Kind != ir.Except
	})
	return s
}

// nest counts a level of nesting, which the caller gives back, unless it is one too many.
func (r *resolver) nest(at ir.Place) bool {
	if r.nesting == maxNesting {
		r.errorf(at, "this is nested deeper than the limit of %d for patterns and operators", maxNesting)
		return false
	}
	r.nesting++
	return true
}

func (r *resolver) resolveRules(s scope, set *ir.Set, rules []writtenRule) {
	s.set, s.bound, set.Reads = set, nil, map[ir.Var]bool{}
	for i, written := range rules {
		s.file = written.file
		rule := &ir.Rule{Name: set.PositionName(i + 1), At: s.place(written.node), Written: written.node.Value, Set: set}
		s.rule, rule.Disabled = rule, written.disabled
		parts := written.node.Items
		if written.textbook {
			parts = parts[1:]
		}
		if len(parts) < 2 || written.node.Tail != nil {
			r.errorf(rule.At, "a rule is written (PATTERN SKELETON OPTION ...), and this is %s", brief(rule.Written))
			continue
		}
		left := parts[0]
		if written.textbook {
			left = arguments(left)
		}
		rule.Pattern = r.pattern(s, left)
		rule.Skeleton = r.single(r.options(s.binding(rule.Pattern), rule, parts[2:]), parts[1])
		if set.Listed = append(set.Listed, rule); !rule.Disabled {
			set.Rules = append(set.Rules, rule)
		}
	}
}

// arguments returns a call without its head, and the empty list for an atom.
func arguments(call *sexpr.Node) *sexpr.Node {
	rest := &sexpr.Node{Value: call.Value.Tail(), Start: call.Start, End: call.End, Tail: call.Tail}
	if len(call.Items) == 1 && call.Tail != nil {
		return call.Tail
	}
	if len(call.Items) > 0 {
		rest.Items = call.Items[1:]
	}
	return rest
}

// options resolves a rule's options, and returns the scope after its guards.
func (r *resolver) options(s scope, rule *ir.Rule, options []*sexpr.Node) scope {
	for len(options) > 0 {
		switch option, at := options[0].Value.Text(), s.place(options[0]); {
		case option == ":name" && len(options) > 1 && options[1].Value.IsAtom():
			rule.Name, options = options[1].Value.Text(), options[2:]
		case (option == ":when" || option == ":unless") && len(options) > 2 && !isOption(options[2]):
			guard := ir.Guard{Negated: option == ":unless", Skeleton: r.single(s, options[1]), Pattern: r.pattern(s, options[2])}
			if !guard.Negated {
				s = s.binding(guard.Pattern)
			}
			rule.Guards, options = append(rule.Guards, guard), options[3:]
		default:
			r.errorf(at, "%s", optionFault(options[0].Value))
			return s
		}
	}
	return s
}

var ruleOptions = []string{":name", ":when", ":unless"}

func isOption(node *sexpr.Node) bool {
	return slices.Contains(ruleOptions, node.Value.Text())
}

func optionFault(option sexpr.Value) string {
	switch text := option.Text(); {
	case text == ":name":
		return ":name must be followed by an atom"
	case text == ":when" || text == ":unless":
		return fmt.Sprintf("%s takes a skeleton and a pattern, as in %[1]s (=LESS= ?x ?y) T", text)
	case text != "" && text[0] == ':':
		return fmt.Sprintf("unknown option %s%s", text, suggest(text, ruleOptions, "a rule's options are"))
	}
	return fmt.Sprintf("a rule has one pattern and one skeleton, then only :name, :when or :unless; %s is too much", brief(option))
}

// checkEntries finds the faults of pattern entries, whether or not a rule uses them.
func (r *resolver) checkEntries(f *file) {
	for _, e := range f.declared {
		if e.isPattern() {
			r.newPatterns(scope{file: f}).named(e, e.at)
		}
	}
}
