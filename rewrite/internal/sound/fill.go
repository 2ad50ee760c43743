package sound

import (
	"iter"
	"math/rand/v2"
	"slices"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// A generic filler gives everything a letter of its own, and is made to take every choice in turn.
type generic struct {
	*trial
	optional bool // a run may also be empty
	choices  []choice
	made     int

	used      int
	runs      []sexpr.Value // the letters that stand for runs
	scattered []sexpr.Value // of those, the ones for the rest of a bag
}

type choice struct{ taken, of int }

func (f *generic) choose(n int) int {
	if f.made == len(f.choices) {
		f.choices = append(f.choices, choice{0, n})
	}
	f.made++
	return f.choices[f.made-1].taken
}

func (f *generic) expression() sexpr.Value {
	f.used++
	return f.letter(f.used - 1)
}

func (f *generic) atom() sexpr.Value { return f.expression() }

func (f *generic) run() []sexpr.Value {
	if f.optional && f.choose(2) == 0 {
		return nil
	}
	letter := f.expression()
	f.runs = append(f.runs, letter)
	return []sexpr.Value{letter}
}

// generics yields a filler for each way of choosing. The caller makes its choices before it asks for the next.
func (t *trial) generics(optional bool) iter.Seq[*generic] {
	return func(yield func(*generic) bool) {
		for f := (&generic{trial: t, optional: optional}); yield(f); {
			choices := f.choices
			for len(choices) > 0 && choices[len(choices)-1].taken+1 == choices[len(choices)-1].of {
				choices = choices[:len(choices)-1]
			}
			if len(choices) == 0 {
				return
			}
			choices[len(choices)-1].taken++
			f = &generic{trial: t, optional: optional, choices: choices}
		}
	}
}

// A sampler fills in small expressions at random, the same on every run. Guards ask for parts
// that are related, so it often builds on its earlier pieces, or on shapes that guards and =WHEN= look for.
type sampler struct {
	*trial
	random *rand.Rand
	shapes []*ir.Pattern
	effort int // the most lists in one expression
	pieces []sexpr.Value
	hints  []sexpr.Value // to give more often than anything else
	nested bool
}

func newSampler(t *trial) *sampler {
	s := &sampler{trial: t, random: rand.New(rand.NewPCG(1966, 1968))}
	tests := ir.Rule{Guards: t.rule.Guards, Skeleton: t.rule.Skeleton}
	tests.Visit(func(p *ir.Pattern) {
		if parts := p.Opened().Parts; !p.Run && len(parts) > 0 && parts[0].Kind == ir.Literal && t.operator(parts[0].Value) != "" {
			s.shapes = append(s.shapes, p)
		}
	}, func(*ir.Skeleton) {})
	return s
}

// sample returns a call that the rule's pattern is likely to match.
func (s *sampler) sample() sexpr.Value {
	g := newGenerator(s.notation, s)
	expression := s.generate(g)
	if g.revised {
		clear(g.taken)
		expression = s.generate(g)
	}
	return s.term(expression)
}

func (s *sampler) choose(n int) int { return s.random.IntN(n) }

func (s *sampler) oneIn(n int) bool { return s.choose(n) == 0 }

func (s *sampler) atom() sexpr.Value {
	switch {
	case s.oneIn(6):
		return s.constants[s.choose(len(s.constants))].Name
	case len(s.literals) > 0 && s.oneIn(3):
		return s.literals[s.choose(len(s.literals))]
	}
	return s.letter(s.choose(2 + s.effort/3))
}

func (s *sampler) expression() sexpr.Value {
	if len(s.hints) > 0 && !s.oneIn(6) {
		hint := s.hints[s.choose(len(s.hints))]
		if parts := hint.Tail().Items(); len(parts) > 0 && s.oneIn(5) {
			return parts[s.choose(len(parts))] // the rule may build the rest of the argument
		}
		return hint
	}
	if len(s.shapes) > 0 && !s.nested && s.oneIn(3) {
		s.nested = true
		s.pieces = append(s.pieces, newGenerator(s.notation, s).value(s.shapes[s.choose(len(s.shapes))], anExpression))
		s.nested = false
		if s.oneIn(2) {
			return s.pieces[len(s.pieces)-1]
		}
	}
	v := s.build(s.choose(s.effort + 1))
	s.pieces = append(s.pieces, v)
	return v
}

func (s *sampler) build(lists int) sexpr.Value {
	switch {
	case len(s.pieces) > 0 && s.oneIn(4):
		return s.pieces[s.choose(len(s.pieces))]
	case lists == 0:
		return s.atom()
	}
	head := s.constructors[s.choose(len(s.constructors))]
	if !head.Meaning.IsVariadic() {
		return sexpr.List(head.Name, s.build(lists-1))
	}
	first := s.choose(lists)
	items := []sexpr.Value{head.Name, s.build(first), s.build(lists - 1 - first)}
	if head.Function == nil && s.oneIn(5) {
		items = append(items, s.build(0))
	}
	return sexpr.List(items...)
}

func (s *sampler) run() (items []sexpr.Value) {
	if len(s.pieces) > 0 && s.oneIn(5) {
		// A piece's operands, perhaps without the first.
		items = s.pieces[s.choose(len(s.pieces))].Tail().Items()
		return items[min(len(items), s.choose(2)):]
	}
	length := []int{0, 0, 1, 1, 1, 2, 2, 3}[s.choose(min(5+s.effort, 8))]
	if s.effort == 1 && s.oneIn(4) {
		length = s.choose(maxRun + 1) // only among small expressions, to keep the whole small
	}
	for range length {
		items = append(items, s.expression())
	}
	if len(items) > 1 {
		heads := slices.DeleteFunc(slices.Clone(s.constructors), func(head ir.Symbol) bool { return !head.Meaning.IsVariadic() })
		if len(heads) > 0 {
			s.pieces = append(s.pieces, sexpr.Cons(heads[s.choose(len(heads))].Name, sexpr.List(items...)))
		}
	}
	return items
}
