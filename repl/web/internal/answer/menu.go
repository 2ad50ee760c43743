package answer

import (
	"bytes"
	"context"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"reconvert/examples"
	"reconvert/rewrite/trs"
	"reconvert/rules/historic"
	"reconvert/sexpr"
)

// A Sheet is a text to work on, from the menu or from a file.
type Sheet struct {
	Group      string `json:"group"`
	Title      string `json:"title"`
	Name       string `json:"name"`
	Rules      string `json:"rules"`
	Expression string `json:"expression"`
	Lesson     string `json:"lesson"`
}

func newSheet(name, rules string) Sheet {
	sheet := Sheet{Title: strings.Trim(firstLine(rules), "; ."), Name: name, Rules: rules}
	if b, err := (Question{Name: name, Rules: rules}).load(); err == nil {
		sheet.Expression = firstExpression(b.Program())
	}
	return sheet
}

// sheets has the historical programs, REEX first; then the other examples, the lessons and an empty sheet.
var sheets = sync.OnceValues(func() (all []Sheet, err error) {
	var paths []string
	for _, program := range historic.Programs() {
		paths = append(paths, "historic/"+program.Name+".cvt")
	}
	programs := len(paths)
	for _, pattern := range []string{"*.cvt", "*/*.cvt"} {
		found, _ := fs.Glob(examples.Files(), pattern) // it fails only for a bad pattern
		paths = append(paths, slices.DeleteFunc(found, func(file string) bool { return slices.Contains(paths, file) })...)
	}
	for i, file := range paths {
		text, err := fs.ReadFile(examples.Files(), file)
		if err != nil {
			return nil, err
		}
		name, group := path.Base(file), "Examples"
		if i < programs {
			// The library has the program's name.
			name, group = strings.TrimSuffix(name, ".cvt")+"-runs.cvt", "Historical programs"
		}
		all = append(all, newSheet(name, string(text)))
		all[i].Group = group
	}
	lessons, err := lessonSheets()
	return append(slices.Concat(all, lessons), Sheet{Group: "New", Title: "An empty rule file", Name: "rules.cvt"}), err
})

func menu(context.Context, Question) (any, error) { return sheets() }

// open decodes a file as every command does. A system in ARI, WST or REC becomes a rule file.
func open(_ context.Context, q Question) (any, error) {
	source, err := sexpr.Decode(q.Name, bytes.NewReader(q.File))
	if err != nil {
		return nil, err
	}
	text := source.Text()
	if system, err := trs.Load(builtIn(), source); err == nil && system.Notation() != "cvt" {
		if text, err = system.Convert("cvt"); err != nil {
			return nil, err
		}
	}
	return newSheet(strings.TrimSuffix(q.Name, path.Ext(q.Name))+".cvt", text), nil
}
