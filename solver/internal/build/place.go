package build

import (
	"math"

	"example.com/swale/solver/internal/model"
)

// cheapestFrom returns the Spot, over all modes, that ends soonest for what its mode costs.
// Each mode takes its least work and amounts.
func (b *Builder) cheapestFrom(t int32, w Window) (best Spot, found bool) {
	lowest := math.Inf(1)
	for k := range int32(len(b.Tasks[t].Modes)) {
		mode := &b.Tasks[t].Modes[k]
		b.leastAmounts(mode)
		if mode.Picks {
			var p Placement
			b.Resolve(&p, t, k, mode.MinWork)
			b.Pick(&p, w.StartMin)
		}
		at, ok := b.Earliest(t, k, max(leastWork(mode, w), b.ampleWork(t, mode)), w)
		if !ok && mode.MinWork < mode.MaxWork {
			at, ok = b.Earliest(t, k, mode.MinWork, w)
		}
		if !ok {
			continue
		}
		// Time on a resource is taken from others, so it counts beside the end.
		score := float64(at.End+mode.MinWork/2) + float64(b.modeCost(t, mode)*b.MeanWork)/b.Scale
		if b.Noise != nil && len(b.Tasks[t].Modes) > 1 {
			score += b.Noise()
		}
		if score < lowest {
			best, found, lowest = at, true, score
		}
	}
	return best, found
}

func (b *Builder) ampleWork(t int32, mode *model.Mode) int64 {
	if b.ample == nil {
		return mode.MinWork
	}
	return mode.MinWork + int64(b.ample[t]*float64(mode.MaxWork-mode.MinWork))
}

// leastWork returns the least work that can span a window whose start and end are both held.
func leastWork(mode *model.Mode, w Window) int64 {
	if w.EndMin <= w.StartMax || mode.MinWork == mode.MaxWork {
		return mode.MinWork
	}
	return max(mode.MinWork, min(mode.MaxWork, mode.Calendar.Worked(w.EndMin)-mode.Calendar.Worked(w.StartMax)))
}

func (b *Builder) leastAmounts(mode *model.Mode) {
	for _, use := range mode.Uses {
		if use.Height != model.None {
			b.Heights[use.Height] = use.Min
		}
	}
}

// modeCost returns the price of a mode, and a charge for its share of each budget.
func (b *Builder) modeCost(t int32, mode *model.Mode) float64 {
	var cost float64
	for _, p := range b.Of[t].Prices {
		if b.Prices[p].Of.Kind == model.ModeNumber {
			cost += b.Prices[p].At(int64(mode.Number))
		}
	}
	for _, use := range mode.Uses {
		if r := &b.Resources[use.Resource]; r.Kind == model.Budget {
			cost += float64(4*b.Scale*float64(use.Min)*float64(len(r.Users))) / float64(max(1, r.Capacity))
		}
	}
	return cost
}

// pullLate moves a task placed as late as it can go without passing its aim.
func (b *Builder) pullLate(t int32) {
	own := &b.Of[t]
	if !own.Drawn || b.Mode[t] == model.None || b.Point(t, !own.AimAtStart) >= own.Aim {
		return
	}
	work := b.Work(b.Solution, t)
	was := b.Lift(t)
	w := b.WindowOf(t)
	w.StartMin = was.Start
	if own.AimAtStart {
		w.StartMax = min(w.StartMax, own.Aim)
	} else {
		w.EndMax = min(w.EndMax, own.Aim)
	}
	if at, ok := b.Latest(t, was.Mode, work, w); ok {
		b.Put(t, at)
		if b.SoundAfterLifting(t, was) {
			return
		}
		b.Lift(t)
	}
	b.Put(t, was)
}

// placeAnyway puts a task on as early as it can go, whatever its deadlines, so that a draft has an order to start from.
func (b *Builder) placeAnyway(t int32) {
	w := b.WindowOf(t)
	w.StartMax, w.EndMax = model.Never/4, model.Never/4
	if at, ok := b.cheapestFrom(t, w); ok {
		b.Put(t, at)
	} else {
		b.Start[t], b.End[t] = w.StartMin, w.StartMin+b.Of[t].Shortest
	}
}

// worthSkipping reports whether an optional job placed costs more than leaving it out.
func (b *Builder) worthSkipping(group int32) bool {
	tasks := b.Groups[group]
	if !b.Optional(tasks[0]) {
		return false
	}
	for _, p := range b.Of[b.Jobs[group].Tasks[len(tasks)-1]].Prices {
		if price := &b.Prices[p]; price.OfJob {
			end, _ := b.Value(price.Of, b.Solution)
			aim := b.Of[tasks[len(tasks)-1]].Aim
			return end >= aim && price.At(end) > price.Sign*price.Skip
		}
	}
	return false
}
