//go:build unix

package disk_test

import (
	"errors"
	"io"
	"os"
	"syscall"
	"testing"
	"time"

	"example.com/swale/internal/disk"
)

func writing(text string, outcome error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, outcome)
	}
}

func succeed(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q, %v; want %q", path, got, err, want)
	}
}

func TestAFailedSaveKeepsTheOldFileAndLeavesNothingBehind(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, disk.Write("work", writing("old", nil)))
	if err := disk.Write("work", writing("half of the n", syscall.ENOSPC)); !errors.Is(err, syscall.ENOSPC) {
		t.Error(err)
	}
	wantContent(t, "work", "old")
	if entries, _ := os.ReadDir("."); len(entries) != 1 {
		t.Error(entries)
	}
	if err := disk.Write("nowhere/work", writing("", nil)); err == nil || err.Error() != "cannot write nowhere/work: its folder does not exist" {
		t.Error(err)
	}
}

func TestASaveGoesThroughLinksAndKeepsPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, os.Mkdir("mine", 0o700), os.Symlink("../shared", "mine/link"), disk.Write("mine/link", writing("first", nil)))
	succeed(t, os.Chmod("shared", 0o662), disk.Write("mine/link", writing("second", nil)))
	wantContent(t, "shared", "second")
	if info, err := os.Stat("shared"); err != nil || info.Mode().Perm() != 0o662 {
		t.Error(info, err)
	}
}

func TestAReadOnlyFileIsNotReplaced(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("nothing is read-only for root")
	}
	t.Chdir(t.TempDir())
	succeed(t, os.WriteFile("work", []byte("old"), 0o444))
	if err := disk.Write("work", writing("new", nil)); !errors.Is(err, os.ErrPermission) {
		t.Error(err)
	}
	wantContent(t, "work", "old")
}

func TestAPipeIsWrittenAndNotReplaced(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, syscall.Mkfifo("pipe", 0o600))
	done := make(chan error)
	go func() { done <- disk.Write("pipe", writing("through", nil)) }()
	wantContent(t, "pipe", "through")
	succeed(t, <-done)
	if info, err := os.Stat("pipe"); err != nil || info.Mode().IsRegular() {
		t.Error(info, err)
	}
}

func TestASaveSweepsAwayWhatAKilledOneLeft(t *testing.T) {
	t.Chdir(t.TempDir())
	old := time.Now().Add(-2 * time.Hour)
	const abandoned, underWay, foreign = ".swale-ABCDEFGH23.tmp", ".swale-ABCDEFGH45.tmp", ".swale-notes.tmp"
	for _, name := range []string{abandoned, underWay, foreign} {
		succeed(t, os.WriteFile(name, nil, 0o600))
	}
	succeed(t, os.Chtimes(abandoned, old, old), os.Chtimes(foreign, old, old), disk.Write("plan.toml", writing("new", nil)))
	for name, stays := range map[string]bool{abandoned: false, underWay: true, foreign: true} {
		if _, err := os.Stat(name); stays != (err == nil) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
