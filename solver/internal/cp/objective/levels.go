package objective

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// Levels answers questions about the store as it stood when they were asked
// for, until the Cut is next used. Variables are positions in Model.Vars.
type Levels struct{ cut *Cut }

// Levels reads the store.
func (c *Cut) Levels() Levels {
	c.refresh()
	return Levels{c}
}

// Range returns a cost that none is below, and one that none is above.
func (l Levels) Range() (lo, hi float64) {
	for n := range l.cut.groups {
		g := &l.cut.groups[n]
		total := g.neutral()
		for k := range g.blocks {
			total = g.join(total, g.blocks[k].worst(g))
		}
		lo, hi = lo+g.floor, hi+total
	}
	return lo, max(lo, hi)
}

func (b *block) worst(g *group) float64 {
	if b.state == absent {
		return b.out
	}
	total := g.neutral()
	for i := range b.items {
		it := &b.items[i]
		for _, p := range it.parts {
			_, most := it.extremes(p, it.lo, it.hi)
			total = g.join(total, most)
		}
	}
	if b.state == undecided {
		return max(total, b.out)
	}
	return total
}

// At returns the lowest z whose cut leaves a variable the value x, with its tasks present.
// Where they cannot be, it is the floor.
func (l Levels) At(variable int, x int64) float64 {
	isFlag := l.cut.model.Vars[variable].Kind == model.JobPresence
	var level float64
	for n, at := range l.cut.places[variable] {
		switch g := &l.cut.groups[n]; {
		case at.block == nil || at.block.state == absent:
			level += g.floor
		case isFlag && x == 0 && at.block.state == undecided:
			level += g.levelWithout(at.block)
		case at.item != nil:
			level += g.join(at.item.rest, at.item.at(x))
		case at.block.state == present:
			level += g.floor
		default:
			level += g.join(at.block.rest, at.block.in)
		}
	}
	return level
}

// Corners appends, in order, the values within a variable's bounds where At may turn, jump or change its bend.
func (l Levels) Corners(corners []int64, variable int) []int64 {
	first := len(corners)
	for _, at := range l.cut.places[variable] {
		if it := at.item; it != nil && at.block.state != absent {
			corners = it.turns(corners)
		}
	}
	slices.Sort(corners[first:])
	return corners
}

func (it *item) turns(corners []int64) []int64 {
	first := len(corners)
	corners = append(append(append(corners, it.lo), it.inner(it.lo, it.hi)...), it.hi)
	for k, last := first+1, len(corners); k < last; k++ {
		from, to := corners[k-1], corners[k]
		for _, p := range it.parts {
			if plateau, ok := p.curve.Plateau(); ok {
				corners = addChange(corners, from, to, func(x int64) bool { return p.curve.At(x) == plateau })
			}
		}
		if it.combiner == greatest || it.combiner == least {
			corners = addChange(corners, from, to, func(x int64) bool { return it.at(x) <= it.rest })
		}
	}
	return corners
}

// addChange appends the two neighbours between which a condition changes, if it differs at the ends.
func addChange(corners []int64, from, to int64, holds func(int64) bool) []int64 {
	atEnd := holds(to)
	if holds(from) == atEnd {
		return corners
	}
	x := bisect(from, to, func(x int64) bool { return holds(x) == atEnd })
	return append(corners, x-1, x)
}
