//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const (
	kindREC   = "REC"
	kindLists = "list patterns"
)

// A workload is the same computation for both engines.
type workload struct {
	kind      string
	arguments []string          // of reconvert
	maude     string            // a module and its reductions
	spelling  map[string]string // our names for those that Maude needs respelled
}

func (b *bench) workload(name string) (workload, error) {
	random := rand.New(rand.NewPCG(1, 1))
	items := func(n, values int, format string) (all []string) {
		for range n {
			all = append(all, fmt.Sprintf(format, random.IntN(values)))
		}
		return all
	}
	switch name {
	case "dedupe":
		data := items(2000, 3000, "a%d")
		return b.listWorkload(data, "((??a ?x ??b ?x ??c) (=REPT= (??a ?x ??b ??c)))", "E",
			"sort E . ops "+strings.Join(slices.Compact(slices.Sorted(slices.Values(data))), " ")+" : -> E .", "eq f(A X B X C) = f(A X B C) .")
	case "swapsort":
		return b.listWorkload(items(250, 10_000, "%d"), "((??a ?x ?y ??b) (=REPT= (??a ?y ?x ??b)) :when (=LESS= ?y ?x) T)", "Nat",
			"pr NAT .", "ceq f(A X Y B) = f(A Y X B) if Y < X .")
	}
	return b.recWorkload(filepath.Join(b.folder, name+".rec"))
}

// listWorkload sets fragments against Maude's matching modulo associativity.
func (b *bench) listWorkload(data []string, rule, sort, declarations, equation string) (workload, error) {
	file, list := filepath.Join(b.scratch, "list.cvt"), strings.Join(data, " ")
	module := fmt.Sprintf(`fmod M is %s sorts L R . subsort %s < L . op nil : -> L .
op __ : L L -> L [assoc id: nil] . op f : L -> R . vars A B C : L . vars X Y : %[2]s .
%s endfm
red f(%s) .`, declarations, sort, equation, list)
	return workload{kindLists, []string{"run", file}, module, nil},
		os.WriteFile(file, fmt.Appendf(nil, "(define TIDY REPT (%s))\n(f (*CONC* (TIDY %s)))\n", rule, list), 0o600)
}

func (b *bench) recWorkload(path string) (workload, error) {
	convert := exec.Command(b.reconvert, "trs", "convert", path, "--to", "maude")
	convert.Stderr = os.Stderr
	module, err := convert.Output()
	w := workload{kindREC, []string{"trs", "normalize", path}, string(module), map[string]string{}}
	for line := range strings.Lines(w.maude) {
		if names, ok := strings.CutPrefix(strings.TrimSpace(line), "*** name: "); ok {
			theirs, ours, _ := strings.Cut(names, " stands for ")
			w.spelling[theirs] = ours
		}
	}
	return w, err
}
