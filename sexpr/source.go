package sexpr

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const (
	maxSourceSize = 256 << 20
	blockSize     = 1024
)

// A Source is named input, decoded to UTF-8 with \n for each line end.
// It is safe to share between goroutines.
type Source struct {
	name, text  string
	windows1252 bool
	linesBefore func() []int // how many lines end before each block of the text
}

// NewSource returns the source that holds text. It drops byte-order marks, makes
// every line end \n and every no-break space a space. The name is used in messages.
func NewSource(name, text string) *Source {
	for _, change := range [][2]string{
		{"\r\n", "\n"}, {"\r", "\n"}, {"\ufeff", ""}, {"\u00a0", " "}, {"\u202f", " "}, {"\u2007", " "},
	} {
		text = strings.ReplaceAll(text, change[0], change[1])
	}
	return &Source{name: name, text: text, linesBefore: sync.OnceValue(func() []int {
		counts := []int{0}
		for at := 0; at+blockSize <= len(text); at += blockSize {
			counts = append(counts, counts[len(counts)-1]+strings.Count(text[at:at+blockSize], "\n"))
		}
		return counts
	})}
}

// Decode reads a file of up to 256 MiB as people save it: UTF-8, UTF-16 of either
// byte order, or Windows-1252 where it is not UTF-8. It refuses binary data, and
// text with damaged bytes.
func Decode(name string, r io.Reader) (*Source, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxSourceSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxSourceSize {
		return nil, fmt.Errorf("%s is larger than the limit of %d MiB", name, maxSourceSize>>20)
	}
	found := detectEncoding(data)
	if found != nil {
		if data, err = found.NewDecoder().Bytes(data); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	source := NewSource(name, strings.TrimSuffix(string(data), "\x1a"))
	source.windows1252 = found == charmap.Windows1252
	for at, c := range source.text {
		if c == 0 {
			return nil, source.Errorf(at, "a NUL byte: this is not text in UTF-8, UTF-16 or Windows-1252")
		}
		if c == utf8.RuneError && found != nil {
			return nil, source.Errorf(at, "a damaged character: this is not text in UTF-8, UTF-16 or Windows-1252")
		}
		if c == utf8.RuneError && !strings.HasPrefix(source.text[at:], "\ufffd") {
			return nil, source.Errorf(at, "this byte is not UTF-8, though other text here is; save the file again as UTF-8")
		}
	}
	return source, nil
}

// ReadFile decodes the file at path, as [Decode] does.
func ReadFile(path string) (*Source, error) {
	file, err := os.Open(path)
	var source *Source
	if err == nil {
		defer file.Close()
		source, err = Decode(path, file)
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot read %s: %w", path, failed.Err)
	}
	return source, err
}

// detectEncoding returns nil for UTF-8.
func detectEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	for i, c := range data[:min(len(data), 256)] {
		if c == 0 {
			zeros[i%2]++
		}
	}
	// Without a mark, UTF-16 shows in the zero half of each ASCII character.
	often := min(len(data), 256) / 4
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), zeros[0] == 0 && zeros[1] > often:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), zeros[1] == 0 && zeros[0] > often:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data), bytes.ContainsFunc(data, func(c rune) bool { return c >= utf8.RuneSelf && c != utf8.RuneError }):
		return nil
	}
	return charmap.Windows1252
}

// Name returns the name that messages use for the source.
func (s *Source) Name() string { return s.name }

// Text returns the decoded text. Offsets count its bytes.
func (s *Source) Text() string { return s.text }

// IsWindows1252 reports whether [Decode] found no Unicode, and so had to guess the code page.
func (s *Source) IsWindows1252() bool { return s.windows1252 }

// A Pos is a place in a source. Lines and columns count from 1; columns count characters.
type Pos struct {
	File         string
	Line, Column int
}

// String returns file:line:column.
func (p Pos) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// Pos returns the place of a byte offset.
func (s *Source) Pos(offset int) Pos {
	line, before, _ := s.split(offset)
	return Pos{s.name, line, utf8.RuneCountInString(before) + 1}
}

// split returns the number of the line that holds offset, and its text on either side.
func (s *Source) split(offset int) (line int, before, after string) {
	offset = min(max(offset, 0), len(s.text))
	line = 1 + s.linesBefore()[offset/blockSize] + strings.Count(s.text[offset-offset%blockSize:offset], "\n")
	after, _, _ = strings.Cut(s.text[offset:], "\n")
	return line, s.text[strings.LastIndexByte(s.text[:offset], '\n')+1 : offset], after
}
