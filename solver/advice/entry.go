package advice

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// An entry is one of the plans that are searched side by side, with the best that is known of it.
type entry struct {
	ix       *plan.Index
	schedule plan.Schedule  // nil while there is none
	report   *solver.Report // likewise
	status   solver.Status
	bound    *float64
}

func (e *entry) settled() bool { return e.status == solver.Optimal || e.status == solver.Infeasible }

// take keeps what a search has found and proven, and reports whether the schedule is a better one.
func (e *entry) take(found *solver.Snapshot, report *solver.Report) bool {
	if b := found.Bound; b != nil && (e.bound == nil || sign(e.ix.Plan)*(*b-*e.bound) > 0) {
		e.bound = b
	}
	if !e.settled() && found.Status != solver.Unknown {
		e.status = found.Status
	}
	if report == nil || e.report != nil && gainOf(e.ix.Plan, e.report, report).lead() <= 0 {
		return false
	}
	e.schedule, e.report = found.Schedule, report
	return true
}

// beatsBound reports whether a schedule is proven to be better than any of this entry's.
func (e *entry) beatsBound(other *solver.Report) bool {
	if e.status == solver.Optimal {
		return gainOf(e.ix.Plan, e.report, other).lead() > 0
	}
	return len(e.ix.Plan.Goals) == 0 && e.bound != nil && sign(e.ix.Plan)*difference(*e.bound, other.Objective) > 0
}

func sign(p *plan.Plan) float64 {
	if p.Objective.Maximise {
		return -1
	}
	return 1
}

// A gain is how much better one schedule is than another: in each goal, and last in the objective.
type gain []float64

func gainOf(p *plan.Plan, from, to *solver.Report) (g gain) {
	for k := range min(len(from.Goals), len(to.Goals), len(p.Goals)) {
		g = append(g, difference(from.Goals[k], to.Goals[k]))
		if p.Goals[k].Measure == plan.TotalCost {
			g[k] *= sign(p)
		}
	}
	return append(g, sign(p)*difference(from.Objective, to.Objective))
}

// difference takes figures that differ only by rounding as equal.
func difference(a, b float64) float64 {
	if math.Abs(a-b) <= 1e-9*max(1, math.Abs(a), math.Abs(b)) {
		return 0
	}
	return a - b
}

// rank returns the place of the first measure that differs, or of the objective.
func (g gain) rank() int {
	if k := slices.IndexFunc(g, func(x float64) bool { return x != 0 }); k >= 0 {
		return k
	}
	return len(g) - 1
}

func (g gain) lead() float64  { return g[g.rank()] }
func (g gain) saves() float64 { return g[len(g)-1] }

// measure returns a report's figure for a place in a gain.
func (g gain) measure(r *solver.Report, rank int) float64 {
	if rank < len(g)-1 {
		return r.Goals[rank]
	}
	return r.Objective
}

// translated says a schedule in the modes and members of another plan, so that a repair keeps its order of work.
func translated(schedule plan.Schedule, from, to *plan.Index) plan.Schedule {
	if from == to {
		return schedule
	}
	moved, shift := slices.Clone(schedule), originShift(from.Plan, to.Plan)
	for i := range moved {
		slot := &moved[i]
		old, t := from.Task(slot.Task), to.Task(slot.Task)
		if slot.Absent || old < 0 || t < 0 || slot.ModeIndex() >= len(from.Plan.Tasks[old].Modes) {
			continue
		}
		slot.Start, slot.End = slot.Start+shift, slot.End+shift
		modes := to.Plan.Tasks[t].Modes
		k := nearestMode(modes, from.Plan.Tasks[old].Modes[slot.ModeIndex()], slot.ModeIndex())
		slot.Mode, slot.Uses = k+1, standIns(to, modes[k], slot.Uses)
	}
	return moved
}

// originShift is what to add to a time of one plan to have it on another's clock.
func originShift(from, to *plan.Plan) plan.Time {
	if from.Origin.IsZero() || to.Origin.IsZero() {
		return 0
	}
	return (from.Origin.Unix() - to.Origin.Unix()) / to.Unit.Seconds()
}

func nearestMode(modes []plan.Mode, old plan.Mode, number int) (best int) {
	likeness := func(k int) (points int) {
		for _, use := range modes[k].Uses {
			if slices.Contains(old.Uses, use) {
				points += 4
			}
		}
		if modes[k].Duration == old.Duration {
			points += 2
		}
		if k == number {
			points++
		}
		return points
	}
	for k := range modes {
		if likeness(k) > likeness(best) {
			best = k
		}
	}
	return best
}

// standIns replaces members that a plan lacks with others of the same group.
func standIns(ix *plan.Index, mode plan.Mode, old map[string]int64) map[string]int64 {
	uses := make(map[string]int64, len(old))
	for id, amount := range old {
		if ix.Resource(id) >= 0 {
			uses[id] = amount
		}
	}
	for _, use := range mode.Uses {
		g := ix.Group(use.Resource)
		if g < 0 || len(uses) == len(old) {
			continue
		}
		members := slices.Clone(ix.Plan.Groups[g].Members)
		slices.SortStableFunc(members, func(a, b string) int { return cmp.Compare(uses[b], uses[a]) })
		for _, id := range members[:min(int64(len(members)), use.Amount.Max)] {
			uses[id] = 1
		}
	}
	return uses
}
