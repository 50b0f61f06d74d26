package errand

import (
	"context"
	"slices"
)

// An Order is an errand that waits its turn.
type Order struct {
	// Doing is shown while it takes time, such as "Pinning".
	Doing string
	// Yields is set on open-ended work, which is cancelled when another order comes.
	Yields bool
	// Work returns its reply, which may be nil.
	Work func(ctx context.Context) Reply
}

// A Queue carries out orders one by one, each after the reply to the one
// before. It belongs to the screen's goroutine.
type Queue struct {
	runner  *Runner
	waiting []Order
	current *Order
	cancel  context.CancelFunc
	done    chan struct{}
}

// NewQueue returns an empty queue.
func NewQueue(r *Runner) *Queue { return &Queue{runner: r} }

// Add puts an order last.
func (q *Queue) Add(order Order) {
	q.Yield()
	q.waiting = append(q.waiting, order)
	q.advance()
}

func (q *Queue) advance() {
	if q.current != nil || len(q.waiting) == 0 {
		return
	}
	order, done := q.waiting[0], make(chan struct{})
	ctx, cancel := context.WithCancel(q.runner.ctx)
	q.waiting, q.current, q.cancel, q.done = q.waiting[1:], &order, cancel, done
	q.runner.Go(func() {
		defer close(done)
		defer cancel()
		reply := order.Work(ctx)
		q.runner.Post(func() {
			if q.current = nil; reply != nil {
				reply()
			}
			q.advance()
		})
	})
}

// Yield ends open-ended work.
func (q *Queue) Yield() {
	q.waiting = slices.DeleteFunc(q.waiting, func(o Order) bool { return o.Yields })
	if q.current != nil && q.current.Yields {
		q.cancel()
	}
}

// Cancel ends the order under way and drops the rest. The channel is closed once no work goes on.
func (q *Queue) Cancel() <-chan struct{} {
	q.waiting = nil
	if q.current == nil {
		done := make(chan struct{})
		close(done)
		return done
	}
	q.cancel()
	return q.done
}

// Idle reports whether there is no order at all.
func (q *Queue) Idle() bool { return q.current == nil && len(q.waiting) == 0 }

// Doing says what keeps the queue busy, if that is worth saying.
func (q *Queue) Doing() string {
	if q.current != nil && q.current.Doing != "" {
		return q.current.Doing
	}
	if len(q.waiting) > 0 {
		return q.waiting[0].Doing
	}
	return ""
}
