package layout

import (
	"strings"

	"example.com/swale/solver/plan"
)

const mostProjectResources = 10_000

// A project builds a plan with resources R1, R2… and tasks named by their numbers in the file.
type project struct{ plan.Plan }

func newProject(resources int) *project {
	b := &project{}
	for r := range resources {
		b.Resources = append(b.Resources, plan.Resource{ID: numbered("R", r+1)})
	}
	return b
}

func (b *project) alone() []instance { return []instance{{plan: &b.Plan}} }

func (b *project) readCapacities(s *scanner) {
	s.reading("the capacities", 0)
	for r := range b.Resources {
		b.Resources[r].Capacity = new(s.whole("a capacity", 0, plan.MaxAmount))
	}
}

// readMode reads a duration and an amount of each resource.
func (b *project) readMode(s *scanner) plan.Mode {
	mode := plan.Mode{Duration: plan.Exactly(s.duration())}
	for r := range b.Resources {
		if amount := s.whole("an amount", 0, plan.MaxAmount); amount > 0 {
			mode.Uses = append(mode.Uses, plan.Use{Resource: b.Resources[r].ID, Amount: plan.Exactly(amount)})
		}
	}
	return mode
}

// readSuccessors reads a count and so many tasks, and returns the links to them.
func (b *project) readSuccessors(s *scanner, task, first, last int) []plan.Link {
	before, from := len(b.Links), numbered("T", task)
	for left := s.count("the number of successors", 0, last-first+1); left > 0 && s.withinRules(len(b.Links), "links"); left-- {
		b.Links = append(b.Links, plan.Link{From: from, To: numbered("T", s.count("a successor", first, last))})
	}
	return b.Links[before:]
}

// eachTask reads the rows of the tasks from first to last.
func (s *scanner) eachTask(first, last int, read func(task int)) {
	for task := first; task <= last && s.ok(); task++ {
		s.reading(numbered("task ", task), 0)
		read(task)
	}
}

func patterson(s *scanner) []instance {
	s.reading("the header", 0)
	n := s.count("the number of tasks", 2, plan.MaxTasks)
	b := newProject(s.count("the number of resources", 0, mostProjectResources))
	b.readCapacities(s)
	s.eachTask(1, n, func(task int) {
		b.Tasks = append(b.Tasks, plan.Task{ID: numbered("T", task), Modes: []plan.Mode{b.readMode(s)}})
		b.readSuccessors(s, task, 1, n)
	})
	return b.alone()
}

// withLags reads projects whose links run from start to start, with lags that may be negative.
func withLags(s *scanner) []instance {
	s.reading("the header", 0)
	last := s.count("the number of tasks", 0, plan.MaxTasks-2) + 1
	b := newProject(s.count("the number of resources", 0, mostProjectResources))
	s.expect("the number of nonrenewable resources", 0)
	s.expect("the number of doubly constrained resources", 0)
	s.eachTask(0, last, func(task int) {
		s.expect("the task's number", task)
		s.expect("the number of modes", 1)
		links := b.readSuccessors(s, task, 0, last)
		for i := range links {
			links[i].Type, links[i].Min = plan.StartStart, s.instant("a lag")
		}
	})
	s.eachTask(0, last, func(task int) {
		s.expect("the task's number", task)
		s.expect("the mode's number", 1)
		b.Tasks = append(b.Tasks, plan.Task{ID: numbered("T", task), Modes: []plan.Mode{b.readMode(s)}})
	})
	b.readCapacities(s)
	return b.alone()
}

// psplib reads PSPLIB's .sm and .mm files, and MMLIB's.
func psplib(s *scanner) []instance {
	n := s.labelled("supersource/sink", "the number of tasks", plan.MaxTasks)
	renewable := s.labelled("renewable", "the number of renewable resources", mostProjectResources)
	b := newProject(renewable + s.labelled("nonrenewable", "the number of nonrenewable resources", mostProjectResources))
	if strings.Contains(s.text, "doubly constrained") && s.labelled("doubly constrained", "the number of resources", mostProjectResources) > 0 {
		s.fail("doubly constrained resources are not read; give each as a renewable and a nonrenewable one")
	}
	for r := range b.Resources {
		b.Resources[r].Kind = plan.Renewable
		if r >= renewable {
			b.Resources[r].Kind = plan.Budget
		}
	}
	var modes []int
	s.section("PRECEDENCE RELATIONS", func() {
		s.eachTask(1, n, func(task int) {
			s.expect("the task's number", task)
			modes = append(modes, s.count("the number of modes", 1, plan.MaxModes))
			b.readSuccessors(s, task, 1, n)
		})
	})
	s.section("REQUESTS/DURATIONS", func() {
		s.eachTask(1, n, func(task int) {
			s.expect("the task's number", task)
			b.Tasks = append(b.Tasks, plan.Task{ID: numbered("T", task), Modes: series(s, modes[task-1], func(k int) plan.Mode {
				s.expect("the mode's number", k+1)
				return b.readMode(s)
			})})
		})
	})
	s.section("AVAILABILITIES", func() { b.readCapacities(s) })
	s.at = s.end
	return b.alone()
}

// labelled reads the count that follows a label and a colon.
func (s *scanner) labelled(label, what string, most int) int {
	s.skipPast(label)
	s.skipPast(":")
	return s.count(what, 0, most)
}

// section has read take all the numbers between a title, with its column titles, and a line of stars.
func (s *scanner) section(title string, read func()) {
	s.skipPast(title)
	s.at = s.lineEnd()
	if stars := strings.Index(s.text[s.at:], "***"); stars >= 0 {
		s.end = s.at + stars
	}
	for s.more() && !s.atNumber() {
		s.line()
	}
	read()
	s.finish()
	s.end = len(s.text)
}
