package book

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
)

// noteUnused names what is left alone. More work under the first table is not.
func (s *survey) noteUnused(sheets []*grid.Sheet) error {
	names := s.names()
	for _, t := range s.All {
		switch {
		case slices.Contains(s.Used, t) || t.Told.Holds == answers.Nothing:
		case t.Sheet == s.Work.Sheet && listsTasks(t) && s.index == 0:
			return fault.At(0, "%srows %d and %d both head a table of tasks, with different columns: make them one, or choose with --index",
				t.Prefix(), min(t.Head, s.Work.Head), max(t.Head, s.Work.Head))
		case matter(t, names) != "" && (s.index == 0 || !listsTasks(t)):
			s.log.Warn("%s is left alone, though %s", t.Title(), matter(t, names))
		case s.uses(t.Sheet):
			s.log.Note("%sthe table at row %d is left alone", t.Prefix(), t.Head)
		}
	}
	for _, sheet := range sheets {
		switch {
		case sheet.Hidden:
			s.log.CountName("hidden sheets left alone", sheet.Name)
		case sheet.File && len(sheet.Rows) == 0:
			s.log.CountName(report.Warning+"files that are empty, as a failed export leaves them", sheet.Name)
		case !s.uses(sheet) && len(sheet.Rows) > 0:
			s.log.CountName("sheets left alone", sheet.Name)
		}
	}
	return nil
}

func (s *survey) uses(sheet *grid.Sheet) bool {
	return slices.ContainsFunc(s.Used, func(t *table.Table) bool { return t.Sheet == sheet })
}

// names returns those of the jobs, machines and items, if a table is left that could hold them.
func (s *survey) names() map[string]bool {
	names := map[string]bool{}
	for _, t := range s.Used {
		for _, role := range []header.Role{header.Job, header.Machine, header.Item, header.Family} {
			if t.Has(role) && len(s.Used) < len(s.All) {
				maps.Copy(names, t.Keys(t.ByRole[role]))
			}
		}
	}
	for _, c := range s.Stages {
		names[cell.Key(c.Text)] = true
	}
	return names
}

// matter says what a table holds that may belong in the plan, or returns "".
func matter(t *table.Table, names map[string]bool) string {
	isName := func(content grid.Cell) bool {
		return names[cell.Key(content.Shown())] && (len(content.Text) > 2 || !isNumber(content))
	}
	for _, c := range t.Columns {
		switch {
		case c.Filled == 0:
		case t.Mostly(c, isName):
			return c.Name() + " holds names that the plan uses"
		case slices.Contains([]header.Role{header.Duration, header.Cycle, header.Setup, header.Due, header.Release}, c.Role),
			t.Mostly(c, table.HoldsHours), t.Mostly(c, value.IsClock):
			return c.Name() + " holds times"
		case slices.Contains([]header.Role{header.Component, header.Skill, header.Done, header.Holiday}, c.Role):
			return c.Name() + " is a column of an export"
		case t.Mostly(c, value.IsDate) && c.Filled > 1:
			return c.Name() + " holds dates"
		}
	}
	return ""
}

// shortcomings lists the tables beside the work, each with what it lacks to be the work itself.
func (s *survey) shortcomings() string {
	const most = 20
	var lines []string
	for _, t := range s.All {
		if t != s.Work {
			lines = append(lines, t.Title()+" "+lacks(t))
		}
	}
	if len(lines) > most {
		lines = append(lines[:most], "and "+words.Count(len(lines)-most, "more table"))
	}
	return strings.Join(lines, "; ")
}

func lacks(t *table.Table) string {
	if kind := cmp.Or(t.Holds, kindOf(t)); kind != "" {
		return "holds " + kind
	}
	var missing []string
	for _, roles := range [][]header.Role{{header.Job, header.Task}, {header.Machine}, {header.Duration, header.Cycle}} {
		if !t.Has(roles...) {
			missing = append(missing, string(roles[0]))
		}
	}
	switch {
	case len(t.Rows) == 0:
		return "has no rows"
	case missing == nil:
		return "could hold the tasks too"
	}
	return "has no " + words.List(missing, "or") + " column"
}
