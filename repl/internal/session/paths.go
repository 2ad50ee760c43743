package session

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// identity is the same for every path to one file, even if the file is yet to be made.
func identity(path string) string {
	if working, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		path = working + string(filepath.Separator) + path // Join would take a .. back across a link
	}
	if linked, err := filepath.EvalSymlinks(path); err == nil {
		return linked
	}
	folder, name := filepath.Split(path)
	if linked, err := filepath.EvalSymlinks(folder); err == nil {
		folder = linked
	}
	return filepath.Join(folder, name)
}

// isPath reports whether a name in a use form is a file's. The session gives each path a dot or a slash.
func isPath(name string) bool { return strings.ContainsAny(name, `./\`) }

// usedBy returns what a text in a folder uses, with its paths made good from the working folder.
func (s *Session) usedBy(text, folder string) (names []string) {
	for _, form := range forms(text) {
		if keyword(form) == "use" {
			for _, item := range form.Items[1:] {
				names = append(names, s.located(item.Value.Text(), folder))
			}
		}
	}
	return names
}

func (s *Session) located(name, folder string) string {
	switch {
	case s.isLibrary(name):
		return name
	case filepath.IsAbs(name):
		return identity(name)
	}
	return identity(filepath.Join(folder, name))
}

// useForm returns the form by which a file in a folder uses libraries and files, or "" for none.
func useForm(names []string, folder string) string {
	if len(names) == 0 {
		return ""
	}
	form := "(use"
	for _, name := range names {
		form += " " + spelled(name, folder)
	}
	return form + ")"
}

// spelled writes a library's name, or an absolute path as a file in folder would. It stays absolute
// with no folder, and where a link would make a relative one lead elsewhere.
func spelled(name, folder string) string {
	if !isPath(name) {
		return name
	}
	if relative, err := filepath.Rel(identity(folder), name); err == nil && folder != "" && identity(filepath.Join(folder, relative)) == name {
		name = relative
	}
	if !isPath(name) {
		name = "./" + name
	}
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(filepath.ToSlash(name)) + `"`
}

// moved returns a text with its relative paths made good for another folder.
func (s *Session) moved(text, from, to string) string {
	if to != "" && identity(from) == identity(to) {
		return text
	}
	for _, form := range slices.Backward(forms(text)) {
		if keyword(form) != "use" {
			continue
		}
		for _, item := range slices.Backward(form.Items[1:]) {
			if name := item.Value.Text(); !filepath.IsAbs(name) {
				text = text[:item.Start] + spelled(s.located(name, from), to) + text[item.End:]
			}
		}
	}
	return text
}
