package layout

import (
	"slices"
	"strings"

	"example.com/swale/solver/plan"
)

// blocks reads the instances of one of Taillard's files. Each has a line of
// text, a line of numbers that begins with its size, a heading and then its body.
func blocks(s *scanner, body func(n, m int) *shop) []instance {
	var all []instance
	for len(all) == 0 || s.more() {
		if len(all) > 0 && s.atNumber() {
			s.finish()
			break
		}
		s.skipHeading()
		start := s.at
		n, m := s.size(true)
		if width(s.text[start:s.lineEnd()]) <= 6 {
			s.at = s.lineEnd() // seeds and old bounds
		}
		s.skipHeading()
		all = append(all, body(n, m).alone()...)
	}
	return all
}

func (s *scanner) skipHeading() {
	if !s.atNumber() {
		s.line()
	}
}

func (s *scanner) matrix(what string, rows, columns int, read func() int64) [][]int64 {
	return series(s, rows, func(row int) []int64 {
		s.reading(what, row+1)
		return series(s, columns, func(int) int64 { return read() })
	})
}

func flowShop(s *scanner) []instance {
	return blocks(s, func(n, m int) *shop {
		b, times := newShop(m), s.matrix("machine", m, n, s.duration)
		if n == 2*m && m > 2 && s.ok() && !slices.ContainsFunc(times, func(row []int64) bool { return !pairsWithMachines(row, m) }) {
			s.fail("these are the first rows of a job shop")
		}
		for j := 0; j < n && s.ok(); j++ {
			b.addJob(plan.Job{}, series(s, m, func(k int) step { return step{k, times[k][j]} }))
		}
		return b
	})
}

// pairsWithMachines reports whether every other number of a row is another of m machines.
func pairsWithMachines(row []int64, m int) bool {
	seen := map[int64]bool{}
	for i := 0; i < len(row) && row[i] <= int64(m); i += 2 {
		seen[row[i]] = true
	}
	return len(seen) == m
}

// taillardShop reads his job shops, and his open shops, which differ only in their headings.
func taillardShop(order plan.Order) func(*scanner) []instance {
	return func(s *scanner) []instance {
		return blocks(s, func(n, m int) *shop {
			b, times := newShop(m), s.matrix("job", n, m, s.duration)
			if s.reading("", 0); !strings.HasPrefix(strings.ToLower(s.line()), "machines") {
				s.fail(`the heading "Machines" must follow %d rows of %d times`, n, m)
			}
			machines := s.matrix("job", n, m, func() int64 { return s.whole("a machine", 1, int64(m)) })
			for j := 0; j < n && s.ok(); j++ {
				b.addJob(plan.Job{Order: order}, series(s, m, func(k int) step { return step{int(machines[j][k]) - 1, times[j][k]} }))
			}
			return b
		})
	}
}

// headed recognises a line of text, so many numbers, and a heading.
func headed(numbers int, heading string) func(*look) bool {
	return func(l *look) bool {
		return width(l.lines[0]) == 0 && width(l.lines[1]) == numbers && strings.HasPrefix(strings.ToLower(l.lines[2]), heading)
	}
}
