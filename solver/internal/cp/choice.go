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
	t.work += 8 * int64(len(t.flexible))
	best := int32(model.None)
	for _, task := range t.flexible {
		if (best == model.None || t.comesFirst(task, best)) && !t.decided(task) {
			best = task
		}
	}
	return best
}

func (t *tree) comesFirst(a, b int32) bool {
	if t.byBlame && t.blame[a] != t.blame[b] {
		return t.blame[a] > t.blame[b]
	}
	if x, y := t.min(t.tasks[a].start), t.min(t.tasks[b].start); x != y {
		return x < y
	}
	return t.urgency(a) < t.urgency(b)
}

// decide takes a task's next choice: its presence, its mode, or whether it has a length.
func (t *tree) decide(i int32) decision {
	task := &t.tasks[i]
	if !t.holds(task.present) {
		if t.rng.Float() < t.skipping {
			return bounded(task.present.neg(), 0, i)
		}
		return bounded(task.present, 1, i)
	}
	if _, only := t.modeOf(i); only {
		return bounded(task.length.neg(), 0, i)
	}
	best, lowest := noView, math.Inf(1)
	for k, mode := range task.modes {
		if t.ruledOut(mode) {
			continue
		}
		if score := t.scoreMode(i, &t.m.Tasks[i].Modes[k]); best == noView || score < lowest {
			best, lowest = mode, score
		}
	}
	return bounded(best, 1, i)
}

func (t *tree) scoreMode(i int32, mode *model.Mode) float64 {
	start, spent := t.min(t.tasks[i].start), 0.0
	for _, use := range mode.Uses {
		if r := &t.resources[use.Resource]; r.Kind == model.Budget {
			spent += float64(use.Min) / float64(r.Capacity+1)
		} else if r.Kind == model.Machine {
			start = t.firstGap(r, i, start, mode.MinWork)
		}
	}
	_, end := mode.Calendar.Earliest(start, mode.MinWork, t.m.Tasks[i].Pause)
	score := float64(end) + float64(float64(t.noise*t.rng.Float())*t.usualLength)
	const outweighs = 1e6
	switch price := t.modePrices[i]; {
	case t.modeRule == leanest:
		score += float64(outweighs * t.usualLength * spent)
	case t.modeRule == cheapest && price != nil:
		score += float64(outweighs * t.usualLength * t.m.Sign * price.At(int64(mode.Number)))
	}
	return score
}

// firstGap returns when the candidate leaves a machine free for some work.
func (t *tree) firstGap(r *resource, task int32, from, work int64) int64 {
	for _, next := range r.byStart {
		if t.work += 6; next.key >= from+work {
			break
		}
		if c := &r.claims[next.item]; c.task != task && t.takes(c) > 0 {
			from = max(from, t.min(c.end))
		}
	}
	return from
}
