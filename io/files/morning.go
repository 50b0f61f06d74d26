package files

import (
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/schedulefile"
	"example.com/swale/solver/plan"
)

// Supersedes reports whether the plan is an export that was taken after some work was saved.
func (o *Opened) Supersedes(saved *Result) bool {
	if !o.Export || saved.Origin.IsZero() || o.Taken.IsZero() && o.Plan.Pins == nil && o.Plan.Groups == nil {
		return false
	}
	return words.ClockOf(o.Plan).Wall(o.Plan.Now).After(saved.Origin) &&
		(!saved.Origin.Equal(o.Plan.Origin) || slices.ContainsFunc(saved.Schedule, func(s plan.Slot) bool { return !s.Absent && s.Start < o.Plan.Now }))
}

// Resume is the function Resume, with feedback as fact: if the plan is a later export, what the saved
// work says of the time before it gives way. A step that was running then, and has no feedback, has not started.
func (o *Opened) Resume(saved *Result) (changed *plan.Plan, fitted *Result, notes []string) {
	if !o.Supersedes(saved) {
		return Resume(o.Plan, saved)
	}
	rebased, _ := (*schedulefile.File)(saved).OnClockOf(o.Plan)
	work, now := (*Result)(rebased), o.Plan.Now
	past := func(pin plan.Pin) bool {
		return pin.Start != nil && pin.Start.Max < now || pin.End != nil && pin.End.Max <= now
	}
	reported := map[string]bool{}
	for _, pin := range o.Plan.Pins {
		reported[pin.Task] = true
	}
	for _, c := range work.Changes {
		if c.Kind == plan.AddPin && c.Pin.Task != "" && past(c.Pin) {
			reported[c.Pin.Task] = true
		}
	}
	gone := func(task, job string) bool {
		return task != "" && o.Index.Task(task) < 0 && !copied(work.Changes, task) || job != "" && o.Index.Job(job) < 0 && !copied(work.Changes, job)
	}
	before := len(work.Changes)
	work.Changes = slices.DeleteFunc(slices.Clone(work.Changes), func(c plan.Change) bool {
		switch c.Kind {
		case plan.SetNow:
			return true
		case plan.AddPin:
			return past(c.Pin) || reported[c.Pin.Task] || gone(c.Pin.Task, c.Pin.Job)
		case plan.SetDuration, plan.LiftPins:
			return reported[c.Task] || gone(c.Task, c.Job)
		default:
			return false
		}
	})
	if lapsed := before - len(work.Changes); lapsed > 0 {
		notes = []string{"The export has overtaken " + words.Count(lapsed, "saved change") + " on time that is past, or work that has started."}
	}
	changed, fitted, more := Resume(o.Plan, work)
	return changed, fitted, append(notes, more...)
}

// copied reports whether a job, or a task by its id, comes from a copy among some changes.
func copied(changes []plan.Change, id string) bool {
	return slices.ContainsFunc(changes, func(c plan.Change) bool { return c.Kind == plan.CopyJob && strings.HasPrefix(id, c.Copy) })
}
