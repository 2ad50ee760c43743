package rewrite

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// A Cost is how often a rule fired, and the time that it took without the calls that it made.
// The time includes that of the earlier rules that did not match.
type Cost struct {
	Rule     Rule
	Rewrites int64
	Time     time.Duration
}

// A Profile adds up rewrites and time by rule, over evaluations that run one after another.
// Its zero value is empty. Observing is slow, so the times are good only for comparing rules.
type Profile struct {
	costs  map[Rule]*Cost
	levels []level // by depth
	active int     // the level that has been at work since the last step, plus one
	last   time.Time
}

// A level's time is held until a rule fires there.
type level struct {
	fired *Cost
	held  time.Duration
}

// Observe is the function for [Options].
func (p *Profile) Observe(step *Step) error {
	if p.active > 0 {
		if at, spent := &p.levels[p.active-1], time.Since(p.last); at.fired != nil {
			at.fired.Time += spent
		} else {
			at.held += spent
		}
	}
	for len(p.levels) <= step.Depth {
		p.levels = append(p.levels, level{})
	}
	p.active = step.Depth + 1
	switch at := &p.levels[step.Depth]; step.Kind {
	case Fired:
		at.fired = p.cost(step.Rule)
		at.fired.Rewrites++
		at.fired.Time += at.held
	case Returned:
		p.active--
	default:
		*at = level{}
	}
	p.last = time.Now()
	return nil
}

func (p *Profile) cost(rule Rule) *Cost {
	if p.costs == nil {
		p.costs = map[Rule]*Cost{}
	}
	if p.costs[rule] == nil {
		p.costs[rule] = &Cost{Rule: rule}
	}
	return p.costs[rule]
}

// Costs returns the rules that have fired, the busiest first.
func (p *Profile) Costs() []Cost {
	costs := make([]Cost, 0, len(p.costs))
	for _, cost := range p.costs {
		costs = append(costs, *cost)
	}
	slices.SortFunc(costs, busierFirst)
	return costs
}

// String returns the costs as a table, with their total.
func (p *Profile) String() string {
	var text strings.Builder
	row := func(cost Cost, name any) {
		fmt.Fprintf(&text, "%10d %10.3f  %s\n", cost.Rewrites, cost.Time.Seconds()*1000, name)
	}
	fmt.Fprintf(&text, "%10s %10s  %s\n", "rewrites", "ms", "rule")
	var total Cost
	for _, cost := range p.Costs() {
		row(cost, cost.Rule)
		total.Rewrites, total.Time = total.Rewrites+cost.Rewrites, total.Time+cost.Time
	}
	row(total, "total")
	return text.String()
}
