package landscape

// Indicators say how a variable stands at its value in a solution (the paper's section 5).
type Indicators struct {
	Level   float64  // l: the landscape at that value
	NoWorse Interval // [X^S−, X^S+]: the values whose level is no higher
	Gain    float64  // o: the most that another value lowers the level
	Risk    float64  // p: the most that another value raises it
	// GainRate, ω, is how much one step towards the bottom lowers the level, and
	// RiskRate, π, how much the worse of the two steps raises it. Neither is negative.
	GainRate, RiskRate float64
	// Direction is -1 when the bottom lies at lower values, 1 at higher, and 0 when this is it.
	Direction int
}

// Indicators reads the landscape at v, for a variable whose bounds are now within.
// Bounds that miss v are stretched to hold it.
func (l *Landscape) Indicators(v int64, within Interval) Indicators {
	within = Interval{min(within.Min, v), max(within.Max, v)}
	bottom, _ := l.Lowest()
	level, window := l.At(v), l.NoWorse(v)
	before, after := l.Slopes(v)
	found := Indicators{
		Level:    level,
		NoWorse:  Interval{max(window.Min, within.Min), min(window.Max, within.Max)},
		Gain:     level - l.At(within.clamp(bottom.Min)),
		Risk:     max(l.At(within.Min), l.At(within.Max)) - level,
		GainRate: max(0, before, -after),
		RiskRate: max(0, -before, after),
	}
	switch v = l.Domain().clamp(v); {
	case v < bottom.Min:
		found.Direction = 1
	case v > bottom.Max:
		found.Direction = -1
	}
	return found
}

// NoWorse returns the values whose level is no higher than that of v. It always holds v.
func (l *Landscape) NoWorse(v int64) Interval {
	level := l.At(v)
	window := l.Under(level + noise(level))
	return Interval{min(window.Min, v), max(window.Max, v)}
}

// Under returns the values whose level is at most z. It is empty below the bottom.
func (l *Landscape) Under(z float64) Interval {
	if !(z >= l.line[l.first].Level) {
		return Interval{1, 0}
	}
	return Interval{l.shore(l.first, 0, z), l.shore(l.last, len(l.line)-1, z)}
}

// shore follows one side of the valley up from the bottom, as far as a level.
func (l *Landscape) shore(under, over int, level float64) int64 {
	if l.line[over].Level <= level {
		return l.line[over].Value
	}
	for over-under > 1 || under-over > 1 {
		if mid := (under + over) / 2; l.line[mid].Level <= level {
			under = mid
		} else {
			over = mid
		}
	}
	return reach(l.line[under], l.line[over], level)
}
