package source

import (
	"os"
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
func (w *Watch) Changed(path string) bool {
	var now glance
	if info, err := os.Stat(path); err == nil {
		now = glance{info.ModTime(), info.Size()}
	}
	if path != w.path || now != w.seen {
		*w = Watch{path: path, seen: now, settling: true}
		return false
	}
	settled := w.settling
	w.settling = false
	return settled
}
