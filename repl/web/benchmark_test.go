package web

import (
	"context"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/examples"
)

// BenchmarkClassroom has thirty clients on loopback. Some send a loop that only the time limit ends, again as soon
// as it is answered. In each round all the others ask at the same instant for the steps of the memo's first run.
func BenchmarkClassroom(b *testing.B) {
	const (
		clients = 30
		pause   = 500 * time.Millisecond
		memo    = "(REEX o (i ii) ((o 1 ii) (o 0 i) (i 1 ii) (i 0 iv) (ii 0 i) (ii 1 iv) (iv 0 iv) (iv 1 iv)))"
	)
	rules, err := fs.ReadFile(examples.Files(), "historic/reex.cvt")
	require.NoError(b, err)
	for _, loopers := range []int{0, 10, 20} {
		b.Run(fmt.Sprintf("looping=%d", loopers), func(b *testing.B) {
			url := serve(b, Config{MaxSteps: 1 << 60, MaxMemory: 128 << 20, Timeout: 3 * time.Second})
			looping, leave := context.WithCancel(b.Context())
			defer leave()
			for range loopers {
				go func() {
					for looping.Err() == nil {
						send(question(looping, url, endless, "(count 0)"))
					}
				}()
			}
			var waits []time.Duration
			for b.Loop() {
				round := make([]time.Duration, clients-loopers)
				var asking sync.WaitGroup
				for i := range round {
					asking.Go(func() {
						start := time.Now()
						_, body := send(question(looping, url, string(rules), memo))
						round[i] = time.Since(start)
						assert.True(b, strings.Contains(body, `"result":"(UN 0 (CN 1 0)`), body[:min(len(body), 200)]) //nolint:testifylint // Contains would print it all
					})
				}
				asking.Wait()
				if b.Failed() {
					return
				}
				waits = append(waits, round...)
				time.Sleep(pause)
			}
			slices.Sort(waits)
			for unit, percent := range map[string]int{"median-ms": 50, "p95-ms": 95, "worst-ms": 100} {
				b.ReportMetric(float64(waits[(len(waits)-1)*percent/100].Milliseconds()), unit)
			}
		})
	}
}
