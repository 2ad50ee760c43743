// Package page holds the page's files, and writes them for the server or into one handout.
//
// page.html is the template for both. The modules in static run as they are written; answers.d.ts has the
// types of what they get from Go. Two modules start a page, and each module's first line says what it does:
//
//	main, handout                  the served page, and the handout
//	editor, scan, sources, report  the rules: typing, parentheses, the libraries' tabs, the margin
//	stepper, step, hand            moving through steps, drawing one, and choosing a redex
//	term, text, tree               a term, and its two forms
//	pictures, graph, layout        the reduction graph and the automaton
//	files, work, link, lesson      the menu, the browser's storage, links and exercises
package page

import (
	"embed"
	"encoding/base64"
	"encoding/json"
	"html/template"
	"io"
	"io/fs"
	"net/http"
	"regexp"
	"sync"
)

//go:embed page.html static
var files embed.FS

var (
	sheets  = []string{"page.css", "editor.css", "views.css"}
	layout  = sync.OnceValue(func() *template.Template { return template.Must(template.ParseFS(files, "page.html")) })
	imports = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?m)^(import .* from ")\./([a-z]+\.js)"`) })
)

type content struct {
	Title   string
	Sheets  []string
	Handout any
	Style   template.CSS
	Modules template.HTML
}

// ServeIndex serves the page.
func ServeIndex(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_ = layout().Execute(w, content{Title: "reconvert", Sheets: sheets}) // it fails only if the client has gone
}

// ServeStatic serves the style sheet or the module that the route's "file" names.
func ServeStatic(w http.ResponseWriter, r *http.Request) {
	name := "static/" + r.PathValue("file")
	if _, err := fs.Stat(files, name); err != nil {
		http.NotFound(w, r)
		return
	}
	http.ServeFileFS(w, r, files, name)
}

// WriteHandout writes a page that holds its styles, its modules and some data as JSON.
func WriteHandout(w io.Writer, title string, data any) error {
	modules := map[string]string{}
	inline("handout.js", modules)
	importMap, err := json.Marshal(map[string]any{"imports": modules})
	if err != nil {
		return err
	}
	// The template would escape an import map as if it were prose.
	page := content{Title: title, Handout: data, Modules: template.HTML(`<script type="importmap">` + string(importMap) + "</script>")}
	for _, name := range sheets {
		page.Style += template.CSS(static(name))
	}
	return layout().Execute(w, page)
}

func static(name string) []byte {
	text, err := files.ReadFile("static/" + name)
	if err != nil {
		panic(err) // the names are built in, and tested
	}
	return text
}

// inline adds a module and those that it imports to an import map, as data URLs.
// Such a module has no folder, so it imports by bare names.
func inline(name string, modules map[string]string) {
	if _, done := modules[name]; done {
		return
	}
	text := static(name)
	modules[name] = "data:text/javascript;base64," + base64.StdEncoding.EncodeToString(imports().ReplaceAll(text, []byte(`$1$2"`)))
	for _, match := range imports().FindAllSubmatch(text, -1) {
		inline(string(match[2]), modules)
	}
}
