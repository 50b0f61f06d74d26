package check

import (
	"cmp"
	"encoding/binary"
	"slices"
	"sort"

	"example.com/swale/solver/plan"
)

// A Calendar counts the time when all of some resources are open. Nil is always open.
type Calendar struct {
	week       plan.Time
	shifts     []plan.Span // open times within a week
	shiftsUpTo []plan.Time // the open time before each shift, and in all
	closed     []plan.Span
	lostUpTo   []plan.Time // the shift time that closures took before each one, and in all
}

func (c *checker) closes(resource int) bool {
	r := &c.plan.Resources[resource]
	return len(r.Closed)+len(r.Shifts) > 0
}

// calendarOf combines resources that close at times.
func (c *checker) calendarOf(resources []int) *Calendar {
	if len(resources) == 0 {
		return nil
	}
	slices.Sort(resources)
	key := make([]byte, 0, 32)
	for _, r := range resources {
		key = binary.AppendVarint(key, int64(r))
	}
	found := c.calendars[string(key)]
	if found == nil {
		found = NewCalendar(c.ix, resources)
		c.calendars[string(key)] = found
	}
	return found
}

func (c *checker) ownCalendar(resource int) *Calendar {
	if !c.closes(resource) {
		return nil
	}
	return c.calendarOf([]int{resource})
}

// NewCalendar returns the calendar of one or more resources together.
func NewCalendar(ix *plan.Index, resources []int) *Calendar {
	var c Calendar
	var off, closed []plan.Span
	for _, r := range resources {
		var open []plan.Span
		open, c.week = ix.Plan.Week(r)
		if len(ix.Plan.Resources[r].Shifts) > 0 {
			off = append(off, between(open, c.week)...)
		}
		closed = append(closed, ix.Plan.Resources[r].Closed...)
	}
	c.shifts, c.closed = between(union(off), c.week), union(closed)
	c.shiftsUpTo, c.lostUpTo = []plan.Time{0}, []plan.Time{0}
	for i, span := range c.shifts {
		c.shiftsUpTo = append(c.shiftsUpTo, c.shiftsUpTo[i]+span.To-span.From)
	}
	for i, span := range c.closed {
		c.lostUpTo = append(c.lostUpTo, c.lostUpTo[i]+c.onShift(span.To)-c.onShift(span.From))
	}
	return &c
}

// Worked returns the open time from one instant to another.
func (c *Calendar) Worked(from, to plan.Time) plan.Time {
	if c == nil || to <= from {
		return to - from
	}
	return c.openBefore(to) - c.openBefore(from)
}

func (c *Calendar) openAt(t plan.Time) bool { return c.Worked(t, t+1) == 1 }

// FirstClosed returns the first closed instant of a span that has one.
func (c *Calendar) FirstClosed(from, to plan.Time) plan.Time {
	for to-from > 1 {
		if mid := from + (to-from)/2; c.Worked(from, mid) < mid-from {
			to = mid
		} else {
			from = mid
		}
	}
	return from
}

// After returns the first instant with some open time between from and it, or the limit if that comes sooner.
func (c *Calendar) After(from, work, limit plan.Time) plan.Time {
	short := from - 1
	for limit-short > 1 {
		if mid := short + (limit-short)/2; c.Worked(from, mid) < work {
			short = mid
		} else {
			limit = mid
		}
	}
	return limit
}

// Before returns the last instant with some open time between it and to, or the limit if that comes later.
func (c *Calendar) Before(to, work, limit plan.Time) plan.Time {
	short := to + 1
	for short-limit > 1 {
		if mid := limit + (short-limit)/2; c.Worked(mid, to) < work {
			short = mid
		} else {
			limit = mid
		}
	}
	return limit
}

// openBefore counts from 0. Nothing is closed before then.
func (c *Calendar) openBefore(t plan.Time) plan.Time {
	if t <= 0 {
		return t
	}
	i := endingAfter(c.closed, t)
	if i < len(c.closed) {
		t = min(t, c.closed[i].From)
	}
	return c.onShift(t) - c.lostUpTo[i]
}

func (c *Calendar) onShift(t plan.Time) plan.Time {
	weeks, rest := t/c.week, t%c.week
	i := endingAfter(c.shifts, rest)
	total := weeks*c.shiftsUpTo[len(c.shifts)] + c.shiftsUpTo[i]
	if i < len(c.shifts) {
		total += max(0, rest-c.shifts[i].From)
	}
	return total
}

func endingAfter(spans []plan.Span, t plan.Time) int {
	return sort.Search(len(spans), func(i int) bool { return spans[i].To > t })
}

// union sorts spans, joins those that touch and drops what lies before 0.
func union(spans []plan.Span) []plan.Span {
	slices.SortFunc(spans, func(a, b plan.Span) int { return cmp.Compare(a.From, b.From) })
	var joined []plan.Span
	for _, span := range spans {
		span.From = max(0, span.From)
		switch last := len(joined) - 1; {
		case span.To <= span.From:
		case last >= 0 && span.From <= joined[last].To:
			joined[last].To = max(joined[last].To, span.To)
		default:
			joined = append(joined, span)
		}
	}
	return joined
}

// between returns the parts of [0, length) that ordered spans leave out.
func between(spans []plan.Span, length plan.Time) []plan.Span {
	var gaps []plan.Span
	var from plan.Time
	for _, span := range spans {
		gaps, from = append(gaps, plan.Span{From: from, To: span.From}), span.To
	}
	return union(append(gaps, plan.Span{From: from, To: length}))
}
