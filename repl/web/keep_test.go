package web

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// saved returns a file that version 1 of the page has made. Never change one: every later version must open it.
func saved(t *testing.T, name string) string {
	text, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	return strings.TrimSpace(string(text))
}

// assertSavedWork checks that the page holds the work that both files have.
func (b *tab) assertSavedWork() {
	b.Helper()
	assert.Equal(b, "; Größe, ε and 𝔸\n"+peano, b.text(rulesField))
	assert.Equal(b, "(plus (s (s 0)) (s 0))", b.text(expressionField))
	assert.Equal(b, "(a|b)*", b.text("#regex"))
	assert.Equal(b, "Step 2 of 3", b.text("#position"))
	assert.Equal(b, "(s (s (s 0)))", b.text("#result"))
}

// follow opens a link in the tab as it is.
func (b *tab) follow(fragment string) {
	b.eval(`location.hash = %s`, fragment)
}

func TestVersion1Storage(t *testing.T) {
	b := visit(t)
	var storage map[string]string
	require.NoError(t, json.Unmarshal([]byte(saved(t, "storage-v1.json")), &storage))
	b.eval(`(localStorage.clear(), sessionStorage.clear())`)
	for key, value := range storage {
		b.eval(`localStorage.setItem(%s, %s)`, key, value)
	}
	b.reload()
	b.assertSavedWork()
}

func TestVersion1Link(t *testing.T) {
	b := newTab(t)
	b.open(serve(t, roomy) + saved(t, "link-v1.txt"))
	b.assertSavedWork()

	b.click("#share")
	b.await("#link", "#v")
	pupil := newTab(t)
	pupil.open(b.text("#link"))
	pupil.assertSavedWork()
	pupil.replace(expressionField, "", "mine")
	pupil.reload()
	assert.Equal(t, "mine", pupil.text(expressionField))
}

func TestNoLinkLosesWork(t *testing.T) {
	b, link := visit(t), saved(t, "link-v1.txt")
	b.write("(rule mine 1)", "mine")
	for _, c := range []struct{ fragment, told string }{
		{link[:len(link)-9], "cut short"},
		{strings.Replace(link, "#v1.", "#v77.", 1), "This link is in format version 77, and this reconvert reads version 1."},
	} {
		b.follow(c.fragment)
		b.await("#notice", c.told)
		b.reload()
		assert.Contains(t, b.text("#notice"), c.told)
		assert.Equal(t, "(rule mine 1)", b.text(rulesField))
	}
	b.follow(link)
	b.await("#result", "(s (s (s 0)))")
	b.choose("SKI")
	b.choose("reex-runs.cvt")
	assert.Equal(t, "(rule mine 1)", b.text(rulesField))
}

func TestTwoTabsKeepTheirOwnWork(t *testing.T) {
	first := visit(t)
	first.replace(expressionField, "", "shared")
	second := first.another()
	second.open(second.url)
	second.replace(expressionField, "shared", "second")
	first.replace(expressionField, "shared", "first")
	for expression, b := range map[string]*tab{"first": first, "second": second} {
		b.reload()
		assert.Equal(t, expression, b.text("#result"))
	}
}

func TestDownloadAndOpen(t *testing.T) {
	b, folder := visit(t), t.TempDir()
	_, err := chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder, BrowserContextID: chromedp.FromContext(b.ctx).BrowserContextID,
	})
	require.NoError(t, err)
	b.choose("empty")
	b.write(peano, "(plus 0 é)")
	b.click("#download")
	path := filepath.Join(folder, "rules.cvt")
	require.EventuallyWithT(t, func(c *assert.CollectT) {
		text, _ := os.ReadFile(path)
		assert.Equal(c, peano+"\n(plus 0 é)\n", string(text))
	}, patience, 10*time.Millisecond)

	b.choose("empty")
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#picker"), []string{path}))
	b.await("#result", "é")
}
