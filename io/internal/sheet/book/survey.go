package book

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
)

// A survey sorts a file's tables into a book.
type survey struct {
	Book
	log   *report.Log
	index int // of the table to read, from 1, among several that hold tasks
}

// Sort finds the tables of some sheets by their columns. It returns the book even with an
// error, for what it had found. A missing column may also be asked for in the log.
func Sort(sheets []*grid.Sheet, finder *table.Finder, index int, log *report.Log) (*Book, error) {
	s := &survey{log: log, index: index}
	kinds := map[*table.Table]string{}
	var open []*table.Table
	for _, sheet := range sheets {
		for _, t := range finder.Tables(sheet) {
			s.All, kinds[t] = append(s.All, t), kindOf(t)
			if slices.Contains([]string{"", answers.Tasks, answers.FlowShop, answers.Routings, answers.Orders}, kinds[t]) {
				open = append(open, t)
			}
		}
	}
	if err := s.findWork(open, kinds, finder); err != nil {
		return &s.Book, err
	}
	s.adoptJobs()
	s.adoptRest(kinds)
	return &s.Book, s.noteUnused(sheets)
}

func (s *survey) findWork(open []*table.Table, kinds map[*table.Table]string, finder *table.Finder) (err error) {
	if routes, times := findRoutes(open); routes != nil && !slices.ContainsFunc(open, listsTasks) {
		s.adoptRoutes(routes, times)
		s.Jobs = chooseJobs(slices.DeleteFunc(open, func(t *table.Table) bool { return t == routes }), times)
		return nil
	}
	if len(open) == 0 {
		return fault.At(0, "%s", strings.TrimSuffix("there is no table of tasks: it needs a row of headers, such as job, machine and duration, "+
			"and a row for each task; "+s.shortcomings(), "; "))
	}
	s.Work, err = s.chooseWork(open)
	if err != nil {
		return err
	}
	if pairsMachinesWithTimes(s.Work) {
		return fault.At(0, "%srow %d heads a machine and a time for each of several steps, which is not read: "+
			"give each task a row of its own, with its job, machine and duration", s.Work.Prefix(), s.Work.Head)
	}
	if role, text := finder.Unmet(); role != "" {
		return s.Work.AskFor(role, fmt.Sprintf("there is no column %s for the %s", words.Quote(text), role))
	}
	s.Jobs = chooseJobs(open, s.Work)
	s.Export = s.Jobs != nil && !s.Work.Has(header.Job)
	for _, t := range s.All {
		s.Export = s.Export || slices.Contains([]string{answers.Shifts, answers.Operators, answers.Materials}, kinds[t]) || t != s.Work && listsFeedback(t) && !listsTasks(t)
		if kinds[t] == answers.WorkCentres && (s.Machines == nil || t.Known() > s.Machines.Known()) {
			s.Machines = t
		}
	}
	q := s.adoptWork()
	if q == nil {
		return nil
	}
	if others := s.shortcomings(); others != "" {
		q.Text += "; " + others
	}
	return q
}

// rating rates a table as the one that holds the work.
func rating(t *table.Table) int {
	points := min(len(t.ByRole), 4)
	switch {
	case len(t.Rows) == 0 || t.Told.Holds == answers.Orders:
		return points - 100
	case t.Told.Holds != "":
		points += 200
	case listsTasks(t):
		points += 100
	case stagesOf(t) != nil:
		points += 50
	case t.Has(header.Machine, header.Duration, header.Cycle, header.Task, header.Step):
		points += 20
	}
	if t.Titled("task", "routing", "operation") {
		points += 10
	}
	if t.Titled("old", "archive", "last", "copy", "backup", "example", "template", "done", "history") {
		points -= 15
	}
	// Feedback with its booked hours, and yesterday's schedule, have the columns of tasks too.
	if listsFeedback(t) || t.Has(header.Job) && t.Headed("start") != nil && t.Headed("end") != nil {
		points -= 8
	}
	return points
}

func (s *survey) chooseWork(tables []*table.Table) (*table.Table, error) {
	best, most := tables[0], rating(tables[0])
	var whole []*table.Table
	for _, t := range tables {
		rated := rating(t)
		if rated > most {
			best, most = t, rated
		}
		if rated >= 35 && (!listsFeedback(t) || t.Has(header.Duration) && !slices.ContainsFunc(tables, isRouting)) && (listsTasks(t) || t.Has(header.Job) && stagesOf(t) != nil) {
			whole = append(whole, t)
		}
	}
	switch index := s.index; {
	case index > max(len(whole), 1):
		return nil, fault.At(0, "--index %d: the file has %s of tasks", index, words.Count(max(len(whole), 1), "sheet"))
	case index > 0 && len(whole) > 0:
		best = whole[index-1]
	case len(best.Rows) == 0:
		return nil, fault.At(0, "%sthere are no rows under the headers of row %d", best.Prefix(), best.Head)
	}
	for i, t := range whole {
		if len(whole) > 1 {
			s.Candidates = append(s.Candidates, t.Title())
		}
		if t != best && t.Sheet != best.Sheet {
			s.log.Note("sheet %s could hold the tasks too; --index %d reads it in place of %s", words.Quote(t.Sheet.Name), i+1, words.Quote(best.Sheet.Name))
		}
	}
	return best, nil
}

func isRouting(t *table.Table) bool { return listsTasks(t) && !t.Has(header.Job) }

func (s *survey) adoptRest(kinds map[*table.Table]string) {
	components := map[string]bool{}
	for _, t := range s.All {
		if kinds[t] == "" || slices.Contains(s.Used, t) || kinds[t] == answers.WorkCentres && s.Machines != nil && t != s.Machines {
			continue
		}
		s.adoptAs(t, kinds[t])
		if t.Holds == answers.Materials && t.Has(header.Component) {
			maps.Copy(components, t.Keys(t.ByRole[header.Component]))
		}
	}
	for _, t := range s.All {
		if kinds[t] == "" && !slices.Contains(s.Used, t) && (!listsTasks(t) || s.Layout == RoutingRows) {
			s.adoptAs(t, kindBeside(t, components, s.Export))
		}
	}
	// Alone, "Deadline" is most people's word for a due date.
	if !slices.ContainsFunc(s.Used, func(t *table.Table) bool { return t.Has(header.Due) }) {
		for _, t := range s.Used {
			if c := t.ByRole[header.Deadline]; c != nil && c.Rank != table.ChosenRank {
				t.ByRole[header.Due], c.Use = c, string(header.Due)
				delete(t.ByRole, header.Deadline)
			}
		}
	}
}
