//go:build unix

// Versus-maude times reconvert beside Maude on the same work, and checks that their results agree.
//
//	go run ./cmd/versus-maude [-runs N] [-reconvert BINARY] FOLDER [WORKLOAD ...]
//
// FOLDER holds the Rewrite Engines Competition's files, and maude must be on the PATH.
// A workload is the name of one of those files, or dedupe or swapsort for list patterns.
package main

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

const standard = "benchsym22 benchexpr20 tak36 bubblesort720 sieve2000 evalexpr oddeven hanoi20 factorial9 quicksort1000 dedupe swapsort"

// A bench is one run of the whole comparison.
type bench struct {
	reconvert, folder, scratch string
	runs                       int
}

func main() {
	var b bench
	flag.IntVar(&b.runs, "runs", 3, "take the best of this many runs")
	flag.StringVar(&b.reconvert, "reconvert", "", "the binary to time; by default, one built from this module")
	flag.Parse()
	if err := b.run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

func (b *bench) run(arguments []string) (err error) {
	if len(arguments) == 0 || b.runs < 1 {
		return errors.New("usage: versus-maude [-runs N] [-reconvert BINARY] FOLDER [WORKLOAD ...]")
	}
	if _, err := exec.LookPath("maude"); err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "versus-maude"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.scratch) }()
	if b.reconvert == "" {
		b.reconvert = filepath.Join(b.scratch, "reconvert")
		if output, err := exec.Command("go", "build", "-o", b.reconvert, "reconvert/cmd/reconvert").CombinedOutput(); err != nil {
			return fmt.Errorf("%w: %s", err, output)
		}
	}
	if b.folder = arguments[0]; len(arguments) == 1 {
		return b.table(strings.Fields(standard))
	}
	return b.table(arguments[1:])
}

func (b *bench) table(names []string) error {
	fmt.Println("| workload | reconvert, s | MiB | Maude, s | MiB | ratio of times |\n|---|--:|--:|--:|--:|--:|")
	ratios := map[string][]float64{}
	for _, name := range names {
		w, err := b.workload(name)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		ours, theirs, err := b.compare(w)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		ratio := ours.seconds / theirs.seconds
		ratios[w.kind] = append(ratios[w.kind], ratio)
		fmt.Printf("| %s | %.2f | %d | %.2f | %d | %.2f |\n", name, ours.seconds, ours.mebibytes, theirs.seconds, theirs.mebibytes, ratio)
	}
	for _, kind := range []string{kindREC, kindLists} {
		if found := ratios[kind]; found != nil {
			fmt.Printf("\n%s: geometric mean %.2f, worst %.2f\n", kind, geometricMean(found), slices.Max(found))
		}
	}
	return nil
}

func geometricMean(numbers []float64) float64 {
	sum := 0.0
	for _, n := range numbers {
		sum += math.Log(n)
	}
	return math.Exp(sum / float64(len(numbers)))
}

// A cost is the wall time and the peak memory of a whole process.
type cost struct {
	seconds   float64
	mebibytes int64
}

func (b *bench) compare(w workload) (ours, theirs cost, err error) {
	module, ourOutput, theirOutput := filepath.Join(b.scratch, "m.maude"), filepath.Join(b.scratch, "ours"), filepath.Join(b.scratch, "theirs")
	if err = os.WriteFile(module, []byte("set show command off .\nset show stats off .\n"+w.maude+"\nquit\n"), 0o600); err != nil {
		return ours, theirs, err
	}
	ours.seconds, theirs.seconds = math.Inf(1), math.Inf(1)
	for run := 0; run < b.runs && err == nil; run++ {
		err = errors.Join(
			ours.improve(ourOutput, b.reconvert, w.arguments...),
			// Maude recurses on the C stack.
			theirs.improve(theirOutput, "sh", "-c", `ulimit -s "$(ulimit -H -s)"; exec maude -no-banner -no-advise -no-wrap "$0"`, module))
	}
	if err == nil {
		err = agree(ourOutput, theirOutput, w.spelling)
	}
	return ours, theirs, err
}

// improve runs a command, and keeps its cost if that is the best so far.
func (c *cost) improve(output, name string, arguments ...string) error {
	file, err := os.Create(output)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	command := exec.Command(name, arguments...)
	command.Stdout, command.Stderr = file, os.Stderr
	start := time.Now()
	if err := command.Run(); err != nil {
		return fmt.Errorf("%s: %w", command, err)
	}
	if seconds := time.Since(start).Seconds(); seconds < c.seconds {
		*c = cost{seconds, int64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) >> 10} //nolint:unconvert // 32 bits on some systems
		if runtime.GOOS == "darwin" {
			c.mebibytes >>= 10 // it counts bytes
		}
	}
	return nil
}
