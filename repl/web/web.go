// Package web is the workbench as a web page: [Serve] serves it (this file), and a [Handout] is its stepper
// in one file (handout.go). The server keeps nothing between requests.
//
// The work is done in internal:
//
//	page     the HTML, styles and JavaScript modules
//	answer   what the page asks, answered by a session
//	guard    who may ask, and how many at once
package web

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net"
	"net/http"
	"time"

	"reconvert/repl/internal/session"
	"reconvert/repl/web/internal/answer"
	"reconvert/repl/web/internal/guard"
	"reconvert/repl/web/internal/page"
)

const (
	maxTextBytes    = 256 << 10 // which keeps loading short, since nothing can interrupt it
	maxRequestBytes = 1 << 20
	maxHeaderBytes  = 64 << 10
	transferTime    = 20 * time.Second // to send a request, or to take an answer
)

// A Config says what one request may use. All its limits must be above zero.
type Config struct {
	MaxSteps  int64 // of one evaluation
	MaxMemory int64 // bytes, for one evaluation
	Timeout   time.Duration
	// Host is a name by which browsers may call the server, beside localhost and the machine's own name and addresses.
	Host string
}

// Serve answers on a listener until ctx ends, and then returns nil.
func Serve(ctx context.Context, listener net.Listener, config Config) error {
	server := &http.Server{
		Handler:        handler(config),
		BaseContext:    func(net.Listener) context.Context { return ctx },
		ReadTimeout:    transferTime,
		WriteTimeout:   transferTime,
		IdleTimeout:    time.Minute,
		MaxHeaderBytes: maxHeaderBytes,
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func handler(config Config) http.Handler {
	routes := http.NewServeMux()
	routes.HandleFunc("GET /{$}", page.ServeIndex)
	routes.HandleFunc("GET /static/{file}", page.ServeStatic)
	routes.Handle("POST /api/{question}", &desk{session.Budget{Steps: config.MaxSteps, Memory: config.MaxMemory}, guard.NewLanes(config.Timeout)})
	return guard.SameOrigin(config.Host, routes)
}

// A desk answers questions in JSON, and refuses them in a line of plain text.
type desk struct {
	budget session.Budget
	lanes  guard.Lanes
}

func (d *desk) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	// The time spent in waiting and working is not the client's. Every real connection takes a deadline.
	connection := http.NewResponseController(w)
	_ = connection.SetWriteDeadline(time.Time{})
	reply, status, err := d.reply(w, r)
	_ = connection.SetWriteDeadline(time.Now().Add(transferTime))
	if err != nil {
		http.Error(w, err.Error(), status)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(reply) // it fails only if the client has gone
}

func (d *desk) reply(w http.ResponseWriter, r *http.Request) (reply any, status int, err error) {
	respond, known := answer.To(r.PathValue("question"))
	if !known {
		return nil, http.StatusNotFound, errors.New("there is no such question; reload the page")
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxRequestBytes))
	var question answer.Question
	if err == nil {
		err = json.Unmarshal(body, &question)
	}
	if _, isLarge := errors.AsType[*http.MaxBytesError](err); isLarge || question.Size() > maxTextBytes {
		return nil, http.StatusRequestEntityTooLarge, errors.New("the page takes at most 256 KiB of text; use reconvert run for more")
	} else if err != nil {
		return nil, http.StatusBadRequest, errors.New("the request is not a question in JSON")
	}
	question.Budget = d.budget
	if refusal := d.lanes.Run(r.Context(), func(ctx context.Context) { reply, err = respond(ctx, question) }); refusal != nil {
		return nil, http.StatusServiceUnavailable, refusal
	}
	if errors.Is(err, context.DeadlineExceeded) {
		err = errors.New("stopped at the time limit; to allow more, raise the server's --timeout")
	}
	return reply, http.StatusUnprocessableEntity, err
}
