package sheet

import (
	"errors"
	"slices"
	"strings"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/solver/plan"
)

// A crews is the ways to do a task: any one of them, each a set of machines at once.
type crews [][]*machine

// A roster reads the machine cells, each spelling once.
type roster struct {
	*reader
	read    map[string]crews
	aliases map[string][]*machine
	alone   map[string]bool // names that stand by themselves somewhere
}

func (r *reader) newRoster() *roster {
	ro := &roster{reader: r, read: map[string]crews{}, aliases: map[string][]*machine{}, alone: map[string]bool{}}
	for _, m := range r.machines.list {
		ro.alone[keyOf(m.ID)] = true
		for _, alias := range m.aliases {
			ro.aliases[keyOf(alias)] = append(ro.aliases[keyOf(alias)], m)
		}
	}
	seen := map[string]bool{}
	for _, j := range r.jobs.list {
		for _, t := range j.tasks {
			if text := t.machineText(); !seen[text] {
				seen[text] = true
				for _, name := range cell.List(text) {
					ro.alone[keyOf(name)] = true
				}
			}
		}
	}
	return ro
}

func (t *task) machineText() string {
	if t.machines.column != nil && t.machines.column.use == stageUse {
		return t.name
	}
	return t.machines.cell().Text
}

func (ro *roster) crewsOf(t *task) crews {
	text, at := t.machineText(), t.machines
	if ro.onlyMachine != "" {
		return ro.crewsNamed(at, ro.onlyMachine)
	}
	if text == "" && at.column != nil && t.duration > 0 {
		ro.blame(at, `the machine is missing; write "none" for a task that needs none`)
	}
	if cell.IsNone(text) {
		if text != "" {
			ro.countRow("on no machine", at)
		}
		return crews{nil}
	}
	if found, ok := ro.read[text]; ok {
		return found
	}
	if unreadable(at.cell()) != nil || len(text) > 100*plan.MaxIDSize {
		ro.refuse(at, errors.New("is too long for a list of machines"))
		return crews{nil}
	}
	var found crews
	for _, name := range ro.alternatives(text, at.column.use == stageUse) {
		for _, crew := range ro.crewsNamed(at, name) {
			shut := slices.IndexFunc(crew, func(m *machine) bool { return m.shut })
			if shut >= 0 {
				ro.countName("never open, and so not used", crew[shut].ID)
			} else if len(found) <= plan.MaxModes && !slices.ContainsFunc(found, func(other []*machine) bool { return slices.Equal(other, crew) }) {
				found = append(found, crew)
			}
		}
	}
	switch {
	case len(found) == 0:
		ro.refuse(at, errors.New("names no machine that is ever open"))
	case len(found) > plan.MaxModes:
		ro.blame(at, "a task may choose among at most %s", words.Count(plan.MaxModes, "machine"))
	}
	ro.read[text] = found
	return found
}

func (ro *roster) listed(name string) bool {
	return ro.machineList != nil && (ro.machines.find(name) != nil || ro.aliases[keyOf(name)] != nil)
}

// alternatives splits "M1, M2", "M1 / M2", "M1|M2" and "M1 or M2".
func (ro *roster) alternatives(text string, whole bool) (names []string) {
	if whole || ro.listed(text) {
		return []string{text}
	}
	for _, name := range cell.List(strings.NewReplacer(" / ", ",", " or ", ",", " OR ", ",").Replace(strings.Trim(text, "[]"))) {
		parts := trimmed(strings.FieldsFunc(name, func(r rune) bool { return r == '/' || r == '／' }))
		switch {
		case len(parts) < 2 || ro.listed(name):
			names = append(names, name)
		case ro.areMachines(parts):
			names = append(names, parts...)
		default:
			ro.countName("read as one machine (for a choice, put spaces round the slash)", name)
			names = append(names, name)
		}
	}
	return names
}

func trimmed(parts []string) []string {
	for i := range parts {
		parts[i] = strings.TrimSpace(parts[i])
	}
	return parts
}

// areMachines tells M1/M2 and Saw/Laser from a name such as "W/C 10".
func (ro *roster) areMachines(parts []string) bool {
	stem := func(name string) string { return strings.TrimRight(keyOf(name), "0123456789 -_") }
	return slices.ContainsFunc(parts, func(part string) bool { return ro.alone[keyOf(part)] }) ||
		!slices.ContainsFunc(parts, func(part string) bool { return stem(part) != stem(parts[0]) })
}

// crewsNamed reads a machine, a group, or "press + fitter" for two at once.
func (ro *roster) crewsNamed(at place, name string) (found crews) {
	if group := ro.aliases[keyOf(name)]; group != nil && ro.machines.find(name) == nil {
		for _, m := range group {
			found = append(found, []*machine{m})
		}
		return found
	}
	parts := []string{name}
	if strings.Contains(name, " + ") && !ro.listed(name) {
		ro.countName("needed at once", name)
		parts = trimmed(strings.Split(name, " + "))
	}
	var crew []*machine
	for _, part := range parts {
		if m := ro.machineNamed(at, cell.Name(part)); !slices.Contains(crew, m) {
			crew = append(crew, m)
		}
	}
	return crews{crew}
}

// machineNamed finds or adds a machine. Beside a sheet of machines, a new name is a mistake.
func (r *reader) machineNamed(at place, name string) *machine {
	if m := r.machines.find(name); m != nil {
		r.noteSpelling(name, m.ID)
		return m
	}
	switch {
	case len(name) > plan.MaxIDSize:
		r.refuse(at, errors.New("is too long for a name"))
	case r.machineList != nil:
		r.blame(at, "machine %s is not among the machines of %s%s", words.Quote(name), r.machineList.title(), near.Hint(name, r.machines.all(r)))
	}
	return r.machines.add(name, &machine{Resource: plan.Resource{ID: name}, at: at})
}
