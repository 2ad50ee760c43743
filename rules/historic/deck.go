package historic

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"reconvert/rewrite"
	"reconvert/sexpr"
)

// A card is a call as on a LISP 1.5 deck: NAME (ARGUMENT ...).
type card struct {
	source    *sexpr.Source
	function  string
	arguments *sexpr.Node
}

const (
	anyNumber = -1
	maxDeck   = 1 << 20
)

// The functions that each deck may call, with their numbers of arguments.
func reexFunctions() map[string]int {
	return map[string]int{"REEX": 3, "UNO": anyNumber, "CON": anyNumber, "ITR": 1}
}

func compareFunctions() map[string]int {
	return map[string]int{
		"COMPARE": 2, "NMLZ": 1, "STACK-NMLZ": 1, "HANDLE": 1, "DRV": 1, "ORDER": 1, "MEMBER": 2, "FORM": 1, "ELEMENTARY": 1,
		"MERGE1": 2, "MERGE": 2, "ADDL": 2, "ADDC": 2, "DTBT": 2, "DRVPAIR": 2, "AXIOM": 2, "AXIOM-ANYWHERE": 2,
	}
}

// readDeck reads cards up to the end, or to the card STOP. The example shows a user what one looks like.
func readDeck(source *sexpr.Source, functions map[string]int, example string) (cards []card, err error) {
	if len(source.Text()) > maxDeck {
		return nil, source.Errorf(0, "the input is larger than the limit of %d MiB", maxDeck>>20)
	}
	nodes, err := sexpr.Read(source)
	if err != nil {
		return nil, err
	}
	for pair := range slices.Chunk(nodes, 2) {
		name, arguments := pair[0], pair[len(pair)-1]
		function := strings.ToUpper(name.Value.Text())
		count, known := functions[function]
		if function == "STOP" {
			break
		}
		hint := ""
		if cards == nil && name.Value.IsAtom() {
			hint = "; if this line is a title, put ; before it"
		}
		switch {
		case name.Value.IsAtom() && !known:
			return nil, source.Errorf(name.Start, "a card starts with the name of a function, and %s is none of %s%s",
				sexpr.Brief(name.Value, 40), strings.Join(slices.Sorted(maps.Keys(functions)), ", "), hint)
		case !known || !arguments.Value.IsList():
			return nil, source.Errorf(name.Start, "a card is a name and then a list of arguments, as in %s%s", example, hint)
		case count != anyNumber && len(arguments.Items) != count:
			return nil, source.Errorf(arguments.Start, "the number of %s's arguments is %d, not %d", function, count, len(arguments.Items))
		}
		cards = append(cards, card{source, function, arguments})
	}
	if cards == nil {
		return nil, source.Errorf(0, "there is no card, such as %s", example)
	}
	return cards, nil
}

func (r *run) evaluate(c card, arguments []sexpr.Value) (sexpr.Value, error) {
	value, err := r.call(c.function, arguments...)
	if _, isLimit := errors.AsType[*rewrite.LimitError](err); isLimit {
		return value, fmt.Errorf("%s: %w", c.source.Pos(c.arguments.Start), err)
	} else if err != nil {
		return value, c.source.Errorf(c.arguments.Start, "%w", err)
	}
	return value, r.show(sexpr.Write, value)
}

func feedREEX(r *run, source *sexpr.Source) error {
	cards, err := readDeck(source, reexFunctions(), "REEX (p (q) ((p a q) (q b q)))")
	if err != nil {
		return err
	}
	for _, c := range cards {
		if fault := automatonFault(c); fault != nil {
			err = r.refuse("", fault)
		} else {
			_, err = r.evaluate(c, reexArguments(c))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// automatonFault refuses what REEX's patterns would pass over in silence.
func automatonFault(c card) error {
	if c.function != "REEX" {
		return nil
	}
	start, accepting, arcs := c.arguments.Items[0], c.arguments.Items[1], c.arguments.Items[2]
	switch {
	case !accepting.Value.IsList():
		return c.source.Errorf(accepting.Start, "REEX's second argument is the list of accepting states")
	case !arcs.Value.IsList():
		return c.source.Errorf(arcs.Start, "REEX's third argument is the list of arcs")
	}
	states := append([]*sexpr.Node{start}, accepting.Items...)
	for _, arc := range arcs.Items {
		if len(arc.Items) != 3 || arc.Tail != nil {
			return c.source.Errorf(arc.Start, "an arc is written (FROM LETTER TO)")
		}
		states = append(states, arc.Items[0], arc.Items[2])
	}
	for _, state := range states {
		if !state.Value.IsAtom() {
			return c.source.Errorf(state.Start, "a state is an atom, not a list")
		}
	}
	return nil
}

func feedCOMPARE(r *run, source *sexpr.Source) error {
	cards, err := readDeck(source, compareFunctions(), "COMPARE( (A *) ((A *) *) )")
	if err != nil {
		return err
	}
	for _, c := range cards {
		value, err := r.evaluate(c, compareArguments(c))
		if err == nil && (c.function == "COMPARE" && value.Text() == "SYNTAX-ERROR" || strings.HasSuffix(c.function, "NMLZ") && value.IsNil()) {
			err = r.placeNonExpression(c)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// placeNonExpression reports the part of a card that the rules have refused.
func (r *run) placeNonExpression(c card) error {
	for _, node := range c.arguments.Items {
		if c.function == "STACK-NMLZ" {
			return r.refuse("", c.source.Errorf(node.Start, `STACK-NMLZ takes a fully parenthesised expression in quotes, as in "((B+A).C*)"`))
		}
		way, err := r.call("FAULT", salomaaExpression(node.Value))
		if err != nil {
			return err
		}
		if way.IsAtom() {
			continue
		}
		for step := range way.All() {
			if position, _ := strconv.Atoi(step.Text()); position < len(node.Items) {
				node = node.Items[position]
			} else if node.Tail != nil {
				node = node.Tail
			}
		}
		return r.refuse("", c.source.Errorf(node.Start,
			"an expression is 0, a capital letter, (a . b), (a + b) or (a *), with those spaces and just those parentheses"))
	}
	return nil
}
