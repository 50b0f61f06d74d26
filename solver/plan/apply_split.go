package plan

import (
	"errors"
	"fmt"
	"slices"
)

// splitTask gives both halves the task's links. Its job's listed order becomes links too, so that they need not follow each other.
func (e *editor) splitTask(id, name string, repeated Time) error {
	at, err := e.tasks.find(e.Tasks, id)
	if err != nil {
		return err
	}
	if err := e.canSplit(&e.Tasks[at], name, repeated); err != nil {
		return err
	}
	e.Tasks = slices.Clone(e.Tasks)
	e.linkInOrder(e.Tasks[at].Job)
	for t := range e.Tasks {
		if after := e.Tasks[t].After; slices.Contains(after, id) {
			e.Tasks[t].After = append(slices.Clip(after), name)
		}
	}
	second := halfOf(e.Tasks[at], repeated, 0)
	second.ID, e.Tasks[at] = name, halfOf(e.Tasks[at], repeated, 1)
	e.Tasks = slices.Insert(e.Tasks, at+1, second)
	e.Links = withCopies(e.Links, func(l Link) (Link, bool) {
		own := l.From == id || l.To == id
		if l.From == id {
			l.From = name
		} else {
			l.To = name
		}
		return l, own
	})
	e.Same = cloneEach(e.Same, func(s *Same) {
		if slices.Contains(s.Tasks, id) {
			s.Tasks = append(slices.Clip(s.Tasks), name)
		}
	})
	e.tasks = table[Task]{owned: true}
	return nil
}

func (e *editor) canSplit(task *Task, name string, repeated Time) error {
	e.dropLiftedPins()
	clear(e.lifted)
	switch id := task.ID; {
	case name == "":
		return errors.New("the second half needs a name")
	case some(e.Tasks, func(t *Task) bool { return t.ID == name }):
		return fmt.Errorf("there is already a task %s", quote(name))
	case repeated < 0 || some(task.Modes, func(m *Mode) bool { return m.Duration.Min < repeated+2 }):
		return fmt.Errorf("task %s is too short to split", quote(id))
	case some(e.Pins, func(pin *Pin) bool { return pin.Task == id }):
		return fmt.Errorf("task %s is pinned, and cannot be split", quote(id))
	case some(e.Costs, func(c *Cost) bool { return c.Task == id || c.From == id || c.To == id }):
		return fmt.Errorf("task %s has a cost of its own, and cannot be split", quote(id))
	case some(e.Jobs, func(j *Job) bool { return j.ID == task.Job && j.Order == AnyOrder }):
		return fmt.Errorf("the tasks of job %s never run two at once", quote(task.Job))
	}
	return nil
}

// linkInOrder says a job's listed order in links. It changes e.Tasks in place.
func (e *editor) linkInOrder(job string) {
	j, err := e.jobs.find(e.Jobs, job)
	if err != nil || e.Jobs[j].Order == ByLinks {
		return
	}
	_ = e.jobs.edit(&e.Jobs, job, func(j *Job) { j.Order = ByLinks }) // it was just found
	var before []*Task                                                // back to the last that every route has
	for t := range e.Tasks {
		task := &e.Tasks[t]
		if task.Job != job {
			continue
		}
		for _, other := range before {
			if (other.Route == "" || task.Route == "" || other.Route == task.Route) && !slices.Contains(task.After, other.ID) {
				task.After = append(slices.Clip(task.After), other.ID)
			}
		}
		if task.Route == "" {
			before = nil
		}
		before = append(before, task)
	}
}

// halfOf rounds down, or with an odd of 1 up, so that two halves make the whole.
func halfOf(t Task, repeated Time, odd int64) Task {
	t.Modes = cloneEach(t.Modes, func(m *Mode) {
		m.Duration = Range{repeated + (m.Duration.Min-repeated+odd)/2, repeated + (m.Duration.Max-repeated+odd)/2}
		if m.Cost != nil {
			m.Cost = new(*m.Cost / 2)
		}
	})
	halve := func(p *Portion) { p.Amount = float64((Thousandths(p.Amount)+odd)/2) / 1000 }
	t.Takes, t.Gives = cloneEach(t.Takes, halve), cloneEach(t.Gives, halve)
	return t
}
