package disk

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"example.com/swale/internal/words"
)

// Write puts what write writes into a file, whole or not at all: after any
// failure the old file is as it was. It follows symbolic links, keeps the old
// file's permissions and refuses a read-only one. "-" is standard output, and
// that, a device or a pipe is written directly.
func Write(path string, write func(io.Writer) error) error {
	if err := writeFile(path, write); err != nil {
		return &writeError{path, err}
	}
	return nil
}

func writeFile(path string, write func(io.Writer) error) error {
	switch path {
	case "-", "/dev/stdout", "/dev/fd/1":
		return write(os.Stdout)
	case "/dev/stderr", "/dev/fd/2":
		return write(os.Stderr)
	}
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return replace(linkTarget(path), nil, write)
	case err != nil:
		return err
	case old.IsDir():
		return errors.New("it is a folder")
	}
	// Opening it first also proves that we may write it, which a rename would not ask.
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	if !old.Mode().IsRegular() || strings.HasPrefix(path, "/dev/fd/") {
		return errors.Join(write(file), file.Close())
	}
	if err := file.Close(); err != nil {
		return err
	}
	return replace(linkTarget(path), old, write)
}

// linkTarget follows symbolic links, even to a file that does not exist yet.
func linkTarget(path string) string {
	const mostLinks = 40
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target // not cleaned: ".." must follow the folder's own links
		}
		path = target
	}
	return path
}

func replace(path string, old fs.FileInfo, write func(io.Writer) error) (err error) {
	folder, _ := filepath.Split(path)
	permissions := fs.FileMode(0o666)
	if old != nil {
		permissions = old.Mode().Perm()
	}
	sweep(folder)
	temporary, err := os.OpenFile(folder+".swale-"+rand.Text()[:10]+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions)
	if err != nil {
		return err
	}
	renamed := false
	defer func() {
		if !renamed { // the first error is the one to report
			_ = temporary.Close()
			_ = os.Remove(temporary.Name())
		}
	}()
	if old != nil { // some file systems have neither owners nor permissions
		keepOwner(temporary, old)
		_ = temporary.Chmod(permissions)
	}
	if err := write(temporary); err != nil {
		return err
	}
	if err := errors.Join(temporary.Sync(), temporary.Close()); err != nil {
		return err
	}
	if err := os.Rename(temporary.Name(), path); err != nil {
		return err
	}
	renamed = true
	syncFolder(folder + ".")
	return nil
}

var temporaryName = regexp.MustCompile(`^\.swale-[A-Z2-7]{10}\.tmp$`)

// sweep removes the temporary files that a killed process left in a folder.
// One that was written to lately may be another's save under way, perhaps from a machine whose clock is a little off.
func sweep(folder string) {
	const abandoned = time.Hour
	entries, _ := os.ReadDir(folder + ".") // What cannot be swept does no harm.
	for _, entry := range entries {
		if !temporaryName.MatchString(entry.Name()) {
			continue
		}
		if info, err := entry.Info(); err == nil && info.Mode().IsRegular() && time.Since(info.ModTime()) > abandoned {
			_ = os.Remove(folder + entry.Name())
		}
	}
}

// syncFolder makes a rename outlast a power cut, where the system can.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}

// A writeError names the file that was asked for, not the temporary one.
type writeError struct {
	path  string
	cause error
}

func (e *writeError) Unwrap() error { return e.cause }

func (e *writeError) Error() string {
	cause := Cause(e.cause)
	if errors.Is(cause, fs.ErrNotExist) {
		cause = errors.New("its folder does not exist")
	}
	return words.Safe(fmt.Sprintf("cannot write %s: %v", e.path, cause))
}
