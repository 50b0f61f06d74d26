package sheet

import (
	"errors"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/solver/plan"
)

// A crews is the ways to do a task: any one of them, each a set of machines at once.
type crews [][]*machine

// A crewReader reads the machine cells, each spelling once.
type crewReader struct {
	input
	machines *machineList
	only     string // the machine of every task, where no column names one
	read     map[string]crews
	aliases  map[string][]*machine
	alone    map[string]bool // names that stand by themselves somewhere
}

func newCrewReader(machines *machineList, jobs []*job, only string) *crewReader {
	r := &crewReader{input: machines.input, machines: machines, only: only, read: map[string]crews{}, aliases: map[string][]*machine{}, alone: map[string]bool{}}
	for _, m := range machines.list {
		r.alone[cell.Key(m.ID)] = true
		for _, alias := range m.aliases {
			r.aliases[cell.Key(alias)] = append(r.aliases[cell.Key(alias)], m)
		}
	}
	seen := map[string]bool{}
	for _, j := range jobs {
		for _, t := range j.tasks {
			if text := t.machineText(); !seen[text] {
				seen[text] = true
				for _, name := range cell.List(text) {
					r.alone[cell.Key(name)] = true
				}
			}
		}
	}
	return r
}

func (t *task) machineText() string {
	if t.machines.Column != nil && t.machines.Column.Use == table.StageUse {
		return t.name
	}
	return t.machines.Cell().Text
}

func (r *crewReader) crewsOf(t *task) crews {
	text, at := t.machineText(), t.machines
	if r.only != "" {
		return r.crewsNamed(at, r.only)
	}
	if text == "" && at.Column != nil && t.duration > 0 {
		r.log.Blame(at, `the machine is missing; write "none" for a task that needs none`)
	}
	if cell.IsNone(text) {
		if text != "" {
			r.log.CountRow("on no machine", at)
		}
		return crews{nil}
	}
	if found, ok := r.read[text]; ok {
		return found
	}
	if table.Unreadable(at.Cell()) != nil || len(text) > 100*plan.MaxIDSize {
		r.values.Refuse(at, errors.New("is too long for a list of machines"))
		return crews{nil}
	}
	var found crews
	for _, name := range r.alternatives(text, at.Column.Use == table.StageUse) {
		for _, crew := range r.crewsNamed(at, name) {
			shut := slices.IndexFunc(crew, func(m *machine) bool { return m.shut })
			if shut >= 0 {
				r.log.CountName("never open, and so not used", crew[shut].ID)
			} else if len(found) <= plan.MaxModes && !slices.ContainsFunc(found, func(other []*machine) bool { return slices.Equal(other, crew) }) {
				found = append(found, crew)
			}
		}
	}
	switch {
	case len(found) == 0:
		r.values.Refuse(at, errors.New("names no machine that is ever open"))
	case len(found) > plan.MaxModes:
		r.log.Blame(at, "a task may choose among at most %s", words.Count(plan.MaxModes, "machine"))
	}
	r.read[text] = found
	return found
}

func (r *crewReader) listed(name string) bool {
	return r.machines.table != nil && (r.machines.find(name) != nil || r.aliases[cell.Key(name)] != nil)
}

// alternatives splits "M1, M2", "M1 / M2", "M1|M2" and "M1 or M2".
func (r *crewReader) alternatives(text string, whole bool) (names []string) {
	if whole || r.listed(text) {
		return []string{text}
	}
	for _, name := range cell.List(strings.NewReplacer(" / ", ",", " or ", ",", " OR ", ",").Replace(strings.Trim(text, "[]"))) {
		parts := trimmed(strings.FieldsFunc(name, func(r rune) bool { return r == '/' || r == '／' }))
		switch {
		case len(parts) < 2 || r.listed(name):
			names = append(names, name)
		case r.areMachines(parts):
			names = append(names, parts...)
		default:
			r.log.CountName("read as one machine (for a choice, put spaces round the slash)", name)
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
func (r *crewReader) areMachines(parts []string) bool {
	stem := func(name string) string { return strings.TrimRight(cell.Key(name), "0123456789 -_") }
	return slices.ContainsFunc(parts, func(part string) bool { return r.alone[cell.Key(part)] }) ||
		!slices.ContainsFunc(parts, func(part string) bool { return stem(part) != stem(parts[0]) })
}

// crewsNamed reads a machine, a group, or "press + fitter" for two at once.
func (r *crewReader) crewsNamed(at table.Place, name string) (found crews) {
	if group := r.aliases[cell.Key(name)]; group != nil && r.machines.find(name) == nil {
		for _, m := range group {
			found = append(found, []*machine{m})
		}
		return found
	}
	parts := []string{name}
	if strings.Contains(name, " + ") && !r.listed(name) {
		r.log.CountName("needed at once", name)
		parts = trimmed(strings.Split(name, " + "))
	}
	var crew []*machine
	for _, part := range parts {
		if m := r.machines.named(at, cell.Name(part)); !slices.Contains(crew, m) {
			crew = append(crew, m)
		}
	}
	return crews{crew}
}

// assign reads the machine of every task, now that all their names are known.
func (r *crewReader) assign(jobs []*job) {
	modes := 0
	for _, j := range jobs {
		for _, t := range j.tasks {
			t.crews = r.crewsOf(t)
			modes += len(t.crews)
			if modes > plan.MaxRules {
				r.log.Blame(t.machines, "the tasks have more than %s choices of machine in all, which is the limit", words.Int(plan.MaxRules))
				return
			}
		}
	}
}
