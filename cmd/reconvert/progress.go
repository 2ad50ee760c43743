package main

import (
	"fmt"
	"time"

	"golang.org/x/term"
)

// progress shows on a terminal what has been under way for over a second, until stop is called.
func (s *shell) progress(activity string) (stop func()) {
	if !term.IsTerminal(int(s.stderr.Fd())) {
		return func() {}
	}
	done, erased := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(erased)
		ticker := time.NewTicker(time.Second)
		defer ticker.Stop()
		for seconds, width := 1, 0; ; seconds++ {
			select {
			case <-ticker.C:
				width, _ = fmt.Fprintf(s.stderr, "%s: %d s (Ctrl-C stops)\r", activity, seconds)
			case <-done:
				if width > 0 {
					_, _ = fmt.Fprintf(s.stderr, "%*s\r", width, "")
				}
				return
			}
		}
	}()
	return func() {
		close(done)
		<-erased
	}
}
