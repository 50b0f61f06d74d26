package plan

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// copyJob adds a job like another, without its pins. The copy waits for what the
// original waits for, but no other job waits for the copy.
func (e *editor) copyJob(job, name string) error {
	j, err := e.jobs.find(e.Jobs, job)
	if err != nil {
		return err
	}
	if name == "" {
		return errors.New("the copy needs a name")
	}
	if slices.ContainsFunc(e.Jobs, func(other Job) bool { return other.ID == name }) {
		return fmt.Errorf("there is already a job %s", quote(name))
	}
	names := e.namesOfCopies(job, name)
	renamed := func(id string) string { return cmp.Or(names[id], id) }

	e.Jobs = append(slices.Clip(e.Jobs), e.Jobs[j])
	e.Jobs[len(e.Jobs)-1].ID = name
	e.Tasks = withCopies(e.Tasks, func(t Task) (Task, bool) {
		if t.Job != job {
			return t, false
		}
		t.ID, t.Job, t.After = names[t.ID], name, cloneEach(t.After, func(id *string) { *id = renamed(*id) })
		return t, true
	})
	e.Links = withCopies(e.Links, func(l Link) (Link, bool) {
		l.From, l.To = renamed(l.From), names[l.To]
		return l, l.To != ""
	})
	e.Costs = withCopies(e.Costs, func(c Cost) (Cost, bool) {
		if c.Job == job {
			c.Job = name
			return c, true
		}
		c.Task, c.From, c.To = names[c.Task], renamed(c.From), names[c.To]
		return c, c.Task != "" || c.To != ""
	})
	e.Same = withCopies(e.Same, func(s Same) (Same, bool) {
		s.Tasks = without(cloneEach(s.Tasks, func(id *string) { *id = names[*id] }), func(id string) bool { return id == "" })
		return s, len(s.Tasks) > 1
	})
	e.jobs, e.tasks = table[Job]{}, table[Task]{}
	return nil
}

// namesOfCopies turns hotel/mix into rush/mix, and an id of another shape into rush/ID.
func (e *editor) namesOfCopies(job, name string) map[string]string {
	taken := map[string]bool{}
	for t := range e.Tasks {
		if id := e.Tasks[t].ID; strings.HasPrefix(id, name) {
			taken[id] = true
		}
	}
	names := map[string]string{}
	for t := range e.Tasks {
		if e.Tasks[t].Job != job {
			continue
		}
		rest, prefixed := strings.CutPrefix(e.Tasks[t].ID, job)
		if !prefixed {
			rest = "/" + rest
		}
		id := name + rest
		for n := 2; taken[id]; n++ {
			id = fmt.Sprintf("%s%s-%d", name, rest, n)
		}
		names[e.Tasks[t].ID], taken[id] = id, true
	}
	return names
}

func withCopies[T any](items []T, copied func(T) (T, bool)) []T {
	all := slices.Clip(items)
	for _, item := range items {
		if item, wanted := copied(item); wanted {
			all = append(all, item)
		}
	}
	return all
}

func (e *editor) dropJob(job string) error {
	if _, err := e.jobs.find(e.Jobs, job); err != nil {
		return err
	}
	gone := map[string]bool{}
	for t := range e.Tasks {
		if e.Tasks[t].Job == job {
			gone[e.Tasks[t].ID] = true
			e.lift(e.Tasks[t].ID, job)
		}
	}
	isGone := func(id string) bool { return gone[id] }
	e.Jobs = without(e.Jobs, func(j Job) bool { return j.ID == job })
	e.Tasks = without(e.Tasks, func(t Task) bool { return t.Job == job })
	for t := range e.Tasks {
		if task := &e.Tasks[t]; slices.ContainsFunc(task.After, isGone) {
			task.After = without(task.After, isGone)
		}
	}
	e.Links = without(e.Links, func(l Link) bool { return gone[l.From] || gone[l.To] })
	e.Costs = without(e.Costs, func(c Cost) bool { return c.Job == job || gone[c.Task] || gone[c.From] || gone[c.To] })
	e.Same = cloneEach(e.Same, func(s *Same) { s.Tasks = without(s.Tasks, isGone) })
	e.Same = without(e.Same, func(s Same) bool { return len(s.Tasks) == 0 })
	e.jobs, e.tasks = table[Job]{owned: true}, table[Task]{owned: true}
	return nil
}

func (e *editor) addOrder(order *Plan) error {
	if order == nil || len(order.Jobs) == 0 {
		return errors.New("the order has no job")
	}
	for _, job := range order.Jobs {
		if slices.ContainsFunc(e.Jobs, func(other Job) bool { return other.ID == job.ID }) {
			return fmt.Errorf("there is already a job %s", quote(job.ID))
		}
	}
	order = order.Clone()
	with := e.Plan
	with.Jobs, with.Tasks = slices.Concat(e.Jobs, order.Jobs), slices.Concat(e.Tasks, order.Tasks)
	with.Links, with.Costs, with.Same = slices.Concat(e.Links, order.Links), slices.Concat(e.Costs, order.Costs), slices.Concat(e.Same, order.Same)
	// An order names machines, materials and other tasks, any of which may be gone since it was saved.
	unpinned := with
	unpinned.Pins = nil
	if _, err := unpinned.Index(); err != nil {
		return err
	}
	e.Plan, e.jobs, e.tasks = with, table[Job]{owned: true}, table[Task]{owned: true}
	return nil
}

func without[T any](items []T, goes func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), goes)
}
