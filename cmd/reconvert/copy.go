package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"reconvert/cmd/reconvert/internal/catalog"
)

func init() {
	register("copy", "List the built-in examples and libraries, or copy one out for editing.", &copyCommand{})
}

type copyCommand struct {
	Name  string `arg:"" optional:"" help:"What to copy. Without it, all are listed."`
	Dest  string `arg:"" optional:"" default:"." help:"A file, or a folder if it has no extension; - is standard output. Without it, the working folder."`
	Force bool   `help:"Replace what is there."`
}

func (*copyCommand) Help() string {
	return `A library comes with the libraries that it uses, and its copy uses their copies.
The paths of the files are printed. A file that differs is replaced only with --force.

Examples:
  reconvert copy peano
  reconvert copy historic/reex memo.cvt
  reconvert copy reex mine                 then (use "mine/reex.cvt")`
}

func (c *copyCommand) Run(s *shell) error {
	if c.Name == "" {
		listEntries(s, "Examples:", catalog.Examples())
		listEntries(s, "\nLibraries:", catalog.Libraries())
		return nil
	}
	entry, err := catalog.Find(c.Name)
	if err != nil {
		return err
	}
	if c.Dest == "-" {
		s.printf("%s", entry.Text)
		return nil
	}
	files, err := entry.Copy(c.Dest, c.Force)
	if errors.Is(err, catalog.ErrExists) {
		return fmt.Errorf("%w\nname another file or folder, or give --force", err)
	} else if err != nil {
		return err
	}
	for _, file := range files {
		s.printf("%s\n", file.Path)
		if file.Found {
			s.warn(file.Path + " was there already, with the same text")
		}
	}
	if entry.IsLibrary {
		s.warn(fmt.Sprintf(`load the copy with (use "%s"); (use %s) is still the built-in library`, filepath.ToSlash(files[0].Path), entry.Name))
	}
	if users := entry.Users(); len(users) > 0 {
		s.warn(fmt.Sprintf("your edits will not reach the built-in libraries that use it (%s); to change one, copy that", strings.Join(users, ", ")))
	}
	return nil
}

func listEntries(s *shell, heading string, entries []catalog.Entry) {
	width := 0
	for _, e := range entries {
		width = max(width, len(e.Name))
	}
	s.printf("%s\n", heading)
	for _, e := range entries {
		s.printf("  %-*s  %s\n", width, e.Name, e.Summary())
	}
}
