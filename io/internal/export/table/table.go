// Package table writes a schedule as tables, in CSV or in a workbook.
package table

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"time"

	"example.com/swale/io/internal/export/report"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A Table has a row of headers, and rows of values: nil, string, int64, float64, quantity or time.Time.
type Table struct {
	Name    string
	Headers []string
	Rows    iter.Seq[Row]
}

// A Row is one line of a table.
type Row struct {
	Values []any
	Late   bool
	First  bool // of a group, which starts a printed page
}

// A quantity is a number that is shown with all its decimals, where a cost has two.
type quantity float64

// instant gives a date where the plan has dates, and otherwise the number.
func instant(r *report.Report, t plan.Time) any {
	if r.Clock.Dated() && r.Clock.OnCalendar(t) {
		return r.Clock.Wall(t)
	}
	return t
}

func optional(r *report.Report, t *plan.Time) any {
	if t == nil {
		return nil
	}
	return instant(r, *t)
}

// A dayEnd is a due date at midnight. A workbook shows the day that it ends, and CSV keeps the instant, for programs.
type dayEnd time.Time

func due(r *report.Report, t *plan.Time) any {
	if t != nil && r.Clock.EndsDay(*t) {
		return dayEnd(r.Clock.Wall(*t))
	}
	return optional(r, t)
}

func unlessZero[N int | int64](n N) any {
	if n == 0 {
		return nil
	}
	return int64(n)
}

// money hides the binary noise in a sum of costs.
func money(x float64) float64 {
	if size := math.Abs(x); size < 1e-3 || size > 1e9 {
		return x
	}
	return math.Round(x*1e6) / 1e6
}

// withUnit heads a column of lengths.
func withUnit(r *report.Report, header string) string {
	if !r.Clock.Timed() {
		return header
	}
	return header + " (" + r.Clock.Unit() + "s)"
}

func dueOf(r *report.Report, task int) any {
	if job := r.JobOf(task); job >= 0 {
		return due(r, r.Plan.Jobs[job].Due)
	}
	return nil
}

// Tasks lists the present tasks job by job. A job's lateness and cost stand
// only beside its last task, so that the columns can be added up.
func Tasks(r *report.Report) Table {
	headers := []string{"Job", "Task", "Resource", "Start", "End", withUnit(r, "Duration"), "Family", "Job due", withUnit(r, "Job lateness"), "Job cost"}
	labels := taskLabels(r)
	return Table{"Tasks", labels.after(headers), func(yield func(Row) bool) {
		tasks := r.ByStart()
		slices.SortStableFunc(tasks, func(a, b int) int { return r.JobOf(a) - r.JobOf(b) })
		for i, t := range tasks {
			task, slot, job := &r.Plan.Tasks[t], r.Slots[t], r.JobOf(t)
			var lateness, cost any
			if job >= 0 && (i == len(tasks)-1 || r.JobOf(tasks[i+1]) != job) {
				lateness, cost = r.Jobs[job].Lateness, money(r.Jobs[job].Cost)
			}
			if !yield(Row{Late: r.Overdue(t), Values: append([]any{
				task.Job, task.ID, r.Resources(t), instant(r, slot.Start), instant(r, slot.End), r.Worked(t), task.Family, dueOf(r, t), lateness, cost,
			}, labels.ofTask(r, t)...)}) {
				return
			}
		}
	}}
}

// Jobs lists every job with its lateness and its cost.
func Jobs(r *report.Report) Table {
	headers := []string{"Job", "Status", "Release", "Start", "End", "Due", withUnit(r, "Lateness"), withUnit(r, "Earliness"), "Cost"}
	routed := slices.ContainsFunc(r.Plan.Tasks, func(t plan.Task) bool { return t.Route != "" })
	if routed {
		headers = append(headers, "Route")
	}
	labels := columnsFor(len(r.Jobs), func(j int) *plan.Labels { return r.Plan.Jobs[j].Labels })
	return Table{"Jobs", labels.after(headers), func(yield func(Row) bool) {
		for j, fate := range r.Jobs {
			job := &r.Plan.Jobs[j]
			var start, end, lateness, earliness any
			if fate.Present {
				start, end = instant(r, fate.Start), instant(r, fate.End)
			}
			if fate.Present && job.Due != nil {
				lateness, earliness = fate.Lateness, max(0, *job.Due-fate.End)
			}
			values := []any{job.ID, r.Standing(j), instant(r, job.Release), start, end, due(r, job.Due), lateness, earliness, money(fate.Cost)}
			if routed {
				values = append(values, r.Route(j))
			}
			if !yield(Row{Late: fate.Lateness > 0, Values: append(values, labels.values(job.Labels)...)}) {
				return
			}
		}
	}}
}

// Loads lists how much each resource is used.
func Loads(r *report.Report) Table {
	headers := []string{"Resource", "Capacity", "Tasks", withUnit(r, "Open"), withUnit(r, "Busy"), withUnit(r, "Setups"), "Load (%)"}
	labels := columnsFor(len(r.Loads), func(i int) *plan.Labels { return r.Plan.Resources[i].Labels })
	return Table{"Load", labels.after(headers), func(yield func(Row) bool) {
		for i, load := range r.Loads {
			resource := &r.Plan.Resources[i]
			if !yield(Row{Values: append([]any{
				resource.ID, resource.Limit(), int64(len(r.Runs[i])), load.Open, load.Busy, load.Setup, int64(math.Round(100 * load.Share)),
			}, labels.values(resource.Labels)...)}) {
				return
			}
		}
	}}
}

// Summary lists the figures that a planner reports.
func Summary(r *report.Report) Table {
	rows := []Row{
		{Values: []any{"Plan", r.Title}},
		{Values: []any{"Schedule", r.Verdict()}},
		{Values: []any{r.Measure(), money(r.Objective)}},
		{Values: []any{"Start", instant(r, r.Start)}},
		{Values: []any{"Finish", instant(r, r.Finish)}},
		{Values: []any{"Jobs", int64(len(r.Jobs))}},
		{Values: []any{"Late jobs", int64(r.Late)}},
		{Values: []any{withUnit(r, "Total lateness"), r.Lateness}},
		{Values: []any{"Jobs left out", int64(r.Skipped)}},
	}
	if r.Format > 1 && r.Setups > 0 {
		rows = append(rows, Row{Values: []any{"Changeovers", int64(r.Setups)}}, Row{Values: []any{withUnit(r, "Changeover time"), r.SetupTime}},
			Row{Values: []any{"Changeover cost", money(r.SetupCost)}})
	}
	for g, goal := range r.Plan.Goals {
		rows = append(rows, Row{Values: []any{"Goal " + strconv.Itoa(g+1), solver.TellGoal(r.Plan, goal, r.Goals[g])}})
	}
	return Table{"Summary", []string{"Figure", "Value"}, slices.Values(rows)}
}

// dateLayout has seconds only where a plan can have them.
func dateLayout(p *plan.Plan) string {
	if p.Unit == plan.Second || p.Origin.Second() != 0 {
		return time.DateTime
	}
	return "2006-01-02 15:04"
}
