//go:build unix

package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
)

func agree(ourPath, theirPath string, spelling map[string]string) error {
	ours, err := os.Open(ourPath)
	if err != nil {
		return err
	}
	defer func() { _ = ours.Close() }()
	theirs, err := os.Open(theirPath)
	if err != nil {
		return err
	}
	defer func() { _ = theirs.Close() }()
	return sameResults(ours, theirs, spelling)
}

// sameResults compares the names in two outputs. It holds little memory, since a child's peak counts its parent's.
func sameResults(ourOutput, theirOutput io.Reader, spelling map[string]string) error {
	ours, theirs := names(ourOutput), names(theirOutput)
	compared, inResult := 0, false
	for theirs.Scan() {
		switch name := theirs.Text(); {
		case name == "\n":
			inResult = false
		case !inResult:
			// A result's line starts "result SORT:".
			inResult = name == "result" && theirs.Scan() && strings.HasSuffix(theirs.Text(), ":")
		case nextName(ours) != cmp.Or(spelling[name], name):
			return fmt.Errorf("the results differ at name %d: %q, and Maude has %q", compared+1, ours.Text(), name)
		default:
			compared++
		}
	}
	if compared == 0 || nextName(ours) != "" {
		return errors.New("the results differ: Maude's ends first")
	}
	return errors.Join(ours.Err(), theirs.Err())
}

func nextName(s *bufio.Scanner) string {
	for s.Scan() {
		if s.Text() != "\n" {
			return s.Text()
		}
	}
	return ""
}

// names scans what stands between parentheses, commas and spaces, and each end of a line.
func names(r io.Reader) *bufio.Scanner {
	s := bufio.NewScanner(r)
	s.Split(func(data []byte, atEnd bool) (int, []byte, error) {
		start := len(data) - len(bytes.TrimLeft(data, "(), "))
		switch length := bytes.IndexAny(data[start:], "(), \n"); {
		case length >= 0:
			return start + max(length, 1), data[start:][:max(length, 1)], nil
		case atEnd && start < len(data):
			return len(data), data[start:], nil
		}
		return start, nil, nil
	})
	return s
}
