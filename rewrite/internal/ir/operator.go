package ir

import "fmt"

// An Operator is a built-in function of its arguments' values.
type Operator struct {
	Name      string
	Min, Max  int  // the number of arguments
	GivesList bool // so it has a spliced twin
}

// Unlimited is the Max of an operator that takes any number of arguments.
const Unlimited = -1

// Operators lists every operator.
var Operators = []*Operator{
	{"=UNON=", 0, Unlimited, true},
	{"=CONC=", 0, Unlimited, true},
	{"=INTS=", 2, 2, true},
	{"=COMP=", 2, 2, true},
	{"=PLUS=", 0, Unlimited, false},
	{"=MINS=", 1, Unlimited, false},
	{"=TIMS=", 0, Unlimited, false},
	{"=DIVD=", 2, 2, false},
	{"=REMN=", 2, 2, false},
	{"=LESS=", 2, 2, false},
	{"=ERROR=", 0, Unlimited, false},
	{"=LENGTH=", 1, 1, false},
	{"=REVERSE=", 1, 1, true},
	{"=SORT=", 1, 1, true},
	{"=CHARS=", 1, 1, true},
	{"=GLUE=", 0, Unlimited, false},
	{"=PUT=", 3, 3, false},
	{"=GET=", 2, 3, true},
	{"=PAIRS=", 1, 1, true},
	{"=APPLY=", 1, Unlimited, true},
	{"=TRY=", 2, 2, false},
	{"CONVERT", 4, 4, false},
}

// CheckCount returns an error unless the operator takes n arguments.
func (o *Operator) CheckCount(n int) error {
	if n >= o.Min && (n <= o.Max || o.Max == Unlimited) {
		return nil
	}
	takes := fmt.Sprint(o.Min)
	if o.Max == Unlimited {
		takes = "at least " + takes
	} else if o.Max > o.Min {
		takes = fmt.Sprintf("%d or %d", o.Min, o.Max)
	}
	if max(o.Min, o.Max) == 1 {
		return fmt.Errorf("%s takes %s argument, not %d", o.Name, takes, n)
	}
	return fmt.Errorf("%s takes %s arguments, not %d", o.Name, takes, n)
}
