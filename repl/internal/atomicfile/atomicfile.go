// Package atomicfile replaces a file in one step, so that a failure leaves the old one whole.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write makes text the contents of the file at path. An existing file keeps its permissions and the links to it.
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
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	switch exists := err == nil; {
	case exists && !old.Mode().IsRegular():
		return errors.New("it is not an ordinary file")
	case exists && old.Mode().Perm()&0o200 == 0:
		return errors.New("it is read-only")
	}
	temporary := filepath.Join(filepath.Dir(path), ".reconvert-"+rand.Text())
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
