// Package atomicfile replaces a file in one step, so that a failure leaves the old one whole.
// encoding.go does so in the encoding that the file has.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write makes text the contents of the file at path. An existing file keeps its permissions and the symbolic links to it.
func Write(path, text string) error {
	err := write(path, text)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err // it names the temporary file
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

func write(path, text string) error {
	path = linkedTo(path)
	old, err := os.Lstat(path)
	switch exists := err == nil; {
	case exists && !old.Mode().IsRegular():
		return errors.New("it is not an ordinary file")
	case exists && old.Mode().Perm()&0o200 == 0:
		return errors.New("it is read-only")
	}
	folder, _ := filepath.Split(path)
	temporary := folder + ".reconvert-" + rand.Text()
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	_, err = file.WriteString(text)
	if err == nil && old != nil {
		err = file.Chmod(old.Mode().Perm())
	}
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// maxLinks ends a ring of links.
const maxLinks = 40

// linkedTo follows symbolic links, even to a file that is yet to be made.
func linkedTo(path string) string {
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = folder + target // Join would take a .. back across a link
		}
		path = target
	}
	return path
}
