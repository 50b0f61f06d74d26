package sheet

import (
	"errors"
	"math"
	"slices"
	"strconv"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/book"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/solver/plan"
)

// A machine is anything that a task needs: a machine, a person, or a group of either.
type machine struct {
	plan.Resource
	at      table.Place
	shut    bool // it is closed all week
	noPause bool
	person  bool
	// Tasks name it before a plus, or after one. What only ever comes after is no machine to choose.
	leads, helper bool
	aliases       []string   // other names for it, and the groups that it is in
	members       []*machine // of a work centre, or of a skill
	within        *machine   // the work centre that it is one machine of
}

func (m *machine) isGroup() bool { return len(m.members) > 0 }

// units returns a group's members, or else the machine itself.
func (m *machine) units() []*machine {
	if m.isGroup() {
		return m.members
	}
	return []*machine{m}
}

// A machineList holds the machines that a table lists, or else those that tasks name.
type machineList struct {
	input
	names[machine]
	table    *table.Table // nil where there is none
	patterns *patterns
	aliases  map[string][]*machine
	listed   map[string]bool // the keys of all the table's names
}

func (l *machineList) read(t *table.Table) {
	if t == nil {
		return
	}
	if len(t.Days()) == 0 && !t.Has(header.Pattern) && !l.patterns.listed {
		l.log.Note("%sno column is headed by a weekday, so the machines are always open", t.Prefix())
	}
	l.table, l.aliases, l.listed = t, map[string][]*machine{}, t.Keys(t.ByRole[header.Machine])
	for at := range t.Data(l.log) {
		name := l.values.Name(at.In(header.Machine))
		switch known := l.find(name); {
		case known != nil:
			l.log.Blame(at.In(header.Machine), "machine %s is already in row %d", words.Quote(name), known.at.Row.Number)
		case name == "":
			l.log.Blame(at.In(header.Machine), "the machine has no name")
		default:
			l.readRow(l.add(name, &machine{Resource: plan.Resource{ID: name}, at: at}))
		}
	}
}

func (l *machineList) readRow(m *machine) {
	at := m.at
	m.noPause = !l.values.Yes(at.In(header.Pause))
	l.patterns.give(m, at)
	if capacity := l.count(m, at.In(header.Capacity)); capacity > 1 {
		m.Capacity = &capacity
	}
	m.aliases = cell.List(shown(at.In(header.Group)))
	for _, c := range at.Table.Columns {
		if text := shown(at.Under(c)); c.Use == book.OtherName && text != "" {
			m.aliases = append(m.aliases, text)
		}
	}
	for _, alias := range m.aliases {
		l.aliases[cell.Key(alias)] = append(l.aliases[cell.Key(alias)], m)
	}
	if at.Table.Has(header.Count) {
		l.addUnits(m, l.count(m, at.In(header.Count)))
	}
}

// count reads a capacity or a number of machines. Blank is 1, and 0 shuts the machine.
func (l *machineList) count(m *machine, at table.Place) int64 {
	count, ok := l.values.Amount(at)
	switch {
	case !ok:
		return 1
	case count != math.Floor(count) || header.UnitIn(at.Cell().Words()) != 0:
		l.values.Refuse(at, errors.New("is not a whole number of tasks that the machine can do at once"))
	case count == 0:
		m.shut = true
	}
	return int64(count)
}

// addUnits makes a work centre a group of machines: SAW-1, SAW-2.
func (l *machineList) addUnits(centre *machine, count int64) {
	if count > plan.MaxModes || len(l.list) > plan.MaxTasks {
		l.log.Blame(centre.at.In(header.Count), "a work centre has at most %s", words.Count(plan.MaxModes, "machine"))
		return
	}
	for i := int64(1); i <= count && !centre.shut; i++ {
		unit := &machine{Resource: centre.Resource, at: centre.at, noPause: centre.noPause, within: centre, aliases: []string{centre.ID}}
		unit.ID += "-" + strconv.FormatInt(i, 10)
		for l.find(unit.ID) != nil || l.listed[cell.Key(unit.ID)] {
			unit.ID += "'"
		}
		centre.members = append(centre.members, l.add(unit.ID, unit))
	}
}

// called returns the machine with a name, or all those that have it as a group's, or nil.
func (l *machineList) called(name string) []*machine {
	if m := l.find(name); m != nil {
		l.log.Spelling(cell.Name(name), m.ID)
		return []*machine{m}
	}
	return l.aliases[cell.Key(name)]
}

// lists reports whether a table has the name, whatever signs are in it.
func (l *machineList) lists(name string) bool {
	m := l.find(name)
	return m != nil && (l.table != nil || m.person) || l.aliases[cell.Key(name)] != nil
}

// any returns what "any" stands for.
func (l *machineList) any() []*machine {
	return slices.DeleteFunc(slices.Clone(l.list), func(m *machine) bool { return m.person || m.within != nil || m.shut || m.helper && !m.leads })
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
	m := l.add(name, &machine{Resource: plan.Resource{ID: name}, at: at})
	l.patterns.give(m, table.Place{})
	return m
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
