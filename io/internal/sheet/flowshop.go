package sheet

import (
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
)

// stagesOf returns the machines' columns if the table has one row a job, and otherwise nil.
func stagesOf(t *table.Table) (stages []*table.Column) {
	name := jobColumn(t)
	if name == nil || t.Has(header.Step, header.After) {
		return nil
	}
	for _, c := range t.Columns {
		open := c.Role == "" || c.Rank == header.Prefixed && (c.Role == header.Machine || c.Role == header.Duration)
		switch {
		case c == name || c.Text == "" || c.Remark || strings.HasPrefix(header.Key(c.Text), "total"):
		case open && c.Days == nil && holdsLengths(t, c):
			stages = append(stages, c)
		case c.Role == header.Machine || c.Role == header.Duration || c.Role == header.Cycle:
			return nil
		}
	}
	// Rows of tasks under unknown headers repeat their jobs, or leave them blank.
	if len(stages) < 2 || 4*len(t.Keys(name)) < 3*(len(t.Rows)-1) {
		return nil
	}
	return stages
}

// jobColumn returns the column that names a flow shop's jobs.
func jobColumn(t *table.Table) *table.Column {
	for _, role := range []header.Role{header.Job, header.Task, header.Family} {
		if t.Has(role) {
			return t.ByRole[role]
		}
	}
	if len(t.Columns) == 0 || t.Columns[0].Known() || slices.ContainsFunc(t.Columns[1:], func(c *table.Column) bool { return !c.Known() && !c.Remark && !holdsLengths(t, c) }) {
		return nil
	}
	return t.Columns[0]
}

func holdsLengths(t *table.Table, c *table.Column) bool {
	balance, found := 0, false
	for i := range t.Rows[:min(len(t.Rows), 1000)] {
		content := t.Rows[i].At(c.Index)
		if cell.IsNone(content.Text) {
			continue
		}
		_, err := cell.ReadLength(content.Text, cell.Minute, cell.Point)
		if err == nil && content.Kind != grid.Date && content.Kind != grid.DateTime || table.Unreadable(content) != nil {
			balance, found = balance+1, true
		} else {
			balance--
		}
	}
	return found && balance >= 0
}

func (r *taskReader) readFlowShop(t *table.Table, stages []*table.Column) {
	machines := make([]string, len(stages))
	for i, c := range stages {
		machines[i] = stageName(c)
		r.machines.named(t.HeadOf(c), machines[i])
	}
	for at := range t.Data(r.log) {
		name := r.values.Name(at.In(header.Job))
		if name == "" {
			r.log.Blame(at.In(header.Job), "the job has no name")
			continue
		}
		j := r.jobs.named(at.In(header.Job), name)
		if len(j.tasks) > 0 {
			r.log.Blame(at.In(header.Job), "job %s is already in row %d", words.Quote(name), j.tasks[0].at.Row.Number)
			continue
		}
		release := r.jobs.readColumns(j, at)
		for i, c := range stages {
			source := at.Under(c)
			minutes, ok := r.values.Length(source)
			if !ok || minutes == 0 {
				r.log.Count("a blank or 0 passes the machine by", func() string { return name + " on " + machines[i] })
				continue
			}
			j.tasks = append(j.tasks, &task{
				name: machines[i], job: j, at: at, machines: source, duration: r.values.Whole(source, minutes),
				family: j.family, release: release, pause: true,
			})
		}
	}
}

// stageName takes the unit off a header: "Cut (min)" is the machine Cut.
func stageName(c *table.Column) string {
	name := c.Text
	if i := strings.IndexAny(name, "(["); i > 0 && header.IsUnit(name[i:]) {
		name = strings.TrimSpace(name[:i])
	}
	if i := strings.LastIndexAny(name, " _"); i > 0 && len(name)-i > 3 && header.IsUnit(name[i:]) {
		name = name[:i]
	}
	return cell.Name(name)
}
