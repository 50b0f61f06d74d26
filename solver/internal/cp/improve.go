package cp

import (
	"example.com/swale/solver/internal/model"
)

// A saving is a value of one priced variable that costs less than the candidate's.
type saving struct {
	variable int32
	from, to int64
	gain     float64
}

// improve splits the variable with most to gain so that the first side leaves
// the candidate behind. Every way to combine terms is monotone in each, so where
// no term can gain, no schedule that is left beats the candidate.
//
// While the candidate passes a limit, that is the cost to lower.
func (t *tree) improve() Decision {
	m, rules := t.Model, t.costRules
	if l := t.exceeded(t.candidate); l != nil {
		m, rules = l.measure, l.rules
	}
	best, steepest := saving{variable: model.None}, 0.0
	consider := func(s saving) {
		if s.gain <= 0 {
			return
		}
		if steep := t.steepness(s); best.variable == model.None || steep > steepest {
			best, steepest = s, steep
		}
	}
	for i := range m.Terms {
		consider(t.savingOn(&m.Terms[i], m.Sign))
	}
	for i := range m.Drift {
		consider(t.savingOn(&m.Drift[i], 1))
	}
	if weight := m.Sign * m.Makespan; weight < 0 {
		x := t.priced[t.latestEnd]
		consider(saving{t.latestEnd, t.Min(x), t.Max(x), -weight * float64(t.Max(x)-t.Min(x))})
	}
	if best.variable != model.None {
		return t.moveTowards(best)
	}
	for _, rule := range rules {
		if d := rule.Cheapen(t.Space); d != DeadEnd {
			return d
		}
	}
	return DeadEnd
}

func (t *tree) savingOn(term *model.Term, sign float64) saving {
	value, present := t.Model.Value(t.Model.Vars[term.Var], t.candidate)
	s, x := saving{variable: term.Var, from: value}, t.priced[term.Var]
	if !present || t.Fixed(x) {
		return s
	}
	price := term.Curve.At(value)
	t.corners = term.Curve.Corners(t.corners[:0], t.Min(x), t.Max(x))
	for _, corner := range t.corners {
		gain := float64(sign * (price - term.Curve.At(corner)))
		if gain > s.gain || gain == s.gain && corner < value {
			s.to, s.gain = corner, gain
		}
	}
	return s
}

// moveTowards goes all the way to a corner of the curve, but only halfway to
// the end of the domain: the second side would otherwise lose one value at a time.
// The best amounts are mostly all or nothing, so a move tries all once.
func (t *tree) moveTowards(s saving) Decision {
	x, v := t.priced[s.variable], t.Model.Vars[s.variable]
	if s.to < s.from {
		x, s.from, s.to = x.Neg(), -s.from, -s.to
	}
	step := t.grain
	if !isTime(v) {
		step = 1
	}
	switch {
	case v.Kind == model.Height && !t.Thorough && !t.noted(notedFull, v.Of, v.Of):
		t.note(notedFull, v.Of, v.Of)
	case s.to > t.Max(x)-2*step:
		s.to = s.from + (s.to-s.from+1)/2
	}
	d := AtLeast(x, roundUp(s.to, step), t.taskBehind(v))
	d.step = step
	return d
}

// taskBehind returns a task that moves with a variable.
func (s *Space) taskBehind(v model.Var) int32 {
	switch v.Kind {
	case model.JobStart:
		return s.Model.Jobs[v.Of].Tasks[0]
	case model.JobEnd, model.JobLength, model.JobPresence:
		return s.Model.Jobs[v.Of].Tasks[len(s.Model.Jobs[v.Of].Tasks)-1]
	default:
		return v.Of
	}
}
