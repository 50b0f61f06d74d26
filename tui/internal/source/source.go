// Package source is where a plan comes from: a file, a sample or standard input.
package source

import (
	"crypto/sha256"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"example.com/swale/internal/disk"
	"example.com/swale/io/files"
	"example.com/swale/samples"
)

// A Source names a plan, and says how to read it.
type Source struct {
	File    string
	Options files.Options
	// Freeze is the length of the frozen zone, if this is a later export than its saved work.
	Freeze time.Duration `json:"-"`
}

// OnDisk reports whether the plan is a file that can be edited and read again.
func (s Source) OnDisk() bool { return s.File != "-" && !strings.HasPrefix(s.File, samples.Prefix) }

// Name is short enough for a heading.
func (s Source) Name() string {
	name := filepath.Base(s.File)
	if s.File == "-" {
		name = "standard input"
	}
	if s.Options.Index > 0 {
		name += " #" + strconv.Itoa(s.Options.Index)
	}
	return name
}

// WorkPath returns where work on the plan is saved. For a plan that is no file, that is the current folder.
func (s Source) WorkPath() string {
	path := s.File
	if path == "-" {
		path = "plan"
	} else if sample, ok := strings.CutPrefix(path, samples.Prefix); ok {
		path = "sample-" + sample
	}
	return disk.WorkPath(path, s.Options.Index, s.Options.H)
}

// Absolute returns the source as it is named from any folder.
func (s Source) Absolute() Source {
	if path, err := filepath.Abs(s.File); err == nil && s.OnDisk() {
		s.File = path
	}
	return s
}

// Read reads the plan. The error is a *files.Question when an option would settle it.
func (s Source) Read() (*files.Opened, error) {
	if !strings.HasPrefix(s.File, samples.Prefix) {
		return files.Open(s.File, s.Options)
	}
	data, err := samples.Read(s.File)
	if err != nil {
		return nil, err
	}
	return files.Read(s.File, data, s.Options)
}

// A Stamp tells one content of a file from another. The zero value is that of a file that cannot be read.
type Stamp [sha256.Size]byte

// StampOf reads a file's stamp. Times and sizes would miss a quick second save on a shared drive.
func StampOf(path string) Stamp {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > disk.MaxSize {
		return Stamp{}
	}
	file, err := os.Open(path)
	if err != nil {
		return Stamp{}
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return Stamp{}
	}
	return Stamp(hash.Sum(nil))
}
