// Package deep lets a recursive function follow input of any depth.
package deep

// levelsPerStack keeps each goroutine's stack far below Go's limit.
const levelsPerStack = 2000

// A Guard counts the levels of one recursion. Its zero value is ready to use.
type Guard struct{ depth int }

// Run calls f, on a fresh goroutine's stack now and then. A panic in f reaches the caller.
func (g *Guard) Run(f func()) {
	g.depth++
	defer func() { g.depth-- }()
	if g.depth%levelsPerStack != 0 {
		f()
		return
	}
	done := make(chan any)
	go func() {
		defer func() { done <- recover() }()
		f()
	}()
	if thrown := <-done; thrown != nil {
		panic(thrown)
	}
}
