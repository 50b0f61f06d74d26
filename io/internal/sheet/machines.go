package sheet

import (
	"errors"
	"math"
	"slices"
	"time"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/solver/plan"
)

type machine struct {
	plan.Resource
	at      table.Place
	shut    bool // it is closed all week
	noPause bool
	aliases []string // other names for it, and the groups that it is in
}

// A machineList holds the machines that a table lists, or else those that tasks name.
type machineList struct {
	input
	names[machine]
	table *table.Table // nil where there is none
}

// holdsOpenTimes tells a calendar from a report with a column for each weekday.
func holdsOpenTimes(t *table.Table) bool {
	days := t.Days()
	if len(days) > 0 && t.Titled("machine", "resource", "work cent", "calendar", "shift") {
		return true
	}
	return slices.ContainsFunc(days, func(c *table.Column) bool {
		return slices.ContainsFunc(t.Rows, func(row grid.Row) bool {
			open, _ := cell.ReadHours(row.At(c.Index).Text)
			return len(open) > 0
		})
	})
}

const otherName = "another name"

func (l *machineList) read(t *table.Table) {
	if t == nil {
		return
	}
	days := t.Days()
	if len(days) == 0 {
		l.log.Note("%sno column is headed by a weekday, so the machines are always open", t.Prefix())
	}
	for at := range t.Data(l.log) {
		name := l.values.Name(at.In(header.Machine))
		if known := l.find(name); known != nil {
			l.log.Blame(at.In(header.Machine), "machine %s is already in row %d", words.Quote(name), known.at.Row.Number)
			continue
		}
		if name == "" {
			l.log.Blame(at.In(header.Machine), "the machine has no name")
			continue
		}
		m := l.add(name, &machine{Resource: plan.Resource{ID: name}, at: at, noPause: !l.values.Pauses(at.In(header.Pause))})
		m.Shifts = l.shifts(at, days)
		m.shut = len(days) > 0 && len(m.Shifts) == 0
		if capacity, ok := l.values.Amount(at.In(header.Capacity)); ok {
			l.setCapacity(m, at.In(header.Capacity), capacity)
		}
		m.aliases = cell.List(at.In(header.Group).Cell().Text)
		for _, c := range t.Columns {
			if text := at.Row.At(c.Index).Text; c.Use == otherName && text != "" {
				m.aliases = append(m.aliases, text)
			}
		}
	}
	l.table = t
}

func (l *machineList) setCapacity(m *machine, at table.Place, capacity float64) {
	switch {
	case capacity != math.Floor(capacity) || header.UnitIn(at.Cell().Words()) != 0:
		l.values.Refuse(at, errors.New("is not a whole number of tasks that the machine can do at once"))
	case capacity == 0:
		m.shut = true
	case capacity > 1:
		m.Capacity = new(int64(capacity))
	}
}

// shifts reads a machine's week, and joins days that are alike: mon-fri 06:00-14:00.
func (l *machineList) shifts(at table.Place, days []*table.Column) (shifts []plan.Shift) {
	for _, c := range days {
		at.Column = c
		open, err := cell.ReadHours(at.Cell().Text)
		if err != nil {
			l.values.Refuse(at, err)
		}
		first, last := c.Days[0], c.Days[len(c.Days)-1]
		for _, hours := range open {
			i := slices.IndexFunc(shifts, func(s plan.Shift) bool {
				return s.From == hours.From && s.To == hours.To && (s.Last+1)%7 == first && s.First != first && len(c.Days) == 1
			})
			if i >= 0 {
				shifts[i].Last = last
			} else if len(shifts) < 7*int(24*time.Hour/time.Minute) {
				shifts = append(shifts, plan.Shift{First: first, Last: last, From: hours.From, To: hours.To})
			}
		}
	}
	return shifts
}

// named finds or adds a machine. Beside a sheet of machines, a new name is a mistake.
func (l *machineList) named(at table.Place, name string) *machine {
	if m := l.find(name); m != nil {
		l.log.Spelling(name, m.ID)
		return m
	}
	switch {
	case len(name) > plan.MaxIDSize:
		l.values.Refuse(at, errors.New("is too long for a name"))
	case l.table != nil:
		l.log.Blame(at, "machine %s is not among the machines of %s%s", words.Quote(name), l.table.Title(), near.Hint(name, l.all(l.log)))
	}
	return l.add(name, &machine{Resource: plan.Resource{ID: name}, at: at})
}

// noteLookalikes points out machines such as CNC1 and "CNC 1": a slip there adds a machine that the shop does not have.
func (l *machineList) noteLookalikes() {
	first := map[string]string{}
	for _, m := range l.list {
		key := header.Key(m.ID)
		if other, ok := first[key]; ok && l.table == nil {
			l.log.Count("read as two machines, though their names are alike", func() string { return words.Quote(other) + " and " + words.Quote(m.ID) })
		} else {
			first[key] = m.ID
		}
	}
}
