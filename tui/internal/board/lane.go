package board

import (
	"cmp"
	"slices"
	"sort"

	"example.com/swale/solver/plan"
)

// A Lane is the work of one resource, arranged so that any stretch of time is found by bisection.
type Lane struct {
	Name     string
	Resource int   // -1 for the tasks that use none
	Tasks    []int // by start
	Spent    int64 // all amounts together, which is what a budget limits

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

func lanesOf(ix *plan.Index, s plan.Schedule) []Lane {
	lanes := make([]Lane, len(ix.Plan.Resources)+1)
	for r, resource := range ix.Plan.Resources {
		lanes[r] = Lane{Name: resource.ID, Resource: r}
	}
	rest := &lanes[len(lanes)-1]
	*rest = Lane{Name: "(none)", Resource: -1}
	for t := range s {
		slot, shown := &s[t], false
		if slot.Absent {
			continue
		}
		for _, use := range ix.Plan.Tasks[t].Modes[slot.ModeIndex()].Uses {
			if r, amount := ix.Resource(use.Resource), slot.Amount(use); amount > 0 {
				lanes[r].add(t, slot, amount)
				shown = shown || ix.Plan.Resources[r].Kind != plan.Budget
			}
		}
		if !shown {
			rest.add(t, slot, 1)
		}
	}
	if len(rest.Tasks) == 0 {
		lanes = lanes[:len(lanes)-1]
	}
	for i := range lanes {
		lanes[i].arrange(s)
	}
	return lanes
}

// add leaves changes of level in steps, for arrange to add up.
func (l *Lane) add(task int, slot *plan.Slot, amount int64) {
	l.Tasks = append(l.Tasks, task)
	l.Spent += amount
	l.steps = append(l.steps, step{at: slot.Start, level: float64(amount)}, step{at: slot.End, level: -float64(amount)})
}

func (l *Lane) arrange(s plan.Schedule) {
	slices.SortFunc(l.Tasks, byStart(s))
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
