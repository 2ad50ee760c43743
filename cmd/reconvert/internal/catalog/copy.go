package catalog

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"reconvert/sexpr"
)

// ErrExists tells that a copy would replace a file that differs from it.
var ErrExists = errors.New("nothing was copied")

// A File is one file of a copy.
type File struct {
	Path  string
	Found bool // it was there already, with the same text

	text string
}

// Copy writes an entry to a file, or into a folder if destination is one or has no extension. The entry is the
// first of the files returned. A library's copy has the libraries that it uses beside it, and uses those by
// their paths, so that an edit to any of them takes effect. Unless replace is set, no file is overwritten.
func (e Entry) Copy(destination string, replace bool) ([]File, error) {
	info, err := os.Stat(destination)
	if err == nil && info.IsDir() || err != nil && filepath.Ext(destination) == "" {
		destination = filepath.Join(destination, path.Base(e.path))
	}
	files, err := e.plan(destination)
	if err != nil {
		return nil, err
	}
	var differing []string
	for i, file := range files {
		if info, err := os.Stat(file.Path); err == nil {
			if files[i].Found = holds(file, info); !files[i].Found {
				differing = append(differing, file.Path)
			}
		}
	}
	if len(differing) > 0 && !replace {
		return nil, fmt.Errorf("%w, since it would replace %s", ErrExists, strings.Join(differing, ", "))
	}
	for _, file := range files {
		if err := file.write(replace); err != nil {
			return nil, err
		}
	}
	return files, nil
}

func holds(file File, info fs.FileInfo) bool {
	if !info.Mode().IsRegular() || info.Size() != int64(len(file.text)) {
		return false
	}
	text, err := os.ReadFile(file.Path)
	return err == nil && string(text) == file.text
}

func (f File) write(replace bool) error {
	if f.Found {
		return nil
	}
	mode := os.O_EXCL
	if replace {
		mode = os.O_TRUNC
	}
	var file *os.File
	err := os.MkdirAll(filepath.Dir(f.Path), 0o777)
	if err == nil {
		file, err = os.OpenFile(f.Path, os.O_WRONLY|os.O_CREATE|mode, 0o666)
	}
	if err == nil {
		_, err = file.WriteString(f.text)
		err = errors.Join(err, file.Close())
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", f.Path, cause.Err)
	}
	return err
}

// plan returns the files of a copy. An example goes on using the built-in libraries.
func (e Entry) plan(destination string) ([]File, error) {
	if !e.IsLibrary {
		return []File{{Path: destination, text: e.Text}}, nil
	}
	var files []File
	for names := []string{e.Name}; len(files) < len(names); {
		library, err := Find(names[len(files)])
		if err != nil {
			return nil, err
		}
		file := File{Path: filepath.Join(filepath.Dir(destination), library.path), text: library.Text}
		if len(files) == 0 {
			file.Path = destination
		} else if file.Path == filepath.Clean(destination) {
			return nil, fmt.Errorf("%s uses the library %s, whose copy needs the name %s; choose another", e.Name, library.Name, library.path)
		}
		for _, use := range slices.Backward(library.uses()) {
			name := use.Value.Text()
			file.text = file.text[:use.Start] + `"` + name + ruleFile + `"` + file.text[use.End:]
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
		files = append(files, file)
	}
	return files, nil
}

// uses returns the names in a library's use forms. The libraries' own test shows that each can be read.
func (e Entry) uses() (names []*sexpr.Node) {
	forms, _ := sexpr.Read(sexpr.NewSource(e.path, e.Text))
	for _, form := range forms {
		if form.Value.Head().Text() == "use" {
			names = append(names, form.Items[1:]...)
		}
	}
	return names
}

// Users returns the names of the built-in libraries that use this one.
func (e Entry) Users() []string {
	return Names(slices.DeleteFunc(Libraries(), func(other Entry) bool {
		return !e.IsLibrary || !slices.ContainsFunc(other.uses(), func(use *sexpr.Node) bool { return use.Value.Text() == e.Name })
	}))
}
