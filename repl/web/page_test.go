package web

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/rewrite"
	"reconvert/rules"
	"reconvert/sexpr"
)

const peano = `(rule (plus 0 ?y) ?y :name zero)
(rule (plus (s ?x) ?y) (s (plus ?x ?y)) :name next)
`

func TestFirstVisitShowsREEX(t *testing.T) {
	b := visit(t)
	assert.Equal(t, "(UN 0 (CN 1 0) (CN (UN 0 (CN 1 0)) (IT (CN 1 0))) 1 (CN (UN 0 (CN 1 0)) (IT (CN 1 0)) 1))", b.text("#result"))
	assert.Contains(t, b.text("#library .lit"), ":name accepted-words")
	b.click("#play")
	b.await("#library .lit", ":name avoid-or-visit")
	b.click("#view-tabs button:nth-child(3)")
	b.await("#automaton-caption", "They have the same words")
	assert.Equal(t, "ii|i", b.text("#automaton .final text"))
	b.replace("#regex", "", "(a|b)*abb")
	b.await("#automaton .node text", "q0|q1|q2|q3")
}

func TestEditStepRefuteReload(t *testing.T) {
	b := visit(t)
	b.choose("Two identities")
	b.await("#own .verdict", "✓proved|✓proved")

	b.replace(rulesField, "(ITR ?x) :name", "(ITR ?y) :name")
	assert.Contains(t, b.text("#own .line.error"), "star-of-star")
	assert.Contains(t, b.text("#own .line.error .message"), "?y")
	b.replace(rulesField, "(ITR ?y) :name", "?x :name")
	b.await("#messages .refutation", "(ITR (IT a)) becomes a, which loses the empty word")
	assert.Contains(t, b.text("#own .line:has(.unsound)"), "star-of-star")

	// By keyboard alone: from the rule to its notes, and on to the stepper.
	b.press(kb.Tab + kb.ArrowDown + kb.Enter)
	b.await("#messages .answer", "the pattern wants (IT ?x)")
	b.replace(expressionField, "", "(CON b (ITR (ITR a)))")
	b.press(kb.Enter, chromedp.ModifierCtrl)
	b.press(kb.End + kb.Home + kb.ArrowRight + kb.ArrowRight + kb.ArrowLeft)
	for range 2 {
		assert.Equal(t, "Step 2 of 3", b.text("#position"))
		assert.Equal(t, "(CON b (ITR (IT a)))", b.text("#term-text"))
		assert.Equal(t, "(ITR (IT a))", b.text("#term-text .redex"))
		assert.Equal(t, "CON|b|ITR|IT|a", b.text("#term-tree text"))
		assert.Contains(t, b.text("#own .lit"), "star-of-star")
		assert.Equal(t, "?x|?x|a|?x|a|a|a", b.text(".v0"), "the rule, the term, the binding, the result and the tree")
		assert.Equal(t, "(CN b a)", b.text("#result"))
		b.reload()
	}
}

func TestParenthesesAreMatched(t *testing.T) {
	b := visit(t)
	b.choose("empty")
	b.replace(rulesField, "", "(f \"(\" ; )\n(g a))")
	b.await("#own .line:first-child .matched", "(")
	assert.Equal(t, "(|)", b.text("#own .matched"))
	b.press(")")
	b.await("#own .unmatched", ")")
}

func TestAnyRedexCanBeRewritten(t *testing.T) {
	b := visit(t)
	b.write(peano, "(plus (s 0) (plus 0 0))")
	b.await("#redexes", "next at ε")
	assert.Equal(t, "(plus 0 0)", b.text("#term-text .redex"))
	b.click("#term-tree .choice")
	b.await("#term-text", "(s (plus 0 (plus 0 0)))")
	b.await("#redexes", "zero at 1.2")
	b.click("#term-text .choice > :first-child")
	b.await("#position", "Step 3 of 3")
	b.click("#first")
	assert.Equal(t, "0|(plus 0 0)", b.text("#term-text .bound"))
	assert.Contains(t, b.text("#own .lit"), ":name next")

	b.click("#view-tabs button:nth-child(2)")
	b.await("#graph-caption", "5 terms")
	assert.Equal(t, "(s 0)", b.text("#graph .final text"))
}

func TestALessonIsJudged(t *testing.T) {
	b := visit(t)
	b.choose("1.1 ")
	b.await("#lesson-text", "Your turn")
	b.replace("#answer", "", "surely-wrong")
	b.press(kb.Enter)
	b.await("#lesson-text .wrong", "Not yet")
	for !strings.Contains(b.text("#lesson-text h3"), "A solution") {
		b.click("#hint")
	}
	b.replace("#answer", "", b.text("#lesson-text section:last-child pre"))
	b.click("#judge")
	b.await("#lesson-text .right", "Right")
	b.click("#next")
	b.await("#menu :checked", "1.2 ")
}

const (
	tag         = "</script><script>alert(1)</script><img/src=x>"
	taggedAtom  = "|" + tag + "|"
	taggedRules = "(rule (f ?x) (" + taggedAtom + " ?x) :name " + taggedAtom + ")\n"
	intruders   = `document.querySelectorAll("body script, img").length`
)

func TestTextStaysText(t *testing.T) {
	b := visit(t)
	b.write(taggedRules, "(f "+taggedAtom+")")
	b.await("#redexes", tag)
	for _, selector := range []string{"#result", "#term-text", "#card h3", "#own .lit"} {
		assert.Contains(t, b.text(selector), tag, selector)
	}
	assert.Contains(t, b.text("#term-tree"), "</script><script>")
	b.click("#view-tabs button:nth-child(2)")
	b.await("#graph title", tag)
	b.click("#view-tabs button:nth-child(3)")
	b.replace(expressionField, "", "(IT <script>)")
	b.await("#automaton .label", "<script>")
	assert.Equal(t, "0", b.eval(intruders))
}

func TestAHandoutNeedsNothingElse(t *testing.T) {
	b := newTab(t)
	program, err := rules.Loader().Load(sexpr.NewSource(tag, "(use reex)\n"+taggedRules+"(expect (ITR $) $) (f (ITR a))"))
	require.NoError(t, err)
	var handout Handout
	for _, form := range program.Forms() {
		_, err := handout.Eval(t.Context(), form, rewrite.Options{})
		require.NoError(t, err)
	}
	file, err := os.Create(filepath.Join(t.TempDir(), "handout.html"))
	require.NoError(t, err)
	require.NoError(t, handout.Write(file))
	require.NoError(t, file.Close())

	b.open("file://" + filepath.ToSlash(file.Name()))
	assert.Equal(t, "("+taggedAtom+" (IT a))", b.text("#result"))
	assert.Contains(t, b.text("#library .lit"), ":name star)")
	b.press(kb.ArrowRight)
	assert.Equal(t, "(f (IT a))", b.text("#term-text .redex"))
	assert.Contains(t, b.text("#own .lit"), tag)
	b.choose("(ITR $)")
	assert.Equal(t, "$", b.text("#result"))
	assert.Equal(t, "0", b.eval(intruders))
	assert.Equal(t, "0", b.eval(`performance.getEntriesByType("resource").length`))
}
