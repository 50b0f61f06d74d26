package book

import (
	"cmp"
	"slices"

	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
)

// itemColumn returns the column that joins orders with routings.
func itemColumn(t *table.Table) *table.Column {
	if c := t.ByRole[header.Family]; c != nil && c.Rank == table.ChosenRank && !t.Has(header.Item) {
		return c
	}
	return cmp.Or(t.ByRole[header.Item], t.ByRole[header.Family])
}

// chooseJobs takes the table that says most about the jobs of the work.
func chooseJobs(tables []*table.Table, work *table.Table) (best *table.Table) {
	link := func(t *table.Table) *table.Column { return t.ByRole[header.Job] }
	if link(work) == nil {
		link = itemColumn
	}
	if link(work) == nil {
		return nil
	}
	wanted, most := work.Keys(link(work)), 0
	isWanted := func(content grid.Cell) bool { return wanted[cell.Key(content.Shown())] }
	for _, t := range tables {
		if t == work || t.Told.Holds == "" && (listsTasks(t) || listsFeedback(t) && !t.Has(header.Due)) {
			continue
		}
		if work.Has(header.Job) && t.Has(header.Job, header.Due, header.Release) {
			rekey(t, wanted)
		}
		if t.Told.Holds == answers.Orders {
			return t
		}
		if !t.Has(header.Job) || link(t) == nil {
			continue
		}
		adds := 0
		for _, role := range jobColumns {
			if t.Has(role) && !work.Has(role) {
				adds++
			}
		}
		if adds > 0 && t.Mostly(link(t), isWanted) {
			adds += len(jobColumns) // purchase orders have the same columns, for other items
		}
		shares := slices.ContainsFunc(t.Rows, func(row grid.Row) bool { return isWanted(row.At(link(t).Index)) })
		if adds > most && (shares || t.Titled("order", "job")) {
			best, most = t, adds
		}
	}
	return best
}

// rekey looks for the names of the jobs under another header, such as "ID" or
// "Job name", if the job column has none of them.
func rekey(t *table.Table, jobs map[string]bool) {
	shared := func(c *table.Column) (count int) {
		for key := range t.Keys(c) {
			if jobs[key] {
				count++
			}
		}
		return count
	}
	if t.Has(header.Job) && shared(t.ByRole[header.Job]) > 0 {
		return
	}
	for _, c := range t.Columns {
		if (c.Role == "" || c.Role == header.Job || c.Role == header.Task) && 2*shared(c) > len(jobs) {
			t.ByRole[header.Job] = c
			return
		}
	}
}

func (s *survey) adoptJobs() {
	t := s.Jobs
	if t == nil {
		return
	}
	roles := append([]header.Role{header.Job}, jobColumns...)
	if s.Export {
		roles = append(roles, header.Status)
	}
	s.adoptWithJobColumns(t, answers.Orders, roles...)
	s.need(t, header.Job)
	if s.Layout == RoutingRows {
		s.need(t, header.Item)
	}
	dates := slices.DeleteFunc(t.Holding(value.IsDate), func(c *table.Column) bool { return c.Use != "" })
	if len(dates) > 0 && !t.Has(header.Due, header.Deadline) && !s.Work.Has(header.Due, header.Deadline) && !t.Declined(header.Due) {
		s.log.Warn("%sno column is known as the due date; if it is %s, say --column %q", t.Prefix(), dates[0].Name(), "due="+t.Answer(dates[0]))
	}
	for _, c := range t.Columns {
		if s.Export && c.Use == "" && c.Text != "" {
			c.Use = table.LabelUse
		}
	}
}
