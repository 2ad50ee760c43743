//go:build !linux

package store

import "runtime/debug"

type pages struct{}

func (r *Region) resize(n int) {
	r.resizeOnGoHeap(n)
	if n >= 1<<23 {
		debug.FreeOSMemory() // or the old copies would count as much as the new one
	}
}

// Release gives the memory back. The region is then empty.
func (r *Region) Release() { *r = Region{} }
