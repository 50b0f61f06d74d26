package desk

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"example.com/swale/internal/disk"
	"example.com/swale/io/files"
	"example.com/swale/tui/internal/source"
)

// ErrSavedElsewhere says that saving would replace work that this desk has not seen.
var ErrSavedElsewhere = errors.New("the saved work has changed since it was read")

// Work returns what a save would write.
func (s *State) Work() *files.Result {
	b := s.Board
	work := &files.Result{
		Status: s.Status, Bound: s.Bound, Moves: s.Moves, Hardest: s.Hardest, Schedule: b.Schedule,
		Origin: b.Plan.Origin, Unit: b.Plan.Unit, Changes: s.Changes, Scenarios: s.Scenarios, Relaxed: s.Marks, Steady: s.Steady, Keep: s.Keep,
	}
	if b.Schedule != nil {
		work.Objective = new(b.Objective)
	}
	if s.Nearest != nil {
		work.Nearest, work.Breaks = s.Nearest.Schedule, s.Nearest.Breaks()
	}
	if s.Conflict != nil {
		work.Conflict = s.Conflict.Rules
	}
	return work
}

// Save writes the work beside the plan, whole or not at all. Unless forced, it
// returns ErrSavedElsewhere where someone else has saved in the meantime.
func (d *Desk) Save(force bool) (Outcome, error) {
	path, hash := d.state.Source.WorkPath(), sha256.New()
	err := disk.Write(path, func(w io.Writer) error {
		if err := files.WriteSchedule(io.MultiWriter(w, hash), d.State().Work()); err != nil {
			return err
		}
		// Looking last, just before the new file takes the old one's place, leaves a rival the least time.
		if found := source.StampOf(path); !force && found != d.state.workStamp && found != (source.Stamp{}) {
			return ErrSavedElsewhere
		}
		return nil
	})
	if err != nil {
		return Outcome{}, fmt.Errorf("not saved: %w", err)
	}
	d.state.workStamp, d.saved = source.Stamp(hash.Sum(nil)), d.state.Revision
	return Outcome{Said: "Saved " + path + "."}, nil
}

// SavedElsewhere reports, once for each time, that someone else has saved work on this plan.
func (d *Desk) SavedElsewhere() bool {
	found, unheard := d.state.rivalSave()
	if unheard {
		d.state.warnedOf = found
	}
	return unheard
}

func (s *State) rivalSave() (found source.Stamp, unheard bool) {
	found = source.StampOf(s.Source.WorkPath())
	return found, found != s.workStamp && found != s.warnedOf && found != (source.Stamp{})
}

// BehindDisk reads the plan's file and its saved work, and reports whether either holds news.
func (s *State) BehindDisk() bool {
	_, unheard := s.rivalSave()
	return unheard || s.Source.OnDisk() && s.Source.Stamp() != s.planStamp
}

// Export writes the kind of file that a path's ending names. A .toml file is the plan with its pins and changes.
func (s *State) Export(path string) (Outcome, error) {
	return s.Write(path, func(w io.Writer) error {
		switch strings.ToLower(filepath.Ext(path)) {
		case ".toml":
			return files.WritePlan(w, s.Board.Plan, "toml")
		case ".json":
			return files.WriteSchedule(w, s.Work())
		default:
			return files.WriteExport(w, path, &files.Export{
				Index: s.Board.Index, Result: s.Work(), Name: s.Source.Name(),
				Landscapes: s.Solver.Landscapes, Prices: s.Solver.Prices,
			})
		}
	})
}

// Write writes any file but the plan and its saved work.
func (s *State) Write(path string, write func(io.Writer) error) (Outcome, error) {
	for _, own := range []string{s.Source.File, s.Source.WorkPath()} {
		if disk.Same(path, own) {
			return Outcome{}, fmt.Errorf("%s is the plan or its saved work, so choose another name", path)
		}
	}
	if err := disk.Write(path, write); err != nil {
		return Outcome{}, fmt.Errorf("not written: %w", err)
	}
	return Outcome{Said: "Wrote " + path + "."}, nil
}
