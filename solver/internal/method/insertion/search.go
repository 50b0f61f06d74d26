// Package insertion shortens the makespan of shops whose jobs may not wait, or block their machines while they do.
//
// There nearly every move of one task closes a cycle. So it takes whole jobs off the machines, and
// searches for places at which they all fit again, while the other tasks keep their order but not their times.
package insertion

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// Supports is what its network can state.
const Supports = model.Machines | model.Links | model.MaximumLags | model.Lengths | model.EarlyFinish

// Suits reports whether most maximum lags leave no choice of wait, and each task is a milestone or needs at most one machine.
func Suits(g *precedence.Graph) bool {
	simple := func(t model.Task) bool {
		return len(t.Modes) == 1 && len(t.Modes[0].Uses) <= 1 && (t.Modes[0].MinWork > 0 || t.Modes[0].MaxWork == 0)
	}
	lead := 0
	for _, link := range g.Links {
		if link.Min == link.Max {
			lead++
		} else if link.Max < model.Never {
			lead--
		}
	}
	return lead > 0 && g.Has(model.EarlyFinish) && g.Has(model.Machines) && !slices.ContainsFunc(g.Tasks, func(t model.Task) bool { return !simple(t) })
}

// A Search is the method. It needs a schedule to start from.
type Search struct {
	g *precedence.Graph
	inserter
	jobs    [][]int32 // the tasks on machines, by group
	jobOf   []int32   // by task
	rng     *method.Rand
	cooling method.Cooling

	ceiling, now int64 // the first schedule's finish, and the current one's
	best         *model.Solution
	adopted      bool
	lifted       [][]int32 // the jobs of the move in hand
	current      []int64   // by event
	homes        []home
}

// A home is where a lifted task was.
type home struct{ task, prev int32 }

// New returns the method for a plan that suits it.
func New(g *precedence.Graph) *Search {
	n := int64(len(g.Tasks))
	return &Search{g: g, jobOf: make([]int32, n), cooling: method.Cooling{First: 100_000 * n, Longest: 200_000 * n * min(n, 10_000)}}
}

// Moves lists its one move.
func (*Search) Moves() []method.Move { return []method.Move{{Name: "insert jobs afresh", LNS: true}} }

// Adopt takes a better schedule, for the next cycle or the end of this one.
func (s *Search) Adopt(solution *model.Solution, _ float64) {
	s.best, s.adopted = solution, true
	if s.times != nil {
		return
	}
	s.ceiling = solution.LatestEnd()
	s.times = newTimes(newNetwork(s.g.Model, s.ceiling), len(s.g.Tasks))
	for _, group := range s.g.Groups {
		if job := slices.DeleteFunc(slices.Clone(group), func(t int32) bool { return s.tasks[t].machine == model.None }); len(job) > 0 {
			for _, t := range job {
				s.jobOf[t] = int32(len(s.jobs))
			}
			s.jobs = append(s.jobs, job)
		}
	}
}

func (s *Search) loadBest() {
	for m := int32(s.real); int(m) < len(s.tasks); m++ {
		s.tasks[m].prev, s.tasks[m].next = m, m
	}
	tasks := slices.Concat(s.jobs...)
	slices.SortFunc(tasks, func(a, b int32) int { return cmp.Or(cmp.Compare(s.best.Start[a], s.best.Start[b]), cmp.Compare(a, b)) })
	for _, t := range tasks {
		s.put(t, s.tasks[s.tasks[t].machine].prev)
	}
	for t, own := range s.tasks[:s.real] {
		s.first[own.start.event], s.first[own.end.event] = s.best.Start[t]-own.start.offset, s.best.End[t]-own.end.offset
	}
	slices.SortStableFunc(s.order, func(a, b int32) int { return cmp.Compare(s.first[a], s.first[b]) })
	s.number()
	s.current = slices.Clone(s.first)
	s.now, s.adopted = s.best.LatestEnd(), false
}

const (
	hot, cold = 0.1, 0.02 // in mean tasks
	triesEach = 100       // places for each task of a job, after which the best way so far is taken
)

// Run anneals for a turn.
func (s *Search) Run(turn *method.Turn) {
	if len(s.jobs) == 0 {
		turn.Count(0, turn.Work, 0)
		return
	}
	s.rng = turn.Rand
	progress := s.cooling.Progress(turn)
	if progress >= 1 {
		s.cooling.Next(turn)
		progress = 0
		s.loadBest()
	} else if s.adopted && progress > 0.9 {
		s.loadBest()
	}
	heat := s.g.MeanWork * method.Between(hot, cold, progress)
	for turn.Going() {
		before := s.now
		if s.move(min(s.ceiling, s.now+int64(float64(heat*s.rng.Exp())))) {
			s.offer(turn)
		}
		work := 500 + 28*s.visits
		s.visits = 0
		s.cooling.Spend(work)
		turn.Count(0, work, float64(s.g.Sign*s.g.Makespan)*float64(before-s.now))
	}
}

// move lifts a few jobs, and reports whether it has put them back so that all ends by some time.
func (s *Search) move(finish int64) bool {
	s.chooseJobs()
	s.homes = s.homes[:0]
	for _, job := range s.lifted {
		for _, t := range job {
			s.homes = append(s.homes, home{t, s.tasks[t].prev})
			s.lift(t)
		}
	}
	for i, job := range s.lifted {
		s.measure(finish)
		s.tries = triesEach * len(job)
		if !s.insert(job) {
			s.restore()
			if i > 0 {
				copy(s.first, s.current)
				s.sort()
			}
			return false
		}
		s.sort()
	}
	s.now = s.finish()
	copy(s.current, s.first)
	return true
}

// chooseJobs takes a job and perhaps some that run beside it. The more there are, the less often they fit back as well.
func (s *Search) chooseJobs() {
	job := s.jobs[s.rng.Intn(len(s.jobs))]
	s.lifted = append(s.lifted[:0], job)
	for range [...]int{0, 0, 0, 1, 1, 1, 2, 4}[s.rng.Intn(8)] {
		own := &s.tasks[job[s.rng.Intn(len(job))]]
		beside := [...]int32{own.prev, own.next}[s.rng.Intn(2)]
		if s.isTask(beside) && !slices.ContainsFunc(s.lifted, func(other []int32) bool { return s.jobOf[other[0]] == s.jobOf[beside] }) {
			s.lifted = append(s.lifted, s.jobs[s.jobOf[beside]])
		}
	}
}

func (s *Search) restore() {
	for _, h := range s.homes {
		if s.tasks[h.task].prev != model.None {
			s.lift(h.task)
		}
	}
	for _, h := range slices.Backward(s.homes) {
		s.put(h.task, h.prev)
	}
}

func (s *Search) offer(turn *method.Turn) {
	if s.now >= s.best.LatestEnd() {
		return
	}
	found := s.g.NewSolution()
	for t, own := range s.tasks[:s.real] {
		found.Start[t], found.End[t] = s.firstOf(own.start), s.firstOf(own.end)
	}
	s.best, s.adopted = found, false
	turn.Offer(found, s.g.Cost(found))
}
