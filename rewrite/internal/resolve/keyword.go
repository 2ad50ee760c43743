package resolve

import (
	"slices"
	"strings"
)

// IsKeyword reports whether a name, in any case, starts a top-level form that is no skeleton.
func IsKeyword(name string) bool {
	name = strings.ToLower(name)
	return name == "expect" || slices.Contains(declarations, name)
}
