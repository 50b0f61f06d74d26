package priced

import (
	"sync"
	"sync/atomic"

	"example.com/swale/solver/internal/model"
)

// Shared is a pricer that any goroutine may advance or read. It is made when first advanced.
type Shared struct {
	best    atomic.Pointer[Prices]
	settled atomic.Bool

	mu     sync.Mutex
	open   func() (*Pricer, error)
	pricer *Pricer
	err    error
}

// NewShared takes what makes the pricer.
func NewShared(open func() (*Pricer, error)) *Shared { return &Shared{open: open} }

// Best is Pricer.Best.
func (s *Shared) Best() *Prices { return s.best.Load() }

// Settled reports whether there is nothing more to do, for whatever reason.
func (s *Shared) Settled() bool { return s.settled.Load() }

// Advance is Pricer.Advance. The error says why there are no prices.
func (s *Shared) Advance(work int64) (int64, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.advance(work), s.err
}

// TryAdvance is Advance, but does nothing while another goroutine is at it.
func (s *Shared) TryAdvance(work int64) int64 {
	if !s.mu.TryLock() {
		return 0
	}
	defer s.mu.Unlock()
	return s.advance(work)
}

// workToOpen is about what it takes to relax one task.
const workToOpen = 8000

func (s *Shared) advance(work int64) (spent int64) {
	if s.Settled() {
		return 0
	}
	if s.pricer == nil {
		s.pricer, s.err = s.open()
		s.open = nil
		if s.err != nil {
			s.settled.Store(true)
			return 0
		}
		spent = workToOpen * int64(len(s.pricer.mix.nodes))
	}
	spent += s.pricer.Advance(work)
	s.best.Store(s.pricer.Best())
	if s.pricer.Settled() {
		s.err, s.pricer = s.pricer.Err(), nil
		s.settled.Store(true)
	}
	return spent
}

// Worthwhile reports whether a search should spend work on prices. A makespan alone has better bounds,
// and a bound on a cost with drift in it says nothing of the objective.
func Worthwhile(m *model.Model) bool {
	return Applies(m) == nil && len(m.Terms) > 0 && len(m.Drift) == 0
}
