package resolve

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// nearest returns the first of the known names that are least unlike name, and whether it is close.
func nearest(name string, known []string) (best string, isClose bool) {
	name = strings.ToUpper(name[:min(len(name), 100)])
	least := 0
	for _, candidate := range known {
		if d := levenshtein.ComputeDistance(name, strings.ToUpper(candidate)); best == "" || d < least {
			best, least = candidate, d
		}
	}
	return best, best != "" && least <= (len(name)+1)/2 && least < len(name)
}

// suggest ends a message with the nearest known name or, if none is close and there is an introduction, with all.
func suggest(name string, known []string, introduction string) string {
	if near, ok := nearest(name, known); ok {
		return "; did you mean " + near + "?"
	}
	if introduction == "" || len(known) == 0 {
		return ""
	}
	return fmt.Sprintf("; %s %s", introduction, strings.Join(known, ", "))
}

func (p *Program) unknownFunction(f *file, name string) string {
	if hint := p.missingFunction(f, name, false); hint != "" {
		return hint
	}
	return "unknown function " + name + suggest(name, p.visibleNames(f), "")
}

// missingFunction explains an undefined name that was probably meant as a function, or returns "".
func (p *Program) missingFunction(f *file, name string, anyCase bool) string {
	if others := p.sameButForCase(f, name); len(others) > 0 {
		return fmt.Sprintf("%s is not a function; did you mean %s?", name, others[0])
	}
	for _, exported := range p.libraryExports() {
		if exported.function == name || anyCase && strings.EqualFold(exported.function, name) {
			return fmt.Sprintf("%s is in the library %s, which is not loaded; add (use %[2]s), or --use %[2]s to the command", name, exported.library)
		}
	}
	return ""
}

func (p *Program) sameButForCase(f *file, name string) []string {
	var names []string
	for _, function := range p.Functions {
		if strings.EqualFold(function.Name, name) && p.function(f, function.Name) == function {
			names = append(names, function.Name)
		}
	}
	for hosted := range p.Hosted {
		if strings.EqualFold(hosted, name) {
			names = append(names, hosted)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

type libraryExport struct{ library, function string }

// skimLibraries only looks for export forms, since reading every library would slow each start.
// It leaves out the parts of other libraries, such as regex-terms, whose helpers have common names.
func (p *Program) skimLibraries() (exports []libraryExport) {
	for _, library := range p.libraryNames() {
		if strings.Contains(library, "-") {
			continue
		}
		text, _ := fs.ReadFile(p.Libraries, library+".cvt")
		for _, form := range strings.Split("\n"+string(text), "\n(export")[1:] {
			listed, _, _ := strings.Cut(form, ")")
			for function := range strings.FieldsSeq(listed) {
				exports = append(exports, libraryExport{library, function})
			}
		}
	}
	return exports
}
