package conflict

import (
	"slices"

	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// loose copies the plan with only the kept parts, and no costs. Every schedule of the plan must be one of the copy,
// which takes care: a pin also frees its task from `now`, and a task that is gone can be the first of a pinned job.
func (s *selection) loose() *plan.Plan {
	c, from, placed := withoutAvoidable(s.Conflict), s.Index.Plan, placedTasks(s.Index)
	p := &plan.Plan{Origin: from.Origin, Unit: from.Unit, Horizon: tell.When(c.Kept[tell.Horizon][0], from.Horizon), Objective: plan.Objective{Makespan: new(0.0)}}
	for r, users := range c.Users {
		if len(users) > 0 {
			p.Resources = append(p.Resources, from.Resources[r])
		}
	}
	for j := range from.Jobs {
		if job := &from.Jobs[j]; hasJob(c, j) {
			p.Jobs = append(p.Jobs, plan.Job{
				ID: job.ID, Order: job.Order, Skip: tell.When(job.Skip != nil, new(0.0)),
				Release: tell.When(c.Kept[tell.JobReleases][j], job.Release), Deadline: tell.When(c.Kept[tell.JobDeadlines][j], job.Deadline),
			})
		}
	}
	for _, t := range c.Positions(tell.Tasks) {
		task := from.Tasks[t]
		task.Release = max(tell.When(c.Kept[tell.TaskReleases][t], task.Release), tell.When(c.Kept[tell.Now][0] && !placed[t], from.Now))
		task.Deadline, task.Modes = tell.When(c.Kept[tell.TaskDeadlines][t], task.Deadline), slices.Clone(task.Modes)
		for k := range task.Modes {
			task.Modes[k].Cost = nil
		}
		p.Tasks = append(p.Tasks, task)
	}
	for _, i := range c.Positions(tell.Pins) {
		if hasSubject(c, &from.Pins[i]) {
			p.Pins = append(p.Pins, loosePin(c, from.Pins[i]))
		}
	}
	for _, w := range s.words {
		w.Loosen(c, p)
	}
	return p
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

// loosePin opens the side of a job's window that a task which is gone might have met.
func loosePin(c *tell.Conflict, pin plan.Pin) plan.Pin {
	if pin.Task != "" {
		return pin
	}
	j := c.Index.Job(pin.Job)
	tasks, order := c.Index.TasksOf(j), c.Index.Plan.Jobs[j].Order
	whole, listed := len(c.Among(tasks)) == len(tasks), (order == plan.Listed || order == "") && len(c.Index.RoutesOf(j)) == 0
	pin.Route = tell.When(len(routesAmong(c.Index, c.Among(tasks))) > 0, pin.Route)
	if pin.Start != nil && !whole && (!listed || !c.HasTask(tasks[0])) {
		pin.Start = &plan.Range{Min: pin.Start.Min, Max: plan.MaxTime}
	}
	if pin.End != nil && !whole && (!listed || !c.HasTask(tasks[len(tasks)-1])) {
		pin.End = &plan.Range{Max: pin.End.Max}
	}
	return pin
}
