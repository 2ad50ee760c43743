package main

import (
	"context"
	"fmt"
	"os"
	"strings"

	"reconvert/rewrite"
	"reconvert/rules"
	"reconvert/sexpr"
)

func init() {
	register("run", "Run rule files, and print each value on a line.", &runCommand{})
	register("eval", "Print the value of an expression.", &evalCommand{})
}

type runCommand struct {
	Files []string `arg:"" name:"file" help:"Rule files; - is standard input. Each sees the functions of those before it."`
	useFlag
	TraceHTML handoutFlag `name:"trace-html" placeholder:"FILE" help:"Write a web page that steps through each evaluation, and needs no other file."`
	evaluationFlags
}

func (*runCommand) Help() string {
	return `An expectation that holds prints nothing; one that fails makes the status 1.

Examples:
  reconvert run my.cvt
  reconvert run --trace=CON,ITR --max-steps 1000 my.cvt
  reconvert run --trace-html steps.html my.cvt
  echo '(=PLUS= 1 2)' | reconvert run -`
}

func (c *runCommand) Run(s *shell) error {
	return c.evaluate(s, func(e *evaluation) error {
		sources := c.sources()
		for _, path := range c.Files {
			source, err := s.read(path)
			if err != nil {
				return err
			}
			sources = append(sources, source)
		}
		work := func(eval evaluator) error { return runSources(s, e, eval, sources, len(c.Files)) }
		if c.TraceHTML.on {
			return c.TraceHTML.record(s, e, work)
		}
		return work(evalForm)
	})
}

type evalCommand struct {
	Expressions []string `arg:"" name:"expr" help:"What a rule file may hold; - is standard input."`
	useFlag
	evaluationFlags
}

func (*evalCommand) Help() string {
	return `Examples:
  reconvert eval '(=UNON= (a b a) (c b))'
  reconvert eval --use reex --trace '(CON a $ (CN b c))'
  reconvert eval --use my.cvt '(plus (s z) (s z))'`
}

func (c *evalCommand) Run(s *shell) error {
	return c.evaluate(s, func(e *evaluation) (err error) {
		text := strings.Join(c.Expressions, "\n")
		source := sexpr.NewSource("<expr>", text)
		if text == "-" {
			if source, err = s.read(text); err != nil {
				return err
			}
		}
		return runSources(s, e, evalForm, append(c.sources(), source), 1)
	})
}

type useFlag struct {
	Use []string `placeholder:"LIB" sep:"none" help:"Load a built-in library, or a rule file by its path. May be repeated."`
}

// sources returns each file itself, so that what it uses is seen too, and for each library a form that uses it.
func (f useFlag) sources() []*sexpr.Source {
	var sources []*sexpr.Source
	for _, name := range f.Use {
		written := sexpr.Atom(name).String()
		if _, err := os.Stat(name); err == nil && librarySource(name) == nil {
			if file, err := sexpr.ReadFile(name); err == nil {
				sources = append(sources, file)
				continue
			}
			written = "|" + strings.Trim(written, "|") + "|" // as a path, so that loading says what is wrong with the file
		}
		sources = append(sources, sexpr.NewSource("--use", "(use "+written+")"))
	}
	return sources
}

// load prints the program's warnings.
func load(s *shell, sources ...*sexpr.Source) (*rewrite.Program, error) {
	program, err := rules.Loader().Load(sources...)
	if err != nil {
		return nil, err
	}
	for _, warning := range program.Warnings() {
		s.warn(warning)
	}
	return program, nil
}

type evaluator func(context.Context, rewrite.Form, rewrite.Options) (sexpr.Value, error)

func evalForm(ctx context.Context, form rewrite.Form, options rewrite.Options) (sexpr.Value, error) {
	return form.Eval(ctx, options)
}

// runSources runs the forms of the last few sources. It loads them all first, so that a fault stops it before any output.
func runSources(s *shell, e *evaluation, eval evaluator, sources []*sexpr.Source, last int) (outcome error) {
	var forms []rewrite.Form
	for n := len(sources) - last + 1; n <= len(sources); n++ {
		program, err := load(s, sources[:n]...)
		if err != nil {
			return err
		}
		forms = append(forms, program.Forms()...)
	}
	for _, form := range forms {
		value, err := eval(e.ctx, form, e.options)
		if err != nil {
			return placed(form, err)
		}
		if _, isTest := form.Expected(); !isTest {
			if err := e.print(value); err != nil {
				return err
			}
		} else if failure := mismatch(form, value); failure != "" {
			s.warn(failure)
			outcome = errNo
		}
	}
	return outcome
}

func formPos(form rewrite.Form) sexpr.Pos {
	source, start, _ := form.Span()
	return source.Pos(start)
}

// placed says which form an evaluation's error belongs to.
func placed(form rewrite.Form, err error) error {
	if _, isLimit := err.(*rewrite.LimitError); isLimit { //nolint:errorlint // Eval does not wrap its own limits
		return fmt.Errorf("%s: %w", formPos(form), err)
	}
	if !strings.Contains(err.Error(), "\n  in rule ") {
		return err
	}
	return fmt.Errorf("%w\n  called by the form at %s", err, formPos(form))
}
