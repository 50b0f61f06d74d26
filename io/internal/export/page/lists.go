package page

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/export/gantt"
	"example.com/swale/io/internal/export/report"
	"example.com/swale/solver/plan"
)

// Longer lists are left to the workbook.
const (
	mostLate     = 200
	mostJobs     = 1000
	mostShort    = 200
	mostLoads    = 250
	mostDispatch = 3000
)

type jobList struct {
	Rows  []jobRow
	More  string
	Dated bool
}

type jobRow struct {
	Name, Colour, Start, End, Due, Standing, Cost, Labels string
	Late                                                  bool
	// Where it runs, where it is overdue and where it is due, as percentages of the chart.
	From, Width, LateFrom, LateWidth, DueAt string
}

func lateJobs(c *gantt.Chart) jobList {
	var late []int
	for j, job := range c.Jobs {
		if job.Lateness > 0 {
			late = append(late, j)
		}
	}
	slices.SortStableFunc(late, func(a, b int) int {
		return cmp.Or(cmp.Compare(c.Jobs[b].Cost, c.Jobs[a].Cost), cmp.Compare(c.Jobs[b].Lateness, c.Jobs[a].Lateness))
	})
	return listOf(c, late, mostLate)
}

func allJobs(c *gantt.Chart) jobList {
	jobs := make([]int, len(c.Jobs))
	for j := range jobs {
		jobs[j] = j
	}
	return listOf(c, jobs, mostJobs)
}

func listOf(c *gantt.Chart, jobs []int, most int) jobList {
	list := jobList{Dated: dueJobs(c.Report) > 0}
	if len(jobs) > most {
		list.More, jobs = words.Count(len(jobs)-most, "more job"), jobs[:most]
	}
	for _, j := range jobs {
		list.Rows = append(list.Rows, rowOf(c, j))
	}
	return list
}

func rowOf(c *gantt.Chart, j int) jobRow {
	job, fate := &c.Plan.Jobs[j], c.Jobs[j]
	row := jobRow{Name: job.ID, Colour: gantt.Colour(j), Standing: c.Standing(j), Cost: words.Number(fate.Cost), Late: fate.Lateness > 0}
	row.Labels = report.Tell(job.Labels)
	if route := c.Route(j); route != "" {
		row.Labels = strings.TrimPrefix(row.Labels+", route "+route, ", ")
	}
	between := func(from, to plan.Time) (left, width string) {
		return fmt.Sprintf("%.2f", 100*c.Share(from)), fmt.Sprintf("%.2f", 100*(c.Share(to)-c.Share(from)))
	}
	if fate.Present {
		row.Start, row.End = c.Clock.Instant(fate.Start), c.Clock.Instant(fate.End)
		row.From, row.Width = between(fate.Start, fate.End)
	}
	if job.Due == nil {
		return row
	}
	row.Due = c.Clock.Due(*job.Due)
	if *job.Due <= c.To {
		row.DueAt, _ = between(*job.Due, *job.Due)
	}
	switch {
	case row.Late:
		row.Standing = c.Clock.Length(fate.Lateness) + " late"
		row.LateFrom, row.LateWidth = between(*job.Due, fate.End)
	case fate.Present && fate.End < *job.Due:
		row.Standing = c.Clock.Length(*job.Due-fate.End) + " early"
	}
	return row
}

type load struct{ Name, Capacity, Tasks, Busy, Setup, Idle, Share string }

func loads(r *report.Report) (rows []load) {
	order := make([]int, len(r.Loads))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(r.Loads[b].Share, r.Loads[a].Share) })
	length := func(t plan.Time) string {
		if t <= 0 {
			return "–"
		}
		return r.Clock.Length(t)
	}
	for _, i := range order[:min(len(order), mostLoads)] {
		res, l := &r.Plan.Resources[i], r.Loads[i]
		row := load{res.ID, words.Int(res.Limit()), words.Int(len(r.Runs[i])), length(l.Busy), length(l.Setup), length(l.Open - l.Busy - l.Setup), percent(l.Share)}
		if res.Kind == plan.Budget {
			row.Tasks, row.Busy = "", words.Int(l.Spent)+" spent"
		}
		rows = append(rows, row)
	}
	return rows
}

type shortageList struct {
	Rows []shortageRow
	More string
}

type shortageRow struct{ Stock, Task, Labels, Needed, Short, Covered, Source string }

func shortages(r *report.Report) (list shortageList) {
	if more := len(r.Shortages) - mostShort; more > 0 {
		list.More = words.Count(more, "more shortage")
	}
	for _, s := range r.Shortages[:min(len(r.Shortages), mostShort)] {
		row := shortageRow{
			Stock: r.Plan.Stocks[s.Stock].ID, Task: r.Plan.Tasks[s.Task].ID, Labels: report.Tell(r.LabelsOf(s.Task)), Needed: r.Clock.Instant(s.Needed),
			Short: words.Quantity(s.Short) + " of " + words.Quantity(s.Takes), Covered: "never", Source: r.Source(s),
		}
		if s.Covered != nil {
			row.Covered = r.Clock.Instant(*s.Covered)
		}
		list.Rows = append(list.Rows, row)
	}
	return list
}

type dispatch struct {
	Resource, Count string
	Rows            []dispatchRow
}

type dispatchRow struct {
	No                                          int
	Start, End, Task, Family, Note, Due, Labels string
	Late                                        bool
}

func dispatchLists(r *report.Report) (lists []dispatch) {
	total := 0
	for _, runs := range r.Runs {
		total += len(runs)
	}
	if total > mostDispatch {
		return nil
	}
	for resource, runs := range r.Runs {
		list := dispatch{Resource: r.Plan.Resources[resource].ID, Count: words.Count(len(runs), "task")}
		for i, run := range runs {
			task := &r.Plan.Tasks[run.Task]
			row := dispatchRow{i + 1, r.Clock.Instant(run.Start), r.Clock.Instant(run.End), task.ID, task.Family, remark(r, resource, run), "", report.Tell(r.LabelsOf(run.Task)), r.Overdue(run.Task)}
			if job := r.JobOf(run.Task); job >= 0 && r.Plan.Jobs[job].Due != nil {
				row.Due = r.Clock.Due(*r.Plan.Jobs[job].Due)
			}
			list.Rows = append(list.Rows, row)
		}
		if len(runs) > 0 {
			lists = append(lists, list)
		}
	}
	return lists
}

func remark(r *report.Report, resource int, run report.Run) string {
	if c := run.Setting; c != nil {
		return "change " + r.With(resource, run) + " over from " + c.From + " to " + c.To
	}
	var parts []string
	if with := r.With(resource, run); with != "" && r.Format > 1 {
		parts = append(parts, "with "+with)
	}
	if run.Batch > 0 {
		parts = append(parts, "batch "+words.Int(run.Batch))
	}
	if run.Amount > 1 {
		parts = append(parts, "takes "+words.Int(run.Amount))
	}
	if c := run.Crewed; c != nil {
		parts = append(parts, "set up by "+report.Setters(c)+" "+r.Clock.Span(plan.Span{From: c.Start, To: c.End}))
	} else if run.Setup > 0 {
		parts = append(parts, r.Clock.Length(run.Setup)+" setup first")
	}
	if len(parts) == 0 {
		return ""
	}
	return words.List(parts, "and")
}
