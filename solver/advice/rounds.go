package advice

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

const (
	defaultTime = 10 * time.Second
	// The work of a search in the first round: for each task, and in all.
	workATask, leastFirstWork, mostFirstWork = 40_000, 2_000_000, 40_000_000
	mostWork                                 = 1 << 40
	// A search gains most in a long run, so each round has so many times the work of the last.
	growth = 3
	// A search from another plan's schedule gets a part of a round's work, since it only has to make that fit.
	partToFit = 4
	// Prices get a part of the time.
	partToPrice = 8
)

// rounds deals out equal work until the time is up.
type rounds struct {
	Options
	done        int
	first, work int64
	began       time.Time // the present round
	deadline    time.Time // zero when there is none
	seeds       uint64
	err         error // the first
}

func newRounds(ctx context.Context, ix *plan.Index, options Options) (context.Context, *rounds, context.CancelFunc) {
	r := &rounds{Options: options, first: min(mostFirstWork, max(leastFirstWork, workATask*int64(len(ix.Plan.Tasks))))}
	if r.Workers <= 0 {
		r.Workers = runtime.GOMAXPROCS(0)
	}
	if r.Rounds <= 0 && r.Time <= 0 {
		r.Time = defaultTime
	}
	if r.Time <= 0 {
		return ctx, r, func() {}
	}
	ctx, cancel := context.WithTimeout(ctx, r.Time)
	r.deadline, _ = ctx.Deadline()
	return ctx, r, cancel
}

// next begins a round, if there is room for one. One that is cut short counts for nothing, so the last are made to fit.
func (r *rounds) next(ctx context.Context) bool {
	if !r.whole(ctx) || r.Rounds > 0 && r.done == r.Rounds {
		return false
	}
	work := max(r.first, min(growth*r.work, mostWork))
	if r.done > 0 && !r.deadline.IsZero() {
		fits := 0.75 * float64(r.work) * float64(time.Until(r.deadline)) / float64(max(1, time.Since(r.began)))
		if fits < float64(r.work)/4 {
			return false
		}
		if fits < 2*float64(work) {
			work = int64(fits)
		}
	}
	r.done, r.work, r.began = r.done+1, work, time.Now()
	return true
}

// whole reports whether every search so far has had all its work.
func (r *rounds) whole(ctx context.Context) bool { return ctx.Err() == nil && r.err == nil }

// A trial searches one entry from the schedule of another, or from its own. With no work it only repairs.
type trial struct {
	of, from *entry
	work     int64
}

// run returns the entries that have gained. The trials all start from what was known before any of them.
func (r *rounds) run(ctx context.Context, trials []trial) (gained []*entry) {
	trials = slices.DeleteFunc(trials, func(t trial) bool { return t.of.settled() || t.from != t.of && t.from.schedule == nil })
	found, reports := make([]*solver.Snapshot, len(trials)), make([]*solver.Report, len(trials))
	r.seeds++
	r.each(len(trials), func(i int) (err error) {
		t := trials[i]
		if ctx.Err() != nil && t.of.status != "" {
			return nil
		}
		found[i], err = r.search(ctx, t)
		if found[i] != nil && found[i].Schedule != nil {
			reports[i] = solver.Check(t.of.ix, found[i].Schedule)
		}
		return err
	})
	for i, t := range trials {
		if found[i] != nil && t.of.take(found[i], reports[i]) && !slices.Contains(gained, t.of) {
			gained = append(gained, t.of)
		}
	}
	return gained
}

func (r *rounds) open(ctx context.Context, of, from *entry) (*solver.Solver, error) {
	return solver.Open(ctx, of.ix.Plan, solver.Options{Seed: r.Seed + r.seeds<<16, Workers: 1, Start: translated(from.schedule, from.ix, of.ix)})
}

func (r *rounds) search(ctx context.Context, t trial) (*solver.Snapshot, error) {
	s, err := r.open(ctx, t.of, t.from)
	if err != nil {
		return nil, err
	}
	if t.work == 0 || s.Progress().Status == solver.Infeasible {
		return s.Snapshot(), nil
	}
	found, err := s.Run(ctx, solver.Limit{Work: t.work}, nil)
	if errors.Is(err, solver.ErrDropped) { // what it has kept is sound
		return found, nil
	}
	return found, err
}

// each does some jobs on the workers, and notes the first error.
func (r *rounds) each(count int, job func(i int) error) {
	var group sync.WaitGroup
	free, errs := make(chan struct{}, r.Workers), make([]error, count)
	for i := range count {
		free <- struct{}{}
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					errs[i] = fmt.Errorf("a search failed, which is %w: %v\n%s", solver.ErrFault, cause, debug.Stack())
				}
				<-free
			}()
			errs[i] = job(i)
		})
	}
	group.Wait()
	r.err = cmp.Or(r.err, cmp.Or(errs...))
}

// price gives entries the bounds of their prices, and returns those. Some may be nil.
func (r *rounds) price(ctx context.Context, entries ...*entry) []*solver.Prices {
	began, prices := time.Now(), make([]*solver.Prices, len(entries))
	r.each(len(entries), func(i int) error {
		e, ctx := entries[i], ctx
		if e.schedule == nil || ctx.Err() != nil {
			return nil
		}
		if r.Time > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(ctx, r.Time/partToPrice/time.Duration(1+(len(entries)-1)/r.Workers))
			defer cancel()
		}
		s, err := r.open(ctx, e, e)
		if err == nil {
			prices[i], _ = s.FindPrices(ctx, nil) // a plan that has none keeps the bound it had
			e.take(s.Snapshot(), nil)
		}
		return err
	})
	r.began = r.began.Add(time.Since(began))
	return prices
}

// exchange is a round among equals. Each goes on from its own schedule, and then from every other's.
func (r *rounds) exchange(ctx context.Context, entries []*entry) {
	r.run(ctx, own(entries, r.work))
	gained := r.run(ctx, across(entries, entries, r.work/max(partToFit, int64(len(entries)-1))))
	r.share(ctx, entries, gained)
}

// share offers some entries' schedules to all, until none gains. A plan that allows more is then never behind.
func (r *rounds) share(ctx context.Context, entries, gained []*entry) {
	for len(gained) > 0 {
		gained = r.run(ctx, across(entries, gained, 0))
	}
}

func own(entries []*entry, work int64) (trials []trial) {
	for _, e := range entries {
		trials = append(trials, trial{e, e, work})
	}
	return trials
}

func across(entries, from []*entry, work int64) (trials []trial) {
	for _, e := range entries {
		for _, other := range from {
			if other != e {
				trials = append(trials, trial{e, other, work})
			}
		}
	}
	return trials
}

func allSettled(entries []*entry) bool {
	return !slices.ContainsFunc(entries, func(e *entry) bool { return !e.settled() })
}
