package sheet

import (
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/solver/plan"
)

// A changeover is one entry, for one machine or with nil for all.
type changeover struct {
	on       *machine
	from, to string
}

// changeovers reads the tables of them, and gives them to the machines.
type changeovers struct {
	input
	machines *machineList
	crews    *crewReader
	families *families

	order []changeover
	times map[changeover]given[plan.Time]
}

func (r *changeovers) read(tables []*table.Table) {
	r.times = map[changeover]given[plan.Time]{}
	for _, t := range tables {
		if t.Has(header.To) {
			r.readList(t)
		} else {
			r.readMatrix(t)
		}
	}
}

func (r *changeovers) readList(t *table.Table) {
	for at := range t.Data(r.log) {
		minutes, ok := r.values.Length(at.In(header.Duration))
		if !ok {
			r.log.Blame(at.In(header.Duration), "the time is missing")
		}
		time := r.values.Whole(at.In(header.Duration), minutes)
		from, to := r.side(at.In(header.From)), r.side(at.In(header.To))
		for _, m := range r.machinesAt(at.In(header.Machine)) {
			r.add(at.In(header.Duration), changeover{m, from, to}, time)
		}
	}
}

func isWildcard(text string) bool {
	return slices.Contains([]string{"*", "any", "all", "other", "others", "(any)", "(all)"}, cell.Fold(text))
}

func (r *changeovers) side(at table.Place) string {
	if isWildcard(at.Cell().Text) {
		return plan.AnyFamily
	}
	family := r.families.read(at)
	if family == "" {
		r.log.Blame(at, `the family is missing; write "*" for any`)
	}
	return family
}

func (r *changeovers) machinesAt(at table.Place) (machines []*machine) {
	text := shown(at)
	if text == "" || isWildcard(text) {
		return []*machine{nil}
	}
	for _, name := range r.crews.alternatives(text) {
		if r.machines.table == nil && r.machines.find(name) == nil {
			r.log.CountName("changeovers of machines that no task uses", name)
			continue
		}
		for _, m := range slices.Concat(r.crews.choices(at, name, 1)...) {
			machines = append(machines, m.units()...)
		}
	}
	return machines
}

func (r *changeovers) readMatrix(t *table.Table) {
	machines, where := []*machine{nil}, "every machine"
	if on := r.matrixMachine(t); on != nil {
		machines, where = on.units(), words.Quote(on.ID)
	}
	r.log.Note("%schangeovers on %s run from the row's family to the column's", t.Prefix(), where)
	for at := range t.Data(r.log) {
		from := r.side(at.In(header.From))
		for _, c := range t.Columns[1:] {
			source := at.Under(c)
			if c.Use == "" || strings.EqualFold(source.Cell().Text, "x") && cell.Key(c.Text) == cell.Key(from) {
				continue
			}
			if minutes, ok := r.values.Length(source); ok {
				to := r.side(t.HeadOf(c))
				for _, m := range machines {
					r.add(source, changeover{m, from, to}, r.values.Whole(source, minutes))
				}
			}
		}
	}
}

// matrixMachine returns the machine that a matrix's corner or its sheet's name mentions.
func (r *changeovers) matrixMachine(t *table.Table) (found *machine) {
	spaced := func(text string) string {
		return " " + strings.Join(strings.FieldsFunc(cell.Fold(text), func(r rune) bool { return strings.ContainsRune(" -_:(),", r) }), " ") + " "
	}
	title := spaced(t.Columns[0].Text + " " + t.Sheet.Name)
	for _, m := range r.machines.list {
		if strings.Contains(title, spaced(m.ID)) && (found == nil || len(m.ID) > len(found.ID)) {
			found = m
		}
	}
	return found
}

func (r *changeovers) add(at table.Place, c changeover, time plan.Time) {
	earlier, seen := r.times[c]
	switch {
	case c.on != nil && c.on.Limit() > 1:
		r.log.Blame(at, "machine %s does several tasks at once, and so can have no changeovers; list its stations one by one", words.Quote(c.on.ID))
	case seen && earlier.value != time:
		r.log.Blame(at, "the changeover from %s to %s has another time in %s", words.Quote(c.from), words.Quote(c.to), earlier.at)
	case !seen:
		r.times[c] = given[plan.Time]{time, at}
		r.order = append(r.order, c)
	}
}

// giveOut gives each machine its own entries, and then the general ones.
func (r *changeovers) giveOut() {
	var general []changeover
	for _, c := range r.order {
		if c.on == nil {
			general = append(general, c)
			continue
		}
		c.on.Setups = append(c.on.Setups, plan.Setup{From: c.from, To: c.to, Time: r.times[c].value})
	}
	if len(general)*len(r.machines.list) > plan.MaxRules {
		r.log.Blame(r.times[general[0]].at, "these changeovers on every machine come to more than %s, which is the limit; name their machines", words.Int(plan.MaxRules))
		return
	}
	for _, m := range r.machines.list {
		if m.person || m.isGroup() {
			continue
		}
		if m.Limit() > 1 && len(general) > 0 {
			r.log.CountName("without changeovers, as they do several tasks at once", m.ID)
			continue
		}
		for _, c := range general {
			if _, own := r.times[changeover{m, c.from, c.to}]; !own {
				m.Setups = append(m.Setups, plan.Setup{From: c.from, To: c.to, Time: r.times[c].value})
			}
		}
	}
}
