package layout

import (
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// weightedTardiness reads OR-Library's files, which have no header but always hold 125 instances.
func weightedTardiness(s *scanner) []instance {
	const instances = 125
	numbers := 0
	for ahead := *s; numbers <= 3*plan.MaxTasks && ahead.more(); numbers++ {
		ahead.word("")
	}
	if numbers == 0 || numbers%(3*instances) != 0 {
		s.fail("%d instances need a multiple of %d numbers, up to %s, and the file has %s",
			instances, 3*instances, words.Int(3*plan.MaxTasks), words.Int(numbers))
	}
	return series(s, instances, func(i int) instance {
		s.reading("instance", i+1)
		return oneMachine(s, numbers/(3*instances), func(string) {}).alone()[0]
	})
}

// oneMachine reads n durations, n weights and n due dates, calling heading before each list.
func oneMachine(s *scanner, n int, heading func(string)) *shop {
	heading("Process Times:")
	durations := series(s, n, func(int) plan.Time { return s.duration() })
	heading("Weights:")
	weights := series(s, n, func(int) float64 { return s.weight("a weight") })
	heading("Duedates:")
	b := newShop(1)
	for j := 0; j < n && s.ok(); j++ {
		b.addJob(plan.Job{Due: new(s.instant("a due date")), Late: &weights[j]}, []step{{0, durations[j]}})
	}
	return b
}

// setupTardiness reads Cicirello's instances, with a setup between each two jobs.
func setupTardiness(s *scanner) []instance {
	s.skipPast("Problem Size:")
	n := s.count("the number of jobs", 1, plan.MaxTasks)
	s.skipTo("Process Times:")
	b := oneMachine(s, n, s.heading)
	for t := range b.Tasks {
		b.Tasks[t].Family = numbered("f", t)
	}
	s.heading("Setup Times:")
	family := func(least int) string {
		if j := s.count("a job", least, n-1); j >= 0 && s.ok() {
			return b.Tasks[j].Family
		}
		return "f-1"
	}
	machine := &b.Resources[0]
	machine.Initial = new("f-1")
	for s.atNumber() && len(machine.Setups) < plan.MaxRules {
		machine.Setups = append(machine.Setups, plan.Setup{From: family(-1), To: family(0), Time: s.duration()})
	}
	if s.more() || int64(len(machine.Setups)) < int64(n)*int64(n) {
		s.heading("End Problem Specification")
	}
	return b.alone()
}

func (s *scanner) skipTo(label string) {
	if i := strings.Index(s.text[s.at:s.end], label); i >= 0 {
		s.at += i
		s.last = s.at
	} else {
		s.reading("", 0)
		s.fail("%q is missing", label)
	}
}

func (s *scanner) skipPast(label string) {
	if s.skipTo(label); s.ok() {
		s.at += len(label)
	}
}

// heading takes a label that must come next.
func (s *scanner) heading(label string) {
	if s.more() && strings.HasPrefix(s.text[s.at:s.end], label) {
		s.at += len(label)
		s.reading(strings.TrimSuffix(label, ":"), 0)
	} else if word := s.word(words.Quote(label)); s.ok() {
		s.fail("expected %q, but found %s", label, words.Quote(word))
	}
}
