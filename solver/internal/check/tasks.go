package check

import (
	"slices"

	"example.com/swale/solver/plan"
)

// checkTasks applies the rules that concern one task alone, and returns what is taken of each resource.
func (c *checker) checkTasks() [][]taking {
	placed := make([]bool, len(c.slots))
	for _, pin := range c.plan.Pins {
		if pin.Task != "" && (pin.Start != nil || pin.End != nil) {
			placed[c.ix.Task(pin.Task)] = true
		}
	}
	takings := make([][]taking, len(c.plan.Resources))
	var closing []int
	for t, slot := range c.slots {
		if slot == nil {
			continue
		}
		c.checkStart(t, placed[t])
		c.checkEnd(t)
		closing = closing[:0]
		take := func(r int, amount int64) {
			takings[r] = append(takings[r], taking{slot.Start, slot.End, amount, t, -1})
			if c.closes(r) {
				closing = append(closing, r)
			}
		}
		for _, use := range c.plan.Tasks[t].Modes[slot.ModeIndex()].Uses {
			if r, amount := c.ix.Resource(use.Resource), c.checkAmount(t, use); r >= 0 && amount > 0 {
				take(r, amount)
			}
		}
		for _, r := range c.checkMembers(t) {
			take(r, 1)
		}
		c.checkWork(t, closing)
	}
	return takings
}

func (c *checker) checkStart(t int, placed bool) {
	start := c.slots[t].Start
	switch j, release := c.ix.JobOf(t), c.plan.Tasks[t].Release; {
	case start < 0:
		c.fault("%s starts at %s, before the plan begins", c.task(t), c.instant(start))
	case start < release:
		c.fault("%s starts at %s, before its release at %s", c.task(t), c.instant(start), c.instant(release))
	case j >= 0 && start < c.plan.Jobs[j].Release:
		c.fault("%s starts at %s, before the release of job %s at %s",
			c.task(t), c.instant(start), c.job(j), c.instant(c.plan.Jobs[j].Release))
	case start < c.plan.Now && !placed:
		c.fault("%s starts at %s, before now (%s), and is not pinned there", c.task(t), c.instant(start), c.instant(c.plan.Now))
	}
}

func (c *checker) checkEnd(t int) {
	end := c.slots[t].End
	misses := func(limit *plan.Time) bool { return limit != nil && end > *limit }
	switch j, deadline := c.ix.JobOf(t), c.plan.Tasks[t].Deadline; {
	case misses(deadline):
		c.fault("%s ends at %s, after its deadline at %s", c.task(t), c.instant(end), c.instant(*deadline))
	case j >= 0 && misses(c.plan.Jobs[j].Deadline):
		c.fault("%s ends at %s, after the deadline of job %s at %s",
			c.task(t), c.instant(end), c.job(j), c.instant(*c.plan.Jobs[j].Deadline))
	case misses(c.plan.Horizon):
		c.fault("%s ends at %s, after the horizon at %s", c.task(t), c.instant(end), c.instant(*c.plan.Horizon))
	}
}

// checkAmount returns the nearest amount in range, so that a wild one is blamed once and overflows nothing.
func (c *checker) checkAmount(t int, use plan.Use) int64 {
	amount := c.slots[t].Amount(use)
	nearest := max(use.Amount.Min, min(use.Amount.Max, amount))
	if nearest != amount {
		c.fault("%s uses %d of %s, but needs %d to %d", c.task(t), amount, c.name(use.Resource), use.Amount.Min, use.Amount.Max)
	}
	return nearest
}

// checkWork holds a task against its duration and against the resources, among its own, that close.
func (c *checker) checkWork(t int, closing []int) {
	task, slot := &c.plan.Tasks[t], c.slots[t]
	if slot.End < slot.Start {
		c.fault("%s ends at %s, before it starts at %s", c.task(t), c.instant(slot.End), c.instant(slot.Start))
		return
	}
	open := c.calendarOf(closing)
	work := open.Worked(slot.Start, slot.End)
	switch {
	case work == slot.End-slot.Start:
	case !task.Pause:
		at := open.FirstClosed(slot.Start, slot.End)
		c.fault("%s runs at %s, when %s is closed", c.task(t), c.instant(at), c.closedAt(closing, at))
		work = slot.End - slot.Start
	case !open.openAt(slot.Start):
		c.fault("%s starts at %s, when %s is closed", c.task(t), c.instant(slot.Start), c.closedAt(closing, slot.Start))
	case !open.openAt(slot.End - 1):
		c.fault("%s ends at %s, after %s has closed", c.task(t), c.instant(slot.End), c.closedAt(closing, slot.End-1))
	}
	if needs := task.Modes[slot.ModeIndex()].Duration; work < needs.Min || work > needs.Max {
		c.fault("%s works for %s, but takes %s", c.task(t), c.length(work), ranged(needs, c.length))
	}
}

func (c *checker) closedAt(resources []int, t plan.Time) string {
	i := slices.IndexFunc(resources, func(r int) bool { return !c.ownCalendar(r).openAt(t) })
	return c.resource(resources[i])
}
