package check

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"example.com/swale/solver/plan"
)

// A taking is one use of one resource: by a task, or by the changeover that leads up to it.
type taking struct {
	start, end plan.Time
	amount     int64
	task       int
	changing   int // the resource that the changeover sets up, or -1
}

func (c *checker) checkResources(takings [][]taking) {
	c.Loads = make([]Load, len(takings))
	crews := make([]bool, len(takings))
	for r := range c.plan.Resources {
		for _, setup := range c.plan.Resources[r].Setups {
			for _, use := range setup.Uses.All() {
				crews[c.ix.Resource(use.Resource)] = true
			}
		}
	}
	// Changeovers add to the takings of their crews, so those come last.
	for _, last := range []bool{false, true} {
		for r := range takings {
			if crews[r] == last {
				c.checkResource(r, takings)
			}
		}
	}
}

func (c *checker) checkResource(r int, takings [][]taking) {
	resource := &c.plan.Resources[r]
	if resource.Kind == plan.Budget {
		c.checkBudget(r, takings[r])
		return
	}
	taken := slices.DeleteFunc(takings[r], func(t taking) bool { return t.end <= t.start })
	slices.SortFunc(taken, func(a, b taking) int {
		if a.start != b.start {
			return cmp.Compare(a.start, b.start)
		}
		return cmp.Or(cmp.Compare(a.end, b.end), a.task-b.task)
	})
	c.checkCapacity(r, taken)
	c.checkAway(r, taken)
	if resource.Kind == plan.Batch || len(resource.Setups) > 0 {
		c.checkRuns(r, taken, takings)
	}
	c.measureLoad(r, taken)
}

func (c *checker) checkBudget(r int, taken []taking) {
	load, limit := &c.Loads[r], c.plan.Resources[r].Limit()
	for _, t := range taken {
		load.Spent += min(t.amount, math.MaxInt64-load.Spent)
	}
	if load.Spent > limit {
		c.fault("%s is overspent: tasks take %d, but it has %d", c.resource(r), load.Spent, limit)
	}
	if limit > 0 {
		load.Share = float64(load.Spent) / float64(limit)
	}
}

// checkCapacity blames each task whose start leaves the resource over its capacity.
func (c *checker) checkCapacity(r int, byStart []taking) {
	byEnd := slices.Clone(byStart)
	slices.SortFunc(byEnd, func(a, b taking) int { return cmp.Compare(a.end, b.end) })
	limit, ended, longest := c.plan.Resources[r].Limit(), 0, 0
	var level int64
	for i, t := range byStart {
		for ; byEnd[ended].end <= t.start; ended++ {
			level -= byEnd[ended].amount
		}
		level += t.amount
		switch others := i - ended; {
		case level <= limit:
		case others == 0:
			c.fault("%s needs %d of %s, which has %d", c.taker(t), level, c.resource(r), limit)
		case others == 1 && limit == 1:
			c.fault("%s and %s both use %s at %s", c.taker(byStart[longest]), c.taker(t), c.resource(r), c.instant(t.start))
		default:
			c.fault("%s need %d of %s at %s, but it has %d",
				c.crowd(byStart[longest], t, others-1), level, c.resource(r), c.instant(t.start), limit)
		}
		if t.end > byStart[longest].end {
			longest = i
		}
	}
}

// checkRuns holds each task, or batch, against the one just before it.
func (c *checker) checkRuns(r int, byStart []taking, takings [][]taking) {
	resource, open := &c.plan.Resources[r], c.ownCalendar(r)
	if len(byStart) > 0 && resource.Initial != nil {
		first := byStart[0]
		needs := c.changeOver(r, *resource.Initial, 0, first, takings).Time
		if has := open.Worked(0, max(0, first.start)); has < needs {
			c.fault("%s needs a setup of %s before %s, its first task, but has %s", c.resource(r), c.length(needs), c.task(first.task), c.length(has))
		}
		if first.start-c.Start >= needs {
			c.Loads[r].Setup += needs
		}
	}
	for i := 1; i < len(byStart); i++ {
		a, b := byStart[i-1], byStart[i]
		if a.end > b.start {
			c.checkSharing(r, a, b)
			continue
		}
		needs, has := c.changeOver(r, c.family(a), a.end, b, takings).Time, open.Worked(a.end, b.start)
		if has < needs {
			c.fault("%s needs a setup of %s between %s and %s, but has %s",
				c.resource(r), c.length(needs), c.task(a.task), c.task(b.task), c.length(has))
		}
		c.Loads[r].Setup += min(needs, has)
	}
}

// checkSharing holds two tasks that overlap to the rules of a batch.
func (c *checker) checkSharing(r int, a, b taking) {
	var differences []string
	if c.family(a) != c.family(b) {
		differences = append(differences, "are of different families")
	}
	if a.start != b.start || a.end != b.end {
		differences = append(differences, "do not start and end together")
	}
	// On a machine the overlap has been blamed already.
	if len(differences) > 0 && c.plan.Resources[r].Limit() > 1 {
		c.fault("%s and %s share %s at %s, but %s",
			c.task(a.task), c.task(b.task), c.resource(r), c.instant(b.start), strings.Join(differences, " and "))
	}
}

func (c *checker) family(t taking) string { return c.plan.Tasks[t.task].Family }

func (c *checker) measureLoad(r int, byStart []taking) {
	load, open := &c.Loads[r], c.ownCalendar(r)
	load.Open = max(0, open.Worked(c.Start, c.Finish))
	var work float64
	until := c.Start
	for _, t := range byStart {
		work += float64(float64(t.amount) * float64(open.Worked(t.start, t.end)))
		if t.end > until {
			load.Busy += open.Worked(max(until, t.start), t.end)
			until = t.end
		}
	}
	room := float64(float64(c.plan.Resources[r].Limit()) * float64(load.Open))
	for _, away := range c.plan.Resources[r].Away {
		room -= float64(float64(away.Amount) * float64(max(0, open.Worked(max(away.From, c.Start), min(away.To, c.Finish)))))
	}
	if room > 0 {
		load.Share = work / room
	}
}
