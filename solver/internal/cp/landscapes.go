package cp

import (
	"slices"

	"example.com/swale/landscape"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// steepness ranks a saving. By its landscape that is the rate at which a step
// lowers the level, and without one the whole of the saving.
func (t *tree) steepness(s saving) float64 {
	if t.landscapes == nil {
		return s.gain
	}
	x := t.priced[s.variable]
	return t.landscapes.Of[s.variable].Indicators(s.from, landscape.Interval{Min: t.Min(x), Max: t.Max(x)}).GainRate
}

// holdShares are the parts of its variables that a move may hold. The first holds nothing.
var holdShares = [...]float64{0, 0.5, 0.8, 1}

// holdClasses is how many classes of variable learn apart whether holding pays: instants, lengths, heights, lags, and choices.
const holdClasses = 5

func holdClass(kind model.VarKind) int {
	switch kind {
	case model.TaskLength, model.JobLength:
		return 1
	case model.Height:
		return 2
	case model.Lag:
		return 3
	case model.ModeNumber, model.JobPresence:
		return 4
	default:
		return 0
	}
}

// hold keeps a share of the priced variables where their landscapes are no
// higher than in the current schedule, which therefore stays possible.
func (c *Completer) hold() bool {
	t, m := c.tree, &c.move
	for class := range m.holds {
		m.holds[class] = model.None
	}
	if c.isSoft {
		return c.holdExcess()
	}
	for i := 0; c.landscapes != nil && i < len(t.priced); i++ {
		v := t.Model.Vars[i]
		value, present := t.Model.Value(v, c.current)
		if v.Kind == model.LatestEnd || !present || t.Fixed(t.priced[i]) {
			continue
		}
		choice := &m.holds[holdClass(v.Kind)]
		if *choice == model.None {
			*choice = c.holding[holdClass(v.Kind)].Pick(t.rng)
		}
		if t.rng.Float() >= holdShares[*choice] {
			continue
		}
		// A window's own domain may reach further than that of a landscape made for the whole.
		domain, window := c.landscapes.Of[i].Domain(), c.landscapes.Of[i].NoWorse(value)
		if window == domain {
			continue
		}
		m.held = append(m.held, method.Hold{Var: int32(i), Min: window.Min, Max: window.Max})
		if window.Min > domain.Min && !t.Raise(t.priced[i], window.Min) || window.Max < domain.Max && !t.Lower(t.priced[i], window.Max) {
			return false
		}
	}
	return true
}

// Holding returns how often moves now hold the commonest class of a model's variables, and the mean share that they then hold.
func (e *Experience) Holding(m *model.Model) (chance, share float64) {
	var counts [holdClasses]int
	for _, term := range m.Terms {
		counts[holdClass(m.Vars[term.Var].Kind)]++
	}
	bandit := e.holding[slices.Index(counts[:], slices.Max(counts[:]))]
	for choice := 1; choice < len(holdShares); choice++ {
		chance, share = chance+bandit.Share(choice), share+float64(bandit.Share(choice)*holdShares[choice])
	}
	return chance, share / chance
}

// chooseSeed takes the task behind the variable, of some drawn, that stands highest on its landscape, or else any.
func (c *Completer) chooseSeed(draws int) {
	t, m := c.tree, &c.move
	m.seed, m.variable = c.anyTask(), model.None
	for i := 0; i < draws && c.landscapes != nil && len(t.priced) > 0; i++ {
		drawn := t.rng.Intn(len(t.priced))
		v, l := t.Model.Vars[drawn], c.landscapes.Of[drawn]
		value, present := t.Model.Value(v, c.current)
		if !present || v.Kind == model.LatestEnd || !c.free.may[t.taskBehind(v)] {
			continue
		}
		if gain := l.Indicators(value, l.Domain()).Gain; gain > m.gain {
			m.seed, m.variable, m.gain = t.taskBehind(v), int32(drawn), gain
		}
	}
}
