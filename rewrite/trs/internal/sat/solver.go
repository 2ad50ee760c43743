// Package sat decides Boolean formulas, by conflict-driven clause learning.
//
// The searches for orders need a solver that stops after a given amount of work, so that
// their results do not depend on the clock, and that heeds a context.
package sat

import (
	"cmp"
	"context"
	"slices"
)

// A Lit is a Boolean variable or its negation.
type Lit int32

// The two constants.
const (
	True  Lit = 0
	False Lit = 1
)

// Not returns the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

func (l Lit) variable() int32 { return int32(l >> 1) }

// A clause is the index in solver.store of its length, which its literals follow.
type clause int32

const noClause clause = -1

type watch struct {
	clause  clause
	blocker Lit // if it is true, the clause need not be read
}

type solver struct {
	store   []Lit
	learnt  []clause
	watches [][]watch // by literal
	values  []int8    // by literal: 1, -1, or 0 while open

	levels  []int32 // this and the next three are by variable
	reasons []clause
	phases  []Lit
	seen    []bool
	queue   queue

	trail      []Lit
	decisions  []int // where each level starts on the trail
	propagated int
	work       int
	refuted    bool
}

func (s *solver) newVariable() Lit {
	l := Lit(len(s.values))
	s.values = append(s.values, 0, 0)
	s.watches = append(s.watches, nil, nil)
	s.levels = append(s.levels, 0)
	s.reasons = append(s.reasons, noClause)
	s.phases = append(s.phases, l.Not())
	s.seen = append(s.seen, false)
	s.queue.grow()
	return l
}

func (s *solver) literals(c clause) []Lit { return s.store[c+1 : c+1+clause(s.store[c])] }

// add adds a clause while no decision stands.
func (s *solver) add(lits ...Lit) {
	open := make([]Lit, 0, 8)
	for _, l := range lits {
		if s.values[l] > 0 || slices.Contains(open, l.Not()) {
			return
		}
		if s.values[l] == 0 && !slices.Contains(open, l) {
			open = append(open, l)
		}
	}
	switch len(open) {
	case 0:
		s.refuted = true
	case 1:
		s.assign(open[0], noClause)
	default:
		s.attach(open)
	}
}

func (s *solver) attach(lits []Lit) clause {
	c := clause(len(s.store))
	s.store = append(append(s.store, Lit(len(lits))), lits...)
	s.watches[lits[0]] = append(s.watches[lits[0]], watch{c, lits[1]})
	s.watches[lits[1]] = append(s.watches[lits[1]], watch{c, lits[0]})
	return c
}

func (s *solver) assign(l Lit, reason clause) {
	s.values[l], s.values[l.Not()] = 1, -1
	s.levels[l.variable()], s.reasons[l.variable()] = int32(len(s.decisions)), reason
	s.trail = append(s.trail, l)
}

// propagate draws the consequences of the trail, and returns a clause that has become false.
func (s *solver) propagate() clause {
	for ; s.propagated < len(s.trail); s.propagated++ {
		s.work++
		if conflict := s.visit(s.trail[s.propagated].Not()); conflict != noClause {
			return conflict
		}
	}
	return noClause
}

// visit mends the clauses that watch a literal which has become false.
func (s *solver) visit(falsified Lit) clause {
	watches := s.watches[falsified]
	kept := watches[:0]
	for i, w := range watches {
		if s.values[w.blocker] > 0 {
			kept = append(kept, w)
			continue
		}
		lits := s.literals(w.clause)
		if lits[0] == falsified {
			lits[0], lits[1] = lits[1], lits[0]
		}
		w.blocker = lits[0]
		if s.values[lits[0]] <= 0 && s.moveWatch(lits, w) {
			continue
		}
		kept = append(kept, w)
		if s.values[lits[0]] < 0 {
			s.watches[falsified] = append(kept, watches[i+1:]...)
			return w.clause
		}
		if s.values[lits[0]] == 0 {
			s.assign(lits[0], w.clause)
		}
	}
	s.watches[falsified] = kept
	return noClause
}

func (s *solver) moveWatch(lits []Lit, w watch) bool {
	for k := 2; k < len(lits); k++ {
		if s.values[lits[k]] >= 0 {
			lits[1], lits[k] = lits[k], lits[1]
			s.watches[lits[1]] = append(s.watches[lits[1]], w)
			return true
		}
	}
	return false
}

// analyze returns the clause that a conflict teaches; only its first literal is of the present level.
func (s *solver) analyze(conflict clause) []Lit {
	lesson := []Lit{0}
	lits, pending := s.literals(conflict), 0
	for at := len(s.trail) - 1; ; at-- {
		for _, l := range lits {
			if v := l.variable(); !s.seen[v] && s.levels[v] > 0 {
				s.seen[v] = true
				s.queue.bump(v)
				if int(s.levels[v]) == len(s.decisions) {
					pending++
				} else {
					lesson = append(lesson, l)
				}
			}
		}
		for !s.seen[s.trail[at].variable()] {
			at--
		}
		v := s.trail[at].variable()
		s.seen[v] = false
		if pending--; pending == 0 {
			lesson[0] = s.trail[at].Not()
			return s.minimize(lesson)
		}
		lits = s.literals(s.reasons[v])[1:]
	}
}

// minimize drops the literals that the others imply, and clears the marks of analyze.
func (s *solver) minimize(lesson []Lit) []Lit {
	short := append(make([]Lit, 0, len(lesson)), lesson[0])
	outside := func(l Lit) bool { return !s.seen[l.variable()] && s.levels[l.variable()] > 0 }
	for _, l := range lesson[1:] {
		if reason := s.reasons[l.variable()]; reason == noClause || slices.ContainsFunc(s.literals(reason)[1:], outside) {
			short = append(short, l)
		}
	}
	for _, l := range lesson {
		s.seen[l.variable()] = false
	}
	return short
}

func (s *solver) learn(lesson []Lit) {
	if len(lesson) == 1 {
		s.backtrack(0)
		s.assign(lesson[0], noClause)
		return
	}
	slices.SortFunc(lesson[1:], func(a, b Lit) int { return cmp.Compare(s.levels[b.variable()], s.levels[a.variable()]) })
	s.backtrack(int(s.levels[lesson[1].variable()]))
	c := s.attach(lesson)
	s.learnt = append(s.learnt, c)
	s.assign(lesson[0], c)
}

func (s *solver) backtrack(level int) {
	if level >= len(s.decisions) {
		return
	}
	start := s.decisions[level]
	for _, l := range s.trail[start:] {
		s.values[l], s.values[l.Not()] = 0, 0
		s.phases[l.variable()] = l
		s.queue.push(l.variable())
	}
	s.trail, s.decisions, s.propagated = s.trail[:start], s.decisions[:level], start
}

// restart undoes every decision, and forgets the longer half of the lessons when there are many.
func (s *solver) restart() {
	s.backtrack(0)
	if len(s.learnt) < 6000 {
		return
	}
	slices.SortStableFunc(s.learnt, func(a, b clause) int { return cmp.Compare(s.store[a], s.store[b]) })
	for _, c := range s.learnt[len(s.learnt)/2:] {
		s.store[c] = 0
	}
	s.learnt = s.learnt[:len(s.learnt)/2]
	for l, watches := range s.watches {
		s.watches[l] = slices.DeleteFunc(watches, func(w watch) bool { return s.store[w.clause] == 0 })
	}
}

// decide assigns the most active open variable, and reports whether there was one.
func (s *solver) decide() bool {
	for len(s.queue.heap) > 0 {
		if l := s.phases[s.queue.pop()]; s.values[l] == 0 {
			s.decisions = append(s.decisions, len(s.trail))
			s.assign(l, noClause)
			return true
		}
	}
	return false
}

// solve reports whether it found a model within a number of propagations.
func (s *solver) solve(ctx context.Context, budget int) bool {
	for conflicts, interval := 0, 50; !s.refuted; {
		conflict := s.propagate()
		switch {
		case conflict == noClause:
			if !s.decide() {
				return true
			}
		case len(s.decisions) == 0:
			s.refuted = true
		case s.work > budget || ctx.Err() != nil:
			return false
		default:
			s.learn(s.analyze(conflict))
			s.queue.decay()
			if conflicts++; conflicts == interval {
				conflicts, interval = 0, interval+interval/10
				s.restart()
			}
		}
	}
	return false
}
