// Package rules holds the built-in libraries: the .cvt files beside this one.
// The packages below it feed them from other notations.
package rules

import (
	"embed"

	"reconvert/rewrite"
	"reconvert/sexpr"
)

//go:embed *.cvt
var libraries embed.FS

// Loader returns a loader whose rule files can use the built-in libraries and files on disk.
// For rules that must reach no file, set its ReadFile to nil.
func Loader() rewrite.Loader { return rewrite.Loader{Libraries: libraries, ReadFile: sexpr.ReadFile} }
