// Package overlap finds a first schedule where maximum lags tie the tasks of jobs together and resources are nearly full.
//
// Every job keeps its lags, limits and shifts, but may overlap others. In turn each moves to where it overlaps
// least, and an overlap weighs more the longer it lasts, until none is left. This is guided local search, as in packing.
package overlap

import (
	"slices"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// Supports is what it keeps to. Every task is present, and takes its least length and amounts.
const Supports = model.Core &^ (model.Budgets | model.OptionalJobs | model.JobPins)

// Suits reports whether a plan has maximum lags, and its links only make several short paths.
func Suits(g *precedence.Graph) bool {
	if !g.Has(model.MaximumLags) {
		return false
	}
	paths := pathsOf(g)
	return len(paths) > 2 && !slices.ContainsFunc(paths, func(p path) bool { return len(p.tasks) > longestPath })
}

const (
	longestPath  = 200
	rivalledWork = 2_000_000 // for each task
	// idleShare of the paths that overlap nothing move in a sweep all the same, which shifts the gaps.
	idleShare = 0.1
	// A grid's step lies between the plan's grain and a share of a mean task: mostly nearStep, and else farStep.
	nearStep, farStep, farShare = 1.0 / gridSteps, 0.5, 0.4
)

// A Search is the method.
type Search struct {
	placer
	paths           []path
	begun           int   // paths that have their first times
	waiting         []int // paths that move in this sweep
	overlapping     int   // paths, when it began
	grain           int64
	alone           *build.Builder
	floors          []build.Floor
	spent, rivalled bool
	worked          int64
}

// New returns the method for a plan.
func New(g *precedence.Graph) *Search {
	return &Search{
		placer: placer{draft: newDraft(g), weights: newWeights()}, paths: pathsOf(g), grain: grainOf(g),
		alone: build.New(g), floors: make([]build.Floor, len(g.Tasks)),
	}
}

func grainOf(g *precedence.Graph) int64 {
	grain := g.WorkGrain()
	for _, link := range g.Links {
		grain.Add(link.Min, link.Max)
	}
	for t := range g.Tasks {
		task := &g.Tasks[t]
		grain.Add(task.StartMin, task.EndMin, g.Of[t].Due)
	}
	return max(1, int64(grain))
}

// Moves lists its one move.
func (*Search) Moves() []method.Move { return []method.Move{{Name: "shift overlaps", LNS: true}} }

// Adopt only notes that there is a schedule.
func (s *Search) Adopt(*model.Solution, float64) { s.rivalled = true }

// Spent reports whether it has found its schedule, or a path that fits nowhere even alone, or has run long beside another's schedule.
func (s *Search) Spent() bool {
	return s.spent || s.rivalled && s.worked > rivalledWork*int64(len(s.Tasks))
}

// Run moves paths for a turn.
func (s *Search) Run(turn *method.Turn) {
	for turn.Going() && !s.spent {
		switch {
		case s.begun < len(s.paths):
			s.spent = !s.begin(&s.paths[s.begun])
			s.begun++
			turn.Spend(0, s.takeEffort())
		case len(s.waiting) == 0:
			s.sweep(turn.Rand)
			s.spent = s.overlapping == 0
			if s.spent && s.Holds(s.Solution) {
				turn.Offer(s.Solution, s.Cost(s.Solution))
			}
			turn.Spend(0, s.takeEffort())
		default:
			s.move(&s.paths[s.waiting[0]], turn.Rand)
			s.waiting = s.waiting[1:]
			turn.Count(0, s.takeEffort(), 0)
		}
	}
}

func (s *Search) takeEffort() int64 {
	effort := s.effort + 2*s.alone.Effort + 500
	s.effort, s.alone.Effort, s.worked = 0, 0, s.worked+effort
	return effort
}

// begin times a path as if it were alone, as near its due date as its limits allow.
func (s *Search) begin(p *path) bool {
	const steps = 24
	b := s.alone
	for lead := int64(0); ; lead = 2*lead + s.grain {
		b.Aim(p.tasks, s.floors, lead)
		if b.PlaceChain(p.tasks, s.floors, steps) {
			break
		}
		if lead > s.Horizon {
			return false
		}
	}
	for _, t := range p.tasks {
		s.Mode[t], s.Start[t] = b.Mode[t], b.Start[t]
		_, s.End[t] = s.calendarOf(t, s.Mode[t]).Earliest(s.Start[t], s.Tasks[t].Modes[s.Mode[t]].MinWork, s.Tasks[t].Pause)
		s.book(t)
	}
	whole := !slices.ContainsFunc(p.tasks, func(t int32) bool { return s.End[t] != b.End[t] }) // in the least lengths
	b.LiftAll(p.tasks)
	return whole
}

// sweep weighs the overlaps that are left, and lines up the paths that move next.
func (s *Search) sweep(rng *method.Rand) {
	s.weights.age()
	s.overlapping = 0
	for i := range s.paths {
		overlaps := s.weighOverlaps(&s.paths[i])
		if overlaps {
			s.overlapping++
		}
		if overlaps || rng.Float() < idleShare {
			s.waiting = append(s.waiting, i)
		}
	}
	method.Shuffle(rng, s.waiting)
}

func (s *Search) weighOverlaps(p *path) (found bool) {
	for _, t := range p.tasks {
		for _, o := range s.obstaclesTo(t, s.Mode[t], s.Start[t], s.End[t]) {
			if o.depth(s.Start[t], s.End[t]) > 0 {
				s.weights.raise(o.pair)
				found = true
			}
		}
	}
	return found
}

func (s *Search) move(p *path, rng *method.Rand) {
	longest := nearStep
	if rng.Float() < farShare {
		longest = farStep
	}
	grains := method.Between(1, max(1, longest*s.MeanWork/float64(s.grain)), rng.Float())
	for _, t := range p.tasks {
		s.lift(t)
	}
	s.place(p, s.grain*int64(grains), rng)
	for _, t := range p.tasks {
		s.book(t)
	}
}
