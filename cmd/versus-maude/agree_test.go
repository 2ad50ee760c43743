//go:build unix

package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSameResults(t *testing.T) {
	const maude = "=====\nresult Term: s(true')\n=====\nresult Term: f(a, b)\nBye.\n"
	for ours, agrees := range map[string]bool{
		"s(true)\nf(a,b)\n":    true,
		"(s true)\n(f a b)":    true,
		"s(true)\nf(a,c)\n":    false,
		"s(true)\n":            false,
		"s(true)\nf(a,b)\nc\n": false,
	} {
		err := sameResults(strings.NewReader(ours), strings.NewReader(maude), map[string]string{"true'": "true"})
		assert.Equal(t, agrees, err == nil, "%q: %v", ours, err)
	}
}
