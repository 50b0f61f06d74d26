package list

import (
	"math"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

// The shape of a cycle.
const (
	wholeUntil   = 0.5  // see keepJobsWhole
	quenchFrom   = 0.92 // of the cycle
	easeUntil    = 0.9
	firstCycle   = 40_000  // work for each task
	longestCycle = 100_000 // work for each pair of tasks
)

// A cycle is one cooling from hot to cold.
type cycle struct {
	method.Cooling
	longest   int64 // unless it reheats
	hot, cold float64
	heat      float64
	temper    float64 // see Search.Temper
	exactFrom float64 // how far through it exact timing takes over
	flows     bool    // the plan is a flow shop
	jobsOnly  bool    // moves now keep jobs whole
	sortedAt  int     // the list's changes when it was last put in order of time
}

func newCycle(list *timedList) cycle {
	n := int64(len(list.Tasks))
	c := cycle{Cooling: method.Cooling{First: firstCycle * n}, longest: longestCycle * n * min(n, 10_000), temper: 1, exactFrom: math.Inf(1)}
	if list.exact != nil {
		c.exactFrom = exactShare(list.Graph)
	}
	c.flows = list.flows
	return c
}

// setHeat sets the temperature. Most is gained in a narrow band of them, and a quench at the end sheds what heat is left.
func (c *cycle) setHeat(progress float64) {
	if progress > quenchFrom {
		c.heat = method.Between(c.cold, c.cold/5, (progress-quenchFrom)/(1-quenchFrom))
	} else {
		c.heat = method.Between(c.hot, c.cold, progress/quenchFrom)
	}
}

// exactShare returns how far through a cycle exact timing takes over. The quick
// timers make several times as many moves, and go wrong most where tasks pull against each other.
func exactShare(g *precedence.Graph) float64 {
	switch {
	case g.Has(model.Modes | model.OptionalJobs):
		return 0.85
	case g.Has(model.Lengths) || g.HasLoose:
		return 0
	case pricesMostTasks(g):
		return 0.65
	default:
		return 0.85
	}
}

// cool sets the temperature and the timer for this point of the cycle.
func (s *Search) cool() {
	progress := s.cycle.Progress(s.turn)
	switch valid := s.best.cost < math.Inf(1); {
	case progress >= 1:
		s.cycle.Longest = s.cycle.longest
		if work, _ := s.reheating(); work > 0 {
			s.cycle.Longest = work * int64(len(s.order))
		}
		s.cycle.Next(s.turn)
		progress, s.cycleBest.cost, s.adopted = 0, math.Inf(1), false
		s.setTemperatures()
		if valid || s.timer == nil {
			s.startFrom(s.best.Solution, valid && s.cycle.exactFrom == 0)
		}
	case s.adopted && progress > 0.9 && s.best.cost < s.cycleBest.cost:
		s.adopted = false
		s.cycleBest.take(s.best.Solution, s.best.cost)
		s.startFrom(s.best.Solution, progress >= s.cycle.exactFrom)
	case progress >= s.cycle.exactFrom && !s.isExact() && s.cycleBest.cost < math.Inf(1):
		s.startFrom(s.cycleBest.Solution, true)
	}
	s.cycle.setHeat(progress)
	s.keepJobsWhole(progress)
	s.adjustPenalty()
	s.easeWaits(progress)
	if s.changes-s.cycle.sortedAt > 4*len(s.order) && !s.focused {
		s.cycle.sortedAt = s.changes
		s.resort()
	}
}

// ReheatTasks is the most tasks with which a short cycle of the whole list is likely to gain.
const ReheatTasks = 400

// reheating returns the work for each task and the warmth of short cycles, or 0 and 1 where cycles grow.
// In a small plan that must be packed, the cost hangs on a few tight spots. Short cycles melt only a part of the best
// schedule, and many of them find a way through sooner than one slow cooling. The cooler workers still make that one.
func (s *Search) reheating() (work int64, warmth float64) {
	_, lots := s.quick.(*lotTimer)
	switch {
	case s.cycle.temper <= 1 || len(s.order) > ReheatTasks:
		return 0, 1
	case s.filter.forecast.suits() && s.Loose(s.best.cost):
		return 200_000, 1.6
	case lots && s.HasWaits || s.isShop() && s.Has(model.OptionalJobs):
		return 500_000, 1
	default:
		return 0, 1
	}
}

// A temperatureRange is how hot a cycle begins, and how many times colder it is when the quench begins.
type temperatureRange struct{ warmth, span float64 }

// temperatures follows from how high the walls between good schedules are.
func (s *Search) temperatures() temperatureRange {
	switch {
	case s.filter.squeezes || s.isShop() && (pricesMostTasks(s.Graph) || s.filter.forecast.priced && s.hasJobs()):
		// A move is felt by many prices at once, or the forecast holds back some that would climb.
		return temperatureRange{3.2, 50}
	case s.isShop():
		return temperatureRange{2, 35}
	default:
		return temperatureRange{1, 25}
	}
}

// setTemperatures chooses the range of a cycle.
func (s *Search) setTemperatures() {
	temperatures := s.temperatures()
	_, warmth := s.reheating()
	top := warmth * temperatures.warmth * s.cycle.temper * s.Heat(s.best.cost)
	if s.Combine == plan.Product && !s.Additive && s.best.cost < math.Inf(1) {
		top = max(1e-9, 0.1*math.Abs(s.best.cost))
	}
	s.cycle.hot = top * s.cycle.Warmth(len(s.pickable))
	s.cycle.cold = min(s.cycle.hot, top/temperatures.span)
}

// keepJobsWhole has the hotter workers of a flow shop settle the order of jobs before that of tasks.
// Its best schedules have nearly one order on all machines, which single tasks could change only by a climb.
func (s *Search) keepJobsWhole(progress float64) {
	if whole := s.cycle.flows && s.cycle.temper >= 1 && !s.focused && progress < wholeUntil; whole != s.cycle.jobsOnly {
		s.cycle.jobsOnly = whole
		s.setPriors()
	}
}

// easeWaits lets waits weigh little early in a cycle, and step by step their full price.
func (l *timedList) easeWaits(progress float64) {
	if _, eases := l.timer.(*lotTimer); !eases || !l.HasWaits {
		return
	}
	var ease float64
	if step := math.Floor(progress*32) / 32; step < easeUntil {
		ease = l.Scale / l.MeanWork * method.Between(0.15, 30, step)
	}
	if ease != l.ease {
		l.ease = ease
		l.now = l.timer.reset()
	}
}

// adjustPenalty makes overruns dearer while the list has any, and cheaper again when not.
func (l *timedList) adjustPenalty() {
	rate := l.Scale / l.MeanWork
	if l.now.overrun > 0 {
		l.penalty = min(l.penalty*1.05, 1e6*rate)
	} else {
		l.penalty = max(l.penalty*0.995, rate)
	}
}

// startFrom makes a schedule the current one. Exact timing needs a valid one.
func (s *Search) startFrom(from *model.Solution, exact bool) {
	s.startAt(from, exact)
	s.cycle.sortedAt = s.changes
	s.setPriors()
	s.record()
}
