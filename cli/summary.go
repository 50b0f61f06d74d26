package cli

import (
	"cmp"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A result is a schedule, with what the checker made of it.
type result struct {
	ix       *plan.Index
	schedule plan.Schedule
	*solver.Report
	clock words.Clock
}

func judge(ix *plan.Index, schedule plan.Schedule) *result {
	report := solver.Check(ix, schedule)
	last := report.Finish
	for j := range ix.Plan.Jobs {
		if due := ix.Plan.Jobs[j].Due; due != nil {
			last = max(last, *due)
		}
	}
	return &result{ix, schedule, report, words.ClockOf(ix.Plan).Until(last)}
}

// objectiveNoun is what a planner calls the plan's objective.
func objectiveNoun(p *plan.Plan) string {
	if p.Objective.Maximise {
		return "value"
	}
	return "cost"
}

// headline gives what a planner reports: late jobs, lateness and the finish.
func (r *result) headline() string {
	var parts []string
	switch jobs := r.ix.Plan.Jobs; {
	case r.Late > 0:
		parts = append(parts, words.Int(r.Late)+" of "+words.Count(len(jobs), "job")+" late, by "+r.clock.Length(r.Lateness)+" in all.")
	case slices.ContainsFunc(jobs, func(j plan.Job) bool { return j.Due != nil }):
		parts = append(parts, "No job is late.")
	}
	if r.Skipped > 0 {
		parts = append(parts, words.Count(r.Skipped, "job")+" left out.")
	}
	return strings.Join(append(parts, "The last task ends at "+r.clock.Instant(r.Finish)+"."), " ") + r.goalLine()
}

func (r *result) goalLine() string {
	if len(r.Goals) == 0 {
		return ""
	}
	told := make([]string, len(r.Goals))
	for g, goal := range r.ix.Plan.Goals {
		told[g] = solver.TellGoal(r.ix.Plan, goal, r.Goals[g])
	}
	return "\nGoals: " + strings.Join(told, ", ") + "."
}

// costliest returns the positions of the jobs, the worst first.
func (r *result) costliest() []int {
	order, sign := make([]int, len(r.Jobs)), 1.0
	for j := range order {
		order[j] = j
	}
	if r.ix.Plan.Objective.Maximise {
		sign = -1
	}
	slices.SortFunc(order, func(i, j int) int {
		a, b := &r.Jobs[i], &r.Jobs[j]
		return cmp.Or(cmp.Compare(sign*b.Cost, sign*a.Cost), cmp.Compare(b.Lateness, a.Lateness), cmp.Compare(a.End, b.End), i-j)
	})
	return order
}

// printJobs lists the costliest jobs, and counts the rest.
func (a *app) printJobs(r *result, most int) {
	if len(r.Jobs) == 0 {
		return
	}
	priced := slices.ContainsFunc(r.Jobs, func(j solver.JobReport) bool { return j.Cost != 0 })
	jobs := table{align: "lrrrrr"}
	jobs.add("job", "start", "end", "due", "late", objectiveNoun(r.ix.Plan))
	for _, j := range r.costliest()[:min(most, len(r.Jobs))] {
		job, fares := &r.ix.Plan.Jobs[j], r.Jobs[j]
		start, end, due, late, cost := "", "left out", "", "", ""
		if fares.Present {
			start, end = r.clock.Instant(fares.Start), r.clock.Instant(fares.End)
		}
		if job.Due != nil {
			due = r.clock.Due(*job.Due)
		}
		if fares.Lateness > 0 {
			late = r.clock.Length(fares.Lateness)
		}
		if priced {
			cost = words.Number(fares.Cost)
		}
		jobs.add(job.ID, start, end, due, late, cost)
	}
	jobs.dropBlankColumns()
	a.printf("\n")
	jobs.write(a.out, "")
	if rest := len(r.Jobs) - most; rest > 0 {
		a.printf("and %s more\n", words.Int(rest))
	}
}

// printTasks lists the present tasks of a solver's schedule by their start.
func (a *app) printTasks(r *result) {
	slots := slices.DeleteFunc(slices.Clone(r.schedule), func(s plan.Slot) bool { return s.Absent })
	if len(slots) == 0 {
		return
	}
	slices.SortStableFunc(slots, func(a, b plan.Slot) int { return cmp.Compare(a.Start, b.Start) })
	tasks := table{align: "lrrl"}
	tasks.add("task", "start", "end", "uses")
	for _, slot := range slots {
		var uses []string
		for _, use := range r.ix.UsesOf(r.ix.Task(slot.Task), &slot) {
			if amount := use.Amount.Min; amount == 1 {
				uses = append(uses, use.Resource)
			} else {
				uses = append(uses, use.Resource+" ("+words.Int(amount)+")")
			}
		}
		tasks.add(slot.Task, r.clock.Instant(slot.Start), r.clock.Instant(slot.End), strings.Join(uses, ", "))
	}
	tasks.dropBlankColumns()
	a.printf("\n")
	tasks.write(a.out, "")
}

// someOf names the first few of many.
func someOf(names []string) string {
	const most = 8
	if len(names) > most {
		names = append(names[:most:most], words.Int(len(names)-most)+" more")
	}
	return words.Safe(words.List(names, "and"))
}
