package model

import "slices"

// A presence is something that a schedule has or lacks as a whole: a job, by its
// position, or after those a route. Presences returns how many there are.
func (m *Model) Presences() int { return len(m.Jobs) + m.routes }

// PresenceOf returns the presence that a task shares, or None for a task without a job.
func (m *Model) PresenceOf(task int32) int32 {
	if t := &m.Tasks[task]; t.Route != 0 {
		return m.RoutePresence(t.Job, t.Route)
	}
	return m.Tasks[task].Job
}

// PresencesOf returns those without which a variable has no value, or None. Only a lag has two, and that of the task it leads to is first.
func (m *Model) PresencesOf(v Var) [2]int32 {
	switch v.Kind {
	case LatestEnd:
		return [2]int32{None, None}
	case JobStart, JobEnd, JobLength, JobPresence:
		return [2]int32{v.Of, None}
	case Lag:
		return [2]int32{m.PresenceOf(v.Other), m.PresenceOf(v.Of)}
	default:
		return [2]int32{m.PresenceOf(v.Of), None}
	}
}

// RoutePresence returns the presence of one of a job's routes.
func (m *Model) RoutePresence(job, route int32) int32 {
	return int32(len(m.Jobs)) + m.Jobs[job].routesBefore + route - 1
}

// MayBeAbsent reports whether a schedule may lack a task.
func (m *Model) MayBeAbsent(task int32) bool {
	t := &m.Tasks[task]
	return m.Optional(task) || t.Route != 0 && m.Jobs[t.Job].Route != t.Route
}

// Implies reports whether every schedule with one task has another.
func (m *Model) Implies(task, other int32) bool {
	t, o := &m.Tasks[task], &m.Tasks[other]
	return !m.MayBeAbsent(other) || t.Job == o.Job && o.On(t.Route)
}

// On reports whether a job that takes a route has the task.
func (t *Task) On(route int32) bool { return t.Route == 0 || t.Route == route }

// MayTake reports whether pins allow a job one of its routes.
func (j *Job) MayTake(route int32) bool { return j.Route == 0 || j.Route == route }

// Present reports whether a solution has a job.
func (m *Model) Present(job int32, s *Solution) bool {
	j := &m.Jobs[job]
	if j.Routes == 0 {
		return s.Mode[j.Tasks[0]] != None
	}
	return slices.ContainsFunc(j.Tasks, func(t int32) bool { return s.Mode[t] != None })
}

// RouteIn returns the route that a job must take, or else the one that it has in a solution, or else its first.
func (m *Model) RouteIn(job int32, s *Solution) int32 {
	j := &m.Jobs[job]
	if j.Routes == 0 || j.Route != 0 {
		return j.Route
	}
	for _, t := range j.Tasks {
		if route := m.Tasks[t].Route; route != 0 && s.Mode[t] != None {
			return route
		}
	}
	return 1
}

// Keeps reports whether a task is to be present if every job stays as a solution has it, as far as pins allow.
func (m *Model) Keeps(task int32, s *Solution) bool {
	t := &m.Tasks[task]
	if t.Job == None {
		return true
	}
	j := &m.Jobs[t.Job]
	return j.MayRun && (!j.MaySkip || m.Present(t.Job, s)) && (t.Route == 0 || t.Route == m.RouteIn(t.Job, s))
}

// TasksOn returns the tasks that a job has on a route, in its order.
func (m *Model) TasksOn(job, route int32) []int32 {
	return slices.DeleteFunc(slices.Clone(m.Jobs[job].Tasks), func(t int32) bool { return !m.Tasks[t].On(route) })
}

func (b *builder) addRoutes() {
	for j := range b.Jobs {
		names, job := b.ix.RoutesOf(j), &b.Jobs[j]
		if len(names) < 2 {
			continue
		}
		job.Routes, job.Chained, job.Listed = int32(len(names)), job.Listed, false
		for _, t := range job.Tasks {
			b.Tasks[t].Route = int32(slices.Index(names, b.ix.Plan.Tasks[t].Route) + 1)
		}
	}
}

// pinRoute holds a job to a route, if that is not 0. Held to two, it can neither run nor be skipped.
func (j *Job) pinRoute(route int32) {
	if route != 0 && j.Routes > 0 {
		j.Route, j.MayRun = route, j.MayRun && j.MayTake(route)
	}
}

func (m *Model) numberRoutes() {
	m.routes = 0
	for j := range m.Jobs {
		m.Jobs[j].routesBefore = int32(m.routes)
		m.routes += int(m.Jobs[j].Routes)
	}
}
