package check

import (
	"cmp"
	"slices"
	"sort"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// A Changeover is a setup that takes time or costs money.
type Changeover struct {
	Resource int
	Task     int // the one that it leads up to
	From, To string
	// Start and End are as listed for one that needs somebody. Any other ends as its task starts.
	Start, End plan.Time
	Setup      plan.Setup
}

// Changeovers returns all those of a schedule, by resource and then by time.
func Changeovers(ix *plan.Index, schedule plan.Schedule) []Changeover {
	c := newChecker(ix, schedule)
	c.changeovers = []Changeover{}
	c.measure()
	c.checkResources(c.checkTasks())
	return c.changeovers
}

// list files the changeovers that a schedule states under their resources.
func (c *checker) list(schedule plan.Schedule) {
	for i := range schedule {
		for _, stated := range schedule[i].Changeovers {
			r := c.ix.Resource(stated.Resource)
			if r < 0 {
				c.fault("%s has a changeover, but is not a resource of the plan", words.Quote(stated.Resource))
				continue
			}
			if c.stated == nil {
				c.stated = make([][]plan.Changeover, len(c.plan.Resources))
			}
			c.stated[r] = append(c.stated[r], stated)
		}
	}
	for _, stated := range c.stated {
		slices.SortFunc(stated, func(a, b plan.Changeover) int { return cmp.Compare(a.Start, b.Start) })
	}
}

// changeOver prices the setup from a family to the next run, on a resource that is free
// from an instant on, and has its crew do it.
func (c *checker) changeOver(r int, family string, free plan.Time, next taking, takings [][]taking) plan.Setup {
	setup := c.ix.SetupRule(r, family, c.family(next))
	if setup.Time == 0 && setup.Cost == 0 {
		return setup
	}
	c.Setups++
	c.SetupTime += setup.Time
	c.SetupCost += setup.Cost + float64(c.plan.Objective.Setup*float64(setup.Time))
	done, open := Changeover{r, next.task, family, c.family(next), next.start, next.start, setup}, c.ownCalendar(r)
	switch {
	case setup.Time == 0:
	case len(setup.Uses.All()) > 0 && open.Worked(free, next.start) >= setup.Time:
		c.checkCrew(&done, free, takings)
	case c.changeovers != nil:
		done.Start = open.Before(next.start, setup.Time, free)
	}
	if c.changeovers != nil {
		c.changeovers = append(c.changeovers, done)
	}
	return setup
}

// checkCrew finds the one stated changeover between two runs, and books its crew for it.
func (c *checker) checkCrew(done *Changeover, free plan.Time, takings [][]taking) {
	r, crew := done.Resource, done.Setup.Uses.All()
	inside := c.statedWithin(r, free, done.End)
	if len(inside) != 1 {
		c.fault("%s needs one changeover by %s before %s, but the schedule lists %d", c.resource(r), c.crew(crew), c.task(done.Task), len(inside))
		return
	}
	done.Start, done.End = inside[0].Start, inside[0].End
	closing := []int{r}
	for _, use := range crew {
		member := c.ix.Resource(use.Resource)
		closing = append(closing, member)
		if use.Amount.Min > 0 {
			takings[member] = append(takings[member], taking{done.Start, done.End, use.Amount.Min, done.Task, r})
		}
	}
	closing = slices.DeleteFunc(closing, func(r int) bool { return !c.closes(r) })
	switch open := c.calendarOf(closing); {
	case !open.openAt(done.Start):
		c.fault("%s starts at %s, when %s is closed", c.changeover(r, done.Task), c.instant(done.Start), c.closedAt(closing, done.Start))
	case !open.openAt(done.End - 1):
		c.fault("%s ends at %s, after %s has closed", c.changeover(r, done.Task), c.instant(done.End), c.closedAt(closing, done.End-1))
	case open.Worked(done.Start, done.End) != done.Setup.Time:
		c.fault("%s works for %s, but takes %s", c.changeover(r, done.Task), c.length(open.Worked(done.Start, done.End)), c.length(done.Setup.Time))
	}
}

func (c *checker) statedWithin(r int, from, to plan.Time) (inside []plan.Changeover) {
	if c.stated == nil {
		return nil
	}
	all := c.stated[r]
	for _, stated := range all[sort.Search(len(all), func(i int) bool { return all[i].Start >= from }):] {
		if stated.Start >= to {
			break
		}
		if stated.Start < stated.End && stated.End <= to {
			inside = append(inside, stated)
		}
	}
	return inside
}
