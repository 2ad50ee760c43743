package terminal

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"reconvert/sexpr"
)

// errBadLine marks a fault that spoils only one line.
var errBadLine = errors.New("that line is left out, with any unfinished input before it")

// A pipe decodes a line at a time, so that a program can wait for each answer before it writes more.
type pipe struct {
	input   *bufio.Reader
	started bool
	lines   []string // decoded, and not yet read
}

func newPipe(input io.Reader) *pipe { return &pipe{input: bufio.NewReader(input)} }

func (p *pipe) read(string) (string, error) {
	if len(p.lines) == 0 {
		if _, err := p.input.Peek(1); err != nil {
			return "", err
		}
		// UTF-16 cannot be cut at the byte of a line's end, so it is read whole.
		start, _ := p.input.Peek(min(p.input.Buffered(), 2))
		whole := !p.started && (start[0] >= 0xfe || bytes.IndexByte(start, 0) >= 0)
		line := &lineReader{input: p.input, endless: whole}
		source, err := sexpr.Decode("<stdin>", line)
		if p.started = true; err != nil && line.ended {
			return "", errors.Join(err, errBadLine)
		} else if err != nil {
			return "", err
		}
		p.lines = strings.Split(strings.TrimSuffix(source.Text(), "\n"), "\n")
	}
	line := p.lines[0]
	p.lines = p.lines[1:]
	return line, nil
}

// A lineReader ends after one line, unless it is endless.
type lineReader struct {
	input          *bufio.Reader
	endless, ended bool
}

func (r *lineReader) Read(p []byte) (n int, err error) {
	for ; n < len(p) && !r.ended; n++ {
		if p[n], err = r.input.ReadByte(); err != nil {
			return n, err
		}
		r.ended = p[n] == '\n' && !r.endless
	}
	if r.ended {
		return n, io.EOF
	}
	return n, nil
}
