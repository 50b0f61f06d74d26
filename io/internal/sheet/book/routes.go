package book

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
)

// findRoutes looks for two tables with one row a job and one shape: the machines of
// each job in order, and their times. Either alone would pass for a flow shop.
func findRoutes(tables []*table.Table) (routes, times *table.Table) {
	const most = 20 // each pair is compared
	tables = tables[:min(len(tables), most)]
	for _, routes := range tables {
		if !holdsRoutes(routes) {
			continue
		}
		jobs := routes.Keys(routes.Columns[0])
		for _, times := range tables {
			if times != routes && len(TimeColumns(times)) > 1 && !listsTasks(times) && !holdsRoutes(times) && maps.Equal(jobs, times.Keys(times.Columns[0])) {
				return routes, times
			}
		}
	}
	return nil, nil
}

// TimeColumns returns the columns of a table with one row a job that hold its tasks.
func TimeColumns(t *table.Table) []*table.Column {
	return slices.DeleteFunc(slices.Clone(t.Columns[1:]), func(c *table.Column) bool { return !mayBeStage(c) || !holdsLengths(t, c) })
}

// RouteColumns returns the columns of a table of routes that hold its machines.
func RouteColumns(t *table.Table) []*table.Column {
	return slices.DeleteFunc(slices.Clone(t.Columns[1:]), func(c *table.Column) bool {
		return !mayBeStage(c) || !strings.ContainsAny(c.Text, "0123456789") && !t.Mostly(c, isNumber)
	})
}

// holdsRoutes reports whether rows name machines: in words, or as small numbers that no row repeats.
func holdsRoutes(t *table.Table) bool {
	columns := RouteColumns(t)
	if len(columns) < 2 || len(t.Rows) == 0 || listsTasks(t) {
		return false
	}
	if !slices.ContainsFunc(columns, func(c *table.Column) bool { return holdsLengths(t, c) }) || t.Titled("route", "sequence", "machine") && !t.Titled("time") {
		return true
	}
	return holdsOrderings(t, columns)
}

func holdsOrderings(t *table.Table, columns []*table.Column) bool {
	for i := range t.Rows {
		seen := map[int]bool{}
		for _, c := range columns {
			text := t.Rows[i].At(c.Index).Text
			if cell.IsNone(text) {
				continue
			}
			n, err := strconv.Atoi(text)
			if err != nil || n < 0 || n > len(columns) || seen[n] {
				return false
			}
			seen[n] = true
		}
	}
	return len(t.Rows) > 1
}

func (s *survey) adoptRoutes(routes, times *table.Table) {
	s.Work, s.Routes, s.Layout, s.Stages = times, routes, JobRows, TimeColumns(times)
	for _, c := range RouteColumns(routes) {
		c.Use = "a step"
	}
	routes.ByRole[header.Job] = routes.Columns[0]
	s.adopt(routes, answers.Routings, header.Job)
	s.adoptStages(times, times.Columns[0])
	s.log.Note("%s gives each job's machines, and %s their times", routes.Title(), times.Title())
}
