// Package wording holds the phrases that the engine's and the analyses' messages share.
package wording

import "fmt"

// Counted returns "1 step" or "3 steps".
func Counted[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
