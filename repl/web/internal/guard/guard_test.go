package guard

import (
	"context"
	"net"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSameOrigin(t *testing.T) {
	const loopback, classroom = "127.0.0.1", "192.0.2.7"
	guarded := SameOrigin("Lab.example", http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	for _, c := range []struct {
		reached, host, origin string
		allowed               bool
	}{
		{loopback, "127.0.0.1:1966", "", true},
		{loopback, "LOCALHOST:8000", "http://localhost:8000", true},
		{loopback, "[::1]:1966", "http://[::1]:1966", true},
		{classroom, "192.0.2.7:1966", "http://192.0.2.7:1966", true},
		{classroom, "lab.example:1966", "", true},
		{classroom, "192.0.2.8:1966", "", false},
		{loopback, "other.example:1966", "http://other.example:1966", false},
		{loopback, "localhost.other.example", "", false},
		{loopback, "127.0.0.1.other.example", "", false},
		{loopback, "", "", false},
		{loopback, "127.0.0.1:1966", "http://other.example", false},
		{loopback, "127.0.0.1:1966", "http://127.0.0.1:1967", false},
		{loopback, "127.0.0.1:1966", "null", false},
	} {
		ctx := context.WithValue(t.Context(), http.LocalAddrContextKey, &net.TCPAddr{IP: net.ParseIP(c.reached)})
		request, response := httptest.NewRequestWithContext(ctx, http.MethodGet, "/", nil), httptest.NewRecorder()
		if request.Host = c.host; c.origin != "" {
			request.Header.Set("Origin", c.origin)
		}
		guarded.ServeHTTP(response, request)
		assert.Equal(t, c.allowed, response.Code == http.StatusOK, "%+v", c)
	}
}

func TestLoopsWaitForOneAnother(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		lanes := NewLanes(40 * time.Second)
		var running, busy atomic.Int64
		for range 30 {
			go func() {
				if lanes.Run(t.Context(), func(ctx context.Context) {
					assert.LessOrEqual(t, running.Add(1), int64(3*cap(lanes[0].slots)))
					<-ctx.Done()
					running.Add(-1)
				}) != nil {
					busy.Add(1)
				}
			}()
		}
		time.Sleep(29 * time.Second)
		assert.Equal(t, int64(cap(lanes[2].slots)), running.Load())

		start, calls := time.Now(), 0
		require.NoError(t, lanes.Run(t.Context(), func(context.Context) { calls++ }))
		assert.Equal(t, 1, calls)
		assert.Zero(t, time.Since(start))

		time.Sleep(2 * time.Minute)
		assert.Zero(t, running.Load())
		assert.Positive(t, busy.Load(), "those that would wait too long are told so")
	})
}

func TestWorkGetsTheTimeThatItNeeds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for needed, wanted := range map[time.Duration][]bool{
			time.Second / 2: {false, true}, 2 * time.Second: {false, false, true}, time.Hour: {false, false, false},
		} {
			var ended []bool
			require.NoError(t, NewLanes(3*time.Second).Run(t.Context(), func(ctx context.Context) {
				select {
				case <-time.After(needed):
				case <-ctx.Done():
				}
				ended = append(ended, ctx.Err() == nil)
			}))
			assert.Equal(t, wanted, ended)
		}
	})
}

func TestAFullQueueRefusesAtOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		lanes := NewLanes(time.Second)
		ctx, leave := context.WithCancel(t.Context())
		for range cap(lanes[0].slots) + maxQueued {
			go func() {
				assert.ErrorIs(t, lanes.Run(ctx, func(ctx context.Context) { <-ctx.Done() }), context.Canceled)
			}()
		}
		synctest.Wait()
		require.ErrorIs(t, lanes.Run(ctx, nil), ErrBusy)
		leave()
		synctest.Wait()
		assert.Empty(t, lanes[0].queue)
	})
}
