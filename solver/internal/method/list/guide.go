package list

import (
	"example.com/swale/landscape"
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/model"
)

// A guide is all that the search reads from landscapes. Without them it is empty.
type guide struct {
	landscapes *landscapes.Set
	of         []taskLandscape // by task
	priced     []int32         // the tasks that have one
	worths     []float64       // by job: how much lower its presence's landscape is when it runs, for each unit of its work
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

// UseLandscapes gives the search landscapes to read, or with nil takes them away.
func (s *Search) UseLandscapes(t *landscapes.Set) {
	s.guide = guide{landscapes: t}
	if t != nil {
		s.guide.of = make([]taskLandscape, len(s.order))
	}
	for task := 0; t != nil && task < len(s.order); task++ {
		for _, p := range s.Of[task].Prices {
			atEnd, isPoint := s.Prices[p].Point()
			if v := s.Prices[p].Var; isPoint && !t.Verdicts[v].Flat {
				best, bottom := t.Of[v].Lowest()
				s.guide.of[task] = taskLandscape{t.Of[v], best, bottom, !atEnd}
				s.guide.priced = append(s.guide.priced, int32(task))
				break
			}
		}
	}
	if t != nil && s.Has(model.OptionalJobs) {
		s.guide.worths = s.worthsIn(t)
	}
	s.setPriors()
}

func (s *Search) worthsIn(t *landscapes.Set) []float64 {
	worths := make([]float64, len(s.Jobs))
	for i, v := range s.Vars {
		if v.Kind == model.JobPresence {
			work := int64(1)
			for _, task := range s.Jobs[v.Of].Tasks {
				work += s.Of[task].Shortest
			}
			worths[v.Of] = (t.Of[i].AtWithHoles(0) - t.Of[i].AtWithHoles(1)) / float64(work)
		}
	}
	return worths
}

// worth ranks an optional job. Without landscapes, all are alike.
func (s *Search) worth(j int32) float64 {
	if s.guide.worths == nil || s.guide.worths[j] <= 0 {
		return 1e-9
	}
	return s.guide.worths[j]
}

// valueOf returns the value of a priced task's variable, were it to end at a time.
func (s *Search) valueOf(t int32, end int64) int64 {
	if s.guide.of[t].atStart {
		return end - s.choices[t].work
	}
	return end
}

// gainOf returns o: how much lower a task's landscape goes than where it now stands.
func (s *Search) gainOf(t int32) float64 {
	curve := &s.guide.of[t]
	if curve.Landscape == nil || s.choices[t].absent {
		return 0
	}
	s.effort += 12
	return curve.At(s.valueOf(t, s.timer.end(t))) - curve.bottom
}

// riseOf returns how far a task's landscape rises if it ends some time later.
func (s *Search) riseOf(t int32, by int64) float64 {
	curve := &s.guide.of[t]
	if curve.Landscape == nil {
		return 0
	}
	s.effort += 25
	return curve.rise(s.valueOf(t, s.timer.end(t)), by)
}

// offBest returns how far a priced task would have to move to reach the bottom of its landscape.
func (s *Search) offBest(t int32) int64 {
	value, best := s.valueOf(t, s.timer.end(t)), s.guide.of[t].best
	return max(best.Min, min(best.Max, value)) - value
}

// costlyTask returns a task with much to gain: the best of a few drawn at random.
func (s *Search) costlyTask(draws int) int32 {
	best, most := int32(model.None), -1.0
	for range draws {
		t := s.guide.priced[s.rng.Intn(len(s.guide.priced))]
		if s.focused {
			t = s.lastOf(s.anyTask())
		}
		if gain := s.gainOf(t); gain > most {
			best, most = t, gain
		}
	}
	return best
}

// steepness returns what delaying a task costs, for each unit of its work, were it to end at a time.
func (s *Search) steepness(t int32, end int64) float64 {
	curve := &s.guide.of[t]
	if curve.Landscape == nil {
		return 0
	}
	s.effort += 15
	before, after := curve.Slopes(s.valueOf(t, end))
	if before < 0 {
		after = before
	}
	return after / float64(max(1, s.choices[t].work))
}
