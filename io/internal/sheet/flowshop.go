package sheet

import (
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
)

func (r *taskReader) readFlowShop(t *table.Table, stages []*table.Column) {
	machines := make([]string, len(stages))
	for i, c := range stages {
		machines[i] = stageName(c)
		r.machines.named(t.HeadOf(c), machines[i])
	}
	for at := range t.Data(r.log) {
		j := r.jobOfRow(at)
		if j == nil {
			continue
		}
		release := r.jobs.readColumns(j, at)
		for i, c := range stages {
			source := at.Under(c)
			minutes, ok := r.values.Length(source)
			if !ok || minutes == 0 {
				r.log.Count("a blank or 0 passes the machine by", func() string { return j.id + " on " + machines[i] })
				continue
			}
			j.tasks = append(j.tasks, &task{
				name: machines[i], job: j, at: at, machines: source, time: worktime{at: source, run: minutes},
				family: j.family, release: release, pause: true,
			})
		}
	}
}

// jobOfRow returns the job of a table with one row a job, or nil if the row is at fault.
func (r *taskReader) jobOfRow(at table.Place) *job {
	name := r.values.Name(at.In(header.Job))
	if name == "" {
		r.log.Blame(at.In(header.Job), "the job has no name")
		return nil
	}
	j := r.jobs.named(at.In(header.Job), name)
	if len(j.tasks) > 0 {
		r.log.Blame(at.In(header.Job), "job %s is already in row %d", words.Quote(name), j.tasks[0].at.Row.Number)
		return nil
	}
	return j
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
