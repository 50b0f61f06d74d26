package method

import (
	"math"

	"example.com/swale/solver/internal/model/portable"
)

// Cooling paces simulated annealing in cycles that grow ever longer, so that a
// run has a good schedule whenever it is stopped. In a run with a known end, the
// last cycle takes all that is left, which is most of the run.
type Cooling struct {
	// First and Longest are the work of the first cycle, and of any.
	First, Longest int64

	length, spent int64
	last          bool    // this cycle ends with the run
	from          float64 // how much of the run was done when it began
	// The pace of the run: the work spent while it went from began to done.
	began, done float64
	paced       int64
}

// growth is how much longer each cycle is than the one before.
const growth = 3

// Spend records work.
func (c *Cooling) Spend(work int64) {
	c.spent += work
	c.paced += work
}

// Length returns the work that this cycle is expected to take.
func (c *Cooling) Length() int64 { return c.length }

// fullHeatWork is the work for each task from which a cycle starts at its full heat.
const fullHeatWork = 2e7

// Warmth returns the share of its full heat that this cycle starts at. A short one could not mend what a hot start breaks.
func (c *Cooling) Warmth(tasks int) float64 {
	return min(1, math.Sqrt(math.Sqrt(float64(c.length)/float64(tasks)/fullHeatWork)))
}

// Progress returns how much of the cycle is over. At 1 it is time for the next.
func (c *Cooling) Progress(turn *Turn) float64 {
	if turn.Done < c.done || c.paced == 0 {
		c.paced, c.began = 0, turn.Done
		if c.last {
			c.length, c.last = 0, false
		}
	}
	c.done = turn.Done
	switch {
	case c.last:
		return min(0.9999, (turn.Done-c.from)/(1-c.from))
	case c.length == 0:
		return 1
	default:
		return min(1, float64(c.spent)/float64(c.length))
	}
}

// Next starts a cycle.
func (c *Cooling) Next(turn *Turn) {
	c.length, c.spent = min(c.Longest, max(c.First, growth*c.length)), 0
	if turn.Done <= c.began || turn.Done >= 1 {
		return
	}
	left := float64(c.paced) * (1 - turn.Done) / (turn.Done - c.began)
	switch {
	case left < float64(c.length+min(c.Longest/2, c.length)):
		c.length, c.last, c.from = max(1, int64(left)), true, turn.Done
	case left < float64(c.length+min(c.Longest/2, growth*growth*c.length)) && c.length < c.Longest:
		// There is no room for three more, so this cycle and the last share the rest.
		c.length = int64(left / (1 + growth))
	}
}

// Between returns the temperature on the way from hot to cold, falling geometrically.
func Between(hot, cold, progress float64) float64 {
	return float64(hot * portable.Exp(float64(progress*portable.Log(cold/hot))))
}

// Restart begins again with a first cycle.
func (c *Cooling) Restart() { *c = Cooling{First: c.First, Longest: c.Longest} }
