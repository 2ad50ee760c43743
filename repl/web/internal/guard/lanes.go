package guard

import (
	"context"
	"errors"
	"runtime"
	"time"
)

const (
	quickTime  = 250 * time.Millisecond
	quickSlots = 8
	maxQueued  = 128 // in each lane
	maxWait    = 30 * time.Second
)

// ErrBusy says that work has not had its turn.
var ErrBusy = errors.New("the server is busy with other long work; try again in a moment")

// Lanes bound how much work runs at once. All work starts in the quick lane. What does not end there in
// a moment starts again in the slow lane, so that loops wait for one another and nothing else waits for them.
type Lanes struct{ quick, slow lane }

type lane struct {
	queue, slots  chan struct{}
	time, maxWait time.Duration
}

func newLane(slots int, limit time.Duration) lane {
	return lane{make(chan struct{}, slots+maxQueued), make(chan struct{}, slots), limit, maxWait}
}

// NewLanes returns lanes that give one piece of work this long at most. The slow one has half of the processors, and at most four.
func NewLanes(timeout time.Duration) *Lanes {
	return &Lanes{newLane(quickSlots, min(quickTime, timeout)), newLane(min(max(runtime.GOMAXPROCS(0)/2, 1), 4), timeout)}
}

// Run calls work once or twice; the last call's outcome counts. The work must end soon after its context does.
func (l *Lanes) Run(ctx context.Context, work func(context.Context)) error {
	timedOut, err := l.quick.run(ctx, work)
	if timedOut && l.slow.time > l.quick.time {
		_, err = l.slow.run(ctx, work)
	}
	return err
}

func (l lane) run(ctx context.Context, work func(context.Context)) (timedOut bool, err error) {
	select {
	case l.queue <- struct{}{}:
		defer func() { <-l.queue }()
	default:
		return false, ErrBusy
	}
	select {
	case l.slots <- struct{}{}:
		defer func() { <-l.slots }()
	case <-time.After(l.maxWait):
		return false, ErrBusy
	case <-ctx.Done():
		return false, ctx.Err()
	}
	bounded, stop := context.WithTimeout(ctx, l.time)
	defer stop()
	work(bounded)
	return bounded.Err() != nil && ctx.Err() == nil, ctx.Err()
}
