package table

import (
	"slices"

	"example.com/swale/io/internal/export/report"
	"example.com/swale/solver/plan"
)

// Dispatch lists each resource's work in the order in which it is to be done.
func Dispatch(r *report.Report) Table {
	return dispatch(r, "Dispatch", "Resource", slices.Repeat([]bool{true}, len(r.Runs)))
}

// People is Dispatch for those who work at a machine or set it up.
func People(r *report.Report) Table { return dispatch(r, "People", "Person", r.People()) }

func dispatch(r *report.Report, name, who string, listed []bool) Table {
	headers := []string{who, "No.", "Start", "End", "Job", "Task", "Family", withUnit(r, "Setup before"), withUnit(r, "Duration"), "Amount", "Batch", "Job due"}
	if r.Format > 1 {
		headers = append(headers, "With", "Changeover")
	}
	labels := taskLabels(r)
	return Table{name, labels.after(headers), func(yield func(Row) bool) {
		for resource, runs := range r.Runs {
			for i := 0; i < len(runs) && listed[resource]; i++ {
				run := runs[i]
				task, worked := &r.Plan.Tasks[run.Task], r.Worked(run.Task)
				if run.Setting != nil {
					worked = run.Setting.Setup.Time
				}
				values := []any{
					r.Plan.Resources[resource].ID, int64(i + 1), instant(r, run.Start), instant(r, run.End), task.Job, task.ID, task.Family,
					unlessZero(run.Setup), worked, run.Amount, unlessZero(run.Batch), dueOf(r, run.Task),
				}
				if r.Format > 1 {
					values = append(values, r.With(resource, run), changeover(r, run))
				}
				if !yield(Row{Late: r.Overdue(run.Task), First: i == 0, Values: append(values, labels.ofTask(r, run.Task)...)}) {
					return
				}
			}
		}
	}}
}

// changeover tells a setter what to do, and a machine when its setter comes.
func changeover(r *report.Report, run report.Run) string {
	switch {
	case run.Setting != nil:
		return "from " + run.Setting.From + " to " + run.Setting.To
	case run.Crewed != nil:
		return "by " + report.Setters(run.Crewed) + ", " + r.Clock.Span(plan.Span{From: run.Crewed.Start, To: run.Crewed.End})
	default:
		return ""
	}
}

// Shortages lists the tasks that wait for material, the earliest need first.
func Shortages(r *report.Report) Table {
	headers := []string{"Stock", "Job", "Task", "Needed", "Takes", "Short", "Covered", "Covered by", "Start", "Job due"}
	labels := taskLabels(r)
	return Table{"Shortages", labels.after(headers), func(yield func(Row) bool) {
		for _, s := range r.Shortages {
			task := &r.Plan.Tasks[s.Task]
			values := []any{
				r.Plan.Stocks[s.Stock].ID, task.Job, task.ID, instant(r, s.Needed), quantity(s.Takes), quantity(s.Short),
				optional(r, s.Covered), r.Source(s), instant(r, r.Slots[s.Task].Start), dueOf(r, s.Task),
			}
			late := r.JobOf(s.Task) >= 0 && r.Jobs[r.JobOf(s.Task)].Lateness > 0
			if !yield(Row{Late: late, Values: append(values, labels.ofTask(r, s.Task)...)}) {
				return
			}
		}
	}}
}
