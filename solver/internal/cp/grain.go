package cp

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// grainOf returns a length such that some best schedule has only its multiples
// for times, so that a plan in seconds needs no more splitting than in days.
//
// Once all orders, windows and pieces of curves are chosen, what is left is a
// linear cost over differences, whose best lies where the limits meet. That
// fails for pauses, jumps and lengths that may vanish, which have strict limits.
func grainOf(m *model.Model) int64 {
	g := m.WorkGrain()
	g.Add(int64(m.RuleTimes().Grain))
	for t := range m.Tasks {
		task := &m.Tasks[t]
		g.Add(task.StartMin, task.StartMax, task.EndMin, task.EndMax)
		for _, mode := range task.Modes {
			if task.Pause && (mode.Calendar != nil || mode.Picks) || mode.MinWork == 0 && mode.MaxWork > 0 {
				return 1
			}
		}
	}
	for _, job := range m.Jobs {
		g.Add(job.StartMax, job.EndMin)
	}
	for _, link := range m.Links {
		g.Add(link.Min, link.Max)
	}
	for _, terms := range [...][]model.Term{m.Terms, m.Drift} {
		for _, term := range terms {
			if !isTime(m.Vars[term.Var]) {
				continue
			}
			if m.Combine != plan.Sum || !addCorners(&g, term.Curve) {
				return 1
			}
		}
	}
	return max(1, int64(g))
}

// addCorners reports whether a curve is made of straight pieces that meet.
func addCorners(g *model.Grain, c *model.Curve) bool {
	for i := 1; i < len(c.Pieces); i++ {
		before, piece := c.Pieces[i-1], c.Pieces[i]
		reached := before.Y + float64(before.Slope*float64(piece.From-before.From))
		if math.Abs(reached-piece.Y) > 1e-13*(math.Abs(before.Y)+math.Abs(piece.Y)) {
			return false
		}
		g.Add(piece.From)
	}
	return c.Shape == model.Linear
}

func isTime(v model.Var) bool {
	return v.Kind != model.Height && v.Kind != model.ModeNumber && v.Kind != model.JobPresence
}

func roundUp(x, step int64) int64 { return x + (step-x%step)%step }

// keepToGrain rounds the bounds of priced times inwards, as the cost's limit leaves them anywhere.
func (s *Space) keepToGrain() bool {
	for i, x := range s.priced {
		if isTime(s.Model.Vars[i]) && !s.Confine(x, roundUp(s.Min(x), s.grain), -roundUp(-s.Max(x), s.grain)) {
			return false
		}
	}
	return true
}
