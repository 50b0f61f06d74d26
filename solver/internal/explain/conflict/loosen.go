package conflict

import (
	"slices"

	"example.com/swale/solver/plan"
)

// A loosener copies a plan with only some of its rules, and no costs. Every
// schedule of the plan must be one of the copy, which takes care: a pin also
// frees its task from `now`, a calendar lengthens the tasks that pause, and a
// task can be the first of a pinned job or shorten the setup between two others.
type loosener struct {
	ix      *plan.Index
	placed  []bool         // by task: its start or end is pinned
	users   [][]int        // by resource, in the whole plan
	detours [][]plan.Setup // by resource, made when first needed
}

func newLoosener(ix *plan.Index) *loosener {
	l := &loosener{ix: ix, placed: placedTasks(ix), users: everything(ix).users(ix)}
	l.detours = make([][]plan.Setup, len(l.users))
	return l
}

func placedTasks(ix *plan.Index) []bool {
	placed := make([]bool, len(ix.Plan.Tasks))
	for _, pin := range ix.Plan.Pins {
		if pin.Task != "" && (pin.Start != nil || pin.End != nil) {
			placed[ix.Task(pin.Task)] = true
		}
	}
	return placed
}

func when[T any](kept bool, value T) (orZero T) {
	if kept {
		return value
	}
	return orZero
}

func (l *loosener) plan(s *selection) *plan.Plan {
	s = s.withoutAvoidable(l.ix)
	from := l.ix.Plan
	p := &plan.Plan{Origin: from.Origin, Unit: from.Unit, Horizon: when(s.has[horizonRule][0], from.Horizon), Objective: plan.Objective{Makespan: new(0.0)}}
	for r, users := range s.users(l.ix) {
		if len(users) > 0 {
			p.Resources = append(p.Resources, l.resource(s, r, users))
		}
	}
	for j := range from.Jobs {
		if slices.ContainsFunc(l.ix.TasksOf(j), s.hasTask) {
			p.Jobs = append(p.Jobs, l.job(s, j))
		}
	}
	for _, t := range s.positions(taskRule) {
		p.Tasks = append(p.Tasks, l.task(s, t))
	}
	for i := range s.links {
		if link := &s.links[i]; s.hasTask(link.from) && s.hasTask(link.to) {
			p.Links = appendLink(p.Links, link.Link, s.has[minLag][i], s.has[maxLag][i])
		}
	}
	for _, i := range s.positions(pinRule) {
		if s.hasSubject(l.ix, &from.Pins[i]) {
			p.Pins = append(p.Pins, l.pin(s, from.Pins[i]))
		}
	}
	for i, w := range s.words {
		w.Loosen(p, s.has[kinds+kind(i)])
	}
	return p
}

func (l *loosener) resource(s *selection, i int, users []int) plan.Resource {
	r := l.ix.Plan.Resources[i]
	if !s.has[calendarRule][i] && !anyPauses(l.ix, users) {
		r.Closed, r.Shifts = nil, nil
	}
	switch {
	case !s.has[capacityRule][i]:
		r.Capacity, r.Setups, r.Initial = new(l.demand(r.ID, users)), nil, nil
		r.Kind = when(r.Kind == plan.Budget, plan.Budget)
	case !s.has[setupRule][i]:
		r.Setups, r.Initial = nil, nil
	case len(users) < len(l.users[i]):
		r.Setups = l.setupsByDetour(i)
	}
	return r
}

// demand returns a capacity that holds all the tasks at once.
func (l *loosener) demand(resource string, tasks []int) int64 {
	total := int64(2)
	for _, t := range tasks {
		total += max(1, amountOf(&l.ix.Plan.Tasks[t], resource).Max)
	}
	return total
}

// amountOf returns how much the modes of a task that use a resource take of it: one, as a member of a group.
func amountOf(task *plan.Task, resource string) plan.Range {
	var amounts []plan.Range
	for _, mode := range task.Modes {
		for _, use := range mode.Uses {
			if use.Resource == resource {
				amounts = append(amounts, use.Amount)
			}
		}
	}
	if len(amounts) == 0 {
		return plan.Exactly(1)
	}
	return hull(amounts)
}

func hull(ranges []plan.Range) plan.Range {
	all := ranges[0]
	for _, r := range ranges {
		all = plan.Range{Min: min(all.Min, r.Min), Max: max(all.Max, r.Max)}
	}
	return all
}

func durationOf(task *plan.Task) plan.Range {
	var durations []plan.Range
	for _, mode := range task.Modes {
		durations = append(durations, mode.Duration)
	}
	return hull(durations)
}

func (l *loosener) job(s *selection, j int) plan.Job {
	from := &l.ix.Plan.Jobs[j]
	job := plan.Job{
		ID: from.ID, Order: plan.ByLinks, Skip: when(from.Skip != nil, new(0.0)),
		Release: when(s.has[jobRelease][j], from.Release), Deadline: when(s.has[jobDeadline][j], from.Deadline),
	}
	if s.has[orderRule][j] {
		job.Order = from.Order
	}
	return job
}

func (l *loosener) task(s *selection, t int) plan.Task {
	task := l.ix.Plan.Tasks[t]
	task.After, task.Modes = nil, slices.Clone(task.Modes)
	task.Release = max(when(s.has[taskRelease][t], task.Release), when(s.has[nowRule][0] && !l.placed[t], l.ix.Plan.Now))
	task.Deadline = when(s.has[taskDeadline][t], task.Deadline)
	for k := range task.Modes {
		task.Modes[k].Cost = nil
	}
	return task
}

// appendLink adds the kept sides of a link. A most with no least is a least the other way round.
func appendLink(links []plan.Link, link plan.Link, least, most bool) []plan.Link {
	switch {
	case least:
		link.Max = when(most, link.Max)
		return append(links, link)
	case most:
		back := link.Type
		switch back {
		case plan.FinishStart, "":
			back = plan.StartFinish
		case plan.StartFinish:
			back = plan.FinishStart
		default:
		}
		return append(links, plan.Link{From: link.To, To: link.From, Type: back, Min: -*link.Max})
	default:
		return links
	}
}

// pin opens the side of a job's window that a task which is gone might have met.
func (l *loosener) pin(s *selection, pin plan.Pin) plan.Pin {
	if pin.Task != "" {
		return pin
	}
	j := l.ix.Job(pin.Job)
	tasks, order := l.ix.TasksOf(j), l.ix.Plan.Jobs[j].Order
	whole, listed := len(s.among(tasks)) == len(tasks), (order == plan.Listed || order == "") && len(l.ix.RoutesOf(j)) == 0
	pin.Route = when(len(routesAmong(l.ix, s.among(tasks))) > 0, pin.Route)
	if pin.Start != nil && !whole && (!listed || !s.hasTask(tasks[0])) {
		pin.Start = &plan.Range{Min: pin.Start.Min, Max: plan.MaxTime}
	}
	if pin.End != nil && !whole && (!listed || !s.hasTask(tasks[len(tasks)-1])) {
		pin.End = &plan.Range{Max: pin.End.Max}
	}
	return pin
}
