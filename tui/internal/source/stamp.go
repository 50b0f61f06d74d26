package source

import (
	"crypto/sha256"
	"os"
	"path/filepath"

	"example.com/swale/io/files"
)

// parts returns the files that the plan is read from: itself or its folder's tables, and the answers about them.
func (s Source) parts() []string {
	parts := Tables(s.File)
	if parts == nil && !files.IsTableFile(s.File) {
		return []string{s.File}
	}
	if parts == nil {
		parts = []string{s.File}
	}
	return append(parts, files.AnswersPath(s.File, s.Options))
}

// Tables returns the files that opening a folder would read.
func Tables(folder string) (paths []string) {
	entries, _ := os.ReadDir(folder) // What is no folder has none.
	for _, entry := range entries {
		if path := filepath.Join(folder, entry.Name()); files.IsTableFile(path) {
			paths = append(paths, path)
		}
	}
	return paths
}

// Stamp reads the stamp of all that the plan is read from.
func (s Source) Stamp() Stamp {
	hash := sha256.New()
	for _, path := range s.parts() {
		stamp := StampOf(path)
		hash.Write(stamp[:])
	}
	return Stamp(hash.Sum(nil))
}

// NewerThanWork reports whether the plan's data was written after the work on it was saved.
func (s Source) NewerThanWork() bool {
	data := Tables(s.File)
	if data == nil {
		data = []string{s.File}
	}
	return glanceAt(data...).written.After(glanceAt(s.WorkPath()).written)
}
