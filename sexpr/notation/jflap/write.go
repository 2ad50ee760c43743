package jflap

import (
	"encoding/xml"
	"fmt"
	"math"
	"strings"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/internal/machine"
	"reconvert/sexpr/notation/regex"
)

// Write returns the .jff file of an automaton whose labels are letters, with its states on a circle.
// It fails on a letter that such a file cannot hold.
func Write(automaton sexpr.Value) (string, error) {
	states := machine.States(automaton)
	var out strings.Builder
	out.WriteString(xml.Header + "<structure>\n  <type>fa</type>\n  <automaton>\n")
	radius := max(100, 20*float64(len(states)))
	for id, s := range states {
		sin, cos := math.Sincos(2 * math.Pi * float64(id) / float64(len(states)))
		fmt.Fprintf(&out, `    <state id="%d" name="%s"><x>%.1f</x><y>%.1f</y>`, id, escaped(s.Name), 80+radius*(1-cos), 80+radius*(1-sin))
		if id == 0 {
			out.WriteString("<initial/>")
		}
		if s.Accepts {
			out.WriteString("<final/>")
		}
		out.WriteString("</state>\n")
	}
	for id, s := range states {
		for _, arc := range s.Arcs {
			letter := regex.Spelling(arc.Label)
			read := escaped(letter)
			if regex.IsEmptyWord(letter) || read == "\uFFFD" && read != letter {
				return "", fmt.Errorf("a JFLAP file cannot hold the letter %q", letter)
			}
			fmt.Fprintf(&out, "    <transition><from>%d</from><to>%d</to><read>%s</read></transition>\n", id, arc.To, read)
		}
	}
	return out.String() + "  </automaton>\n</structure>\n", nil
}

func escaped(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a Builder never fails
	return out.String()
}
