package main

import (
	"errors"
	"runtime/metrics"
	"time"
)

const (
	// memoryMargin is what files, proofs and results may take beyond --max-memory.
	memoryMargin = 256 << 20
	memoryPeriod = 50 * time.Millisecond
)

var errOutOfMemory = limitReached{errors.New("stopped at the memory limit, outside any rule: the input or the result is too large\nto allow more, raise --max-memory")}

type memoryFlag struct {
	MaxMemory byteSize `placeholder:"SIZE" group:"Limits" default:"2GiB" help:"Stop rather than take more memory, as in 256MiB (default: 2GiB)."`
}

// ceiling covers what the engine's own limit does not: reading, loading and analysing.
func (f memoryFlag) ceiling() int64 { return int64(f.MaxMemory) + memoryMargin }

// memoryInUse counts what the last collection found alive.
func memoryInUse() int64 {
	sizes := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(sizes)
	return int64(sizes[0].Value.Uint64() + sizes[1].Value.Uint64())
}
