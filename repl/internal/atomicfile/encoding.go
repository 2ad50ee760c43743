package atomicfile

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"reconvert/sexpr"
)

// ErrEncoding says that a file cannot be rewritten without harm to its characters.
var ErrEncoding = errors.New("it is not in UTF-8, and its encoding cannot be kept")

// Rewrite is Write for a text that was decoded from the file, if there is one. It keeps the file's
// encoding, byte-order mark and line ends. So one that only passed for Windows-1252 keeps its bytes.
func Rewrite(path, text string) error {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		old, err := os.ReadFile(path)
		if err == nil {
			text, err = encodedLike(old, text)
		}
		if err != nil {
			return fmt.Errorf("cannot write %s: %w", path, err)
		}
	}
	return Write(path, text)
}

func encodedLike(old []byte, text string) (string, error) {
	source, err := sexpr.Decode("", bytes.NewReader(old))
	if err != nil {
		return "", ErrEncoding
	}
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), charmap.Windows1252,
	} {
		decoded, err := e.NewDecoder().String(string(old))
		if err != nil || sexpr.NewSource("", strings.TrimSuffix(decoded, "\x1a")).Text() != source.Text() {
			continue
		}
		if strings.Count(decoded, "\r\n") > strings.Count(decoded, "\n")/2 {
			text = strings.ReplaceAll(text, "\n", "\r\n")
		}
		if strings.HasPrefix(decoded, "\ufeff") {
			text = "\ufeff" + text
		}
		// Reading has made each no-break space a space, and in another encoding that byte is a letter or half of one.
		if encoded, err := e.NewEncoder().String(text); err == nil && (e != charmap.Windows1252 || !strings.Contains(decoded, "\u00a0")) {
			return encoded, nil
		}
		break
	}
	return "", ErrEncoding
}
