package web

import (
	"context"
	"encoding/json"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/repl/web/internal/answer"
	"reconvert/sexpr"
)

var roomy = Config{MaxSteps: 1_000_000, MaxMemory: 64 << 20, Timeout: time.Minute}

// serve starts a server on loopback, and returns its URL.
func serve(t testing.TB, config Config) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	ctx, stop := context.WithCancel(context.Background())
	ended := make(chan error)
	go func() { ended <- Serve(ctx, listener, config) }()
	t.Cleanup(func() {
		stop()
		assert.NoError(t, <-ended)
	})
	return "http://" + listener.Addr().String() + "/"
}

// client takes no proxy from the environment.
var client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 30}}

func question(ctx context.Context, url, rules, expression string) *http.Request {
	body, _ := json.Marshal(answer.Question{Rules: rules, Expression: expression})
	request, _ := http.NewRequestWithContext(ctx, http.MethodPost, url+"api/run", strings.NewReader(string(body)))
	return request
}

// send returns the status, or 0 if there is no answer.
func send(request *http.Request) (status int, body string) {
	response, err := client.Do(request)
	if err != nil {
		return 0, err.Error()
	}
	defer response.Body.Close()
	text, _ := io.ReadAll(response.Body)
	return response.StatusCode, string(text)
}

func TestReleasedRoutesStay(t *testing.T) {
	url := serve(t, roomy)
	post := func(question string) (int, string) {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, url+"api/"+question,
			strings.NewReader(`{"Rules": "(rule (f ?x) (g ?x))", "Expression": "(f a)"}`))
		require.NoError(t, err)
		return send(request)
	}
	for question := range strings.FieldsSeq("menu open run lesson attempt automaton check why amend redexes graph") {
		status, body := post(question)
		assert.Contains(t, []int{http.StatusOK, http.StatusUnprocessableEntity}, status, "%s: %s", question, body)
	}
	_, body := post("run")
	assert.Contains(t, body, `"result":"(g a)"`)
}

// endless never ends, never repeats and hardly grows.
const endless = "(rule (count ?n) (count (=PLUS= ?n 1)))"

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		config      Config
		rules, told string
	}{
		{roomy, endless, "stopped at the limit of 1000000 steps"},
		{Config{MaxSteps: 1 << 60, MaxMemory: 1 << 26, Timeout: 300 * time.Millisecond}, endless, "raise the server's --timeout"},
		{Config{MaxSteps: 1 << 60, MaxMemory: 1 << 22, Timeout: time.Minute}, "(rule (count ?n) (s (count ?n)))", "memory limit of 4MiB"},
		{roomy, strings.Repeat(" ", maxTextBytes), "at most 256 KiB"},
		{roomy, strings.Repeat(" ", maxRequestBytes), "at most 256 KiB"},
	} {
		_, body := send(question(t.Context(), serve(t, c.config), c.rules, "(count 0)"))
		assert.Contains(t, body[max(0, len(body)-1000):], c.told)
	}
}

func TestUseReachesNoFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "private.cvt")
	require.NoError(t, os.WriteFile(path, []byte("(rule word hidden)"), 0o600))
	url := serve(t, roomy)
	for _, name := range []string{path, "../../examples/peano.cvt", "../examples/peano"} {
		_, body := send(question(t.Context(), url, sexpr.List(sexpr.Atom("use"), sexpr.Atom(name)).String(), "word"))
		assert.Contains(t, body, `"listing":null`)
		assert.NotContains(t, body, "hidden")
	}
	_, body := send(question(t.Context(), url, "(use reex)", "(ITR $)"))
	assert.Contains(t, body, `"result":"$"`)
}

func TestRefusals(t *testing.T) {
	url := serve(t, roomy)
	for want, changes := range map[int][]func(*http.Request){
		http.StatusOK: {func(r *http.Request) { r.Header.Set("Origin", strings.TrimSuffix(url, "/")) }},
		http.StatusForbidden: {
			func(r *http.Request) { r.Host = "other.example" },
			func(r *http.Request) { r.Header.Set("Origin", "http://other.example") },
		},
		http.StatusNotFound: {
			func(r *http.Request) { r.URL.Path = "/api/other" },
			func(r *http.Request) {
				r.Method, r.URL.Path, r.URL.RawPath = http.MethodGet, "/static/../page.html", "/static/..%2Fpage.html"
			},
		},
		http.StatusMethodNotAllowed: {func(r *http.Request) { r.Method = http.MethodGet }},
		http.StatusBadRequest:       {func(r *http.Request) { r.Body, r.ContentLength = io.NopCloser(strings.NewReader("{")), 1 }},
	} {
		for _, change := range changes {
			request := question(t.Context(), url, "", "a")
			change(request)
			status, body := send(request)
			assert.Equal(t, want, status, body)
		}
	}
}

func TestLoopsLeaveOthersAnsweredAndEndWithTheirClients(t *testing.T) {
	const loopers, others = 10, 20
	var arrived, working, clients sync.WaitGroup
	desk := handler(Config{MaxSteps: 1 << 60, MaxMemory: 1 << 26, Timeout: time.Hour})
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.RawQuery == "loop" {
			defer working.Done()
			arrived.Done()
		}
		desk.ServeHTTP(w, r)
	}))
	defer server.Close()

	looping, leave := context.WithCancel(t.Context())
	arrived.Add(loopers)
	working.Add(loopers)
	for range loopers {
		request := question(looping, server.URL+"/", endless, "(count 0)")
		request.URL.RawQuery = "loop"
		go send(request)
	}
	arrived.Wait()
	// On a very slow machine even these would wait behind the loops, so each tries until it is answered.
	for range others {
		clients.Go(func() {
			assert.Eventually(t, func() bool {
				ctx, stop := context.WithTimeout(t.Context(), 5*time.Second)
				defer stop()
				_, body := send(question(ctx, server.URL+"/", "", "(=PLUS= 1 2)"))
				return strings.Contains(body, `"result":"3"`)
			}, patience, time.Millisecond)
		})
	}
	clients.Wait()
	leave()
	working.Wait() // for an hour, if the loops went on
}
