package sheet

import (
	"errors"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/solver/plan"
)

// A crew is the machines and people that a task needs at once.
type crew []*machine

// A crewReader reads the machine cells, each spelling once. A cell gives the crews of which any one will do.
type crewReader struct {
	input
	machines *machineList
	staff    *staff
	only     string // the machine of every task, where no column names one
	read     map[spelling][]crew
	alone    map[string]bool // names that stand by themselves somewhere
}

type spelling struct {
	column *table.Column
	text   string
}

func newCrewReader(machines *machineList, staff *staff, only string) *crewReader {
	return &crewReader{input: machines.input, machines: machines, staff: staff, only: only, read: map[spelling][]crew{}, alone: map[string]bool{}}
}

// assign reads the machines of every task, now that all their names are known.
func (r *crewReader) assign(jobs []*job) {
	var named, open []*task
	seen := map[string]bool{}
	for _, j := range jobs {
		for _, t := range j.tasks {
			text := t.machineText()
			if !seen[text] {
				seen[text] = true
				for _, name := range cell.List(text) {
					r.alone[cell.Key(name)] = true
				}
			}
			if text == "*" || strings.Contains(strings.ToLower(text), "any") {
				open = append(open, t) // it means the machines that all the others name
			} else {
				named = append(named, t)
			}
		}
	}
	modes := 0
	for _, t := range append(named, open...) {
		t.crews = r.staff.join(r.withAlternatives(t), t.at.In(header.Skill))
		modes += len(t.crews)
		if modes > plan.MaxRules || len(t.crews) > plan.MaxModes {
			r.log.Blame(t.machines, "a task may choose among at most %s, and all the tasks among %s", words.Count(plan.MaxModes, "machine"), words.Int(plan.MaxRules))
			return
		}
	}
}

func (t *task) machineText() string {
	if t.machines.Column != nil && t.machines.Column.Use == table.StageUse {
		return t.name
	}
	return t.machines.Cell().Shown()
}

func (r *crewReader) withAlternatives(t *task) []crew {
	found := r.crewsOf(t)
	for _, c := range t.at.Table.Columns {
		if at := t.at.Under(c); c.Use == string(header.Alternative) && !cell.IsNone(at.Cell().Text) {
			found = distinct(slices.Concat(found, r.crewsAt(at, shown(at))))
		}
	}
	return found
}

func (r *crewReader) crewsOf(t *task) []crew {
	text, at := t.machineText(), t.machines
	switch {
	case r.only != "":
		return []crew{{r.machines.named(at, r.only)}}
	case !cell.IsNone(text) || at.Column != nil && at.Column.Use == table.StageUse:
		return r.crewsAt(at, text)
	case at.Column == nil:
	case text != "" || listsPeople(at):
		r.log.CountRow("on no machine", at)
	case t.time.setup+t.time.run > 0:
		r.log.Blame(at, `the machine is missing; write "none" for a task that needs none`)
	}
	return []crew{nil}
}

// listsPeople reports whether a column says who works on a task, as project planners do. All of them are then meant.
func listsPeople(at table.Place) bool {
	key, project := header.Key(at.Column.Text), at.Table.Has(header.After) && !at.Table.Has(header.Job)
	return at.Column.Role == header.Operator || key == "resourcenames" || project && (key == "resources" || key == "assignedresources")
}

func (r *crewReader) crewsAt(at table.Place, text string) []crew {
	if found, ok := r.read[spelling{at.Column, text}]; ok {
		return found
	}
	if table.Unreadable(at.Cell()) != nil || len(text) > 100*plan.MaxIDSize {
		r.values.Refuse(at, errors.New("is too long for a list of machines"))
		return []crew{nil}
	}
	found := slices.DeleteFunc(distinct(r.parse(at, text)), func(c crew) bool {
		shut := slices.IndexFunc(c, func(m *machine) bool { return m.shut })
		if shut >= 0 {
			r.log.CountName("never open, and so not used", c[shut].ID)
		}
		return shut >= 0
	})
	if len(found) == 0 && at.Column.Use != string(header.Alternative) {
		r.values.Refuse(at, errors.New("names no machine that is ever open"))
	}
	if len(found) > 1 && slices.ContainsFunc(found, func(c crew) bool { return len(c) > 1 }) {
		r.log.Count("read with + before any choice, and brackets first", func() string { return words.Quote(text) + " is " + describe(found) })
	}
	for _, c := range found {
		for i, m := range c {
			m.leads, m.helper = m.leads || i == 0, m.helper || i > 0
		}
	}
	r.read[spelling{at.Column, text}] = found
	return found
}

func distinct(crews []crew) (kept []crew) {
	for _, c := range crews {
		if len(kept) <= plan.MaxModes && !slices.ContainsFunc(kept, func(other crew) bool { return slices.Equal(other, c) }) {
			kept = append(kept, c)
		}
	}
	return kept
}

// describe writes "M1, or M2 with Ann".
func describe(crews []crew) string {
	var ways []string
	for _, c := range crews[:min(len(crews), report.MostExamples)] {
		var names []string
		for _, m := range c {
			names = append(names, m.ID)
		}
		ways = append(ways, strings.Join(names, " with "))
	}
	if len(crews) > len(ways) {
		ways = append(ways, words.Int(len(crews)-len(ways))+" more")
	}
	return strings.Join(ways, ", or ")
}
