package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/io/files"
	"example.com/swale/solver"
)

// A solved plan is all that an output may hold.
type solved struct {
	solver *solver.Solver
	result *files.Result
}

// An outputKind is what a file's ending asks for.
type outputKind struct {
	ending        string
	needsSchedule bool
	aTask         time.Duration // a generous guess at the time to write it, for each task
	write         func(io.Writer, *solved) error
}

var outputKinds = []outputKind{
	{".json", false, 3 * time.Microsecond, writeSchedule},
	{".toml", false, 5 * time.Microsecond, func(w io.Writer, s *solved) error { return files.WritePlan(w, s.solver.Index().Plan, "toml") }},
}

func writeSchedule(w io.Writer, s *solved) error { return files.WriteSchedule(w, s.result) }

// An output is a file that solve is to write.
type output struct {
	path string
	outputKind
}

// outputsFor refuses, before any time is spent, each file that cannot or must not be written.
func outputsFor(paths []string, planPath, startPath string) ([]output, error) {
	var outputs []output
	for _, path := range paths {
		ending := strings.ToLower(filepath.Ext(path))
		i := slices.IndexFunc(outputKinds, func(k outputKind) bool { return k.ending == ending })
		if i < 0 {
			return nil, usagef("--out %s: the name must end in %s", words.Quote(path), words.List(outputEndings(), "or"))
		}
		if err := checkDestination(path, planPath); err != nil {
			return nil, err
		}
		if holdsChanges(path) && !sameFile(path, startPath) {
			return nil, fmt.Errorf("--out %s would lose the pins and changes saved in it: give it as --start too, or choose another name", path)
		}
		outputs = append(outputs, output{path, outputKinds[i]})
	}
	return outputs, nil
}

func outputEndings() []string {
	var endings []string
	for _, kind := range outputKinds {
		endings = append(endings, kind.ending)
	}
	return endings
}

func holdsChanges(path string) bool {
	if !strings.HasSuffix(path, ".swale.json") {
		return false
	}
	saved, err := files.OpenSchedule(path)
	return err == nil && len(saved.Changes) > 0
}

// writeOutputs tries every file, whatever becomes of the others, and returns those written.
func writeOutputs(outputs []output, s *solved, startPath string) (written []string, err error) {
	for _, o := range outputs {
		if s.result.Schedule == nil && (o.needsSchedule || sameFile(o.path, startPath)) {
			note("There is no schedule to write to %s.", words.Safe(o.path))
		} else if failed := files.WriteFile(o.path, func(w io.Writer) error { return o.write(w, s) }); failed != nil {
			err = errors.Join(err, failed)
		} else {
			written = append(written, o.path)
		}
	}
	return written, err
}
