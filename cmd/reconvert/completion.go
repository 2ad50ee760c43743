package main

import (
	"strings"

	"github.com/alecthomas/kong"

	"reconvert/cmd/reconvert/internal/catalog"
	"reconvert/cmd/reconvert/internal/completion"
	"reconvert/repl"
	"reconvert/rules/historic"
)

func init() {
	register("completion", "Print a script that makes Tab complete this command in bash, zsh or fish.", &completionCommand{})
}

type completionCommand struct {
	Shell string   `arg:"" enum:"bash,zsh,fish" help:"bash, zsh or fish."`
	Words []string `hidden:"" sep:"none" name:"word"` // the scripts call back with the line so far
}

func (*completionCommand) Help() string {
	return `Put one line in your shell's start-up file:
  eval "$(reconvert completion bash)"      in ~/.bashrc
  eval "$(reconvert completion zsh)"       in ~/.zshrc, after compinit
  reconvert completion fish | source       in ~/.config/fish/config.fish`
}

func (c *completionCommand) Run(s *shell) error {
	if c.Words == nil {
		script, err := completion.Script(c.Shell)
		s.printf("%s", script)
		return err
	}
	parser, err := newParser(s, "")
	if err == nil {
		s.printf("%s", completion.Complete(parser.Model.Node, c.Words, valuesOf))
	}
	return err
}

// valuesOf goes by a value's help for files and libraries, so that a new command needs nothing here.
func valuesOf(command *kong.Node, value *kong.Value) (offer completion.Offer) {
	switch command.Name + " " + value.Name {
	case "copy name":
		offer.Words = catalog.Names(catalog.All())
	case "learn lesson":
		offer.Words = repl.LessonNames()
	case "historic program", "reproduce program":
		for _, program := range historic.Programs() {
			offer.Words = append(offer.Words, program.Name)
		}
	default:
		about := strings.ToLower(value.Name + " " + value.Tag.PlaceHolder + " " + value.Help)
		offer.Files = strings.Contains(about, "file")
		if strings.Contains(about, "built-in librar") {
			offer.Words = catalog.Names(catalog.Libraries())
		}
	}
	return offer
}
