package resolve

import (
	"slices"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// memoNames have their meaning in AI Memo 153 wherever no file says otherwise.
var memoNames = []struct {
	name    string
	meaning ir.Meaning
}{
	{"UN", ir.Union}, {"CN", ir.Concatenation}, {"IT", ir.Star},
	{"UNO", ir.Union}, {"CON", ir.Concatenation}, {"ITR", ir.Star},
}

// giveMeanings reads the means forms, and marks the functions that they name.
func (r *resolver) giveMeanings(files []*file) {
	for _, f := range files {
		for _, form := range f.attached {
			if head(form) == "means" {
				r.declareMeaning(f, form)
			}
		}
	}
	for _, function := range r.program.Functions {
		for _, known := range memoNames {
			if function.Name == known.name && function.Meaning == "" && function.Kind != ir.Nullary {
				function.Meaning = known.meaning
			}
		}
	}
}

func (r *resolver) declareMeaning(f *file, form *sexpr.Node) {
	if len(form.Items) < 3 {
		r.errorf(f.place(form), "a meaning is declared as (means NAME ... MEANING), as in (means UNO UN union)")
		return
	}
	last := form.Items[len(form.Items)-1]
	meaning := ir.Meaning(last.Value.Text())
	if !slices.Contains(ir.Meanings, meaning) {
		var known []string
		for _, m := range ir.Meanings {
			known = append(known, string(m))
		}
		r.errorf(f.place(last), "unknown meaning %s%s", brief(last.Value), suggest(brief(last.Value), known, "the meanings are"))
		return
	}
	for _, name := range form.Items[1 : len(form.Items)-1] {
		symbol := ir.Symbol{Name: name.Value, Meaning: meaning}
		if function := r.function(f, name); function != nil && function.Kind != ir.Nullary && !meaning.IsConstant() {
			symbol.Function = function
		}
		switch {
		case name.Value.IsPair() || name.Value.IsNil() && !meaning.IsConstant():
			r.errorf(f.place(name), "a name is expected here")
		case symbol.Function == nil:
		case symbol.Function.Meaning != "" && symbol.Function.Meaning != meaning:
			r.errorf(f.place(name), "%s already means %s", name.Value, symbol.Function.Meaning)
		default:
			symbol.Function.Meaning = meaning
		}
		f.symbols = append(f.symbols, symbol)
	}
}

// Notation returns the symbols in which a function's rules are written; of two for one name the first counts.
// They are those of each file that defines the function, names it in a means form or gives it a rule,
// then those of the files that these use, and then the memo's.
func (p *Program) Notation(function *ir.Set) (symbols []ir.Symbol) {
	var files []*file
	for _, f := range p.files {
		if f.source == function.At.Source ||
			slices.ContainsFunc(f.symbols, func(s ir.Symbol) bool { return s.Function == function }) ||
			slices.ContainsFunc(function.Listed, func(rule *ir.Rule) bool { return rule.At.Source == f.source }) {
			files = append(files, f)
		}
	}
	for i := 0; i < len(files); i++ {
		symbols = append(symbols, files[i].symbols...)
		for _, used := range slices.Concat(files[i].uses, files[i].earlier) {
			if !slices.Contains(files, used) {
				files = append(files, used)
			}
		}
	}
	for _, known := range memoNames {
		symbols = append(symbols, ir.Symbol{Name: sexpr.Atom(known.name), Meaning: known.meaning})
	}
	if !slices.ContainsFunc(symbols, func(s ir.Symbol) bool { return s.Meaning == ir.EmptyWord }) {
		symbols = append(symbols, ir.Symbol{Name: sexpr.Atom("$"), Meaning: ir.EmptyWord})
	}
	return append(symbols, ir.Symbol{Name: sexpr.List(), Meaning: ir.EmptySet})
}
