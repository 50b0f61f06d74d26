package list

import (
	"math"

	"example.com/swale/landscape"
	"example.com/swale/solver/internal/landscapes"
)

// A guide is all that the search reads from landscapes. Without them it is empty.
type guide struct {
	*timedList
	landscapes *landscapes.Set
	of         []taskLandscape // by task
	priced     []int32         // the tasks that have one
}

// A taskLandscape is the landscape of a task's end, or of its start.
type taskLandscape struct {
	*landscape.Landscape
	best    landscape.Interval
	bottom  float64
	atStart bool
}

// rise returns how much higher the landscape is some way on from a value.
func (s *taskLandscape) rise(from, by int64) float64 { return s.At(from+by) - s.At(from) }

func (g *guide) on() bool { return len(g.priced) > 0 }

// read takes some landscapes, or with nil none.
func (g *guide) read(t *landscapes.Set) {
	*g = guide{timedList: g.timedList, landscapes: t}
	if t != nil {
		g.of = make([]taskLandscape, len(g.order))
	}
	for task := 0; t != nil && task < len(g.order); task++ {
		for _, p := range g.Of[task].Prices {
			atEnd, isPoint := g.Prices[p].Point()
			if v := g.Prices[p].Var; isPoint && !t.Verdicts[v].Flat {
				best, bottom := t.Of[v].Lowest()
				g.of[task] = taskLandscape{t.Of[v], best, bottom, !atEnd}
				g.priced = append(g.priced, int32(task))
				break
			}
		}
	}
}

// valueOf returns the value of a priced task's variable, were it to end at a time.
func (g *guide) valueOf(t int32, end int64) int64 {
	if g.of[t].atStart {
		return end - g.choices[t].work
	}
	return end
}

// gainOf returns o: how much lower a task's landscape goes than where it now stands.
func (g *guide) gainOf(t int32) float64 {
	curve := &g.of[t]
	if curve.Landscape == nil || g.choices[t].absent {
		return 0
	}
	return curve.At(g.valueOf(t, g.timer.end(t))) - curve.bottom
}

// riseOf returns how far a task's landscape rises if it ends some time later.
func (g *guide) riseOf(t int32, by int64) float64 {
	curve := &g.of[t]
	if curve.Landscape == nil {
		return 0
	}
	return curve.rise(g.valueOf(t, g.timer.end(t)), by)
}

// offBest returns how far a priced task would have to move to reach the bottom of its landscape.
func (g *guide) offBest(t int32) int64 {
	value, best := g.valueOf(t, g.timer.end(t)), g.of[t].best
	return max(best.Min, min(best.Max, value)) - value
}

// steepness returns what delaying a task costs, for each unit of its work, were it to end at a time.
func (g *guide) steepness(t int32, end int64) float64 {
	curve := &g.of[t]
	if curve.Landscape == nil {
		return 0
	}
	before, after := curve.Slopes(g.valueOf(t, end))
	if before < 0 {
		after = before
	}
	return after / float64(max(1, g.choices[t].work))
}

// riskOf returns how much the landscape of a task's job rises if it is pushed one way by a mean task.
func (g *guide) riskOf(t int32, way int) float64 {
	if g.of[t].Landscape == nil {
		t = g.lastOf(t)
	}
	return g.riseOf(t, int64(way)*int64(g.MeanWork))
}

// urgency returns how steep the landscape of a task's job is, where it is steepest near its end.
func (g *guide) urgency(t int32) float64 {
	if g.of[t].Landscape == nil {
		job := g.groupOf(t)
		t = job[len(job)-1]
	}
	end := g.timer.end(t)
	return max(math.Abs(g.steepness(t, end-1)), math.Abs(g.steepness(t, end+1)))
}
