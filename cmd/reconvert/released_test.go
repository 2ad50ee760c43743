package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/rewrite/inspect"
	"reconvert/rules"
	"reconvert/sexpr"
)

const promisedList = "testdata/released/promised.list"

// Whatever is released keeps working. So -update adds lines to the list, and nothing takes one away.
func TestPromisedNamesStay(t *testing.T) {
	t.Parallel()
	parser, err := newParser(&shell{stdout: &output{}}, "")
	require.NoError(t, err)
	present := slices.Concat(goNames(t), commandNames(parser.Model.Node), libraryNames(t))
	for _, name := range inspect.BuiltInNames() {
		present = append(present, "language "+name)
	}
	text, err := os.ReadFile(promisedList)
	require.NoError(t, err)
	promised := strings.FieldsFunc(string(text), func(c rune) bool { return c == '\n' })
	if *update {
		promised = slices.Compact(slices.Sorted(slices.Values(slices.Concat(promised, present))))
		require.NoError(t, os.WriteFile(promisedList, []byte(strings.Join(promised, "\n")+"\n"), 0o644))
	}
	assert.Empty(t, without(promised, present), "these were released, so they must stay as they are")
	assert.Empty(t, without(present, promised), "these would be promised for good; if that is meant, run this test with -update")
}

func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}

func goNames(t *testing.T) (names []string) {
	list, err := exec.CommandContext(t.Context(), "go", "list", "-export", "-f", "{{.ImportPath}} {{.Export}}", "reconvert/...").Output()
	require.NoError(t, err)
	for line := range strings.Lines(string(list)) {
		path, compiled, _ := strings.Cut(strings.TrimSpace(line), " ")
		if strings.Contains(path, "/internal") || strings.Contains(path, "/cmd/") || strings.Contains(path, "/node_modules/") {
			continue
		}
		open := func(string) (io.ReadCloser, error) { return os.Open(compiled) }
		pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import(path)
		require.NoError(t, err)
		for _, name := range pkg.Scope().Names() {
			for _, declaration := range declarations(pkg.Scope().Lookup(name)) {
				names = append(names, "go "+path+": "+declaration)
			}
		}
	}
	return names
}

func declarations(object types.Object) (lines []string) {
	if !object.Exported() {
		return nil
	}
	written := func(t types.Type) string {
		return types.TypeString(unnamed(t), func(p *types.Package) string { return p.Name() })
	}
	if constant, ok := object.(*types.Const); ok {
		return []string{fmt.Sprintf("%s %s = %s", object.Name(), written(object.Type()), constant.Val())}
	} else if _, isType := object.(*types.TypeName); !isType {
		return []string{object.Name() + " " + written(object.Type())}
	}
	var members []types.Object
	for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
		members = append(members, method.Obj())
	}
	kind := written(object.Type().Underlying())
	if fields, ok := object.Type().Underlying().(*types.Struct); ok {
		kind = "struct"
		for field := range fields.Fields() {
			members = append(members, field)
		}
	}
	for _, member := range members {
		if member.Exported() {
			lines = append(lines, object.Name()+"."+member.Name()+" "+written(member.Type()))
		}
	}
	return append(lines, object.Name()+" "+kind)
}

// unnamed drops the names of a function's parameters, which may change freely.
func unnamed(t types.Type) types.Type {
	f, ok := t.(*types.Signature)
	if !ok {
		return t
	}
	bare := func(tuple *types.Tuple) *types.Tuple {
		var variables []*types.Var
		for v := range tuple.Variables() {
			variables = append(variables, types.NewParam(token.NoPos, nil, "", unnamed(v.Type())))
		}
		return types.NewTuple(variables...)
	}
	return types.NewSignatureType(nil, nil, nil, bare(f.Params()), bare(f.Results()), f.Variadic())
}

func commandNames(node *kong.Node) []string {
	command := "command " + node.FullPath()
	names := []string{command}
	for _, flag := range node.Flags {
		names = append(names, command+" --"+flag.Name)
		for value := range strings.FieldsFuncSeq(flag.Enum, func(c rune) bool { return c == ',' }) {
			names = append(names, command+" --"+flag.Name+"="+value)
		}
	}
	for _, child := range node.Children {
		names = append(names, commandNames(child)...)
	}
	return names
}

// libraryNames leaves out the functions of a part, such as regex-terms, which serve only the library that it is part of.
func libraryNames(t *testing.T) (names []string) {
	libraries := rules.Loader().Libraries
	files, err := fs.Glob(libraries, "*.cvt")
	require.NoError(t, err)
	for _, file := range files {
		library := "library " + strings.TrimSuffix(file, ".cvt")
		if names = append(names, library); strings.Contains(file, "-") {
			continue
		}
		program, err := rules.Loader().Load(sexpr.NewSource("user", "(use "+strings.TrimSuffix(file, ".cvt")+")"))
		require.NoError(t, err)
		for _, set := range inspect.Sets(program) {
			if !set.Visible {
				continue
			}
			names = append(names, library+" "+set.Function)
			// A saved file names the rules that it amends.
			for _, rule := range set.Rules {
				if !strings.Contains(rule.Name(), "#") {
					names = append(names, library+" "+set.Function+" "+rule.Name())
				}
			}
		}
	}
	return names
}
