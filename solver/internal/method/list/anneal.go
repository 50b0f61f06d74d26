package list

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A Search is the method that anneals a list.
type Search struct {
	*sequence
	weights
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
	temper    float64
	heat      float64
	slack     float64 // how much the move in hand may add to the cost

	now      score
	best     *model.Solution // the best that it knows of, or a draft
	bestCost float64
	// cycleBest is this cycle's best, which exact timing starts from.
	cycleBest     *model.Solution
	cycleBestCost float64
	adopted       bool
	unsorted      int // moves kept since the list was last put in order of time

	pickable []int32 // the tasks that moves may choose
	focused  bool
	guide    guide
	forecast forecast
	gaps     []ring  // for a job that is being reinserted
	recipes  []int32 // see kinsOf
	squeezes bool    // most costs are on lengths, so a move costs what it squeezes
	flows    bool    // it is a flow shop
	jobsOnly bool    // moves now keep jobs whole
	lns      lns
	optional optionalJobs
}

// burst is the work given to one kind of move at a time.
const burst = 15_000

// New returns the method, starting from a schedule that need not be valid.
func New(g *precedence.Graph, draft *model.Solution, allowed method.Kinds) *Search {
	s := &Search{
		sequence: newSequence(g), allowed: allowed, best: draft.Clone(), bestCost: math.Inf(1),
		cycleBest: g.NewSolution(), exactFrom: math.Inf(1), temper: 1,
	}
	s.weights = weights{penalty: 4 * g.Scale / g.MeanWork, recoverable: g.Scale}
	switch {
	case suitsShop(g):
		s.shop = newShopTimer(s.sequence, &s.weights)
		s.quick = s.shop
	case suitsLots(g):
		s.quick = newLotTimer(s.sequence, &s.weights)
	default:
		s.quick = newGeneralTimer(s.sequence, &s.weights)
	}
	if suitsExact(g) && (g.Pulls || g.Has(model.Lengths) || g.HasLoose) {
		s.exact, s.exactFrom = newExactTimer(s.sequence), exactShare(g)
	}
	n := int64(len(g.Tasks))
	s.cooling = method.Cooling{First: firstCycle * n, Longest: longestCycle * n * min(n, 10_000)}
	s.lns, s.optional = newLNS(g, !allowed.Light), newOptionalJobs(g)
	s.recipes, s.squeezes, s.flows = s.recipesOf(), pricesLengths(g), s.flowsOneWay()
	s.Focus(nil)
	return s
}

// Suits reports whether there is a list to search: every task that may be present has a mode.
func Suits(g *precedence.Graph) bool {
	for t := range g.Tasks {
		if len(g.Tasks[t].Modes) == 0 {
			return false
		}
	}
	return len(g.Tasks) > 0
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
	s.bandit = method.NewBandit(s.priors(), 0.08, 40*burst)
}

// Within makes it search a window, whose first tasks are the free ones, in one cycle of some work.
func (s *Search) Within(free int, work int64) {
	s.pickable = slices.DeleteFunc(slices.Clone(s.Order), func(t int32) bool { return int(t) >= free })
	s.cooling = method.Cooling{First: work, Longest: work}
}

// Temper scales its temperatures. Plans differ in what suits them, so workers do well to differ too.
func (s *Search) Temper(factor float64) { s.temper = factor }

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

func (s *Search) isExact() bool { return s.exact != nil && s.timer == timer(s.exact) }

// attempt makes one move of a kind, and returns how much it lowered the current cost.
func (s *Search) attempt(kind int) float64 {
	before := s.weigh(s.now)
	s.slack = float64(s.heat * s.rng.Exp())
	limit := before + s.slack
	s.effort += 50
	switch move := &moves[kind]; {
	case move.fragment != nil:
		s.rebuild(move.fragment, limit)
	case move.remake != nil:
		move.remake(s, limit)
	case move.propose(s):
		s.settle(limit)
	default:
		s.abandon()
	}
	after := s.weigh(s.now)
	s.forecast.since += s.effort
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
	s.now, s.forecast.stale = result, true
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
