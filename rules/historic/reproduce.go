package historic

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"reconvert/rewrite"
)

// Reproduce runs the cases of these programs, and writes each one's place in its paper, its result,
// and whether that is the stored one. For a single program it writes the inputs too.
// It reports whether all results agree.
func Reproduce(ctx context.Context, w io.Writer, programs []Program, options rewrite.Options) (bool, error) {
	total, agreeing := 0, 0
	for _, p := range programs {
		for _, c := range p.cases(false) {
			agrees, err := p.reproduce(ctx, w, c, len(programs) == 1, options)
			if err != nil {
				return false, fmt.Errorf("%s/%s: %w", p.Name, c.Name, err)
			}
			if total++; agrees {
				agreeing++
			}
		}
	}
	_, err := fmt.Fprintf(w, "%d of %d cases agree with their stored results\n", agreeing, total)
	return agreeing == total, err
}

func (p Program) reproduce(ctx context.Context, w io.Writer, c paperCase, withInput bool, options rewrite.Options) (bool, error) {
	heading := fmt.Sprintf("%s/%s: %s, %s\n", p.Name, c.Name, p.Paper, c.Place)
	if withInput {
		heading += "  input:\n" + indented(c.Input.Text()) + "  result:\n"
	}
	if _, err := io.WriteString(w, heading); err != nil {
		return false, err
	}
	var result strings.Builder
	if err := p.Run(ctx, c.Input, Job{Out: &result, Steps: c.Steps, Options: options}); err != nil {
		return false, err
	}
	_, err := fmt.Fprintf(w, "%s  %s\n  the paper's scan: %s\n\n", indented(result.String()), verdict(result.String(), c.Output), c.Scan)
	return result.String() == c.Output, err
}

func indented(text string) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		if line != "\n" {
			out.WriteString("    ")
		}
		out.WriteString(line)
	}
	return out.String()
}

func verdict(result, stored string) string {
	if result == stored {
		return "agrees with the stored result"
	}
	got, want := slices.Collect(strings.Lines(result)), slices.Collect(strings.Lines(stored))
	for i, line := range want {
		if i == len(got) || got[i] != line {
			return fmt.Sprintf("DIFFERS from the stored result, whose line %d is: %s", i+1, strings.TrimSuffix(line, "\n"))
		}
	}
	return fmt.Sprintf("DIFFERS from the stored result, which ends after line %d", len(want))
}
