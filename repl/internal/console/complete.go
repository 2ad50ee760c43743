package console

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"reconvert/repl/internal/session"
	"reconvert/rewrite/inspect"
)

var trsCommands = []string{"normalize", "graph", "unify", "pairs", "termination", "confluence", "complete", "prove", "convert"}

// Complete returns the text before the last word of a line's start, and the words that could take its place.
func (c *Console) Complete(line string) (before string, words []string) {
	start := strings.LastIndexAny(line, " \t()\"") + 1
	before, word := line[:start], line[start:]
	command, earlier := c.command, strings.Fields(before)
	if c.pending.Len() == 0 && len(earlier) > 0 && earlier[0][0] == ':' {
		command, _ = c.lookUp(earlier[0]) // an unknown one has no arguments of its own
	}
	inList := c.pending.Len() > 0 || strings.Contains(before, "(")
	switch {
	case word == "" && (command == nil && !strings.HasSuffix(before, "(") || c.pending.Len() > 0):
		return before, []string{" "} // a tab in pasted text
	case !inList && len(earlier) == 0 && strings.HasPrefix(word, ":"):
		words = c.commandNames(":", " ")
	case command == nil && strings.HasSuffix(before, `"`):
		words = paths(word)
	case command == nil && strings.HasPrefix(strings.TrimSpace(before), "(use "):
		words = c.Session.Libraries()
	case inList:
		return before, c.completeInList(before, word)
	case command == nil && c.stepper == nil:
		words = c.callableNames()
	case command == nil:
		words = c.Session.Names()
	case command.Name == ":help":
		words = c.commandNames(word[:strings.Count(word[:min(len(word), 1)], ":")], "")
	case command.Name == ":trs" && len(earlier) == 1:
		words = trsCommands
	case command.Name == ":load":
		words = append(paths(word), c.Session.Libraries()...)
	case command.TakesPath:
		words = paths(word)
	default:
		words = c.Session.Names()
	}
	return before, startingWith(word, words)
}

func startingWith(start string, words []string) []string {
	words = slices.DeleteFunc(slices.Clone(words), func(w string) bool { return !strings.HasPrefix(w, start) })
	slices.Sort(words)
	return slices.Compact(words)
}

// completeInList cannot tell a pasted tab from a typed one. So it completes a word only where a
// name is likely, and elsewhere the tab is a space, as it is in a file.
func (c *Console) completeInList(before, word string) []string {
	words, outermost := startingWith(word, c.callableNames()), c.pending.Len() == 0 && strings.Count(before, "(") == 1
	isHead, keyword := strings.HasSuffix(before, "("), ""
	if earlier := strings.Fields(before); outermost && len(earlier) > 0 {
		keyword = strings.TrimPrefix(earlier[0], "(")
	}
	if !outermost || !isHead {
		words = slices.DeleteFunc(words, func(w string) bool { return slices.Contains(session.Keywords(), w) })
	}
	namesFunction := slices.Contains([]string{"extend", "amend", "export", "means"}, keyword)
	if len(words) == 0 || words[0] == word || !isHead && !namesFunction && strings.IndexAny(word, "=*:") != 0 {
		return []string{word + " "}
	}
	return words
}

func (c *Console) commandNames(prefix, suffix string) (names []string) {
	for _, command := range c.Commands {
		if !strings.HasSuffix(command.Name, "!") {
			names = append(names, prefix+command.Name[1:]+suffix)
		}
	}
	return names
}

func (c *Console) callableNames() []string {
	names := slices.Concat(session.Keywords(), inspect.BuiltInNames(), []string{session.LastName, ":name", ":when", ":unless", ":memo"})
	for _, set := range c.Session.Sets() {
		if set.Visible {
			names = append(names, set.Function)
		}
	}
	return names
}

func paths(word string) (found []string) {
	folder, start := filepath.Split(word)
	entries, _ := os.ReadDir(filepath.Clean(expandHome(folder))) // a folder that cannot be read has nothing to offer
	for _, entry := range entries {
		path := folder + entry.Name()
		if info, err := os.Stat(expandHome(path)); err == nil && info.IsDir() {
			path += "/"
		}
		if start != "" || entry.Name()[0] != '.' {
			found = append(found, path)
		}
	}
	return found
}
