package web

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// patience only ends a test that has failed already.
const patience = time.Minute

var closeBrowser = func() {}

func TestMain(m *testing.M) {
	status := m.Run()
	closeBrowser()
	os.Exit(status)
}

// chromium returns the browser that all tests share, or nil if there is none.
var chromium = sync.OnceValues(func() (context.Context, error) {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "chrome"} {
		path, err := exec.LookPath(name)
		if err != nil {
			continue
		}
		// Containers seldom allow the sandbox, and the browser sees only our own page.
		options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.NoSandbox, chromedp.DisableGPU)
		allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
		ctx, _ := chromedp.NewContext(allocator)
		closeBrowser = stop
		return ctx, chromedp.Do(ctx)
	}
	return nil, nil
})

// A tab is a user at the page. A script's error fails the test, as does anything that the content policy refuses.
type tab struct {
	*testing.T
	ctx context.Context
	url string
}

// newTab has storage of its own.
func newTab(t *testing.T) *tab {
	shared, err := chromium()
	require.NoError(t, err)
	if shared == nil {
		t.Skip("this test needs Chromium, and there is none on the PATH")
	}
	return (&tab{t, shared, ""}).another(chromedp.WithNewBrowserContext())
}

// another opens a tab that shares this one's storage.
func (b *tab) another(options ...chromedp.ContextOption) *tab {
	ctx, stop := chromedp.NewContext(b.ctx, options...)
	messages, ended := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(ended)
		for message, err := range messages {
			if err == nil && message.Source != "network" {
				assert.NotContains(b, []chromedp.ConsoleType{chromedp.ConsoleException, chromedp.ConsoleError}, message.Type, "%v", message)
			}
		}
	}()
	b.Cleanup(func() { stop(); <-ended })
	opened := &tab{b.T, ctx, b.url}
	opened.do(chromedp.EmulateViewport(1440, 900))
	return opened
}

// visit opens the page of a new server, as on a first visit.
func visit(t *testing.T) *tab {
	b := newTab(t)
	b.url = serve(t, roomy)
	b.open(b.url)
	return b
}

func (b *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	ctx, stop := context.WithTimeout(b.ctx, patience)
	defer stop()
	require.NoError(b, chromedp.Do(ctx, actions...))
}

func (b *tab) open(url string) {
	b.Helper()
	b.do(chromedp.Navigate(url))
	b.settle()
}

func (b *tab) reload() {
	b.Helper()
	b.do(chromedp.Reload())
	b.settle()
}

// eval runs a script, whose %s stand for strings, and returns its value as text.
func (b *tab) eval(script string, arguments ...string) string {
	b.Helper()
	quoted := make([]any, len(arguments))
	for i, argument := range arguments {
		quoted[i], _ = json.Marshal(argument)
	}
	text, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("(async () => String(await ("+fmt.Sprintf(script, quoted...)+")))()", chromedp.EvalAwaitPromise))
	require.NoError(b, err)
	return text
}

// text joins with | the values or texts of what a selector finds.
func (b *tab) text(selector string) string {
	b.Helper()
	return b.eval(`[...document.querySelectorAll(%s)].map((e) => e.matches("textarea, input") ? e.value : e.textContent).join("|")`, selector)
}

// await waits until a selector's text has a part.
func (b *tab) await(selector, part string) {
	b.Helper()
	for start := time.Now(); !strings.Contains(b.text(selector), part); time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > patience {
			require.Contains(b, b.text(selector), part, selector)
		}
	}
}

// settle waits until the page shows the outcome of what it holds.
func (b *tab) settle() {
	b.Helper()
	b.await(`body[aria-busy="false"] h1, .handout h1`, "reconvert")
}

func (b *tab) click(selector string) {
	b.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

func (b *tab) press(keys string, modifiers ...chromedp.Modifier) {
	b.Helper()
	b.do(chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
}

// choose takes the first entry of the menu whose title has a part.
func (b *tab) choose(part string) {
	b.Helper()
	b.eval(`(menu.value = [...menu.options].find((o) => o.text.includes(%s)).value, menu.dispatchEvent(new Event("change")))`, part)
	b.settle()
}

// replace selects some of a field's text, or with "" all of it, and types over that.
func (b *tab) replace(field, old, typed string) {
	b.Helper()
	require.Contains(b, b.text(field), old)
	b.eval(`((e, old) => (e.focus(), e.setSelectionRange(e.value.indexOf(old), e.value.indexOf(old) + (old || e.value).length)))(document.querySelector(%s), %s)`, field, old)
	_, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: typed})
	require.NoError(b, err)
	b.settle()
}

const (
	rulesField      = "#own textarea"
	expressionField = "#expression textarea"
)

func (b *tab) write(rules, expression string) {
	b.Helper()
	b.click("#source-tabs button")
	b.replace(rulesField, "", rules)
	b.replace(expressionField, "", expression)
}
