package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"example.com/swale/internal/disk"
)

// checkDestination refuses a file that could not be written, or that is the plan itself, before any work is done.
func checkDestination(path, planPath string) error {
	if planPath == "-" {
		planPath = "/dev/stdin"
	}
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && disk.Same(path, planPath) {
		return fmt.Errorf("--out %s would overwrite the plan itself: choose another name", path)
	}
	if err := probe(path); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, disk.Cause(err))
	}
	return nil
}

// probe tries what an atomic write needs: a new file in the folder, and the right to change the old one.
func probe(path string) error {
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case info.IsDir():
		return errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil // opening a pipe would end it for its reader
	default:
		old, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		_ = old.Close()
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return err
		}
	}
	trial, err := os.CreateTemp(filepath.Dir(path), ".swale-*.tmp")
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("its folder does not exist")
	} else if err != nil {
		return err
	}
	return errors.Join(trial.Close(), os.Remove(trial.Name()))
}
