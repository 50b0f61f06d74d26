package sheet

import (
	"cmp"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/solver/plan"
)

// listsChangeovers tells from, to and time from a list of holidays or shifts.
func (t *table) listsChangeovers() bool {
	if !t.has(header.From) || !t.has(header.To) || !t.has(header.Duration, header.Setup) || t.has(header.Job) || len(t.rows) == 0 {
		return false
	}
	from := t.rows[0].At(t.role[header.From].index)
	_, isClock := cell.ReadClock(from.Text)
	_, err := cell.ReadDate(from.Text, cell.DayFirst)
	return from.Kind <= grid.Number && !isClock && (err != nil || !strings.ContainsAny(from.Text, "-./ "))
}

// isMatrix reports whether the same families head the rows and the columns.
func (t *table) isMatrix() bool {
	if len(t.columns) < 3 || len(t.rows) < 2 {
		return false
	}
	corner := header.Key(t.columns[0].Text)
	if !t.titled("change", "setup", "set-up", "set up", "clean") && !strings.Contains(corner, "from") && !strings.Contains(corner, "changeover") {
		return false
	}
	down, both := t.keys(t.columns[0]), 0
	for _, c := range t.columns[1:] {
		if down[keyOf(c.Text)] {
			both++
		}
	}
	return both >= 2
}

func (r *reader) adoptChangeovers(t *table) {
	if t.listsChangeovers() {
		if t.has(header.Setup) {
			t.role[header.Duration] = t.role[header.Setup]
		}
		r.adopt(t, header.Machine, header.From, header.To, header.Duration)
		t.role[header.Duration].use = "time"
		return
	}
	t.role = map[header.Role]*column{header.From: t.columns[0]}
	r.adopt(t, header.From)
	unit := cmp.Or(t.columns[0].Unit, header.Read(t.sheet.Name).Unit, t.titleUnit())
	for _, c := range t.columns[1:] {
		if c.Text != "" {
			c.use, c.Role, c.Unit = string(header.To), header.Setup, unit
		}
	}
}

// A changeover is one entry, for one machine or with nil for all.
type changeover struct {
	on       *machine
	from, to string
}

type changeovers struct {
	order []changeover
	times map[changeover]given[plan.Time]
}

func (r *reader) readChangeovers(tables []*table) {
	r.changeovers.times = map[changeover]given[plan.Time]{}
	for _, t := range tables {
		if t.has(header.To) {
			r.readChangeoverList(t)
		} else {
			r.readMatrix(t)
		}
	}
}

func (r *reader) readChangeoverList(t *table) {
	for at := range r.data(t) {
		minutes, ok := r.length(at.in(header.Duration))
		if !ok {
			r.blame(at.in(header.Duration), "the time is missing")
		}
		time := r.whole(at.in(header.Duration), minutes)
		from, to := r.side(at.in(header.From)), r.side(at.in(header.To))
		for _, m := range r.changeoverMachines(at.in(header.Machine)) {
			r.addChangeover(at.in(header.Duration), changeover{m, from, to}, time)
		}
	}
}

func isWildcard(text string) bool {
	return slices.Contains([]string{"*", "any", "all", "other", "others", "(any)", "(all)"}, cell.Fold(text))
}

func (r *reader) side(at place) string {
	if isWildcard(at.cell().Text) {
		return plan.AnyFamily
	}
	family := r.family(at)
	if family == "" {
		r.blame(at, `the family is missing; write "*" for any`)
	}
	return family
}

func (r *reader) changeoverMachines(at place) (machines []*machine) {
	text := at.cell().Text
	if text == "" || isWildcard(text) {
		return []*machine{nil}
	}
	for _, name := range r.roster.alternatives(text, false) {
		if r.machineList == nil && r.machines.find(name) == nil {
			r.countName("changeovers of machines that no task uses", name)
			continue
		}
		machines = append(machines, slices.Concat(r.roster.crewsNamed(at, name)...)...)
	}
	return machines
}

func (r *reader) readMatrix(t *table) {
	on, where := r.matrixMachine(t), "every machine"
	if on != nil {
		where = words.Quote(on.ID)
	}
	r.note("%schangeovers on %s run from the row's family to the column's", t.prefix(), where)
	for at := range r.data(t) {
		from := r.side(at.in(header.From))
		for _, c := range t.columns[1:] {
			source := place{t, at.row, c}
			if c.use == "" || strings.EqualFold(source.cell().Text, "x") && keyOf(c.Text) == keyOf(from) {
				continue
			}
			if minutes, ok := r.length(source); ok {
				to := r.side(place{t, &t.heading[len(t.heading)-1], c})
				r.addChangeover(source, changeover{on, from, to}, r.whole(source, minutes))
			}
		}
	}
}

// matrixMachine returns the machine that a matrix's corner or its sheet's name mentions.
func (r *reader) matrixMachine(t *table) (found *machine) {
	spaced := func(text string) string {
		return " " + strings.Join(strings.FieldsFunc(cell.Fold(text), func(r rune) bool { return strings.ContainsRune(" -_:(),", r) }), " ") + " "
	}
	title := spaced(t.columns[0].Text + " " + t.sheet.Name)
	for _, m := range r.machines.list {
		if strings.Contains(title, spaced(m.ID)) && (found == nil || len(m.ID) > len(found.ID)) {
			found = m
		}
	}
	return found
}

func (r *reader) addChangeover(at place, c changeover, time plan.Time) {
	earlier, seen := r.changeovers.times[c]
	switch {
	case c.on != nil && c.on.Limit() > 1:
		r.blame(at, "machine %s does several tasks at once, and so can have no changeovers; list its stations one by one", words.Quote(c.on.ID))
	case seen && earlier.value != time:
		r.blame(at, "the changeover from %s to %s has another time in %s", words.Quote(c.from), words.Quote(c.to), earlier.at)
	case !seen:
		r.changeovers.times[c] = given[plan.Time]{time, at}
		r.changeovers.order = append(r.changeovers.order, c)
	}
}

// giveOutChangeovers gives each machine its own entries, and then the general ones.
func (r *reader) giveOutChangeovers() {
	var general []changeover
	for _, c := range r.changeovers.order {
		if c.on == nil {
			general = append(general, c)
			continue
		}
		c.on.Setups = append(c.on.Setups, plan.Setup{From: c.from, To: c.to, Time: r.changeovers.times[c].value})
	}
	if len(general)*len(r.machines.list) > plan.MaxRules {
		r.blame(r.changeovers.times[general[0]].at, "these changeovers on every machine come to more than %s, which is the limit; name their machines", words.Int(plan.MaxRules))
		return
	}
	for _, m := range r.machines.list {
		if m.Limit() > 1 && len(general) > 0 {
			r.countName("without changeovers, as they do several tasks at once", m.ID)
			continue
		}
		for _, c := range general {
			if _, own := r.changeovers.times[changeover{m, c.from, c.to}]; !own {
				m.Setups = append(m.Setups, plan.Setup{From: c.from, To: c.to, Time: r.changeovers.times[c].value})
			}
		}
	}
}
