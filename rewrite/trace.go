package rewrite

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"reconvert/sexpr"
)

const (
	maxIndent      = 30   // levels; a deeper step shows its depth as a number
	maxTracedBytes = 2000 // of one value
)

// Trace returns an observer that writes each rule that fires: its name, place and bindings, and the
// expression before and after, indented by depth. Given names, it shows only the rules of those functions.
func Trace(w io.Writer, functions ...string) func(*Step) error {
	var open []int // the depths of the shown steps that have not returned
	return func(step *Step) error {
		if step.Kind == Returned && len(open) > 0 && open[len(open)-1] == step.Depth {
			open = open[:len(open)-1]
		}
		if step.Kind != Fired && step.Kind != Recalled || len(functions) > 0 && !slices.Contains(functions, step.Function()) {
			return nil
		}
		if len(open) == 0 || open[len(open)-1] != step.Depth {
			open = append(open, step.Depth)
		}
		level := len(open) - 1
		if len(functions) == 0 {
			level = step.Depth
		}
		_, err := io.WriteString(w, traced(step, level))
		return err
	}
}

func traced(step *Step, level int) string {
	indent, before := strings.Repeat("  ", min(level, maxIndent)), sexpr.Brief(step.Before(), maxTracedBytes)
	heading := indent
	if level > maxIndent {
		heading += fmt.Sprintf("[%d] ", level)
	}
	if step.Kind == Recalled {
		return heading + "remembered: " + before + "\n"
	}
	heading += step.Rule.String()
	for i, b := range step.Bindings() {
		value := sexpr.Brief(b.Value, maxTracedBytes)
		if b.Fragment {
			value = "[" + strings.TrimSuffix(value[1:], ")") + "]"
		}
		heading += fmt.Sprintf("%s %s = %s", []string{":", ","}[min(i, 1)], b.Name, value)
	}
	return fmt.Sprintf("%s\n%s|  %s\n%[2]s=> %[4]s\n", heading, indent, before, sexpr.Brief(step.After(), maxTracedBytes))
}
