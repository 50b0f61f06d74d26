package cp

import (
	"math"

	"example.com/swale/landscape"
	"example.com/swale/solver/internal/model"
)

// steepness ranks a saving. By its landscape that is the rate at which a step
// lowers the level, and without one the whole of the saving.
func (t *tree) steepness(s saving) float64 {
	if t.landscapes == nil {
		return s.gain
	}
	x := t.priced[s.variable]
	return t.landscapes.Of[s.variable].Indicators(s.from, landscape.Interval{Min: t.Min(x), Max: t.Max(x)}).GainRate
}

// readLandscapes has each task aim for the start that puts the instants it
// leads to at the bottom of their landscapes. Steeper ones aim a little sooner.
func (t *tree) readLandscapes() {
	for i := range t.wanted {
		t.wanted[i] = model.Never
	}
	if t.landscapes == nil {
		return
	}
	rises, usual := t.rises()
	for i, v := range t.Model.Vars {
		if rises[i] > 0 {
			bottom, _ := t.landscapes.Of[i].Lowest()
			task := t.taskBehind(v)
			lead := t.Min(t.priced[i]) - t.Min(t.Tasks[task].Start)
			patience := float64(t.usualLength * min(mostPatience, usual/rises[i]))
			t.wanted[task] = min(t.wanted[task], bottom.Max-lead+int64(patience))
		}
	}
	for i := len(t.order) - 1; i >= 0; i-- {
		t.wantSooner(t.order[i])
	}
}

// mostPatience is how many usual lengths the flattest landscape may be kept waiting.
const mostPatience = 20

// rises returns how fast each instant's landscape climbs past its bottom, and the mean of those that do.
func (t *tree) rises() (rises []float64, mean float64) {
	rises = make([]float64, len(t.Model.Vars))
	rising := 0.0
	for i, v := range t.Model.Vars {
		if v.Kind != model.TaskStart && v.Kind != model.TaskEnd && v.Kind != model.JobStart && v.Kind != model.JobEnd {
			continue
		}
		bottom, _ := t.landscapes.Of[i].Lowest()
		if _, rise := t.landscapes.Of[i].Slopes(bottom.Max); rise > 0 && !math.IsInf(rise, 1) {
			rises[i], mean, rising = rise, mean+rise, rising+1
		}
	}
	return rises, mean / max(1, rising)
}

// wantSooner makes a task aim early enough for those that follow it.
func (t *tree) wantSooner(task int32) {
	for _, l := range t.Model.Tasks[task].Out {
		if link := &t.Model.Links[l]; t.wanted[link.To] < model.Never && link.Min >= 0 {
			lead := link.Min
			if link.FromEnd && !link.ToEnd {
				lead += t.Min(t.Tasks[task].Length)
			}
			t.wanted[task] = max(-model.Never, min(t.wanted[task], t.wanted[link.To]-lead))
		}
	}
}

// hold keeps a share of the priced variables where their landscapes are no
// higher than in the current schedule, which therefore stays possible.
func (c *Completer) hold(share float64) bool {
	t := c.tree
	for i, v := range t.Model.Vars {
		if v.Kind == model.LatestEnd || t.rng.Float() >= share {
			continue
		}
		if value, present := t.Model.Value(v, c.current); present {
			domain := t.landscapes.Of[i].Domain()
			held := t.landscapes.Of[i].NoWorse(value)
			if held.Min > domain.Min && !t.Raise(t.priced[i], held.Min) || held.Max < domain.Max && !t.Lower(t.priced[i], held.Max) {
				return false
			}
		}
	}
	return true
}

// mostToGain returns a task behind the variable, of a few drawn, that stands highest on its landscape.
func (c *Completer) mostToGain() int32 {
	t := c.tree
	task, most := int32(t.rng.Intn(len(t.Tasks))), 0.0
	for i := 0; i < 3 && t.landscapes != nil && len(t.priced) > 0; i++ {
		drawn := t.rng.Intn(len(t.priced))
		v, l := t.Model.Vars[drawn], t.landscapes.Of[drawn]
		if value, present := t.Model.Value(v, c.current); present && v.Kind != model.LatestEnd {
			if gain := l.Indicators(value, l.Domain()).Gain; gain > most {
				task, most = t.taskBehind(v), gain
			}
		}
	}
	return task
}
