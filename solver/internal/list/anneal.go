package list

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/outline"
	"example.com/swale/solver/internal/tune"
	"example.com/swale/solver/plan"
)

// A Search is the method that anneals a list.
type Search struct {
	*sequence
	judge
	timer timer // quick or exact, whichever is in use
	quick timer
	shop  *shopTimer  // quick, where it is one
	exact *exactTimer // nil where it does not apply
	// exactFrom is how far through a cycle exact timing takes over.
	exactFrom float64

	turn      *method.Turn
	rng       *method.Rand
	allowed   method.Kinds
	bandit    *method.Bandit
	cooling   method.Cooling
	hot, cold float64
	heat      float64

	now      score
	best     *model.Solution // the best that it knows of, or a draft
	bestCost float64
	// cycleBest is this cycle's best, which exact timing starts from.
	cycleBest     *model.Solution
	cycleBestCost float64
	adopted       bool
	scratch       *model.Solution
	unsorted      int // moves kept since the list was last put in order of time

	pickable []int32 // the tasks that moves may choose
	focused  bool
	guide    guide
	lns      lns
	market   market
}

const quenchFrom = 0.85

// burst is the work given to one kind of move at a time.
const burst = 15_000

// New returns the method, starting from a schedule that need not be valid.
func New(o *outline.Outline, draft *model.Solution, allowed method.Kinds) *Search {
	s := &Search{
		sequence: newSequence(o), allowed: allowed, best: draft.Clone(), bestCost: math.Inf(1),
		cycleBest: o.NewSolution(), scratch: o.NewSolution(), exactFrom: math.Inf(1),
	}
	s.judge = judge{fine: 4 * o.Scale / o.MeanWork}
	if suitsShop(o) {
		s.shop = newShopTimer(s.sequence, &s.judge)
		s.quick = s.shop
	} else if suitsLots(o) {
		s.quick = newLotTimer(s.sequence, &s.judge)
	} else {
		s.quick = newGeneralTimer(s.sequence, &s.judge)
	}
	if suitsExact(o) && (o.Pulls || o.HasRanges || o.HasLoose) {
		s.exact, s.exactFrom = newExactTimer(s.sequence), exactShare(o)
	}
	n := int64(len(o.Tasks))
	s.cooling = method.Cooling{First: int64(tune.Get("first", 40_000)) * n, Longest: int64(tune.Get("longest", 100_000)) * n * n}
	s.lns, s.market = newLNS(o), newMarket(o)
	s.Focus(nil)
	return s
}

// exactShare returns how far through a cycle exact timing takes over. The quick
// timers make several times as many moves, and go wrong most where tasks pull against each other.
func exactShare(o *outline.Outline) float64 {
	switch {
	case o.HasChoices || o.HasOptions:
		return 0.85
	case o.HasRanges || o.HasLoose:
		return 0
	case 2*len(o.Prices) > len(o.Tasks):
		return 0.65
	default:
		return tune.Get("exactFrom", 0.85)
	}
}

// Suits reports whether there is a list to search: every task that may be present has a mode.
func Suits(o *outline.Outline) bool {
	for t := range o.Tasks {
		if len(o.Tasks[t].Modes) == 0 {
			return false
		}
	}
	return len(o.Tasks) > 0
}

// Adopt takes a better schedule, for the next cycle or the end of this one.
func (s *Search) Adopt(solution *model.Solution, cost float64) {
	if cost < s.bestCost {
		s.best.CopyFrom(solution)
		s.bestCost, s.adopted = cost, true
	}
}

// Focus makes moves reorder only these tasks, from the best schedule. Nil frees all.
func (s *Search) Focus(tasks []int32) {
	if s.pickable, s.focused = tasks, tasks != nil; tasks == nil {
		s.pickable = s.Order
	}
	clear(s.lns.marked)
	for _, t := range s.pickable {
		s.lns.marked[t] = true
	}
	s.cooling.Restart()
	s.bandit = method.NewBandit(s.priors(), tune.Get("floor", 0.08), 40*burst)
}

// Within makes it search a window, whose first tasks are the free ones, in one cycle of some work.
func (s *Search) Within(free int, work int64) {
	s.pickable = slices.DeleteFunc(slices.Clone(s.Order), func(t int32) bool { return int(t) >= free })
	s.cooling = method.Cooling{First: work, Longest: work}
}

// Run anneals for a turn.
func (s *Search) Run(turn *method.Turn) {
	s.turn, s.rng = turn, turn.Rand
	for turn.Going() {
		s.cool()
		kind := s.bandit.Pick(s.rng)
		if kind < 0 {
			turn.Count(0, turn.Work, 0)
			return
		}
		var work int64
		var gained float64
		for work < burst && turn.Going() {
			gain := s.attempt(kind)
			turn.Count(kind, s.effort, gain)
			work, gained, s.effort = work+s.effort, gained+gain, 0
		}
		s.bandit.Reward(kind, min(gained, 50*s.Scale), work) // mending a broken rule gains without limit
		s.cooling.Spend(work)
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
		s.heat = method.Between(s.cold, s.cold/12, (progress-quenchFrom)/(1-quenchFrom))
	}
	s.adjustFine()
	s.easeWaits(progress)
	if s.unsorted > 4*len(s.order) && !s.focused {
		s.resort()
	}
}

// setTemperatures chooses the range of a cycle. It follows the cost of a typical
// delay, or less where most tasks are already about where they want to be.
func (s *Search) setTemperatures() {
	excess := min(2, s.Excess(s.bestCost)/s.Scale)
	top := s.Scale * max(1e-3, min(tune.Get("hot", 1.6), excess*(tune.Get("excess", 1.3)+excess)))
	if s.Combine == plan.Product && !s.Additive && s.bestCost < math.Inf(1) {
		top = max(1e-9, 0.1*math.Abs(s.bestCost))
	}
	// A short cycle could not mend what a hot start breaks.
	workEach := float64(s.cooling.Length()) / float64(len(s.pickable))
	s.hot = top * min(1, math.Sqrt(math.Sqrt(workEach/tune.Get("workEach", 1e7))))
	s.cold = min(s.hot, top/tune.Get("range", 8))
	s.hope = s.Scale * tune.Get("hope", 1)
}

// easeWaits lets waits weigh little early in a cycle, and step by step their full price.
func (s *Search) easeWaits(progress float64) {
	if _, eases := s.timer.(*lotTimer); !eases || !s.HasWaits {
		return
	}
	var ease float64
	if step := math.Floor(progress*32) / 32; step < tune.Get("easeTo", 0.9) {
		ease = s.Scale / s.MeanWork * method.Between(tune.Get("ease0", 0.3), tune.Get("ease1", 5), step)
	}
	if ease != s.ease {
		s.ease = ease
		s.now = s.timer.reset()
	}
}

func (s *Search) isExact() bool { return s.exact != nil && s.timer == timer(s.exact) }

// adjustFine makes overruns dearer while the list has any, and cheaper again when not.
func (s *Search) adjustFine() {
	rate := s.Scale / s.MeanWork
	if s.now.overrun > 0 {
		s.fine = min(s.fine*tune.Get("up", 1.05), 1e6*rate)
	} else {
		s.fine = max(s.fine*0.995, rate*tune.Get("fine", 1))
	}
}

// startFrom makes a schedule the current one. Exact timing needs a valid one.
func (s *Search) startFrom(from *model.Solution, exact bool) {
	s.load(from)
	if s.timer = s.quick; exact {
		s.exact.from.CopyFrom(from)
		s.timer = s.exact
	}
	s.now, s.unsorted = s.timer.reset(), 0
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

// attempt makes one move of a kind, and returns how much it lowered the current cost.
func (s *Search) attempt(kind int) float64 {
	before := s.weigh(s.now)
	limit := before + float64(s.heat*s.rng.Exp())
	s.effort += 50
	if move := &moves[kind]; move.fragment != nil {
		s.rebuild(move.fragment, limit)
	} else if move.remake != nil {
		move.remake(s, limit)
	} else if move.propose(s) {
		s.settle(limit)
	} else {
		s.abandon()
	}
	after := s.weigh(s.now)
	if s.now.cost < s.cycleBestCost {
		s.record()
	}
	return max(0, before-after)
}

// settle times a proposed move, and keeps it if it weighs no more than the limit.
func (s *Search) settle(limit float64) bool {
	result, ok := s.price(limit)
	if !ok {
		s.reject()
		return false
	}
	if s.lo <= s.hi {
		s.timer.keep()
	}
	s.keep()
	s.now = result
	s.unsorted++
	return true
}

// price times a proposed move. keep or reject follows.
func (s *Search) price(limit float64) (score, bool) {
	if s.lo > s.hi {
		return s.now, s.weigh(s.now) <= limit
	}
	s.relink()
	result, ok := s.timer.try(limit)
	return result, ok && s.weigh(result) <= limit
}

func (s *Search) reject() {
	s.undo()
	s.timer.undo()
	s.forget()
}

// abandon takes back a move that was never timed.
func (s *Search) abandon() {
	s.undo()
	s.forget()
}

// record keeps the current schedule if it is the best of this cycle, or of all.
func (s *Search) record() {
	if s.now.overrun > 0 || !method.Below(s.now.cost, s.cycleBestCost) {
		return
	}
	s.cycleBestCost = s.now.cost
	s.timer.write(s.cycleBest)
	s.effort += int64(6 * len(s.order))
	if s.now.cost < s.bestCost {
		cost := s.Cost(s.cycleBest)
		s.effort += int64(8*len(s.Prices) + len(s.order))
		if cost < s.bestCost {
			s.best.CopyFrom(s.cycleBest)
			s.bestCost = cost
			s.turn.Offer(s.best, cost)
		}
	}
}
