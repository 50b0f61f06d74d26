// Package draft keeps copies of unsaved work in the user's state folder, to be offered back after a crash.
//
// Each plan has a folder there, and each process its own file in it, so two
// windows on one plan do not overwrite each other's work.
package draft

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"time"

	"example.com/swale/internal/disk"
	"example.com/swale/io/files"
	"example.com/swale/tui/internal/source"
)

const (
	sourceFile = "source.json"
	pattern    = "*.swale.json"
)

// A Store is one process's view of the state folder. Goroutines may share it.
type Store struct {
	dir, own string
	mu       sync.Mutex
}

// A Draft is work that some process left unsaved.
type Draft struct {
	Source source.Source
	Path   string
	Kept   time.Time
}

// NewStore returns the store in a folder, or with "" in the user's own.
func NewStore(dir string) *Store {
	if dir == "" {
		dir = filepath.Join(stateHome(), "swale")
	}
	return &Store{dir: filepath.Join(dir, "unsaved"), own: fmt.Sprintf("%d-%d.swale.json", os.Getpid(), time.Now().UnixNano())}
}

func stateHome() string {
	if dir := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(dir) {
		return dir
	}
	if dir := os.Getenv("LocalAppData"); dir != "" && runtime.GOOS == "windows" {
		return dir
	}
	if home, err := os.UserHomeDir(); err == nil {
		return filepath.Join(home, ".local", "state")
	}
	return ".swale-state"
}

func (s *Store) folder(src source.Source) string {
	src = src.Absolute()
	sum := sha256.Sum256([]byte(src.File + "\n" + src.WorkPath()))
	return filepath.Join(s.dir, hex.EncodeToString(sum[:8]))
}

// Keep writes this process's draft for a plan.
func (s *Store) Keep(src source.Source, work *files.Result) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	folder := s.folder(src)
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	describe := func(w io.Writer) error { return json.NewEncoder(w).Encode(src.Absolute()) }
	if err := disk.Write(filepath.Join(folder, sourceFile), describe); err != nil {
		return err
	}
	return disk.Write(filepath.Join(folder, s.own), func(w io.Writer) error { return files.WriteSchedule(w, work) })
}

// Forget removes this process's draft for a plan.
func (s *Store) Forget(src source.Source) {
	s.Discard(Draft{Path: filepath.Join(s.folder(src), s.own)})
}

// Discard removes a draft, and its folder with the last one. One that cannot be removed is only offered again.
func (s *Store) Discard(d Draft) {
	s.mu.Lock()
	defer s.mu.Unlock()
	folder := filepath.Dir(d.Path)
	if _ = os.Remove(d.Path); len(namesIn(folder, pattern)) == 0 {
		_ = os.Remove(filepath.Join(folder, sourceFile))
		_ = os.Remove(folder)
	}
}

// Of returns the drafts that other processes left for a plan, the newest first.
func (s *Store) Of(src source.Source) []Draft { return s.in(s.folder(src)) }

// All returns the newest draft of each plan.
func (s *Store) All() []Draft {
	var all []Draft
	for _, folder := range namesIn(s.dir, "*") {
		if drafts := s.in(filepath.Join(s.dir, folder)); len(drafts) > 0 && drafts[0].Source.File != "-" {
			all = append(all, drafts[0])
		}
	}
	return newestFirst(all)
}

func (s *Store) in(folder string) []Draft {
	var src source.Source
	data, err := os.ReadFile(filepath.Join(folder, sourceFile))
	if err != nil || json.Unmarshal(data, &src) != nil {
		return nil
	}
	var drafts []Draft
	for _, name := range namesIn(folder, pattern) {
		path := filepath.Join(folder, name)
		if info, err := os.Stat(path); err == nil && name != s.own {
			drafts = append(drafts, Draft{src, path, info.ModTime()})
		}
	}
	return newestFirst(drafts)
}

func newestFirst(drafts []Draft) []Draft {
	slices.SortFunc(drafts, func(a, b Draft) int { return b.Kept.Compare(a.Kept) })
	return drafts
}

// namesIn is a glob that takes the folder's own name as it is.
func namesIn(folder, pattern string) []string {
	var names []string
	entries, _ := os.ReadDir(folder) // A folder that is not there holds nothing.
	for _, entry := range entries {
		if fits, _ := filepath.Match(pattern, entry.Name()); fits && entry.Name()[0] != '.' {
			names = append(names, entry.Name())
		}
	}
	return names
}
