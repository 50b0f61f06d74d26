package explain

import (
	"slices"

	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// A chainStep is a task in a chain, and what holds it. The next rung is that hold's task.
type chainStep struct {
	task int
	hold
}

// A chainFinder searches depth first, since batches and maximum lags let tasks hold each other in a ring.
type chainFinder struct {
	*shop
	seen  []bool
	chain []chainStep
	ring  []chainStep // the first chain that only led back into itself
}

// chainTo returns the chain that holds a task, from the task backwards.
func (s *shop) chainTo(task int) []chainStep {
	c := chainFinder{shop: s, seen: make([]bool, len(s.Slots))}
	if c.extend(task, false) {
		return c.chain
	}
	return c.ring
}

// extend extends the chain from a task, and reports whether it found a root.
// A mate is only asked whether anything holds it.
func (c *chainFinder) extend(t int, asMate bool) bool {
	c.seen[t] = true
	holds, soonest := c.binding(c.holdsOn(nil, t), t)
	held := len(holds) > 0
	if !asMate {
		holds = c.addMates(holds, t)
	}
	for _, h := range holds {
		if h.By != none && c.seen[h.By] {
			continue
		}
		c.chain = append(c.chain, chainStep{t, h})
		if h.By == none || c.extend(h.By, h.kind == Batch) {
			return true
		}
		c.chain = c.chain[:len(c.chain)-1]
	}
	waits := chainStep{t, hold{tell.Until(soonest, nil), Free}}
	switch {
	case asMate:
	case !held:
		c.chain = append(c.chain, waits)
		return true
	case c.ring == nil:
		c.ring = append(slices.Clone(c.chain), waits)
	}
	return false
}

// addMates adds the tasks in the same batch, which cannot start until each of them can.
func (s *shop) addMates(holds []hold, t int) []hold {
	for _, u := range s.Uses[t] {
		for _, mate := range s.batchOf(t, u.Resource) {
			holds = append(holds, hold{tell.Hold{Ready: s.Slots[t].Start, By: mate, Resource: u.Resource}, Batch})
		}
	}
	return holds
}

// batchOf returns the other tasks in a task's batch on a resource.
func (s *shop) batchOf(t, resource int) (mates []int) {
	if s.Plan.Resources[resource].Kind != plan.Batch {
		return nil
	}
	for _, other := range s.Lane(resource).EndingAt(s.Slots[t].End) {
		if other.Task != t && other.Start == s.Slots[t].Start {
			mates = append(mates, other.Task)
		}
	}
	return mates
}
