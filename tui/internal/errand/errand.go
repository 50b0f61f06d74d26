// Package errand runs work away from the screen's goroutine, and brings back
// the results. A panic in such work comes back too, so that the terminal can
// be restored before the process ends.
package errand

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"example.com/swale/solver"
)

// A Reply is run on the screen's goroutine when its errand is done.
type Reply func()

// A Crash is a panic, caught.
type Crash struct {
	Value any
	Stack []byte
}

func (c *Crash) Error() string { return fmt.Sprintf("swale failed: %v\n\n%s", c.Value, c.Stack) }

// Unwrap gives a crash the exit status of a fault in swale.
func (*Crash) Unwrap() error { return solver.ErrFault }

// Caught wraps what recover returned, keeping the stack of the first panic.
func Caught(value any) *Crash {
	if crash, ok := value.(*Crash); ok {
		return crash
	}
	return &Crash{value, debug.Stack()}
}

// A Runner starts errands and holds their replies. Posting never waits for the screen.
type Runner struct {
	ctx     context.Context
	arrived chan struct{}

	mu      sync.Mutex
	replies []Reply
	out     int // errands under way
	crashed atomic.Bool
}

// NewRunner returns a runner whose errands end with a context.
func NewRunner(ctx context.Context) *Runner {
	return &Runner{ctx: ctx, arrived: make(chan struct{}, 1)}
}

// Go starts work. If it panics, its reply panics in turn.
func (r *Runner) Go(work func()) {
	r.count(1)
	go func() {
		defer r.count(-1)
		defer func() {
			if value := recover(); value != nil {
				crash := Caught(value)
				r.crashed.Store(true)
				r.Post(func() { panic(crash) })
			}
		}()
		work()
	}()
}

// Crashed reports whether an errand has panicked, and may have left its work half done.
func (r *Runner) Crashed() bool { return r.crashed.Load() }

func (r *Runner) count(change int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.out += change; r.out == 0 {
		r.ring()
	}
}

func (r *Runner) ring() {
	select {
	case r.arrived <- struct{}{}:
	default:
	}
}

// Post hands a reply to the screen, from any goroutine.
func (r *Runner) Post(reply Reply) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.replies = append(r.replies, reply)
	r.ring()
}

// Arrived signals that there may be replies to take, or that the last errand is done.
func (r *Runner) Arrived() <-chan struct{} { return r.arrived }

// Take returns the replies in the order they came, and whether more are on their way.
func (r *Runner) Take() (replies []Reply, more bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	replies, r.replies = r.replies, nil
	return replies, r.out > 0
}
