package file

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/draft"
	"example.com/swale/tui/internal/source"
)

// A keeper keeps the draft of unsaved work up to date. Goroutines may share it.
type keeper struct {
	drafts            *draft.Store
	latest, discarded atomic.Pointer[desk.State]

	mu   sync.Mutex
	kept *desk.State // what the draft holds, or nil if there is none
}

func (k *keeper) note(state *desk.State) { k.latest.Store(state) }

// discard says that the user does not want a state's work.
func (k *keeper) discard(state *desk.State) { k.discarded.Store(state) }

func sameWork(a, b *desk.State) bool {
	return a != nil && b != nil && a.Board == b.Board && a.Revision == b.Revision
}

// keep writes or removes the draft, if the work has changed. It reports whether there is one.
func (k *keeper) keep() (bool, error) {
	k.mu.Lock()
	defer k.mu.Unlock()
	state := k.latest.Load()
	wanted := state != nil && state.Unsaved && !sameWork(state, k.discarded.Load())
	if k.kept != nil && k.kept.Source.WorkPath() != state.Source.WorkPath() {
		k.drafts.Forget(k.kept.Source)
		k.kept = nil
	}
	switch {
	case wanted && !sameWork(state, k.kept):
		if err := k.drafts.Keep(state.Source, state.Work()); err != nil {
			return false, err
		}
		k.kept = state
	case !wanted && k.kept != nil:
		k.drafts.Forget(k.kept.Source)
		k.kept = nil
	}
	return wanted, nil
}

// Housekeep keeps drafts and watches the plan's files until the context ends. It wakes the screen only with news.
func (c *Controller) Housekeep(ctx context.Context, autosave time.Duration) {
	c.s.Runner.Go(func() {
		ticker := time.NewTicker(min(autosave, time.Second))
		defer ticker.Stop()
		var planFile, workFile source.Watch
		var due time.Time
		warned := false
		for {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
			}
			if state := c.keeper.latest.Load(); state != nil {
				planChanged := state.Source.OnDisk() && planFile.PlanChanged(state.Source)
				if touched := workFile.Changed(state.Source.WorkPath()) || planChanged; touched && state.BehindDisk() {
					c.s.Runner.Post(func() { c.lookAtDisk(false) })
				}
			}
			if began := time.Now(); began.After(due) {
				_, err := c.keeper.keep()
				if err != nil && !warned {
					c.s.Runner.Post(func() { c.s.Warn("Unsaved work cannot be kept against a crash: " + err.Error()) })
				}
				// A large plan takes a while to write, and the search has more need of the time.
				warned, due = err != nil, began.Add(max(autosave, 10*time.Since(began)))
			}
		}
	})
}

// Failure returns why the file first asked for could not be opened, unless some plan has been since.
func (c *Controller) Failure() error {
	if c.s.State != nil {
		return nil
	}
	return c.failure
}

// Close ends the desk's work, and keeps a draft of whatever is unsaved. It reports whether there was any.
// Call it once the screen has stopped.
func (c *Controller) Close() (unsaved bool, err error) {
	c.keeper.note(c.s.End())
	return c.keeper.keep()
}
