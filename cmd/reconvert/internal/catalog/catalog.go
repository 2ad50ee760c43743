// Package catalog lists the embedded examples and libraries (this file), and copies them out for editing (copy.go).
package catalog

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"reconvert/examples"
	"reconvert/rules"
)

const ruleFile = ".cvt"

// An Entry is an embedded file.
type Entry struct {
	Name      string // its path, without .cvt
	IsLibrary bool
	Text      string

	path string
}

// Summary returns the file's first comment.
func (e Entry) Summary() string {
	for line := range strings.Lines(e.Text) {
		if strings.HasPrefix(line, ";") || strings.HasPrefix(line, "<!--") {
			return strings.Trim(line, ";<!-> \n")
		}
	}
	return ""
}

// Libraries returns the built-in libraries, by name.
func Libraries() []Entry { return entries(rules.Loader().Libraries, true) }

// Examples returns the examples by name, those in folders last.
func Examples() []Entry { return entries(examples.Files(), false) }

// All returns the libraries and then the examples.
func All() []Entry { return append(Libraries(), Examples()...) }

// entries has no error to return, since embedded files can always be read.
func entries(files fs.FS, areLibraries bool) (found []Entry) {
	for _, pattern := range []string{"*.*", "*/*.*"} {
		paths, _ := fs.Glob(files, pattern)
		first := len(found)
		for _, file := range paths {
			if text, _ := fs.ReadFile(files, file); path.Dir(file) != "lessons" {
				found = append(found, Entry{strings.TrimSuffix(file, ruleFile), areLibraries, string(text), file})
			}
		}
		slices.SortFunc(found[first:], func(a, b Entry) int { return strings.Compare(a.Name, b.Name) })
	}
	return found
}

// Names returns the entries' names.
func Names(entries []Entry) []string {
	names := make([]string, len(entries))
	for i, e := range entries {
		names[i] = e.Name
	}
	return names
}

// Find returns the entry of a name. The name may have the file's extension, or the folder that it has
// in the source tree; and an example's own folder may be left out, unless a library has that name.
func Find(name string) (Entry, error) {
	all := All()
	wanted := strings.TrimPrefix(strings.TrimPrefix(strings.ToLower(name), "examples/"), "rules/")
	for _, e := range all {
		stem := strings.TrimSuffix(e.path, path.Ext(e.path))
		if slices.Contains([]string{e.path, stem, path.Base(e.path), path.Base(stem)}, wanted) {
			return e, nil
		}
	}
	distance := func(e Entry) int { return levenshtein.ComputeDistance(wanted[:min(len(wanted), 100)], e.Name) }
	advice := "reconvert copy lists them all"
	if near := slices.MinFunc(all, func(a, b Entry) int { return distance(a) - distance(b) }); distance(near) <= len(near.Name)/2 {
		advice = "did you mean " + near.Name + "?"
	}
	return Entry{}, fmt.Errorf("no example or library is named %s; %s", name, advice)
}
