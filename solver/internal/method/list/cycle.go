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
	fullHeatWork = 2e7     // for each task: a shorter cycle starts cooler
	firstCycle   = 40_000  // work for each task
	longestCycle = 100_000 // work for each pair of tasks
)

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
	progress := s.cooling.Progress(s.turn)
	switch valid := s.bestCost < math.Inf(1); {
	case progress >= 1:
		s.cooling.Next(s.turn)
		progress, s.cycleBestCost, s.adopted = 0, math.Inf(1), false
		s.setTemperatures()
		if valid || s.timer == nil {
			s.startFrom(s.best, valid && s.exactFrom == 0)
		}
	case s.adopted && progress > 0.9 && s.bestCost < s.cycleBestCost:
		s.adopted, s.cycleBestCost = false, s.bestCost
		s.cycleBest.CopyFrom(s.best)
		s.startFrom(s.best, progress >= s.exactFrom)
	case progress >= s.exactFrom && !s.isExact() && s.cycleBestCost < math.Inf(1):
		s.startFrom(s.cycleBest, true)
	}
	// Most is gained in a narrow band of temperatures. A quench at the end sheds what heat is left.
	if s.heat = method.Between(s.hot, s.cold, progress/quenchFrom); progress > quenchFrom {
		s.heat = method.Between(s.cold, s.cold/5, (progress-quenchFrom)/(1-quenchFrom))
	}
	s.keepJobsWhole(progress)
	s.adjustPenalty()
	s.easeWaits(progress)
	if s.unsorted > 4*len(s.order) && !s.focused {
		s.resort()
	}
}

// A temperatureRange is how hot a cycle begins, and how many times colder it is when the quench begins.
type temperatureRange struct{ warmth, span float64 }

// temperatures follows from how high the walls between good schedules are.
func (s *Search) temperatures() temperatureRange {
	switch {
	case s.squeezes || s.shop != nil && (pricesMostTasks(s.Graph) || s.guide.on() && hasChains(s) && s.allowed.Light):
		// A move is felt by many prices at once, or the forecast holds back some that would climb.
		return temperatureRange{3.2, 50}
	case s.shop != nil:
		return temperatureRange{2, 35}
	default:
		return temperatureRange{1, 25}
	}
}

// setTemperatures chooses the range of a cycle. It follows the cost of a typical
// delay, or less where most tasks are already about where they want to be.
func (s *Search) setTemperatures() {
	excess := min(2, s.Excess(s.bestCost)/s.Scale)
	temperatures := s.temperatures()
	top := temperatures.warmth * s.temper * s.Scale * max(1e-3, min(2, excess*(1.3+excess)))
	if s.Combine == plan.Product && !s.Additive && s.bestCost < math.Inf(1) {
		top = max(1e-9, 0.1*math.Abs(s.bestCost))
	}
	// A short cycle could not mend what a hot start breaks.
	workEach := float64(s.cooling.Length()) / float64(len(s.pickable))
	s.hot = top * min(1, math.Sqrt(math.Sqrt(workEach/fullHeatWork)))
	s.cold = min(s.hot, top/temperatures.span)
}

// keepJobsWhole has the hotter workers of a flow shop settle the order of jobs before that of tasks.
// Its best schedules have nearly one order on all machines, which single tasks could change only by a climb.
func (s *Search) keepJobsWhole(progress float64) {
	if whole := s.flows && s.temper >= 1 && s.allowed.Light && !s.focused && progress < wholeUntil; whole != s.jobsOnly {
		s.jobsOnly = whole
		s.setPriors()
	}
}

// easeWaits lets waits weigh little early in a cycle, and step by step their full price.
func (s *Search) easeWaits(progress float64) {
	if _, eases := s.timer.(*lotTimer); !eases || !s.HasWaits {
		return
	}
	var ease float64
	if step := math.Floor(progress*32) / 32; step < easeUntil {
		ease = s.Scale / s.MeanWork * method.Between(0.3, 5, step)
	}
	if ease != s.ease {
		s.ease = ease
		s.now = s.timer.reset()
	}
}

// adjustPenalty makes overruns dearer while the list has any, and cheaper again when not.
func (s *Search) adjustPenalty() {
	rate := s.Scale / s.MeanWork
	if s.now.overrun > 0 {
		s.penalty = min(s.penalty*1.05, 1e6*rate)
	} else {
		s.penalty = max(s.penalty*0.995, rate)
	}
}

// startFrom makes a schedule the current one. Exact timing needs a valid one.
func (s *Search) startFrom(from *model.Solution, exact bool) {
	s.load(from)
	if s.timer = s.quick; exact {
		s.exact.from.CopyFrom(from)
		s.timer = s.exact
	}
	s.now, s.unsorted, s.forecast.stale = s.timer.reset(), 0, true
	s.setPriors()
	s.record()
}

// resort puts the list back in order of time, which keeps moves short. No machine's order changes.
func (s *Search) resort() {
	s.unsorted = 0
	switch timer := s.timer.(type) {
	case *generalTimer:
		s.sortBy(func(t int32) int64 {
			if s.choices[t].absent {
				return s.Of[t].Earliest
			}
			return timer.keptEarly.Start[t]
		})
	case *lotTimer:
		s.sortBy(func(t int32) int64 { return timer.lots[t].early })
	case *shopTimer:
		s.sortBy(func(t int32) int64 {
			if s.choices[t].absent {
				return s.Of[t].Earliest
			}
			return (timer.tasks[t].early+max(timer.tasks[t].early, min(s.Of[t].Latest, timer.tasks[t].late)))/2 - timer.tasks[t].work
		})
	default:
		s.sortBy(s.exact.start)
		return
	}
	s.now = s.timer.reset()
}
