package rewrite

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A generator writes random rule files that use the whole language. Small alphabets make patterns match often.
type generator struct {
	*rand.Rand
	bound    []string // what a skeleton may use
	function int      // calls go to later functions, and seldom elsewhere, so that most programs end
}

const generatedFunctions = 5

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) several(most int, one func() string) string {
	parts := make([]string, g.IntN(most+1))
	for i := range parts {
		parts[i] = one()
	}
	return strings.Join(parts, " ")
}

func (g *generator) atom() string {
	return g.pick("a", "a", "b", "b", "c", "d", "e", "1", "2", "()", "9223372036854775807")
}

func (g *generator) value(depth int) string {
	inner := func() string { return g.value(depth - 1) }
	switch n := g.IntN(40); {
	case depth == 0 || n < 18:
		return g.atom()
	case n == 18:
		return "(" + inner() + " . " + inner() + ")"
	case n == 19:
		return "(" + g.several(22, g.atom) + ")"
	}
	return "(" + g.several(3, inner) + ")"
}

func (g *generator) binds(names ...string) string {
	name := g.pick(names...)
	g.bound = append(g.bound, name)
	return name
}

func (g *generator) pattern(depth int) string {
	inner := func() string { return g.pattern(depth - 1) }
	n := g.IntN(30)
	if depth <= 0 {
		n %= 17
	}
	switch {
	case n < 7:
		return g.binds("?x", "?y", "?z")
	case n < 11:
		return g.atom()
	case n < 14:
		return g.pick("==", "==", "=ATO=", "=NUM=", "K")
	case n < 15:
		return g.binds("SEEN", "BUCKET")
	case n < 17:
		return g.pick("NAMED", "EITHER", "TREE")
	case n < 21:
		return "(" + g.pick("=OR=", "=OR=", "=AND=") + " " + inner() + " " + g.several(2, inner) + ")"
	case n < 22:
		defer func(bound []string) { g.bound = bound }(g.bound)
		return "(=NOT= " + inner() + ")"
	case n < 25:
		return "(" + g.atom() + " " + g.several(2, inner) + ")"
	}
	return "(" + g.listPattern(depth-1) + ")"
}

func (g *generator) element(depth int) string {
	inner := func() string { return g.element(depth - 1) }
	switch n := g.IntN(20); {
	case n < 5:
		return g.binds("??p", "??q", "??r")
	case n < 7:
		return g.pick("===", "===", "MANY")
	case n < 8:
		return g.binds("STRETCH")
	case n < 10 && depth > 0:
		return "(*OR* (" + g.several(2, inner) + ") (" + g.several(2, inner) + "))"
	}
	return g.pattern(depth)
}

func (g *generator) listPattern(depth int) string {
	elements := func() string { return g.several(4, func() string { return g.element(depth) }) }
	switch g.IntN(16) {
	case 0:
		return g.element(depth) + " " + elements() + " . " + g.binds("?x", "?y")
	case 1:
		return g.several(1, g.atom) + " (*BAG* " + g.several(2, func() string { return g.pattern(depth) }) + g.pick("", " ===") + ")"
	case 2:
		return "(*BAG* " + g.several(2, func() string { return g.pattern(depth) }) + " " + g.binds("??q") + ")"
	}
	return elements()
}

func (g *generator) variable(fragments bool) string {
	if len(g.bound) > 0 {
		if name := g.pick(g.bound...); fragments || !strings.HasPrefix(name, "??") && name != "STRETCH" {
			return name
		}
	}
	return g.atom()
}

func (g *generator) parts(depth int) string {
	return g.several(3, func() string {
		switch g.IntN(12) {
		case 0, 1, 2, 3:
			return g.variable(true)
		case 4:
			return g.pick("*SAME*", "(*ITER* K ("+g.parts(0)+") (K))", "(*UNON* ("+g.variable(true)+" a))")
		}
		return g.skeleton(depth - 1)
	})
}

func (g *generator) call(arguments string) string {
	callee := g.function + 1 + g.IntN(2)
	if g.IntN(12) == 0 {
		callee = g.IntN(generatedFunctions)
	}
	return fmt.Sprintf("(f%d %s)", callee, arguments)
}

func (g *generator) skeleton(depth int) string {
	if depth <= 0 {
		return g.variable(false)
	}
	defer func(bound []string) { g.bound = bound }(g.bound)
	inner := func() string { return g.skeleton(depth - 1) }
	switch g.IntN(18) {
	case 0, 1:
		return g.call(g.parts(depth))
	case 2:
		twice := g.call(inner() + " " + inner())
		return "(" + twice + " " + twice + ")"
	case 3:
		subject, otherwise := inner(), g.pick("", inner())
		return "(=WHEN= " + subject + " " + g.pattern(2) + " " + inner() + " " + otherwise + ")"
	case 4:
		return "(=EXPR= K " + inner() + " (K " + inner() + "))"
	case 5, 6:
		operator, subject := g.pick("=REPT=", "=CONT="), g.parts(depth)
		if operator == "=REPT=" {
			g.bound = nil
		}
		return "(" + operator + " (" + subject + ") inner (" + g.several(2, func() string { return g.rule("(", depth-1) }) + "))"
	case 7:
		return "(" + g.pick("=LESS=", "=LESS=", "=PLUS=", "=MINS=") + " " + inner() + " " + inner() + ")"
	case 8:
		return "(" + inner() + " " + g.parts(depth) + " . " + g.variable(false) + ")"
	case 9:
		return g.pick("=SAME=", "K", fmt.Sprintf("(=APPLY= f%d %s)", generatedFunctions-1, g.parts(depth)))
	case 10, 11:
		return "(" + g.atom() + " " + g.several(6, inner) + ")"
	case 12:
		return g.call(inner() + " " + inner())
	}
	return "(" + g.parts(depth) + ")"
}

// rule writes a rule that starts "(" or "(rule", with the head that its pattern's list has.
func (g *generator) rule(head string, depth int) string {
	defer func(bound []string) { g.bound = bound }(g.bound)
	var pattern string
	if strings.HasPrefix(head, "rule") && g.function%2 == 1 {
		pattern = g.pattern(2) + " " + g.pattern(1)
	} else {
		pattern = g.listPattern(2)
	}
	guards := g.several(g.IntN(3), func() string {
		subject := g.skeleton(depth / 2)
		if g.IntN(3) == 0 {
			defer func(bound []string) { g.bound = bound }(g.bound)
			return ":unless " + subject + " " + g.pattern(1)
		}
		return ":when " + subject + " " + g.pattern(1)
	})
	return fmt.Sprintf("(%s %s) %s %s)\n", head, pattern, g.skeleton(depth), guards)
}

func (g *generator) program() string {
	text := fmt.Sprintf(`(define SEEN PAV %s) (define BUCKET BUV %s) (define NAMED PAT %s) (define EITHER UNO (%s %s))
(define TREE PAT (=OR= %s (== TREE) (TREE TREE ===))) (define (MANY) PAT ((*OR* (%s MANY) ())))
(define (STRETCH) PAV (%s)) (=EXPR= K a K)
`, g.pick("=ATO=", "(== ===)", "(=OR= ?x b)"), g.pick("==", "=ATO=", "?y"), g.pattern(0), g.pattern(0), g.pick("(?x)", "==", "(??p)"),
		g.pick("=ATO=", "BUCKET", "?z", "SEEN"), g.pick("BUCKET", "=ATO=", "?x", "== ??q", "=== BUCKET"), g.pick("===", "=ATO= ===", "MANY"))
	text = strings.ReplaceAll(text, "PAT NAMED", "PAT a")
	for g.function = range generatedFunctions {
		g.bound = nil
		name := fmt.Sprint("f", g.function)
		if g.IntN(2) == 0 {
			text += g.rule("rule ("+name, 3) + g.several(9, func() string { return g.rule("rule ("+name, 2) })
		} else {
			text += "(define " + name + " REPT (" + g.several(5, func() string { return g.rule("(", 3) }) + ") " + g.pick("", "", ":memo") + ")\n"
		}
	}
	for range 25 {
		text += fmt.Sprintf("(f%d %s)\n", g.IntN(generatedFunctions), g.pick(g.value(2)+" "+g.value(2), g.several(5, func() string { return g.value(2) })))
	}
	return text
}
