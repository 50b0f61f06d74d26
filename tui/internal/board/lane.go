package board

import (
	"cmp"
	"slices"
	"sort"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A Lane is the work of a resource, a group or a stock, arranged so that any stretch of time is found by bisection.
type Lane struct {
	Name     string
	Resource int   // -1 in any other lane
	Tasks    []int // by start
	Spent    int64 // all amounts together, which is what a budget limits
	// Limit is the most that can be in use, or of a stock the most that there can be or ever is.
	Limit float64

	Changeovers []solver.Changeover // of the resource, or that need it, by start
	Members     []int               // the lanes of a group
	Groups      []int               // the lanes of the groups that a resource is in
	Levels      []solver.Level      // of a stock

	reach []plan.Time // the latest end among Tasks[:i+1]
	steps []step
}

// A step is the amount in use from a time on, and the work done before it.
type step struct {
	at          plan.Time
	level, work float64
}

// Within returns the tasks that may touch a span.
func (l *Lane) Within(s plan.Schedule, span plan.Span) []int {
	first := sort.Search(len(l.Tasks), func(i int) bool { return l.reach[i] >= span.From })
	last := sort.Search(len(l.Tasks), func(i int) bool { return s[l.Tasks[i]].Start > span.To })
	return l.Tasks[first:max(first, last)]
}

// Place returns where a task stands in the lane, or would, and whether it is there.
func (l *Lane) Place(s plan.Schedule, task int) (int, bool) {
	return slices.BinarySearchFunc(l.Tasks, task, byStart(s))
}

// Nearest returns the task that runs at a time or closest to it, or -1 in an empty lane.
func (l *Lane) Nearest(s plan.Schedule, at plan.Time) int {
	next := sort.Search(len(l.Tasks), func(i int) bool { return s[l.Tasks[i]].Start > at })
	switch {
	case len(l.Tasks) == 0:
		return -1
	case next == 0:
		return l.Tasks[0]
	case next == len(l.Tasks) || at-s[l.Tasks[next-1]].End < s[l.Tasks[next]].Start-at:
		return l.Tasks[next-1]
	default:
		return l.Tasks[next]
	}
}

// Work returns the amount in use between two times, times how long it is so.
func (l *Lane) Work(from, to float64) float64 { return l.workBefore(to) - l.workBefore(from) }

func (l *Lane) workBefore(at float64) float64 {
	i := sort.Search(len(l.steps), func(i int) bool { return float64(l.steps[i].at) > at })
	if i == 0 {
		return 0
	}
	s := l.steps[i-1]
	return s.work + s.level*(at-float64(s.at))
}

func byStart(s plan.Schedule) func(a, b int) int {
	return func(a, b int) int { return cmp.Or(cmp.Compare(s[a].Start, s[b].Start), cmp.Compare(a, b)) }
}

// lanesOf returns the resources' lanes, then those of the groups and the stocks, and one for any tasks that use no resource.
func lanesOf(ix *plan.Index, s plan.Schedule) []Lane {
	p := ix.Plan
	var lanes []Lane
	for r, resource := range p.Resources {
		lanes = append(lanes, Lane{Name: resource.ID, Resource: r, Limit: float64(resource.Limit())})
	}
	for g, group := range p.Groups {
		lane := Lane{Name: group.ID, Resource: -1, Members: ix.MembersOf(g)}
		for _, r := range lane.Members {
			lanes[r].Groups, lane.Limit = append(lanes[r].Groups, len(lanes)), lane.Limit+lanes[r].Limit
		}
		lanes = append(lanes, lane)
	}
	lanes = append(lanes, stockLanes(ix, s)...)
	rest := Lane{Name: "(none)", Resource: -1, Limit: 1}
	for t := range s {
		slot, shown := &s[t], false
		if slot.Absent {
			continue
		}
		for _, use := range ix.UsesOf(t, slot) {
			r := ix.Resource(use.Resource)
			lanes[r].add(t, slot, use.Amount.Min)
			for _, g := range lanes[r].Groups {
				lanes[g].add(t, slot, use.Amount.Min)
			}
			shown = shown || p.Resources[r].Kind != plan.Budget
		}
		if !shown {
			rest.add(t, slot, 1)
		}
	}
	if len(rest.Tasks) > 0 {
		lanes = append(lanes, rest)
	}
	addChangeovers(ix, s, lanes)
	for i := range lanes {
		lanes[i].arrange(s)
	}
	return lanes
}

func stockLanes(ix *plan.Index, s plan.Schedule) (lanes []Lane) {
	for _, stock := range ix.Plan.Stocks {
		lanes = append(lanes, Lane{Name: stock.ID, Resource: -1, Limit: max(*cmp.Or(stock.Capacity, new(0.0)), stock.Level)})
	}
	if s == nil || lanes == nil {
		return lanes
	}
	for k, levels := range solver.Levels(ix, s) {
		lanes[k].Levels = levels
		for _, level := range levels {
			lanes[k].Limit = max(lanes[k].Limit, level.Amount)
		}
	}
	for t := range s {
		for _, flow := range slices.Concat(ix.Plan.Tasks[t].Takes, ix.Plan.Tasks[t].Gives) {
			if lane := &lanes[ix.Stock(flow.Stock)]; !s[t].Absent {
				lane.Tasks = append(lane.Tasks, t)
			}
		}
	}
	return lanes
}

// addChangeovers gives each to its machine and to its crew, whose load it is part of.
func addChangeovers(ix *plan.Index, s plan.Schedule, lanes []Lane) {
	if s == nil {
		return
	}
	for _, c := range solver.Changeovers(ix, s) {
		lanes[c.Resource].Changeovers = append(lanes[c.Resource].Changeovers, c)
		for _, use := range c.Setup.Uses.All() {
			crew := &lanes[ix.Resource(use.Resource)]
			crew.Changeovers = append(crew.Changeovers, c)
			crew.occupy(c.Start, c.End, use.Amount.Min)
		}
	}
}

// ChangeoversIn returns the changeovers that start in a span, and the one before them.
func (l *Lane) ChangeoversIn(span plan.Span) []solver.Changeover {
	first := sort.Search(len(l.Changeovers), func(i int) bool { return l.Changeovers[i].Start >= span.From })
	last := sort.Search(len(l.Changeovers), func(i int) bool { return l.Changeovers[i].Start > span.To })
	return l.Changeovers[max(first-1, 0):max(first, last)]
}

// Lowest returns the least that a stock holds between two times.
func (l *Lane) Lowest(from, to float64) float64 {
	at := max(sort.Search(len(l.Levels), func(i int) bool { return float64(l.Levels[i].At) > from })-1, 0)
	lowest := l.Levels[at].Amount
	for ; at < len(l.Levels) && float64(l.Levels[at].At) < to; at++ {
		lowest = min(lowest, l.Levels[at].Amount)
	}
	return lowest
}

func (l *Lane) add(task int, slot *plan.Slot, amount int64) {
	l.Tasks = append(l.Tasks, task)
	l.Spent += amount
	l.occupy(slot.Start, slot.End, amount)
}

// occupy leaves changes of level in steps, for arrange to add up.
func (l *Lane) occupy(from, to plan.Time, amount int64) {
	l.steps = append(l.steps, step{at: from, level: float64(amount)}, step{at: to, level: -float64(amount)})
}

func (l *Lane) arrange(s plan.Schedule) {
	slices.SortFunc(l.Tasks, byStart(s))
	l.Tasks = slices.Compact(l.Tasks) // A task may take several members of a group.
	slices.SortFunc(l.Changeovers, func(a, b solver.Changeover) int { return cmp.Compare(a.Start, b.Start) })
	l.reach = make([]plan.Time, len(l.Tasks))
	var reach plan.Time
	for i, t := range l.Tasks {
		reach = max(reach, s[t].End)
		l.reach[i] = reach
	}
	slices.SortFunc(l.steps, func(a, b step) int { return cmp.Compare(a.at, b.at) })
	for i := 1; i < len(l.steps); i++ {
		before := l.steps[i-1]
		l.steps[i].level += before.level
		l.steps[i].work = before.work + before.level*float64(l.steps[i].at-before.at)
	}
}
