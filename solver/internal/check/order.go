package check

import (
	"cmp"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

func (c *checker) checkLinks() {
	for _, link := range c.plan.Links {
		c.checkLink(c.ix.Task(link.From), c.ix.Task(link.To), link)
	}
	for t := range c.plan.Tasks {
		for _, id := range c.plan.Tasks[t].After {
			c.checkLink(c.ix.Task(id), t, plan.Link{})
		}
	}
}

// lag returns the time between two tasks' points, and whether both are present.
func (c *checker) lag(from, to int, kind plan.LinkType) (plan.Time, bool) {
	if c.slots[from] == nil || c.slots[to] == nil {
		return 0, false
	}
	fromEnd, toEnd := kind.Ends()
	return point(c.slots[to], toEnd) - point(c.slots[from], fromEnd), true
}

func point(slot *plan.Slot, end bool) plan.Time {
	if end {
		return slot.End
	}
	return slot.Start
}

func (c *checker) checkLink(from, to int, link plan.Link) {
	lag, binds := c.lag(from, to, link.Type)
	if !binds || lag >= link.Min && (link.Max == nil || lag <= *link.Max) {
		return
	}
	fromEnd, toEnd := link.Type.Ends()
	var rule string
	switch {
	case lag > link.Min:
		rule = "their link allows a lag of at most " + c.length(*link.Max)
	case link.Min == 0:
		rule = "must wait for that"
	default:
		rule = "their link needs a lag of at least " + c.length(link.Min)
	}
	c.fault("%s %s %s %s %s, but %s", c.task(to), verb(toEnd), c.offset(lag), c.task(from), verb(fromEnd), rule)
}

func (c *checker) checkJobOrders() {
	var working []int
	for j := range c.plan.Jobs {
		tasks := c.tasksOf(j)
		switch c.plan.Jobs[j].Order {
		case plan.ByLinks:
		case plan.AnyOrder:
			working = slices.DeleteFunc(append(working[:0], tasks...), func(t int) bool {
				return c.slots[t] == nil || c.slots[t].End <= c.slots[t].Start
			})
			c.checkApart(j, working)
		default:
			for i := 1; i < len(tasks); i++ {
				c.checkLink(tasks[i-1], tasks[i], plan.Link{})
			}
		}
	}
}

func (c *checker) checkApart(job int, tasks []int) {
	slices.SortStableFunc(tasks, func(a, b int) int { return cmp.Compare(c.slots[a].Start, c.slots[b].Start) })
	for i, last := 1, 0; i < len(tasks); i++ {
		before, slot := c.slots[tasks[last]], c.slots[tasks[i]]
		if slot.Start < before.End {
			c.fault("%s and %s both run at %s, but job %s does one task at a time",
				c.task(tasks[last]), c.task(tasks[i]), c.instant(slot.Start), c.job(job))
		}
		if slot.End > before.End {
			last = i
		}
	}
}

func (c *checker) checkPins() {
	for _, pin := range c.plan.Pins {
		if pin.Task == "" {
			j := c.ix.Job(pin.Job)
			c.checkPin(pin, "job "+c.job(j), c.Jobs[j])
			if route := c.routeOf(j); pin.Route != "" && c.Jobs[j].Present && route != pin.Route {
				c.fault("job %s takes route %s, but is pinned to route %s", c.job(j), words.Quote(route), words.Quote(pin.Route))
			}
			continue
		}
		t := c.ix.Task(pin.Task)
		c.checkPin(pin, c.task(t), c.spanOf([]int{t}))
		if slot := c.slots[t]; slot != nil && pin.Mode != 0 && slot.ModeIndex()+1 != pin.Mode {
			c.fault("%s runs in mode %d, but is pinned to mode %d", c.task(t), slot.ModeIndex()+1, pin.Mode)
		}
		if pin.Member != "" && c.slots[t] != nil && !c.uses(t, c.ix.Resource(pin.Member)) {
			c.fault("%s does without %s, but is pinned to it", c.task(t), c.name(pin.Member))
		}
	}
}

func (c *checker) checkPin(pin plan.Pin, subject string, at Job) {
	switch wanted := pin.Present == nil || *pin.Present; {
	case wanted && !at.Present:
		c.fault("%s is left out, but a pin keeps it in", subject)
	case at.Present && !wanted:
		c.fault("%s is scheduled, but a pin leaves it out", subject)
	case at.Present:
		c.checkWindow(subject, "start", at.Start, pin.Start)
		c.checkWindow(subject, "end", at.End, pin.End)
	}
}

func (c *checker) checkWindow(subject, what string, t plan.Time, window *plan.Range) {
	if window != nil && (t < window.Min || t > window.Max) {
		c.fault("%s %ss at %s, but is pinned to %s at %s", subject, what, c.instant(t), what, ranged(*window, c.instant))
	}
}
