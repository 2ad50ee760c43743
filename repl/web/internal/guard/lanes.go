package guard

import (
	"context"
	"errors"
	"runtime"
	"time"
)

const (
	maxQueued = 128 // in each lane
	maxWait   = 30 * time.Second
)

// ErrBusy says that work has not had its turn.
var ErrBusy = errors.New("the server is busy with other long work; try again in a moment")

// Lanes bound how much work runs at once. All work starts in the first lane. What does not end in a lane's
// time starts again in the next, so that loops soon wait only for one another, and short work does not wait for them.
type Lanes []lane

type lane struct {
	queue, slots chan struct{}
	time         time.Duration
}

// NewLanes returns lanes that give one piece of work this long at most.
func NewLanes(timeout time.Duration) Lanes {
	// Lanes measure by the clock. With many more slots than processors, short work would look long.
	slots := min(max(runtime.GOMAXPROCS(0), 2), 8)
	newLane := func(slots int, limit time.Duration) lane {
		return lane{make(chan struct{}, slots+maxQueued), make(chan struct{}, slots), min(limit, timeout)}
	}
	return Lanes{newLane(slots, 250*time.Millisecond), newLane(slots, 1500*time.Millisecond), newLane(slots/2, timeout)}
}

// Run calls work once or more; the last call's outcome counts. The work must end soon after its context does.
func (lanes Lanes) Run(ctx context.Context, work func(context.Context)) (err error) {
	var tried time.Duration
	for _, l := range lanes {
		if l.time <= tried {
			break
		}
		timedOut := false
		err = l.run(ctx, func(bounded context.Context) {
			work(bounded)
			timedOut = bounded.Err() != nil
		})
		if tried = l.time; err != nil || !timedOut {
			break
		}
	}
	return err
}

func (l lane) run(ctx context.Context, work func(context.Context)) error {
	select {
	case l.queue <- struct{}{}:
		defer func() { <-l.queue }()
	default:
		return ErrBusy
	}
	select {
	case l.slots <- struct{}{}:
		defer func() { <-l.slots }()
	case <-time.After(maxWait):
		return ErrBusy
	case <-ctx.Done():
		return ctx.Err()
	}
	bounded, stop := context.WithTimeout(ctx, l.time)
	defer stop()
	work(bounded)
	return ctx.Err()
}
