package list

import (
	"math"

	"example.com/swale/landscape"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/terrain"
	"example.com/swale/solver/internal/tune"
)

// A guide is all that the search reads from landscapes. Without them it is empty.
type guide struct {
	terrain *terrain.Terrain
	sights  []sight // by task
	lengths []pricedLength
	sighted []int32   // the tasks that have one
	worths  []float64 // by job: how much lower its presence's landscape is when it runs, for each unit of its work
}

// A sight is the landscape of a task's end, or of its start.
type sight struct {
	*landscape.Landscape
	best    landscape.Interval
	bottom  float64
	atStart bool
}

// A pricedLength is the landscape of a task's length.
type pricedLength struct {
	*landscape.Landscape
	task int32
}

func (g *guide) on() bool { return len(g.sighted) > 0 }

// UseLandscapes gives the search landscapes to read, or with nil takes them away.
func (s *Search) UseLandscapes(t *terrain.Terrain) {
	s.guide = guide{terrain: t}
	if t != nil {
		s.guide.sights = make([]sight, len(s.order))
	}
	for task := 0; t != nil && task < len(s.order); task++ {
		for _, p := range s.Of[task].Prices {
			atEnd, isPoint := s.Prices[p].Point()
			if v := s.Prices[p].Var; isPoint && !t.Verdicts[v].Flat {
				best, bottom := t.Of[v].Lowest()
				s.guide.sights[task] = sight{t.Of[v], best, bottom, !atEnd}
				s.guide.sighted = append(s.guide.sighted, int32(task))
				break
			}
		}
	}
	for p := 0; t != nil && p < len(s.Prices); p++ {
		if price := &s.Prices[p]; price.Of.Kind == model.TaskLength && !t.Verdicts[price.Var].Flat {
			s.guide.lengths = append(s.guide.lengths, pricedLength{t.Of[price.Var], price.Of.Of})
		}
	}
	if t != nil && s.HasOptions {
		s.guide.worths = s.worthsIn(t)
	}
	s.setPriors()
}

func (s *Search) worthsIn(t *terrain.Terrain) []float64 {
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

// valueOf returns the value of a sighted task's variable, were it to end at a time.
func (s *Search) valueOf(t int32, end int64) int64 {
	if s.guide.sights[t].atStart {
		return end - s.choices[t].work
	}
	return end
}

// gainOf returns o: how much lower a task's landscape goes than where it now stands.
func (s *Search) gainOf(t int32) float64 {
	sight := &s.guide.sights[t]
	if sight.Landscape == nil || s.choices[t].absent {
		return 0
	}
	s.effort += 12
	return sight.At(s.valueOf(t, s.timer.end(t))) - sight.bottom
}

// offBest returns how far a sighted task would have to move to reach the bottom of its landscape.
func (s *Search) offBest(t int32) int64 {
	value, best := s.valueOf(t, s.timer.end(t)), s.guide.sights[t].best
	return max(best.Min, min(best.Max, value)) - value
}

// needy returns a task with much to gain: the best of a few drawn at random.
func (s *Search) needy(draws int) int32 {
	best, most := int32(model.None), -1.0
	for range draws {
		t := s.guide.sighted[s.rng.Intn(len(s.guide.sighted))]
		if s.focused {
			job := s.groupOf(s.anyTask())
			t = job[len(job)-1]
		}
		if gain := s.gainOf(t); gain > most {
			best, most = t, gain
		}
	}
	return best
}

// towardsBest moves a task with much to gain, or its whole job, part or all of the way to its landscape's bottom.
func (s *Search) towardsBest() bool {
	t := s.needy(2)
	off := s.offBest(t)
	if off == 0 || s.choices[t].absent {
		return false
	}
	by := int64(float64(off)*min(1, 1.5*s.rng.Float())) + int64(math.Copysign(s.MeanWork, float64(off))*s.rng.Float())
	job := s.groupOf(t)
	switch pick := s.rng.Intn(3); {
	case pick == 0 || len(job) == 1:
		s.endAt(t, s.timer.end(t)+by, linked)
	case pick == 1:
		s.endJobAt(job, s.timer.end(job[len(job)-1])+by, s.squeeze(), linked)
	default:
		other := s.along(t, int(float64(by)/s.MeanWork+math.Copysign(0.9, float64(by))))
		if s.Of[other].Group != s.Of[t].Group {
			s.putBeside(job, s.groupOf(other), by > 0, linked)
		}
	}
	return s.lo <= s.hi
}

// makeRoom reorders the work around a task whose length stands high on its landscape.
func (s *Search) makeRoom() bool {
	t, most := int32(model.None), 0.0
	for range int(tune.Get("draws", 3)) {
		length := s.guide.lengths[s.rng.Intn(len(s.guide.lengths))]
		_, bottom := length.Lowest()
		if gain := length.At(s.lengthOf(length.task)) - bottom; gain > most {
			t, most = length.task, gain
		}
		s.effort += 20
	}
	if t == model.None {
		return false
	}
	if job := s.groupOf(t); s.rng.Coin() {
		t = job[s.rng.Intn(len(job))]
	}
	return s.pass(s.along(t, s.rng.Intn(3)-1), grip(s.rng.Intn(2)))
}

// steepness returns what delaying a task costs, for each unit of its work, were it to end at a time.
func (s *Search) steepness(t int32, end int64) float64 {
	sight := &s.guide.sights[t]
	if sight.Landscape == nil {
		return 0
	}
	s.effort += 15
	before, after := sight.Slopes(s.valueOf(t, end))
	if before < 0 {
		after = before
	}
	return after / float64(max(1, s.choices[t].work))
}

// bySteepness puts a task where Smith's rule would: behind the steeper tasks
// of its machine and ahead of the flatter. Half of the time it looks for that
// place on the other side of its landscape's bottom, and may send a task from there the other way.
func (s *Search) bySteepness() bool {
	t := s.guide.sighted[s.rng.Intn(len(s.guide.sighted))]
	if s.rings[t].head == s.nowhere {
		return false
	}
	if s.rng.Intn(4) == 0 {
		return s.slide(t, t, s.timer.end(t)) != t
	}
	other := s.cross(t)
	if other != t && s.rng.Coin() {
		if other = s.along(other, s.distance()); other != t && s.guide.sights[other].Landscape != nil {
			s.cross(other)
		}
	}
	return s.lo <= s.hi
}

// cross moves a task to the other side of its landscape's bottom, and returns its new neighbour.
func (s *Search) cross(t int32) int32 {
	best, way, edge := s.guide.sights[t].best, 1, t
	beyond := best.Max + 1
	if s.offBest(t) < 0 {
		way, beyond = -1, best.Min-1
	}
	beyond += s.timer.end(t) - s.valueOf(t, s.timer.end(t))
	for next := s.along(edge, way); next != edge && (s.timer.end(next)-beyond)*int64(way) < 0; next = s.along(edge, way) {
		edge = next
		s.effort += 6
	}
	return s.slide(t, edge, beyond)
}

// slide puts t beside a task of its machine, then moves it on past those that
// should give way to it, given its steepness at a time. It returns the last that it passed.
func (s *Search) slide(t, from int32, at int64) int32 {
	own := s.steepness(t, at)
	for _, way := range [...]int{1, -1} {
		edge := from
		for next := s.along(edge, way); next != edge; next = s.along(edge, way) {
			other := s.steepness(next, s.timer.end(next))
			if next != t && (other*own < 0 || (other-own)*float64(way) <= 0) {
				break
			}
			edge = next
		}
		if edge != from {
			from = edge
			break
		}
	}
	if from == t {
		return t
	}
	if job := s.groupOf(t); len(job) > 1 && s.rng.Coin() {
		s.putBeside(job, s.groupOf(from), s.pos[from] > s.pos[t], linked)
	} else {
		s.carryTo(t, int(s.pos[from]), linked)
	}
	return from
}
