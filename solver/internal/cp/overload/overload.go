// Package overload proves by sums that a plan has no schedule: the work that must fall within
// some stretch of time, on one resource or on a set of alternatives, is more than their open time there.
//
// Other rules can only make that worse, so the proof holds whichever a plan has.
package overload

import (
	"cmp"
	"math/bits"
	"slices"
	"sort"

	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

// An Overload is a stretch of time that cannot hold its work.
type Overload struct {
	Resources []int32 // each task needs one of these
	Tasks     []int32 // the most work first
	// Limiting are the tasks whose own limits hold those within the stretch, through links.
	Limiting []int32
	From, To int64
	// Need and Open count time once for each of the Places, which is how many tasks can run at once.
	// A task takes one place for each Amount that it uses, and a whole batch takes one.
	Need, Open     int64
	Places, Amount int64
	Setups         int64 // the part of Need that is changeovers
	Families       int
}

// sweepSteps bounds how many tasks are added to a sum, but for a factor of log n.
const sweepSteps = 2_000_000

// Find returns the overload that lacks most time, or nil if it finds none.
func Find(ix *plan.Index, g *precedence.Graph) (worst *Overload) {
	loads := findLoads(ix, newWindows(ix, g))
	claims := 1
	for _, l := range loads {
		claims += len(l.claims)
	}
	for _, l := range loads {
		if found := l.sweep(max(8, sweepSteps/claims)); found != nil && (worst == nil || found.lack() > worst.lack()) {
			worst = found
		}
	}
	return worst
}

func (o *Overload) lack() float64 { return float64(o.Need-o.Open) / float64(max(1, o.Places)) }

// sweep tries the stretches from each earliest start to each latest end. From every start it looks
// at so many claims, from every second at twice as many, and so on. In a large plan
// it thus tries every short stretch, and one near each long one.
func (l *load) sweep(reach int) *Overload {
	slices.SortStableFunc(l.claims, func(a, b claim) int { return cmp.Compare(a.to, b.to) })
	starts, openBy := make([]int64, len(l.claims)), make([]int64, len(l.claims))
	for i, c := range l.claims {
		starts[i], openBy[i] = c.from, l.open(c.to)
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)
	reach = reach * len(l.claims) / max(1, len(starts))
	var most, from, to int64
	sum := l.newSum()
	for n, start := range slices.Backward(starts) {
		first := sort.Search(len(l.claims), func(i int) bool { return l.claims[i].to > start })
		last := min(len(l.claims), first+reach<<min(20, bits.TrailingZeros(uint(n))))
		before := l.open(start)
		sum.reset()
		for i := first; i < last; i++ {
			if c := &l.claims[i]; c.from >= start {
				sum.add(c)
				if lack := sum.need() - (openBy[i] - before); lack > most {
					most, from, to = lack, start, c.to
				}
			}
		}
	}
	if most == 0 {
		return nil
	}
	return l.overload(from, to)
}

func (l *load) overload(from, to int64) *Overload {
	within := slices.DeleteFunc(slices.Clone(l.claims), func(c claim) bool { return c.from < from || c.to > to || c.to <= from })
	o := &Overload{Resources: l.resources, From: from, To: to, Open: l.open(to) - l.open(from), Amount: l.amount}
	sum := l.newSum()
	for i := range within {
		sum.add(&within[i])
	}
	o.Need, o.Setups, o.Families = sum.need(), sum.setups(), len(sum.seen)
	for _, r := range l.resources {
		o.Places += l.places(r)
	}
	slices.SortStableFunc(within, func(a, b claim) int { return cmp.Or(cmp.Compare(b.need, a.need), cmp.Compare(a.task, b.task)) })
	for _, c := range within {
		o.Tasks, o.Limiting = append(o.Tasks, c.task), append(o.Limiting, l.of[c.task].sides[earliest].setBy, l.of[c.task].sides[latest].setBy)
	}
	slices.Sort(o.Limiting)
	o.Limiting = slices.Compact(o.Limiting)
	return o
}
