package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/swale/internal/disk"
	"example.com/swale/internal/words"
	"example.com/swale/io/files"
)

// An output is a file that solve is to write.
type output struct{ path, ending string }

func outputEndings() []string { return append([]string{".json", ".toml"}, files.ExportEndings()...) }

func (o output) write(w io.Writer, solved *files.Export) error {
	switch o.ending {
	case ".json":
		return files.WriteSchedule(w, solved.Result)
	case ".toml":
		return files.WritePlan(w, solved.Index.Plan, "toml")
	default:
		return files.WriteExport(w, o.path, solved)
	}
}

// timeATask is a generous guess at how long the file takes to write, for each task.
func (o output) timeATask() time.Duration {
	switch o.ending {
	case ".json":
		return 2 * time.Microsecond
	case ".xlsx":
		return 30 * time.Microsecond
	default:
		return 10 * time.Microsecond
	}
}

// outputsFor refuses, before any time is spent, each file that cannot or must not be written.
func outputsFor(paths []string, planPath, startPath string) ([]output, error) {
	var outputs []output
	for _, path := range paths {
		ending := strings.ToLower(filepath.Ext(path))
		if !slices.Contains(outputEndings(), ending) {
			return nil, usagef("--out %s: the name must end in %s", words.Quote(path), words.List(outputEndings(), "or"))
		}
		if err := checkDestination(path, planPath); err != nil {
			return nil, err
		}
		if holdsChanges(path) && !disk.Same(path, startPath) {
			return nil, fmt.Errorf("--out %s would lose the pins and changes saved in it: give it as --start too, or choose another name", path)
		}
		outputs = append(outputs, output{path, ending})
	}
	return outputs, nil
}

func holdsChanges(path string) bool {
	if !strings.HasSuffix(path, ".swale.json") {
		return false
	}
	saved, err := files.OpenSchedule(path)
	return err == nil && len(saved.Changes)+len(saved.Scenarios) > 0
}

// writeOutputs tries every file, whatever becomes of the others, and returns those written.
func writeOutputs(outputs []output, solved *files.Export, startPath string) (written []string, err error) {
	for _, o := range outputs {
		if solved.Result.Schedule == nil && (slices.Contains(files.ExportEndings(), o.ending) || disk.Same(o.path, startPath)) {
			note("There is no schedule to write to %s.", words.Safe(o.path))
		} else if failed := disk.Write(o.path, func(w io.Writer) error { return o.write(w, solved) }); failed != nil {
			err = errors.Join(err, failed)
		} else {
			written = append(written, o.path)
		}
	}
	return written, err
}
