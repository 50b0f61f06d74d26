package book

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
)

// The uses of the columns of a calendar.
const (
	DaysUse  = "days"
	HoursUse = "open times"
)

func (s *survey) adopt(t *table.Table, kind string, roles ...header.Role) {
	t.Holds = kind
	s.Used = append(s.Used, t)
	t.Adopt(s.log, roles...)
}

// need asks for the first of some roles that no column has.
func (s *survey) need(t *table.Table, roles ...header.Role) {
	for _, role := range roles {
		if !t.Has(role) {
			s.log.Ask(t.AskFor(role, fmt.Sprintf("it holds the %s, but there is no %s column", t.Holds, role)))
			return
		}
	}
}

// take gives a role that no column has to a column, which may be nil.
func take(t *table.Table, role header.Role, c *table.Column) {
	if c != nil && !t.Has(role) && !t.Declined(role) {
		t.ByRole[role] = c
	}
}

// adoptAs puts a table that stands beside the work to use.
func (s *survey) adoptAs(t *table.Table, kind string) {
	switch kind {
	case answers.Changeovers:
		s.adoptChangeovers(t)
	case answers.WorkCentres:
		s.adoptMachines(t)
	case answers.Shifts:
		s.adoptShifts(t)
	case answers.Holidays:
		s.adoptHolidays(t)
	case answers.Operators:
		t.Fill(header.Skill, header.Machine)
		take(t, header.Operator, t.Columns[0])
		s.adopt(t, kind, header.Operator, header.Skill, header.Pattern)
		s.adoptDays(t)
	case answers.Materials:
		if items := t.Rivals(t.ByRole[header.Item]); len(items) > 0 && !t.Has(header.Parent, header.Component) {
			both := []*table.Column{t.ByRole[header.Item], items[0]}
			slices.SortFunc(both, func(a, b *table.Column) int { return a.Index - b.Index })
			t.ByRole[header.Parent], t.ByRole[header.Component] = both[0], both[1]
		}
		t.Fill(header.Parent, header.Item)
		t.Fill(header.Component, header.Item)
		t.Fill(header.Usage, header.Quantity)
		t.Fill(header.Step, header.Task)
		s.adopt(t, kind, header.Parent, header.Component, header.Usage, header.Base, header.Step)
		s.need(t, header.Parent, header.Component, header.Usage)
	case answers.Stock:
		t.Fill(header.Item, header.Component)
		take(t, header.Stock, amountColumn(t))
		s.adopt(t, kind, header.Item, header.Stock)
		s.need(t, header.Item, header.Stock)
	case answers.Receipts:
		t.Fill(header.Item, header.Component)
		if c := t.ByRole[header.Date]; c != nil && c.Rank == header.Prefixed && t.Has(header.Due, header.Release) {
			delete(t.ByRole, header.Date) // "Order date" beside "Delivery date"
		}
		t.Fill(header.Date, header.Due, header.Release)
		if dates := t.Holding(value.IsDate); len(dates) == 1 {
			take(t, header.Date, dates[0])
		}
		s.adopt(t, kind, header.Item, header.Quantity, header.Date)
		s.need(t, header.Item, header.Quantity, header.Date)
	case answers.Feedback:
		t.Fill(header.Step, header.Task)
		t.Fill(header.Done, header.Quantity)
		s.adopt(t, kind, append([]header.Role{header.Job, header.Step, header.Machine, header.Operator}, FeedbackColumns...)...)
		s.need(t, header.Job, header.Step)
	}
}

func (s *survey) adoptMachines(t *table.Table) {
	s.Machines = t
	take(t, header.Machine, t.Columns[0])
	if !s.Export {
		t.Fill(header.Capacity, header.Count)
		delete(t.ByRole, header.Count)
	} else if t.Has(header.Count) {
		delete(t.ByRole, header.Capacity) // beside a number of machines it is hours or pieces
	}
	s.adopt(t, answers.WorkCentres, header.Machine, header.Capacity, header.Count, header.Group, header.Pause, header.Pattern)
	s.adoptDays(t)
	for _, c := range t.Columns {
		if c.Use == "" && (c.Role == header.Machine || header.Key(c.Text) == "name") {
			c.Use = OtherName
		}
	}
}

// adoptDays takes the columns that weekdays head. Open times under any other header must not be dropped in silence.
func (s *survey) adoptDays(t *table.Table) {
	for _, c := range t.Days() {
		c.Use = HoursUse
		if len(c.Days) == 1 {
			c.Use = c.Text
		}
	}
	for _, c := range t.Holding(table.HoldsHours) {
		if c.Use == "" && c.Role != header.Pattern {
			s.log.Blame(t.HeadOf(c), "this column holds open times, but %s is no weekday: head it Mon, or Mon-Fri", c.Name())
		}
	}
	if clocks := t.Holding(value.IsClock); len(clocks) > 0 && clocks[0].Use == "" {
		s.log.Warn("%s%s holds times of day, and is not used", t.Prefix(), clocks[0].Name())
	}
}

func (s *survey) adoptShifts(t *table.Table) {
	days := daysColumn(t)
	if clocks := t.Holding(value.IsClock); len(clocks) >= 2 {
		take(t, header.From, clocks[0])
		take(t, header.To, clocks[1])
	}
	if t.Has(header.Machine, header.Operator) {
		delete(t.ByRole, header.Pattern) // it only names the shift, as in "early"
	}
	t.Fill(header.Pattern, header.Machine, header.Operator)
	if first := t.Columns[0]; first != days && first.Role == "" && first.Days == nil && !t.Mostly(first, value.IsClock) {
		take(t, header.Pattern, first)
	}
	s.adopt(t, answers.Shifts, header.Pattern, header.From, header.To)
	hours := t.Holding(table.HoldsHours)
	if days != nil {
		days.Use = DaysUse
	}
	if days != nil && len(hours) > 0 && !t.Has(header.From) {
		hours[0].Use = HoursUse
	} else if days != nil || len(t.Days()) == 0 {
		s.need(t, header.From, header.To)
	}
	if days == nil && len(t.Days()) == 0 {
		s.log.Fail("%sthe shifts need a column of days, such as Mon-Fri", t.Prefix())
	}
	s.adoptDays(t)
	if c := t.Headed("break", "breaks", "pause", "breakmin", "breakminutes"); c != nil && c.Filled > 0 {
		s.log.Warn("%s%s is not used: give the work before and after a break a row each", t.Prefix(), c.Name())
	}
}

func (s *survey) adoptHolidays(t *table.Table) {
	dates := t.Holding(value.IsDate)
	if c := t.ByRole[header.Date]; c != nil && (c.Rank == table.ChosenRank || len(dates) == 0) {
		dates = []*table.Column{c}
	}
	for i, role := range []header.Role{header.From, header.To} {
		if c := t.ByRole[role]; c != nil && c.Rank != table.ChosenRank && !slices.Contains(dates, c) {
			delete(t.ByRole, role)
		}
		if i < len(dates) {
			take(t, role, dates[i])
		}
	}
	s.adopt(t, answers.Holidays, header.From, header.To, header.Machine, header.Operator)
	s.need(t, header.From)
	if clocks := t.Holding(value.IsClock); len(clocks) == 2 && t.Has(header.From) {
		take(t, header.To, &table.Column{Header: t.ByRole[header.From].Header, Index: t.ByRole[header.From].Index})
		t.ByRole[header.From].Clock, t.ByRole[header.To].Clock = clocks[0], clocks[1]
		clocks[0].Use, clocks[1].Use = "time of from", "time of to"
	}
}

func (s *survey) adoptChangeovers(t *table.Table) {
	if !isMatrix(t) && t.Has(header.From, header.To, header.Setup, header.Duration) || listsChangeovers(t) {
		if t.Has(header.Setup) {
			t.ByRole[header.Duration] = t.ByRole[header.Setup]
		}
		s.adopt(t, answers.Changeovers, header.Machine, header.From, header.To, header.Duration)
		s.need(t, header.From, header.To, header.Duration)
		if t.Has(header.Duration) {
			t.ByRole[header.Duration].Use = "time"
		}
		return
	}
	t.ByRole = map[header.Role]*table.Column{header.From: t.Columns[0]}
	s.adopt(t, answers.Changeovers, header.From)
	unit := cmp.Or(t.Columns[0].Unit, header.Read(t.Sheet.Name).Unit, t.TitleUnit())
	for _, c := range t.Columns[1:] {
		if c.Text != "" {
			c.Use, c.Role, c.Unit = string(header.To), header.Setup, unit
		}
	}
}
