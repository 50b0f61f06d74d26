package objective

import "example.com/swale/solver/internal/model"

// A Shape is how the cost is built round one variable, within its bounds.
type Shape struct {
	Absent bool // its tasks cannot be present
	Terms  int  // how many price it
	Varies bool // some term's price depends on its value
	Dips   bool // some term rises and then falls again
	// Loose says that its terms make the floor an estimate, and with it every level.
	Loose bool
}

// Shape describes a variable.
func (l Levels) Shape(variable int) Shape {
	c := l.cut
	jobs := c.jobsOf(c.model.Vars[variable])
	if c.stateOf(jobs) == absent && c.model.Vars[variable].Kind != model.JobPresence {
		return Shape{Absent: true}
	}
	// An undecided job is settled block by block, so its terms must all be in one.
	inBoth := c.places[variable][0].block != nil && c.places[variable][1].block != nil
	shape := Shape{Loose: c.stateOf(jobs) == undecided && (jobs[1] != model.None || inBoth)}
	for _, at := range c.places[variable] {
		it := at.item
		if it == nil {
			continue
		}
		shape.Loose = shape.Loose || it.lo < it.hi && (it.tangled || shape.Terms > 0)
		shape.Terms += len(it.parts)
		for _, p := range it.parts {
			least, most := it.extremes(p, it.lo, it.hi)
			shape.Varies, shape.Dips = shape.Varies || least < most, shape.Dips || it.dips(p)
		}
	}
	return shape
}

func (it *item) dips(p part) bool {
	before, risen := p.at(it.lo), false
	for _, x := range it.inner(it.lo, it.hi) {
		now := p.at(x)
		if risen && now < before {
			return true
		}
		before, risen = now, risen || now > before
	}
	return risen && p.at(it.hi) < before
}
