package sheet

import (
	"cmp"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/solver/plan"
)

// staff holds the operators, and a group of them for each skill.
type staff struct {
	input
	machines *machineList
	skills   names[machine]
}

func (s *staff) read(tables []*table.Table) {
	for _, t := range tables {
		// In a matrix, each skill has a column of marks.
		marked := slices.DeleteFunc(t.Holding(func(c grid.Cell) bool { _, ok := cell.YesNo(c.Text); return ok }), func(c *table.Column) bool {
			return c.Use != "" || c.Known() || t.Has(header.Skill)
		})
		for _, c := range marked {
			c.Use = string(header.Skill)
		}
		for at := range t.Data(s.log) {
			person := s.person(at)
			if person == nil {
				continue
			}
			for _, skill := range splitOutside(s.values.Name(at.In(header.Skill)), ",", ";", "|", " / ", " + ") {
				s.teach(person, skill)
			}
			for _, c := range marked {
				if yes, _ := cell.YesNo(at.Row.At(c.Index).Text); yes {
					s.teach(person, c.Text)
				}
			}
		}
	}
}

// person finds or adds an operator, who may have a row for each skill.
func (s *staff) person(at table.Place) *machine {
	name := s.values.Name(at.In(header.Operator))
	person := s.machines.find(name)
	switch {
	case name == "":
		s.log.Blame(at.In(header.Operator), "the operator has no name")
	case person == nil:
		person = s.machines.add(name, &machine{Resource: plan.Resource{ID: name}, at: at, person: true})
		s.machines.patterns.give(person, at)
		return person
	case !person.person:
		s.log.Blame(at.In(header.Operator), "%s is a machine too", words.Quote(name))
	case !at.In(header.Pattern).Cell().Blank() && cell.Key(shown(at.In(header.Pattern))) != cell.Key(shown(person.at.In(header.Pattern))):
		s.log.Blame(at.In(header.Pattern), "%s has another shift pattern in row %d", words.Quote(name), person.at.Row.Number)
	default:
		return person
	}
	return nil
}

func (s *staff) teach(person *machine, skill string) {
	group := s.skills.find(skill)
	if group == nil {
		group = s.skills.add(skill, &machine{Resource: plan.Resource{ID: skill + " operators"}, at: person.at, person: true})
	}
	if person.shut {
		s.log.CountName("never open, and so not used", person.ID)
	} else if !slices.Contains(group.members, person) {
		group.members = append(group.members, person)
	}
}

// join adds to each crew a person with the step's skill, or else with that of its work centre.
func (s *staff) join(crews []crew, skill table.Place) []crew {
	if len(s.skills.list) == 0 {
		return crews
	}
	name := s.values.Name(skill)
	own := s.skills.find(name)
	if person := s.machines.find(name); own == nil && person != nil && person.person && !person.shut {
		own = person
	}
	if own == nil && !cell.IsNone(name) {
		s.log.CountName(report.Warning+"skills that no operator has", name)
	}
	joined := make([]crew, len(crews))
	for i, c := range crews {
		needed := own
		for _, m := range c {
			needed = cmp.Or(needed, s.skillFor(m))
		}
		joined[i] = c
		if needed != nil && !slices.ContainsFunc(c, func(m *machine) bool { return m.person }) {
			joined[i] = append(slices.Clip(c), s.use(needed, skill))
		}
	}
	return joined
}

func (s *staff) skillFor(m *machine) *machine {
	group := s.skills.find(m.ID)
	for _, alias := range m.aliases {
		group = cmp.Or(group, s.skills.find(alias))
	}
	return group
}

// use puts a group in the plan when a task first needs it.
func (s *staff) use(group *machine, at table.Place) *machine {
	switch known := s.machines.find(group.ID); {
	case known == group:
	case known != nil:
		s.log.Blame(known.at, "the name %s is needed for the people with that skill", words.Quote(group.ID))
	case len(group.members) == 0:
		s.log.Blame(at, "none of the %s ever works", group.ID)
	default:
		s.machines.add(group.ID, group)
	}
	return group
}

// noteIdle points out the skills that bind nothing, as a slip in one would.
func (s *staff) noteIdle() {
	for i, group := range s.skills.list {
		if s.machines.find(group.ID) == nil {
			s.log.CountName("skills that no step needs", s.skills.spelling[i])
		}
	}
}
