package layout

import (
	"slices"
	"strings"

	"example.com/swale/solver/plan"
)

// jobShop reads a task on each machine for each job. Machines count from first.
func jobShop(first int) func(*scanner) []instance {
	return func(s *scanner) []instance {
		n, m := s.size(true)
		b := newShop(m)
		body := *s
		s.eachJob(n, func() { b.addJob(plan.Job{}, s.steps(m, first, m)) })
		body.end = s.at
		var widths []int
		for s.ok() && body.more() && len(widths) <= n {
			line, _, _ := strings.Cut(body.line(), "#")
			widths = append(widths, width(line))
		}
		if len(widths) == n && slices.Min(widths) < slices.Max(widths) {
			s.fail("each job has a line, and the lines differ in length")
		}
		return b.alone()
	}
}

// unevenShop reads a line for each job, of any length. It may begin with its count of tasks, or end in -1.
func unevenShop(first int) func(*scanner) []instance {
	return func(s *scanner) []instance {
		n, m := s.size(false)
		b := newShop(m)
		s.odd = true // nearly any short numbers fit, so every other layout is a better reading
		var uneven, cut bool
		s.eachJob(n, func() {
			uneven = uneven || cut
			route, closed := s.route(first, m)
			cut = !closed && len(route) < m
			uneven = uneven || closed || len(route) > m
			s.claim(1, len(route))
			b.addJob(plan.Job{}, route)
		})
		if !uneven {
			s.fail("only the last job is short, as in a file that was cut off")
		}
		return b.alone()
	}
}

// route reads one line of pairs. closed says that the line itself shows where it ends.
func (s *scanner) route(first, machines int) (route []step, closed bool) {
	line, _, _ := strings.Cut(s.peekLine(), "#")
	numbers, marks := width(line), 0
	for _, word := range slices.Backward(strings.Fields(line)) {
		if word != "-1" {
			break
		}
		marks++
	}
	pairs, counted := (numbers-marks)/2, (numbers-marks)%2 == 1
	if counted {
		s.expect("the number of operations", pairs)
	}
	route = s.steps(max(pairs, 1), first, machines)
	series(s, marks, func(int) string { return s.word("") })
	return route, counted || marks > 0
}

func openShop(s *scanner) []instance {
	n, m := s.size(true)
	b := newShop(m)
	s.eachJob(n, func() {
		b.addJob(plan.Job{Order: plan.AnyOrder}, series(s, m, func(k int) step { return step{k, s.duration()} }))
	})
	return b.alone()
}

// flexibleShop reads machines that count from first. With mean, the header has a third number wherever its lines break.
func flexibleShop(first int, mean bool) func(*scanner) []instance {
	return func(s *scanner) []instance {
		head := width(s.peekLine())
		n, m := s.size(false)
		if head == 3 || mean && head != 2 {
			s.weight("the mean number of machines")
		}
		b := newShop(m)
		s.eachJob(n, func() {
			b.openJob(plan.Job{})
			tasks := s.count("the number of operations", 1, plan.MaxTasks)
			s.claim(1, tasks)
			for i := 0; i < tasks && s.ok(); i++ {
				b.addTask(i, b.modes(s.steps(s.count("the number of machines", 1, min(m, plan.MaxModes)), first, m)))
			}
		})
		return b.alone()
	}
}

// isFlexibleRow reports whether a line is exactly one job of a flexible shop.
func isFlexibleRow(line string) bool {
	s := newScanner(line)
	series(s, s.count("", 1, plan.MaxTasks), func(int) []step { return s.steps(s.count("", 1, plan.MaxModes), 0, plan.MaxTasks) })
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
		shop := jobShop(0)(s)[0]
		shop.name = name
		if s.atNumber() {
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
