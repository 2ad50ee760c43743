// Package examples holds the rule files beside it, so that an installed binary has them too.
package examples

import (
	"embed"
	"io/fs"
)

//go:embed *
var files embed.FS

// Files returns the examples, by their paths below this folder.
func Files() fs.FS { return files }
