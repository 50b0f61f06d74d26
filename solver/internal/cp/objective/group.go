package objective

import (
	"math"

	"example.com/swale/solver/internal/model"
)

// A group is terms under one combiner.
type group struct {
	combiner
	blocks []block
	floor  float64
	size   float64 // what rounding errors are relative to
}

// A block is the terms that come and go together: those of one optional job,
// of the lags between two, or all that are always there.
type block struct {
	jobs    jobPair
	items   []item
	out     float64 // what it is joined as when absent
	hasSkip bool    // whether that is a term

	state state
	in    float64 // the least that it is joined as when present
	rest  float64 // the least of all the other blocks
}

// A jobPair holds the optional jobs that a variable needs, with model.None last.
type jobPair [2]int32

type state uint8

const (
	present state = iota
	undecided
	absent
)

func (c *Cut) stateOf(jobs jobPair) state {
	found := present
	for _, job := range jobs {
		switch {
		case job == model.None:
			return found
		case c.store.Max(c.presence[job]) == 0:
			return absent
		case c.store.Min(c.presence[job]) == 0:
			found = undecided
		}
	}
	return found
}

func (b *block) best() float64 {
	switch b.state {
	case present:
		return b.in
	case absent:
		return b.out
	default:
		return min(b.in, b.out)
	}
}

// refresh reads the store, and finds the least of each part and of all the parts
// but that one. It joins from both ends, since only a sum can be taken apart again.
func (c *Cut) refresh() {
	for g := range c.groups {
		c.gather(&c.groups[g])
		c.groups[g].spread()
	}
}

func (c *Cut) gather(g *group) {
	total, size, counts := g.neutral(), 0.0, g.combiner == sum
	for k := range g.blocks {
		b := &g.blocks[k]
		b.state, b.in = c.stateOf(b.jobs), g.neutral()
		if b.state != absent {
			for i := range b.items {
				it := &b.items[i]
				if lo, hi := c.store.Min(it.v), c.store.Max(it.v); lo != it.lo || hi != it.hi {
					it.survey(lo, hi)
				}
				it.rest, b.in, size = b.in, g.join(b.in, it.best), size+it.size
			}
		}
		b.rest, total, size = total, g.join(total, b.best()), size+math.Abs(b.out)
		counts = counts || b.hasSkip || b.state == present
	}
	g.floor, g.size = total, size
	if !counts {
		// No terms give 0, whatever the combiner.
		g.floor = min(0, total)
	}
	if g.combiner != sum {
		g.size = math.Abs(g.floor)
	}
}

func (g *group) spread() {
	later := g.neutral()
	for k := len(g.blocks) - 1; k >= 0; k-- {
		b := &g.blocks[k]
		b.rest, later = g.join(b.rest, later), g.join(later, b.best())
		if b.state == absent {
			continue
		}
		others := b.rest
		for i := len(b.items) - 1; i >= 0; i-- {
			it := &b.items[i]
			it.rest, others = g.join(it.rest, others), g.join(others, it.best)
		}
	}
}

// prune keeps a freshly read group within a limit.
func (c *Cut) prune(g *group, limit float64) bool {
	for k := range g.blocks {
		b := &g.blocks[k]
		if b.state == absent {
			continue
		}
		if g.join(b.rest, b.in) > limit || !c.narrow(g, b, limit) {
			if !c.exclude(b.jobs) {
				return false
			}
		}
		if b.state == undecided && g.levelWithout(b) > limit && !c.include(b.jobs) {
			return false
		}
	}
	return true
}

// levelWithout returns the least of the group while a block is absent.
func (g *group) levelWithout(b *block) float64 {
	if g.combiner != sum && !b.hasSkip {
		// It may be the only one that counts.
		return g.floor
	}
	return g.join(b.rest, b.out)
}

// narrow trims a block's variables, and returns false when one has no value left.
func (c *Cut) narrow(g *group, b *block, limit float64) bool {
	for i := range b.items {
		it := &b.items[i]
		most := g.allowance(limit, it.rest)
		if it.best > most ||
			it.atLo > most && !c.store.SetMin(it.v, it.nearest(it.lo, it.hi, it.atLo, most)) ||
			it.atHi > most && !c.store.SetMax(it.v, it.nearest(it.hi, it.lo, it.atHi, most)) {
			return false
		}
	}
	return true
}

// exclude makes sure, as far as bounds can say it, that the jobs are not all present.
func (c *Cut) exclude(jobs jobPair) bool {
	open := int32(model.None)
	for _, job := range jobs {
		if job == model.None || c.store.Min(c.presence[job]) == 1 {
			continue
		}
		if open != model.None {
			return true
		}
		open = job
	}
	return open != model.None && c.store.SetMax(c.presence[open], 0)
}

func (c *Cut) include(jobs jobPair) bool {
	for _, job := range jobs {
		if job != model.None && !c.store.SetMin(c.presence[job], 1) {
			return false
		}
	}
	return true
}
