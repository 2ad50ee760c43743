// Package completion completes a command line from kong's model of it.
//
// The scripts beside this file hold no names. On each Tab they call the command, and it calls Complete.
package completion

import (
	"embed"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

//go:embed script.*
var scripts embed.FS

// Script returns what bash, zsh or fish must load.
func Script(shell string) (string, error) {
	text, err := scripts.ReadFile("script." + shell)
	return string(text), err
}

// An Offer is what may stand for a word.
type Offer struct {
	Words []string
	Files bool // and any path, which each shell quotes and lists in its own way
}

// String returns the offer as the scripts read it: "files" or "words" on a line, and then each word on a line.
func (o Offer) String() string {
	first := "words"
	if o.Files {
		first = "files"
	}
	return strings.Join(append([]string{first}, o.Words...), "\n") + "\n"
}

// Values says what an argument or a flag takes, unless it has an enum.
type Values func(command *kong.Node, value *kong.Value) Offer

// Complete offers the endings of the last of the words after the program's name, which may be empty.
// Of --flag=value, or the three words that bash makes of it, only the value is completed.
func Complete(root *kong.Node, words []string, values Values) Offer {
	at := position{command: root}
	for _, word := range words[:len(words)-1] {
		at.pass(word)
	}
	typed := words[len(words)-1]
	if name, value, joined := strings.Cut(typed, "="); joined && (at.isFlag(name) || name == "" && at.last != nil) {
		if name != "" {
			at.pass(name)
		}
		at.pass("=")
		typed = value
	}
	offer := at.offer(typed, values)
	offer.Words = slices.DeleteFunc(offer.Words, func(word string) bool { return word == "" || !strings.HasPrefix(word, typed) })
	return offer
}

// A position is how far the words before the cursor have come.
type position struct {
	command   *kong.Node
	arguments int
	last      *kong.Flag // if the last word named it
	waiting   *kong.Flag // for its value
	noFlags   bool       // after --
}

func (p *position) isFlag(word string) bool { return !p.noFlags && strings.HasPrefix(word, "-") }

// taker returns the command that takes arguments here: the default one, if none is named yet.
func (p *position) taker() *kong.Node {
	if p.command.DefaultCmd != nil {
		return p.command.DefaultCmd
	}
	return p.command
}

func (p *position) flags() []*kong.Flag { return slices.Concat(p.taker().AllFlags(true)...) }

func (p *position) pass(word string) {
	last, waiting := p.last, p.waiting
	p.last, p.waiting = nil, nil
	switch child := slices.IndexFunc(p.command.Children, func(c *kong.Node) bool { return c.Name == word }); {
	case word == "=" && last != nil:
		p.waiting = last
	case waiting != nil:
	case word == "--":
		p.noFlags = true
	case p.isFlag(word) && word != "-":
		for _, flag := range p.flags() {
			if word == "--"+flag.Name || word == "-"+string(flag.Short) {
				if p.last = flag; !flag.IsBool() {
					p.waiting = flag
				}
			}
		}
	case child >= 0:
		p.command = p.command.Children[child]
	default:
		p.command = p.taker()
		p.arguments++
	}
}

func (p *position) offer(typed string, values Values) (offer Offer) {
	if p.waiting != nil {
		return p.valuesOf(p.waiting.Value, values)
	}
	if p.isFlag(typed) {
		for _, flag := range p.flags() {
			offer.Words = append(offer.Words, "--"+flag.Name)
		}
		return offer
	}
	for _, child := range p.command.Children {
		if !child.Hidden && strings.HasPrefix(child.Name, typed) {
			offer.Words = append(offer.Words, child.Name)
		}
	}
	// The default command's arguments would bury the commands, so they come only when no command fits.
	arguments := p.taker().Positional
	switch last := len(arguments) - 1; {
	case len(offer.Words) > 0 || last < 0:
	case p.arguments <= last:
		return p.valuesOf(arguments[p.arguments], values)
	case arguments[last].IsCumulative():
		return p.valuesOf(arguments[last], values)
	}
	return offer
}

func (p *position) valuesOf(value *kong.Value, values Values) Offer {
	if value.Enum != "" {
		return Offer{Words: value.EnumSlice()}
	}
	return values(p.taker(), value)
}
