package sheet

import (
	"cmp"
	"slices"

	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/book"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
)

// readRoutes reads a table of each job's machines in order, beside a table of their times.
func (r *taskReader) readRoutes(b *book.Book) {
	routes := map[string]table.Place{}
	for at := range b.Routes.Data(r.log) {
		routes[cell.Key(at.In(header.Job).Cell().Shown())] = at
	}
	steps, byMachine := book.RouteColumns(b.Routes), map[string]*table.Column{}
	for _, c := range b.Stages {
		byMachine[cell.Key(stageName(c))] = c
	}
	if !slices.ContainsFunc(steps, func(c *table.Column) bool { return !namesMachine(c.Text) }) && b.Routes.Mostly(steps[0], func(c grid.Cell) bool { return c.Text[0] <= '9' }) {
		r.log.Blame(b.Routes.HeadOf(steps[0]), "under the name of a machine, a number could be its place in the route or another machine; "+
			"head the columns Step 1, Step 2 if the numbers are machines")
	}
	for at := range b.Work.Data(r.log) {
		j := r.jobOfRow(at)
		if j == nil {
			continue
		}
		release := r.jobs.readColumns(j, at)
		route, found := routes[cell.Key(j.id)]
		for i := 0; found && i < len(steps); i++ {
			machine := route.Under(steps[i])
			if cell.IsNone(machine.Cell().Text) {
				continue
			}
			times := timesOf(cell.Key(machine.Cell().Shown()), byMachine)
			if times == nil && i < len(b.Stages) {
				times = b.Stages[i]
			}
			minutes, ok := r.values.Length(at.Under(times))
			if !ok {
				r.log.Blame(at.Under(times), "the time of step %d is missing", i+1)
			}
			j.tasks = append(j.tasks, &task{
				job: j, at: at, machines: machine, time: worktime{at: at.Under(times), run: minutes}, family: j.family, release: release, pause: true,
			})
		}
	}
}

func namesMachine(text string) bool { return header.Mentions(text, "m machine") }

// timesOf returns the column that a machine heads, as 2, M2 or Machine 2, or nil where the times stand in the order of the steps.
func timesOf(machine string, byMachine map[string]*table.Column) *table.Column {
	if machine[0] > '9' {
		return byMachine[machine]
	}
	return cmp.Or(byMachine["m"+machine], byMachine["machine "+machine], byMachine["machine"+machine])
}
