// Bench measures package trs on a folder of other people's problems, and fails on any wrong result.
//
//	go run ./rewrite/trs/internal/bench [-timeout TIME] rec|termination|confluence|completion FOLDER
//
// For rec the folder has results.tsv, with the SHA-256 of each file's normal forms without white space.
// For termination and confluence it has answers.tsv, with each file's name and its YES or NO.
// For completion each .trs file counts.
package main

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"reconvert/rewrite"
	"reconvert/rewrite/trs"
	"reconvert/sexpr"
)

// A problem is a file, and its known answer if there is one.
type problem struct{ file, answer string }

// A suite is one kind of problem. Its solve returns an answer, or "" if it has found none.
type suite struct {
	timeout time.Duration
	list    func(folder string) ([]problem, error)
	solve   func(context.Context, *trs.System) (string, error)
}

var suites = map[string]suite{
	"rec":         {5 * time.Minute, table("results.tsv", ".rec"), digest},
	"termination": {time.Second, table("answers.tsv", ""), verdict((*trs.System).Termination)},
	"confluence":  {time.Second, table("answers.tsv", ""), verdict((*trs.System).Confluence)},
	"completion":  {5 * time.Second, equationFiles, complete},
}

func main() {
	timeout := flag.Duration("timeout", 0, "for each problem (default: 1s for a verdict, 5s for completion, 5m for rec)")
	flag.Parse()
	s, known := suites[flag.Arg(0)]
	if !known || flag.NArg() != 2 {
		fmt.Fprintln(os.Stderr, "usage: bench [-timeout TIME] rec|termination|confluence|completion FOLDER")
		os.Exit(2)
	}
	s.timeout = cmp.Or(*timeout, s.timeout)
	if err := s.run(os.Stdout, flag.Arg(1)); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func (s suite) run(w io.Writer, folder string) error {
	problems, err := s.list(folder)
	if err != nil {
		return err
	}
	if len(problems) == 0 {
		return errors.New(folder + " has no problems")
	}
	solved, wrong := 0, 0
	for _, p := range problems {
		start := time.Now()
		answer, err := s.attempt(filepath.Join(folder, p.file))
		switch {
		case err != nil:
			wrong, answer = wrong+1, "FAULT: "+err.Error()
		case answer == "":
			answer = strings.TrimSpace("- " + p.answer)
		case p.answer != "" && answer != p.answer:
			wrong, answer = wrong+1, "WRONG: "+answer
		default:
			solved++
		}
		fmt.Fprintf(w, "%-44s %7.3f s  %s\n", p.file, time.Since(start).Seconds(), answer)
	}
	fmt.Fprintf(w, "solved %d of %d (%.1f%%) at %s each; %d wrong\n", solved, len(problems), 100*float64(solved)/float64(len(problems)), s.timeout, wrong)
	if wrong > 0 {
		return errors.New("there are wrong results")
	}
	return nil
}

func (s suite) attempt(path string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), s.timeout)
	defer cancel()
	source, err := sexpr.ReadFile(path)
	if err != nil {
		return "", err
	}
	system, err := trs.Load(rewrite.Loader{ReadFile: sexpr.ReadFile}, source)
	if err != nil {
		return "", err
	}
	answer, err := s.solve(ctx, system)
	if _, stopped := errors.AsType[*rewrite.LimitError](err); stopped || errors.Is(err, trs.ErrUnorientable) {
		return "", nil
	}
	return answer, err
}

// table lists the problems of a file with two columns, and perhaps a heading that starts with "name".
func table(name, extension string) func(string) ([]problem, error) {
	return func(folder string) (problems []problem, err error) {
		source, err := sexpr.ReadFile(filepath.Join(folder, name))
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(source.Text()) {
			if fields := strings.Fields(line); len(fields) >= 2 && fields[0] != "name" {
				problems = append(problems, problem{fields[0] + extension, fields[1]})
			}
		}
		return problems, nil
	}
}

func equationFiles(folder string) (problems []problem, err error) {
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".trs") {
			problems = append(problems, problem{file: entry.Name()})
		}
	}
	return problems, err
}

func verdict(decide func(*trs.System, context.Context) (trs.Report, error)) func(context.Context, *trs.System) (string, error) {
	return func(ctx context.Context, system *trs.System) (string, error) {
		report, err := decide(system, ctx)
		if strings.Contains(report.Explanation, "checker refused") {
			return "", errors.New(report.Explanation)
		}
		return strings.TrimPrefix(string(report.Verdict), string(trs.Maybe)), err
	}
}

// complete relies on Complete to check that the rules terminate, are locally confluent and prove the axioms.
func complete(ctx context.Context, system *trs.System) (string, error) {
	completion, err := system.Complete(ctx, "")
	if err != nil {
		return "", err
	}
	text, err := completion.System.Convert("ari")
	return fmt.Sprint(strings.Count(text, "\n(rule "), " rules"), err
}

type withoutSpaces struct{ io.Writer }

func (w withoutSpaces) Write(p []byte) (int, error) {
	_, err := w.Writer.Write(bytes.ReplaceAll(p, []byte(" "), nil))
	return len(p), err
}

func digest(ctx context.Context, system *trs.System) (string, error) {
	terms, err := system.Terms()
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	for _, term := range terms {
		normal, err := system.Normalize(ctx, term, trs.Options{})
		if err == nil {
			err = system.WriteTerm(withoutSpaces{hash}, normal)
		}
		if err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil)), nil
}
