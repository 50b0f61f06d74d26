package layout

import (
	"strings"

	"example.com/swale/solver/plan"
)

func jobShop(s *scanner) []instance {
	n, m := s.size(true)
	b := newShop(m)
	s.eachJob(n, func() { b.addJob(plan.Job{}, s.steps(m, 0, m)) })
	return b.alone()
}

func openShop(s *scanner) []instance {
	n, m := s.size(true)
	b := newShop(m)
	s.eachJob(n, func() {
		b.addJob(plan.Job{Order: plan.AnyOrder}, series(s, m, func(k int) step { return step{k, s.duration()} }))
	})
	return b.alone()
}

func flexibleShop(s *scanner) []instance {
	head := width(s.peekLine())
	n, m := s.size(false)
	if head == 3 {
		s.weight("the mean number of machines")
	}
	b := newShop(m)
	s.eachJob(n, func() {
		b.openJob(plan.Job{})
		tasks := s.count("the number of operations", 1, plan.MaxTasks)
		s.claim(1, tasks)
		for i := 0; i < tasks && s.ok(); i++ {
			b.addTask(i, b.modes(s.steps(s.count("the number of machines", 1, min(m, plan.MaxModes)), 1, m)))
		}
	})
	return b.alone()
}

// isFlexibleRow reports whether a line is exactly one job of a flexible shop.
func isFlexibleRow(line string) bool {
	s := newScanner(line)
	series(s, s.count("", 1, plan.MaxTasks), func(int) []step { return s.steps(s.count("", 1, plan.MaxModes), 1, plan.MaxTasks) })
	s.finish()
	return s.ok()
}

// library reads OR-Library's collection, with any text before and between its job shops.
func library(s *scanner) []instance {
	var all []instance
	for name := nextInstance(s); name != ""; name = nextInstance(s) {
		s.line() // of plus signs
		if title := s.peekLine(); width(title) != 2 {
			s.line()
		}
		shop := jobShop(s)[0]
		if shop.name = name; s.atNumber() {
			s.finish()
		}
		all = append(all, shop)
	}
	if len(all) == 0 {
		s.fail(`there is no line "instance NAME" with a line of + under it`)
	}
	return all
}

// nextInstance skips past a line `instance NAME` that has plus signs under it.
func nextInstance(s *scanner) string {
	for s.more() {
		name, named := strings.CutPrefix(s.line(), "instance")
		if named && len(strings.Fields(name)) == 1 && strings.HasPrefix(s.peekLine(), "++") {
			return strings.TrimSpace(name)
		}
	}
	return ""
}
