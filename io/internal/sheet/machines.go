package sheet

import (
	"errors"
	"math"
	"slices"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/solver/plan"
)

type machine struct {
	plan.Resource
	at      place
	shut    bool // it is closed all week
	noPause bool
	aliases []string // other names for it, and the groups that it is in
}

// holdsOpenTimes tells a calendar from a report with a column for each weekday.
func (t *table) holdsOpenTimes() bool {
	days := t.days()
	if len(days) > 0 && t.titled("machine", "resource", "work cent", "calendar", "shift") {
		return true
	}
	return slices.ContainsFunc(days, func(c *column) bool {
		return slices.ContainsFunc(t.rows, func(row grid.Row) bool {
			open, _ := cell.ReadHours(row.At(c.index).Text)
			return len(open) > 0
		})
	})
}

func (r *reader) adoptMachines(t *table) {
	if !t.has(header.Machine) {
		t.role[header.Machine] = t.columns[0]
	}
	r.adopt(t, header.Machine, header.Capacity, header.Group, header.Pause)
	for _, c := range t.days() {
		c.use = "open times"
		if len(c.Days) == 1 {
			c.use = c.Text
		}
	}
	for _, c := range t.columns {
		if c.use == "" && (c.Role == header.Machine || header.Key(c.Text) == "name") {
			c.use = otherName
		}
	}
}

const otherName = "another name"

func (r *reader) readMachines(t *table) {
	if t == nil {
		return
	}
	days := t.days()
	if len(days) == 0 {
		r.note("%sno column is headed by a weekday, so the machines are always open", t.prefix())
	}
	for at := range r.data(t) {
		name := r.name(at.in(header.Machine))
		if known := r.machines.find(name); known != nil {
			r.blame(at.in(header.Machine), "machine %s is already in row %d", words.Quote(name), known.at.row.Number)
			continue
		}
		if name == "" {
			r.blame(at.in(header.Machine), "the machine has no name")
			continue
		}
		m := r.machines.add(name, &machine{Resource: plan.Resource{ID: name}, at: at, noPause: !r.pauses(at.in(header.Pause))})
		m.Shifts = r.shifts(at, days)
		m.shut = len(days) > 0 && len(m.Shifts) == 0
		if capacity, ok := r.amount(at.in(header.Capacity)); ok {
			r.setCapacity(m, at.in(header.Capacity), capacity)
		}
		m.aliases = cell.List(at.in(header.Group).cell().Text)
		for _, c := range t.columns {
			if text := at.row.At(c.index).Text; c.use == otherName && text != "" {
				m.aliases = append(m.aliases, text)
			}
		}
	}
	r.machineList = t
}

func (r *reader) setCapacity(m *machine, at place, capacity float64) {
	switch {
	case capacity != math.Floor(capacity) || at.cell().Suffix != nil && header.IsUnit(*at.cell().Suffix):
		r.refuse(at, errors.New("is not a whole number of tasks that the machine can do at once"))
	case capacity == 0:
		m.shut = true
	case capacity > 1:
		m.Capacity = new(int64(capacity))
	}
}

// shifts reads a machine's week, and joins days that are alike: mon-fri 06:00-14:00.
func (r *reader) shifts(at place, days []*column) (shifts []plan.Shift) {
	for _, c := range days {
		at.column = c
		open, err := cell.ReadHours(at.cell().Text)
		if err != nil {
			r.refuse(at, err)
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
