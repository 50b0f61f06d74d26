package cp

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// readAims has each task aim for the start that puts the instants it leads
// to where their own terms cost least. Steeper ones aim a little sooner.
func (t *tree) readAims() {
	for i := range t.due {
		t.due[i] = model.Never
	}
	aims, usual := t.aims()
	for _, a := range aims {
		task := t.taskBehind(t.Model.Vars[a.variable])
		lead := t.Min(t.priced[a.variable]) - t.Min(t.Tasks[task].Start)
		patience := float64(t.usualLength * min(mostPatience, usual/a.rise))
		t.due[task] = min(t.due[task], a.at-lead+int64(patience))
	}
	for _, task := range slices.Backward(t.order) {
		t.wantSooner(task)
	}
	copy(t.wanted, t.due)
}

// An aim is the last instant at which a term is lowest, and how fast it climbs from there.
type aim struct {
	variable int32
	at       int64
	rise     float64
}

// aims returns those of the terms that climb, and their mean rise.
func (t *tree) aims() (aims []aim, mean float64) {
	for _, term := range t.Model.Terms {
		x, kind := t.priced[term.Var], t.Model.Vars[term.Var].Kind
		if kind != model.TaskStart && kind != model.TaskEnd && kind != model.JobStart && kind != model.JobEnd {
			continue
		}
		price := func(at int64) float64 { return float64(t.Model.Sign * term.Curve.At(at)) }
		best := t.Min(x)
		t.corners = term.Curve.Corners(t.corners[:0], best, t.Max(x))
		for _, corner := range t.corners {
			if price(corner) <= price(best) {
				best = corner
			}
		}
		if rise := price(best+1) - price(best); rise > 0 && best < t.Max(x) {
			aims, mean = append(aims, aim{term.Var, best, rise}), mean+rise
		}
	}
	return aims, mean / float64(max(1, len(aims)))
}

// mostPatience is how many usual lengths the flattest term may be kept waiting.
const mostPatience = 20

// wantSooner makes a task aim early enough for those that follow it.
func (t *tree) wantSooner(task int32) {
	for _, l := range t.Model.Tasks[task].Out {
		if link := &t.Model.Links[l]; t.due[link.To] < model.Never && link.Min >= 0 {
			lead := link.Min
			if link.FromEnd && !link.ToEnd {
				lead += t.Min(t.Tasks[task].Length)
			}
			t.due[task] = max(-model.Never, min(t.due[task], t.due[link.To]-lead))
		}
	}
}
