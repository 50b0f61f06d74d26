package cp

import (
	"example.com/swale/landscape"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// steepness ranks a saving. By its landscape that is the rate at which a step lowers the level, and without one the
// whole of the saving. An amount ranks by what it saves for the room that it takes, and by how much of it prices would give.
func (t *tree) steepness(s saving) float64 {
	x, v := t.priced[s.variable], t.Model.Vars[s.variable]
	switch {
	case v.Kind == model.Height:
		room := float64(max(s.to-s.from, s.from-s.to)) * float64(1+t.Min(t.Tasks[v.Of].Length))
		rate := s.gain / room * (1 + float64(float64(t.bias[v.Of])/t.usualLength/4))
		if t.guide != nil && len(t.guide[v.Of]) > 0 {
			rate *= 0.5 + t.guide[v.Of].Height()/float64(max(s.to, s.from))
		}
		return rate
	case t.landscapes == nil:
		return s.gain
	default:
		return t.landscapes.Of[s.variable].Indicators(s.from, landscape.Interval{Min: t.Min(x), Max: t.Max(x)}).GainRate
	}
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

// hold keeps a share of the priced variables where their landscapes are no higher than in the current schedule.
// It may also pull the variable that the fragment was chosen for, by holding it somewhere lower.
func (c *Completer) hold() bool {
	t, m := c.tree, &c.move
	if c.isSoft {
		return c.holdExcess()
	}
	pulled := int32(model.None)
	if m.variable != model.None && m.pulls == 1 {
		pulled = m.variable
		l, chance := c.landscapes.Of[pulled], t.rng.Float()
		value, _ := t.Model.Value(t.Model.Vars[pulled], c.current)
		_, bottom := l.Lowest()
		bottom = max(bottom, l.At(value)-m.gain)
		if !c.holdWithin(pulled, l.Under(bottom+float64(m.gain*(1-float64(chance*chance))))) {
			return false
		}
	}
	for i := int32(0); c.landscapes != nil && int(i) < len(t.priced); i++ {
		v := t.Model.Vars[i]
		value, present := t.Model.Value(v, c.current)
		if i == pulled || v.Kind == model.LatestEnd || !present || t.Fixed(t.priced[i]) {
			continue
		}
		if t.rng.Float() >= holdShares[m.holds[holdClass(v.Kind)]] {
			continue
		}
		l := c.landscapes.Of[i]
		if aim, found := c.pricedValue(v); found && l.At(aim) > l.At(value) {
			value = aim
		}
		if !c.holdWithin(i, l.NoWorse(value)) {
			return false
		}
	}
	return true
}

func (c *Completer) holdWithin(variable int32, window landscape.Interval) bool {
	// A window's own domain may reach further than that of a landscape made for the whole.
	t, x, domain := c.tree, c.tree.priced[variable], c.landscapes.Of[variable].Domain()
	if window == domain {
		return true
	}
	c.move.held = append(c.move.held, method.Hold{Var: variable, Min: window.Min, Max: window.Max})
	return (window.Min <= domain.Min || t.Raise(x, window.Min)) && (window.Max >= domain.Max || t.Lower(x, window.Max))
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
		gain := l.Indicators(value, l.Domain()).Gain
		if aim, found := c.pricedValue(v); found {
			gain = l.At(value) - l.At(aim)
		}
		if gain > m.gain {
			m.seed, m.variable, m.gain = t.taskBehind(v), int32(drawn), gain
		}
	}
}
