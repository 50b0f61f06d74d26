package cp

import (
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// guidedShare of the moves follow the prices, where there are any.
const guidedShare = 0.7

// A guidance is how one move reads the prices. It draws one priced timing for each job. A plain landscape says that every
// variable could reach its bottom, and that timing says which should: so a variable has only as much to gain as it
// stands above its priced value, and one that stands below is held no lower than that.
type guidance struct {
	on       bool
	byLevels bool // it also chooses and holds by them. A step does not, as it explains itself by plain landscapes
	draw     uint64
}

// followPrices has the freed tasks aim for their priced times, amounts and presences.
func (c *Completer) followPrices() {
	if !c.move.guidance.on {
		return
	}
	c.tree.guide = c.aims
	for _, task := range c.free.tasks {
		if share, found := c.shareOf(task); found {
			c.tree.wanted[task] = share.Start
		}
	}
}

// shareOf returns a task's part in the timing drawn for its job.
func (c *Completer) shareOf(task int32) (landscapes.Share, bool) {
	aim := c.aims[task]
	if len(aim) == 0 {
		return landscapes.Share{}, false
	}
	return aim[aim.Draw(method.NewRand(c.move.guidance.draw, uint64(c.graph.Of[task].Group)).Float())], true
}

// pricedValue returns the value that a variable has in that timing.
func (c *Completer) pricedValue(v model.Var) (int64, bool) {
	if !c.move.guidance.byLevels || v.Kind == model.LatestEnd {
		return 0, false
	}
	share, found := c.shareOf(c.tree.taskBehind(v))
	switch v.Kind {
	case model.TaskStart, model.JobStart:
		return share.Start, found
	case model.TaskEnd, model.JobEnd:
		return share.End, found
	case model.TaskLength:
		return share.End - share.Start, found
	case model.Height:
		return share.Height, found
	default:
		return 0, false
	}
}
