package list

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A Search is the method that anneals a list.
type Search struct {
	*mover
	lns        *lns
	trader     *trader
	reinserter *reinserter

	turn    *method.Turn
	allowed method.Kinds
	bandit  *method.Bandit // of moves
	untried int            // proposals since the last that counted
	cycle   cycle

	best      incumbent // the best that it knows of, or a draft
	cycleBest incumbent // which exact timing starts from
	adopted   bool      // best came from another method in this cycle
	recording int64     // the work of recent records, which other work pays off
}

// An incumbent is a schedule and its cost, which is +Inf unless it is valid.
type incumbent struct {
	*model.Solution
	cost float64
}

func (in *incumbent) take(s *model.Solution, cost float64) {
	in.CopyFrom(s)
	in.cost = cost
}

// moveWork is what it takes to propose a move. The sequence and the timer count what it takes to make it.
const moveWork = 90

// While a long list gains at every other move, records get one part in recordShare of the work, after mostRecording.
const recordShare, mostRecording = 64, 500_000

// burst is the work given to one kind of move at a time.
const burst = 15_000

// New returns the method, starting from a schedule that need not be valid.
func New(g *precedence.Graph, draft *model.Solution, allowed method.Kinds) *Search {
	m := newMover(g)
	s := &Search{
		mover: m, lns: &lns{mover: m, size: 3}, trader: newTrader(m), reinserter: &reinserter{mover: m, forecast: m.filter.forecast},
		allowed: allowed, cycle: newCycle(m.timedList), best: incumbent{draft.Clone(), math.Inf(1)}, cycleBest: incumbent{Solution: g.NewSolution()},
	}
	s.Focus(nil)
	return s
}

// UseLandscapes gives the search landscapes to read, or with nil takes them away.
func (s *Search) UseLandscapes(set *landscapes.Set) {
	s.guide.read(set)
	s.setPriors()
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
	if cost < s.best.cost {
		s.best.take(solution, cost)
		s.adopted = true
	}
}

// Focus makes moves reorder only these tasks, from the best schedule. Nil frees all.
func (s *Search) Focus(tasks []int32) {
	s.focus(tasks)
	s.cycle.Restart()
	s.bandit = method.NewBandit(s.priors(), 0.08, 40*burst)
}

// Within makes it search a window, whose first tasks are the free ones, in one cycle of some work.
func (s *Search) Within(free int, work int64) {
	s.pickable = slices.DeleteFunc(slices.Clone(s.Order), func(t int32) bool { return int(t) >= free })
	s.cycle.Cooling, s.cycle.longest = method.Cooling{First: work}, work
}

// Temper scales its temperatures. Plans differ in what suits them, so workers do well to differ too.
func (s *Search) Temper(factor float64) { s.cycle.temper = factor }

// Run anneals for a turn.
func (s *Search) Run(turn *method.Turn) {
	s.turn = turn
	s.useRand(turn.Rand)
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
			timed := s.timed
			gain := s.attempt(kind)
			s.count(kind, s.timed > timed, gain)
			work, gained, s.effort = work+s.effort, gained+gain, 0
		}
		s.bandit.Reward(kind, min(gained, 50*s.Scale), work) // mending a broken rule gains without limit
		s.cycle.Spend(work)
	}
}

// mostUntried proposals in a row count as one move all the same, or a run that counts moves might never end.
const mostUntried = 256

// count takes a proposal for a move only if it was timed.
func (s *Search) count(kind int, timed bool, gain float64) {
	s.untried++
	if timed || s.untried == mostUntried {
		s.turn.Count(kind, s.effort, gain)
		s.untried = 0
	} else {
		s.turn.Spend(kind, s.effort)
	}
}

// attempt makes one move of a kind, and returns how much it lowered the current cost.
func (s *Search) attempt(kind int) float64 {
	before := s.weigh(s.now)
	s.filter.slack = float64(s.cycle.heat * s.rng.Exp())
	limit := before + s.filter.slack
	s.effort += cmp.Or(moves[kind].work, moveWork)
	switch move := &moves[kind]; {
	case move.fragment != nil:
		s.lns.rebuild(move.fragment, limit, s.turn.Stop)
	case move.remake != nil:
		move.remake(s, limit)
	case move.propose(s.mover):
		s.settle(limit)
	default:
		s.abandon()
	}
	after := s.weigh(s.now)
	s.filter.forecast.since += s.effort
	s.recording = max(0, s.recording-s.effort/recordShare)
	if s.now.cost < s.cycleBest.cost && s.recording < mostRecording {
		s.record()
	}
	return max(0, before-after)
}

// record keeps the current schedule if it is the best of this cycle, or of all.
func (s *Search) record() {
	if s.now.overrun > 0 || !method.Below(s.now.cost, s.cycleBest.cost) {
		return
	}
	s.cycleBest.cost = s.now.cost
	s.timer.write(s.cycleBest.Solution)
	work := int64(7*len(s.order) + 4*len(s.Prices))
	s.effort, s.recording = s.effort+work, s.recording+work
	if s.now.cost < s.best.cost {
		cost := s.Cost(s.cycleBest.Solution)

		if cost < s.best.cost {
			s.best.take(s.cycleBest.Solution, cost)
			s.turn.Offer(s.best.Solution, cost)
		}
	}
}
