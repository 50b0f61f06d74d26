// Package report arranges a schedule as the exports show it: by resource and by job.
package report

import (
	"cmp"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A Report is a schedule with all that follows from it.
type Report struct {
	*plan.Index
	*solver.Report
	Title  string
	Status solver.Status
	Bound  *float64
	Clock  words.Clock
	Format int // of the plan

	Slots []*plan.Slot // by task; nil for one that is absent
	Runs  [][]Run      // by resource, in order of start; a budget has none
	Loose []Run        // tasks that occupy no resource

	Shortages []solver.Shortage
}

// A Run is a task's stay on one resource.
type Run struct {
	Task       int
	Start, End plan.Time
	Amount     int64
	Batch      int       // from 1, on a batch resource
	Setup      plan.Time // the changeover before it; of a batch, only its first run has it
	From       string    // the family that the changeover leaves

	Crewed  *solver.Changeover // the one before it, if that needs somebody
	Setting *solver.Changeover // if the run is a crew's work on this changeover, and Task only what follows it
}

// New arranges a schedule, which may be in any order.
func New(ix *plan.Index, schedule plan.Schedule) *Report {
	p := ix.Plan
	r := &Report{
		Index: ix, Report: solver.Check(ix, schedule), Title: p.Name, Format: p.Format(),
		Slots: make([]*plan.Slot, len(p.Tasks)), Runs: make([][]Run, len(p.Resources)),
	}
	r.Clock = words.ClockOf(p).Until(r.Finish)
	for i := range schedule {
		slot := &schedule[i]
		if t := ix.Task(slot.Task); t >= 0 && !slot.Absent && slot.ModeIndex() < len(p.Tasks[t].Modes) {
			r.Slots[t] = slot
		}
	}
	for _, t := range r.ByStart() {
		r.place(t)
	}
	for resource := range r.Runs {
		r.findSetups(resource)
	}
	if r.Format > 1 {
		r.addCrews(schedule)
		r.Shortages = solver.Shortages(ix, schedule)
	}
	return r
}

// ByStart returns the present tasks in order of time.
func (r *Report) ByStart() (tasks []int) {
	for t, slot := range r.Slots {
		if slot != nil {
			tasks = append(tasks, t)
		}
	}
	slices.SortFunc(tasks, func(a, b int) int {
		return cmp.Or(cmp.Compare(r.Slots[a].Start, r.Slots[b].Start), cmp.Compare(r.Slots[a].End, r.Slots[b].End), a-b)
	})
	return tasks
}

// Mode returns the mode that a present task runs in.
func (r *Report) Mode(task int) *plan.Mode {
	return &r.Plan.Tasks[task].Modes[r.Slots[task].ModeIndex()]
}

func (r *Report) place(task int) {
	slot := r.Slots[task]
	run, placed := Run{Task: task, Start: slot.Start, End: slot.End, Amount: 1}, false
	for _, use := range r.UsesOf(task, slot) {
		if resource := r.Resource(use.Resource); r.Plan.Resources[resource].Kind != plan.Budget {
			run.Amount, placed = use.Amount.Min, true
			r.Runs[resource] = append(r.Runs[resource], run)
		}
	}
	if !placed {
		r.Loose = append(r.Loose, run)
	}
}

func (r *Report) findSetups(resource int) {
	res := &r.Plan.Resources[resource]
	family, batch := res.Initial, 0
	var last *Run
	for i := range r.Runs[resource] {
		run := &r.Runs[resource][i]
		if run.Start == run.End {
			continue // a milestone takes no room
		}
		if next := &r.Plan.Tasks[run.Task].Family; last == nil || last.Start != run.Start {
			if family != nil {
				run.Setup, run.From = r.Setup(resource, *family, *next), *family
			}
			family, batch = next, batch+1
		}
		last = run
		if res.Kind == plan.Batch {
			run.Batch = batch
		}
	}
}

// Resources names what a present task uses: "mixer, bakers ×2".
func (r *Report) Resources(task int) string { return named(r.UsesOf(task, r.Slots[task])) }

func named(uses []plan.Use) (text string) {
	for _, use := range uses {
		if text != "" {
			text += ", "
		}
		text += use.Resource
		if use.Amount.Min > 1 {
			text += " ×" + words.Int(use.Amount.Min)
		}
	}
	return text
}

// Worked returns how long a present task is worked on, pauses left out, if its mode says.
func (r *Report) Worked(task int) plan.Time {
	if length := r.Mode(task).Duration; length.Min == length.Max {
		return length.Min
	}
	return r.Slots[task].End - r.Slots[task].Start
}

// Overdue reports whether a present task ends after its job is due.
func (r *Report) Overdue(task int) bool {
	job := r.JobOf(task)
	return job >= 0 && r.Plan.Jobs[job].Due != nil && r.Slots[task].End > *r.Plan.Jobs[job].Due
}

// Standing says in a word or two how a job fares.
func (r *Report) Standing(job int) string {
	switch due := r.Plan.Jobs[job].Due; {
	case !r.Jobs[job].Present:
		return "left out"
	case due == nil:
		return "no due date"
	case r.Jobs[job].Lateness > 0:
		return "late"
	}
	return "on time"
}

// Verdict says how good the schedule is known to be.
func (r *Report) Verdict() string {
	switch {
	case len(r.Faults) > 0:
		return "breaks " + words.Count(len(r.Faults), "rule")
	case r.Status == solver.Optimal:
		return "proven optimal"
	case r.Bound != nil && words.Gap(r.Objective, *r.Bound) != "":
		return "best found; " + words.Gap(r.Objective, *r.Bound) + " of the best possible"
	case r.Bound != nil && r.Plan.Objective.Maximise:
		return "best found; none is above " + words.Number(*r.Bound)
	case r.Bound != nil && *r.Bound != 0:
		return "best found; none is below " + words.Number(*r.Bound)
	}
	return "best found"
}

// Measure names the objective.
func (r *Report) Measure() string {
	switch {
	case r.Plan.Objective.Maximise:
		return "Value"
	case r.Plan.Objective.Makespan == nil && r.Plan.MakespanWeight() > 0:
		return "Makespan"
	}
	return "Cost"
}
