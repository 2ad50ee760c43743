// Package examples holds the example files and the lessons beside it, so that an installed binary has them too.
package examples

import (
	"embed"
	"io/fs"
)

//go:embed *.cvt */*
var files embed.FS

// Files returns the examples, by their paths below this folder. The course is in the folder "lessons".
func Files() fs.FS { return files }
