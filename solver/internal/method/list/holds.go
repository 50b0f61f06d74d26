package list

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// holds is the paper's strategy: during an LNS move, a random share of the
// objective variables may not leave the values where their landscapes are no
// higher than now. Whether to hold, and how many, is learned.
type holds struct {
	bandit *method.Bandit
	choice int
	held   []method.Hold
	tasks  []int32 // whose choices carry a hold
	modes  []int32 // whose modes are held
}

// holdShares are the bandit's choices. The first holds nothing.
var holdShares = []float64{0, 0.1, 0.3, 0.6, 1}

// holdReach is how far along the list from the fragment variables are held.
const holdReach = 48

// newHolds leans far towards holding nothing where LNS moves are alone: they
// must then make the climbs that annealing needs, and a hold forbids those.
func newHolds(alone bool) holds {
	free := 2.0
	if alone {
		free = 128
	}
	return holds{bandit: method.NewBandit([]float64{free, 0.5, 0.5, 0.5, 0.5}, 0.2, 4_000_000)}
}

func (h *holds) keepsMode(t int32) bool { return slices.Contains(h.modes, t) }

func (h *holds) reward(gain float64, work int64) { h.bandit.Reward(h.choice, gain, work) }

// Holding returns how often LNS moves now hold variables, and the mean share that they then hold.
func (s *Search) Holding() (chance, share float64) {
	for choice, part := range holdShares[1:] {
		likelihood := s.lns.holds.bandit.Share(choice + 1)
		chance, share = chance+likelihood, share+float64(likelihood*part)
	}
	if s.guide.landscapes == nil {
		return 0, 0
	}
	return chance, share / chance
}

func (s *Search) hold() {
	h := &s.lns.holds
	h.choice, h.held, h.tasks, h.modes = 0, h.held[:0], h.tasks[:0], h.modes[:0]
	if s.guide.landscapes == nil || s.now.overrun > 0 {
		return
	}
	if h.choice = h.bandit.Pick(s.rng); h.choice == 0 {
		return
	}
	lo, hi := len(s.order), 0
	for _, t := range s.lns.fragment {
		lo, hi = min(lo, int(s.pos[t])), max(hi, int(s.pos[t]))
	}
	for _, t := range s.order[max(0, lo-holdReach):min(len(s.order), hi+holdReach)] {
		for _, p := range s.Of[t].Prices {
			if !s.choices[t].absent && s.rng.Float() < holdShares[h.choice] {
				s.holdPrice(t, p)
			}
		}
	}
}

// holdPrice narrows a task's choice to the no-worse window of one of its variables.
func (s *Search) holdPrice(t, p int32) {
	h, price := &s.lns.holds, &s.Prices[p]
	atEnd, isPoint := price.Point()
	var value, offset int64
	switch kind := price.Of.Kind; {
	case isPoint && (kind < model.JobStart || s.Jobs[price.Of.Of].Listed):
		if !atEnd {
			offset = s.lengthOf(t)
		}
		value = s.timer.end(t) - offset
	case kind == model.TaskLength && s.isExact():
		value = s.lengthOf(t)
	case kind == model.ModeNumber:
		value, h.modes = int64(s.modeOf(t).Number), append(h.modes, t)
		h.held = append(h.held, method.Hold{Var: price.Var, Min: value, Max: value})
		return
	default:
		return
	}
	window := s.guide.landscapes.Of[price.Var].NoWorse(value)
	s.effort += 40
	h.held, h.tasks = append(h.held, method.Hold{Var: price.Var, Min: window.Min, Max: window.Max}), append(h.tasks, t)
	if c := s.choose(t); isPoint {
		c.endMin, c.endMax = max(c.endMin, window.Min+offset), min(c.endMax, window.Max+offset)
	} else {
		c.workMin, c.workMax = window.Min, window.Max
	}
}

func (s *Search) lengthOf(t int32) int64 {
	switch timer := s.timer.(type) {
	case *exactTimer:
		return timer.end(t) - timer.start(t)
	case *generalTimer:
		return timer.keptFinal.End[t] - timer.keptFinal.Start[t]
	default:
		return s.choices[t].work
	}
}

// release lifts the holds.
func (s *Search) release() {
	for _, t := range s.lns.holds.tasks {
		c := s.choose(t)
		c.endMin, c.endMax, c.workMin, c.workMax = 0, model.Never, 0, model.Never
	}
	if s.lo <= s.hi {
		s.settle(math.Inf(1))
	}
}
