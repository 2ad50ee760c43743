package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSuites(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, fstest.MapFS{
		"fork.trs":    {Data: []byte("(RULES a -> b  a -> c)")},
		"answers.tsv": {Data: []byte("fork.trs\tYES\n")},
		"pair.rec":    {Data: []byte("REC-SPEC Pair\nCONS\na : -> S\np : S S -> S\nEVAL\np(a, a)\na\nEND-SPEC")},
		"results.tsv": {Data: fmt.Appendf(nil, "name\tdigest\npair\t%x\n", sha256.Sum256([]byte("p(a,a)a")))},
	}))
	for name, right := range map[string]bool{"rec": true, "termination": true, "completion": true, "confluence": false} {
		var out strings.Builder
		s := suites[name]
		s.timeout = time.Hour
		err := s.run(&out, folder)
		assert.Equal(t, right, err == nil, name)
		assert.Equal(t, right, strings.Contains(out.String(), "solved 1 of 1"), out.String())
	}
}
