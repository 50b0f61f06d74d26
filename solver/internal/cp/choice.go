package cp

import (
	"math"

	"example.com/swale/solver/internal/model"
)

// A modeRule says what to look for in a mode.
type modeRule uint8

const (
	soonest  modeRule = iota // the earliest end
	cheapest                 // the lowest price, then the earliest end
	leanest                  // the least of the budgets
	modeRules
)

// undecided returns the earliest, or most blamed, task that has a choice open, or None.
func (t *tree) undecided() int32 {
	best := int32(model.None)
	for _, task := range t.Flexible {
		if (best == model.None || t.comesFirst(task, best)) && !t.Decided(task) {
			best = task
		}
	}
	return best
}

func (t *tree) comesFirst(a, b int32) bool {
	if t.byBlame && t.blame[a] != t.blame[b] {
		return t.blame[a] > t.blame[b]
	}
	if x, y := t.Min(t.Tasks[a].Start), t.Min(t.Tasks[b].Start); x != y {
		return x < y
	}
	return t.urgency(a) < t.urgency(b)
}

// decide takes a task's next choice: its presence, its mode, the resources picked for it, or whether it has a length.
func (t *tree) decide(i int32) Decision {
	task := &t.Tasks[i]
	if !t.Holds(task.Present) {
		if t.rng.Float() < t.skipChance(i) {
			return AtLeast(task.Present.Neg(), 0, i)
		}
		return AtLeast(task.Present, 1, i)
	}
	if k, only := t.ModeOf(i); only {
		if t.openPick(i) != NoView {
			return t.pick(i, &t.Model.Tasks[i].Modes[k])
		}
		return AtLeast(task.Length.Neg(), 0, i)
	}
	best, lowest := NoView, math.Inf(1)
	for k, mode := range task.Modes {
		if t.RuledOut(mode) {
			continue
		}
		if score := t.scoreMode(i, &t.Model.Tasks[i].Modes[k]); best == NoView || score < lowest {
			best, lowest = mode, score
		}
	}
	return AtLeast(best, 1, i)
}

// skipChance leaves a task out mostly as often as prices would, if the search follows them.
func (t *tree) skipChance(task int32) float64 {
	const trust = 0.8
	if t.guide == nil {
		return t.skipping
	}
	return float64(trust*(1-t.guide[task].Presence())) + float64((1-trust)*t.skipping)
}

// pick tries the resource that could do a task soonest.
func (t *tree) pick(i int32, mode *model.Mode) Decision {
	best, soonest := NoView, model.Never
	for _, use := range mode.Uses {
		r, x := &t.Resources[use.Resource], t.Tasks[i].AmountOf(use.Resource)
		if !use.Picked || t.Fixed(x) {
			continue
		}
		from := t.firstGap(r, i, t.Min(t.Tasks[i].Start), mode.MinWork)
		if _, end := r.Calendar.Earliest(from, mode.MinWork, t.Model.Tasks[i].Pause); best == NoView || end < soonest {
			best, soonest = x, end
		}
	}
	return AtLeast(best, 1, i)
}

func (t *tree) scoreMode(i int32, mode *model.Mode) float64 {
	start, spent := t.Min(t.Tasks[i].Start), 0.0
	for _, use := range mode.Uses {
		if r := &t.Resources[use.Resource]; r.Kind == model.Budget {
			spent += float64(use.Min) / float64(r.Capacity+1)
		} else if r.Kind == model.Machine && !use.Picked {
			start = t.firstGap(r, i, start, mode.MinWork)
		}
	}
	_, end := mode.Calendar.Earliest(start, mode.MinWork, t.Model.Tasks[i].Pause)
	score := float64(end) + float64(float64(t.noise*t.rng.Float())*t.usualLength)
	const outweighs = 1e6
	switch price := t.modePrices[i]; {
	case t.modeRule == leanest:
		score += float64(outweighs * t.usualLength * spent)
	case t.modeRule == cheapest && price != nil:
		score += float64(outweighs * t.usualLength * t.Model.Sign * price.At(int64(mode.Number)))
	}
	return score
}

// firstGap returns when the candidate leaves a machine free for some work.
func (t *tree) firstGap(r *Resource, task int32, from, work int64) int64 {
	for _, next := range r.byStart {
		if next.Key >= from+work {
			break
		}
		if c := &r.Claims[next.Item]; c.Task != task && t.Takes(c) > 0 {
			from = max(from, t.Min(c.End))
		}
	}
	return from
}
