package source

import (
	"os"
	"slices"
	"time"
)

// A Watch notices when a file is written, at the cost of one stat for each look.
type Watch struct {
	path     string
	seen     glance
	settling bool
}

type glance struct {
	written time.Time
	size    int64
}

// Changed reports a change once the file has been still for one look, so
// that a half-written one is not read. A file not seen before counts as changed.
func (w *Watch) Changed(path string) bool { return w.look(path, glanceAt(path)) }

// PlanChanged is Changed for all that a plan is read from.
func (w *Watch) PlanChanged(s Source) bool { return w.look(s.File, glanceAt(s.parts()...)) }

// glanceAt takes the latest time and the whole size of some files.
func glanceAt(paths ...string) (all glance) {
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			all = glance{slices.MaxFunc([]time.Time{all.written, info.ModTime()}, time.Time.Compare), all.size + info.Size()}
		}
	}
	return all
}

func (w *Watch) look(path string, now glance) bool {
	if path != w.path || now != w.seen {
		*w = Watch{path: path, seen: now, settling: true}
		return false
	}
	settled := w.settling
	w.settling = false
	return settled
}
