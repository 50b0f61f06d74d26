package page

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/export/gantt"
	"example.com/swale/io/internal/export/report"
	"example.com/swale/solver/plan"
)

// Longer lists are left to the workbook.
const (
	mostLate     = 200
	mostJobs     = 1000
	mostLoads    = 250
	mostDispatch = 3000
)

type jobList struct {
	Rows  []jobRow
	More  string
	Dated bool
}

type jobRow struct {
	Name, Colour, Start, End, Due, Standing, Cost string
	Late                                          bool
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
	row.Due = c.Clock.Instant(*job.Due)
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

type dispatch struct {
	Resource, Count string
	Rows            []dispatchRow
}

type dispatchRow struct {
	No                                  int
	Start, End, Task, Family, Note, Due string
	Late                                bool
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
			row := dispatchRow{i + 1, r.Clock.Instant(run.Start), r.Clock.Instant(run.End), task.ID, task.Family, remark(r, run), "", r.Overdue(run.Task)}
			if job := r.JobOf(run.Task); job >= 0 && r.Plan.Jobs[job].Due != nil {
				row.Due = r.Clock.Instant(*r.Plan.Jobs[job].Due)
			}
			list.Rows = append(list.Rows, row)
		}
		if len(runs) > 0 {
			lists = append(lists, list)
		}
	}
	return lists
}

func remark(r *report.Report, run report.Run) string {
	var parts []string
	if run.Batch > 0 {
		parts = append(parts, "batch "+words.Int(run.Batch))
	}
	if run.Amount > 1 {
		parts = append(parts, "takes "+words.Int(run.Amount))
	}
	if run.Setup > 0 {
		parts = append(parts, r.Clock.Length(run.Setup)+" setup first")
	}
	if len(parts) == 0 {
		return ""
	}
	return words.List(parts, "and")
}
