package sheet

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/book"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/solver/plan"
)

// patterns holds the weeks of a table of shifts, by their names.
type patterns struct {
	input
	names[pattern]
	listed bool // there is such a table
}

type pattern struct {
	name   string
	shifts []plan.Shift
	used   bool
}

func (p *patterns) read(tables []*table.Table) {
	for _, t := range tables {
		p.listed = true
		var language *cell.Language
		days, name := columnUsedAs(t, book.DaysUse), ""
		if days != nil {
			language = cell.LanguageOf(t.Texts(days))
		}
		for at := range t.Data(p.log) {
			name = cmp.Or(p.values.Name(at.In(header.Pattern)), name)
			week := p.find(name)
			if week == nil {
				week = p.add(name, &pattern{name: name})
			}
			if days == nil && !t.Has(header.From) {
				week.shifts = p.weekColumns(at, week.shifts)
			} else {
				week.shifts = withShifts(week.shifts, p.days(at.Under(days), language), p.hours(at))
			}
		}
	}
}

func columnUsedAs(t *table.Table, use string) *table.Column {
	if i := slices.IndexFunc(t.Columns, func(c *table.Column) bool { return c.Use == use }); i >= 0 {
		return t.Columns[i]
	}
	return nil
}

// days reads a cell such as Mon-Fri, or else the marks under the weekdays.
func (p *patterns) days(at table.Place, language *cell.Language) (days []time.Weekday) {
	if at.Column != nil {
		days, ok := language.Days(at.Cell().Text)
		if !ok {
			p.values.Refuse(at, errors.New("is not days of the week, such as Mon-Fri or Sat, Sun"))
		}
		return days
	}
	for _, c := range at.Table.Days() {
		if mark := at.Under(c); !cell.IsNone(mark.Cell().Text) && p.values.Yes(mark) {
			days = append(days, c.Days...)
		}
	}
	return days
}

func (p *patterns) hours(at table.Place) []cell.Hours {
	from, to := at.In(header.From), at.In(header.To)
	if from.Column == nil {
		return p.openTimes(at.Under(columnUsedAs(at.Table, book.HoursUse)))
	}
	if cell.IsNone(from.Cell().Text) && cell.IsNone(to.Cell().Text) {
		return nil
	}
	clock := func(at table.Place) time.Duration {
		return (time.Duration(p.values.TimeOfDay(at)) * time.Second).Round(time.Minute)
	}
	const day = 24 * time.Hour
	hours := cell.Hours{From: clock(from) % day, To: clock(to)}
	if hours.To == day-time.Minute {
		hours.To = day
	}
	return []cell.Hours{hours}
}

func (p *patterns) openTimes(at table.Place) []cell.Hours {
	open, err := cell.ReadHours(at.Cell().Text)
	if err != nil {
		p.values.Refuse(at, err)
	}
	return open
}

// weekColumns reads the open times under each weekday.
func (p *patterns) weekColumns(at table.Place, shifts []plan.Shift) []plan.Shift {
	for _, c := range at.Table.Days() {
		shifts = withShifts(shifts, c.Days, p.openTimes(at.Under(c)))
	}
	return shifts
}

// withShifts adds open times, and joins days that are alike: mon-fri 06:00-14:00.
func withShifts(shifts []plan.Shift, days []time.Weekday, open []cell.Hours) []plan.Shift {
	const most = 7 * 24 * 60
	for _, day := range days {
		for _, hours := range open {
			i := slices.IndexFunc(shifts, func(s plan.Shift) bool {
				return s.From == hours.From && s.To == hours.To && (s.Last+1)%7 == day && s.First != day
			})
			if i >= 0 {
				shifts[i].Last = day
			} else if len(shifts) < most {
				shifts = append(shifts, plan.Shift{First: day, Last: day, From: hours.From, To: hours.To})
			}
		}
	}
	return shifts
}

// give sets when a machine or a person works: by its row's weekdays, else by the pattern that
// the row names, else by a pattern of its own name. The row may be none.
func (p *patterns) give(m *machine, at table.Place) {
	var week *pattern
	if at.Table != nil && len(at.Table.Days()) > 0 {
		week = &pattern{shifts: p.weekColumns(at, nil)}
	}
	if at.Table != nil && (week == nil || week.shifts == nil) && !cell.IsNone(at.In(header.Pattern).Cell().Text) {
		week = p.named(at.In(header.Pattern))
	}
	week = cmp.Or(week, p.find(m.ID), p.find(""))
	if week == nil && len(p.list) == 1 && (at.Table == nil || !at.Table.Has(header.Pattern)) && !m.person {
		week = p.list[0]
		p.log.Note("the only shift pattern, %s, holds for every machine", words.Quote(week.name))
	}
	if week != nil {
		m.Shifts, m.shut, week.used = week.shifts, len(week.shifts) == 0, true
	} else if p.listed {
		p.log.CountName(report.Warning+"without a shift pattern, and so always open", m.ID)
	}
}

// named finds a pattern, or joins several, or reads one that is spelled out: Mon-Fri 06:00-14:00.
func (p *patterns) named(at table.Place) *pattern {
	name := p.values.Name(at)
	if week := p.find(name); week != nil {
		return week
	}
	if cell.Fold(name) == "24/7" {
		return &pattern{shifts: []plan.Shift{{First: time.Monday, Last: time.Sunday, To: 24 * time.Hour}}}
	}
	week := &pattern{}
	for _, part := range splitOutside(name, ",", ";", "+") {
		known, hoursAt := p.find(part), max(0, strings.IndexAny(part, "0123456789"))
		days, hasDays := cell.LanguageOf([]string{name}).Days(part[:hoursAt])
		open, err := cell.ReadHours(part[hoursAt:])
		switch {
		case known != nil:
			week.shifts, known.used = append(week.shifts, known.shifts...), true
		case hasDays && err == nil:
			week.shifts = withShifts(week.shifts, days, open)
		case p.listed:
			p.log.Blame(at, "there is no shift pattern %s%s", words.Quote(part), near.Hint(part, p.all(p.log)))
			return nil
		default:
			p.log.CountName(report.Warning+"no table says on which days and when these shifts work, so they never close", name)
			return nil
		}
	}
	return week
}

// noteUnused points out the patterns that nobody works. One named much like another is likely a slip, which loses a shift.
func (p *patterns) noteUnused() {
	alike := map[string]int{}
	for _, week := range p.list {
		alike[header.Key(week.name)]++
	}
	for _, week := range p.list {
		if !week.used && alike[header.Key(week.name)] > 1 {
			p.log.CountName(report.Warning+"shift patterns that nobody works, though another has nearly the same name", week.name)
		} else if !week.used {
			p.log.CountName("shift patterns that nobody works", week.name)
		}
	}
}
