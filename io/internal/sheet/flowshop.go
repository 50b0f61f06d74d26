package sheet

import (
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
)

// stageUse is what a flow shop's columns are read as.
const stageUse = "a machine"

// stages returns the machines' columns if the table has one row a job, and otherwise nil.
func (t *table) stages() (stages []*column) {
	name := t.jobColumn()
	if name == nil || t.has(header.Step, header.After) {
		return nil
	}
	for _, c := range t.columns {
		open := c.Role == "" || c.Rank == header.Prefixed && (c.Role == header.Machine || c.Role == header.Duration)
		switch {
		case c == name || c.Text == "" || c.Remark || strings.HasPrefix(header.Key(c.Text), "total"):
		case open && c.Days == nil && t.holdsLengths(c):
			stages = append(stages, c)
		case c.Role == header.Machine || c.Role == header.Duration || c.Role == header.Cycle:
			return nil
		}
	}
	// Rows of tasks under unknown headers repeat their jobs, or leave them blank.
	if len(stages) < 2 || 4*len(t.keys(name)) < 3*(len(t.rows)-1) {
		return nil
	}
	return stages
}

// jobColumn returns the column that names a flow shop's jobs.
func (t *table) jobColumn() *column {
	for _, role := range []header.Role{header.Job, header.Task, header.Family} {
		if t.has(role) {
			return t.role[role]
		}
	}
	if len(t.columns) == 0 || t.columns[0].Known() || slices.ContainsFunc(t.columns[1:], func(c *column) bool { return !c.Known() && !c.Remark && !t.holdsLengths(c) }) {
		return nil
	}
	return t.columns[0]
}

func (t *table) holdsLengths(c *column) bool {
	balance, found := 0, false
	for i := range t.rows[:min(len(t.rows), 1000)] {
		content := t.rows[i].At(c.index)
		if cell.IsNone(content.Text) {
			continue
		}
		_, err := cell.ReadLength(content.Text, cell.Minute, cell.Point)
		if err == nil && content.Kind != grid.Date && content.Kind != grid.DateTime || unreadable(content) != nil {
			balance, found = balance+1, true
		} else {
			balance--
		}
	}
	return found && balance >= 0
}

func (r *reader) adoptFlowShop(t *table, stages []*column) {
	name := t.jobColumn()
	t.role[header.Job] = name
	r.adopt(t, header.Job, header.Release, header.Due, header.Deadline, header.Late, header.Early, header.Family)
	name.use = string(header.Job)
	shared := t.titleUnit()
	for _, c := range stages {
		if c.use = stageUse; c.Unit == 0 {
			c.Unit = shared
		}
	}
	r.workUnit = stages[0].Unit
	r.note("each row is a job that passes the machines from left to right")
}

// titleUnit returns the unit that the lines above a table name, as in "Times in hours".
func (t *table) titleUnit() cell.Unit {
	for _, row := range t.sheet.Rows {
		if row.Number >= t.head {
			break
		}
		for _, content := range row.Cells {
			text := cell.Fold(content.Text)
			if unit := header.Read(text).Unit; unit != 0 && unit <= cell.Hour && (strings.Contains(text, "in ") || strings.Contains(text, "(")) {
				return unit
			}
		}
	}
	return 0
}

func (r *reader) readFlowShop(t *table, stages []*column) {
	machines := make([]string, len(stages))
	for i, c := range stages {
		machines[i] = stageName(c)
		r.machineNamed(place{t, &t.heading[0], c}, machines[i])
	}
	for at := range r.data(t) {
		name := r.name(at.in(header.Job))
		if name == "" {
			r.blame(at.in(header.Job), "the job has no name")
			continue
		}
		j := r.jobNamed(at.in(header.Job), name)
		if len(j.tasks) > 0 {
			r.blame(at.in(header.Job), "job %s is already in row %d", words.Quote(name), j.tasks[0].at.row.Number)
			continue
		}
		release := r.readJobColumns(j, at)
		for i, c := range stages {
			source := place{t, at.row, c}
			minutes, ok := r.length(source)
			if !ok || minutes == 0 {
				r.count("a blank or 0 passes the machine by", func() string { return name + " on " + machines[i] })
				continue
			}
			r.tasks++
			j.tasks = append(j.tasks, &task{
				name: machines[i], job: j, at: at, machines: source, duration: r.whole(source, minutes),
				family: j.family, release: release, pause: true,
			})
		}
	}
}

// stageName takes the unit off a header: "Cut (min)" is the machine Cut.
func stageName(c *column) string {
	name := c.Text
	if i := strings.IndexAny(name, "(["); i > 0 && header.IsUnit(name[i:]) {
		name = strings.TrimSpace(name[:i])
	}
	if i := strings.LastIndexAny(name, " _"); i > 0 && len(name)-i > 3 && header.IsUnit(name[i:]) {
		name = name[:i]
	}
	return cell.Name(name)
}
