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
	*mover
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
func newHolds(m *mover, alone bool) holds {
	free := 2.0
	if alone {
		free = 128
	}
	return holds{mover: m, bandit: method.NewBandit([]float64{free, 0.5, 0.5, 0.5, 0.5}, 0.2, 4_000_000)}
}

func (h *holds) keepsMode(t int32) bool { return slices.Contains(h.modes, t) }

func (h *holds) reward(gain float64, work int64) { h.bandit.Reward(h.choice, gain, work) }

// learned returns how often LNS moves now hold variables, and the mean share that they then hold.
func (h *holds) learned() (chance, share float64) {
	for choice, part := range holdShares[1:] {
		likelihood := h.bandit.Share(choice + 1)
		chance, share = chance+likelihood, share+float64(likelihood*part)
	}
	if h.guide.landscapes == nil {
		return 0, 0
	}
	return chance, share / chance
}

func (h *holds) hold(fragment []int32) {
	h.choice, h.held, h.tasks, h.modes = 0, h.held[:0], h.tasks[:0], h.modes[:0]
	if h.guide.landscapes == nil || h.now.overrun > 0 {
		return
	}
	h.choice = h.bandit.Pick(h.rng)
	if h.choice == 0 {
		return
	}
	lo, hi := len(h.order), 0
	for _, t := range fragment {
		lo, hi = min(lo, int(h.pos[t])), max(hi, int(h.pos[t]))
	}
	for _, t := range h.order[max(0, lo-holdReach):min(len(h.order), hi+holdReach)] {
		for _, p := range h.Of[t].Prices {
			if !h.choices[t].absent && h.rng.Float() < holdShares[h.choice] {
				h.holdPrice(t, p)
			}
		}
	}
}

// holdPrice narrows a task's choice to the no-worse window of one of its variables.
func (h *holds) holdPrice(t, p int32) {
	price := &h.Prices[p]
	atEnd, isPoint := price.Point()
	var value, offset int64
	switch kind := price.Of.Kind; {
	case isPoint && (kind < model.JobStart || h.Jobs[price.Of.Of].Listed):
		if !atEnd {
			offset = h.timer.length(t)
		}
		value = h.timer.end(t) - offset
	case kind == model.TaskLength && h.isExact():
		value = h.timer.length(t)
	case kind == model.ModeNumber:
		value, h.modes = int64(h.modeOf(t).Number), append(h.modes, t)
		h.held = append(h.held, method.Hold{Var: price.Var, Min: value, Max: value})
		return
	default:
		return
	}
	window := h.guide.landscapes.Of[price.Var].NoWorse(value)
	h.held, h.tasks = append(h.held, method.Hold{Var: price.Var, Min: window.Min, Max: window.Max}), append(h.tasks, t)
	if c := h.choose(t); isPoint {
		c.endMin, c.endMax = max(c.endMin, window.Min+offset), min(c.endMax, window.Max+offset)
	} else {
		c.workMin, c.workMax = window.Min, window.Max
	}
}

// release lifts the holds.
func (h *holds) release() {
	for _, t := range h.tasks {
		c := h.choose(t)
		c.endMin, c.endMax, c.workMin, c.workMax = 0, model.Never, 0, model.Never
	}
	if h.lo <= h.hi {
		h.settle(math.Inf(1))
	}
}
