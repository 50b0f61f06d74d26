package errand

import "context"

// A Latest runs one errand at a time, of which only the newest matters. It belongs to the screen's goroutine.
type Latest struct {
	cancel context.CancelFunc // of the errand under way
	next   func()
}

// Start cancels the errand under way, and starts work once that has returned.
// What work posts after it is cancelled is dropped.
func (l *Latest) Start(r *Runner, work func(ctx context.Context, post func(Reply))) {
	if l.cancel != nil {
		l.cancel()
		l.next = func() { l.Start(r, work) }
		return
	}
	ctx, cancel := context.WithCancel(r.ctx)
	l.cancel = cancel
	r.Go(func() {
		work(ctx, func(reply Reply) {
			r.Post(func() {
				if ctx.Err() == nil {
					reply()
				}
			})
		})
		r.Post(l.finish)
	})
}

func (l *Latest) finish() {
	l.cancel()
	next := l.next
	if l.cancel, l.next = nil, nil; next != nil {
		next()
	}
}

// Cancel drops the errand under way, and any that waits.
func (l *Latest) Cancel() {
	if l.next = nil; l.cancel != nil {
		l.cancel()
	}
}

// Busy reports whether an errand is under way.
func (l *Latest) Busy() bool { return l.cancel != nil }
