package cp

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// A style is how a tree chooses. Every style is complete, unless it inserts.
type style struct {
	inserts    int  // the most tasks to put back into the partial order, one by one, before any search
	placing    bool // start tasks at their earliest before ordering pairs
	byBlame    bool // go first where failures were, instead of forwards in time
	looksAhead bool // heed the maximum lags that are about to run out
	modeRule   modeRule
	skipping   float64 // the chance of first trying an optional job left out
	noise      float64 // added to each task's urgency at most, in usual lengths
	hurry      float64 // taken off the urgency of the most blamed task, in usual lengths
}

// diveStyle returns a way to look for a schedule forwards in time: a plain one first, then ones drawn at random.
func (t *tree) diveStyle(first bool) style {
	if first {
		return style{placing: true, looksAhead: true}
	}
	return style{
		looksAhead: true, placing: t.rng.Intn(5) > 0, modeRule: modeRule(t.rng.Intn(int(modeRules))), skipping: float64(t.rng.Intn(3)) / 2,
		noise: t.rng.Float(), hurry: 10 * t.rng.Float(),
	}
}

// restart begins a search of what lies below the present node.
func (t *tree) restart(s style) {
	t.style, t.failures, t.last, t.lastConflict = s, 0, DeadEnd, DeadEnd
	t.guide, t.Ordering = nil, false
	copy(t.wanted, t.due)
	worst := 1.0
	if s.hurry > 0 && len(t.blame) > 0 {
		worst = max(worst, slices.Max(t.blame))
	}
	t.untilLook = 0
	for i := range t.bias {
		t.latest[i] = model.Never
		t.bias[i] = int64(t.usualLength * (float64(s.noise*t.rng.Float()) - float64(s.hurry*t.blame[i]/worst)))
	}
}
