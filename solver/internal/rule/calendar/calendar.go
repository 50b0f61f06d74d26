// Package calendar is the rule that work is done only while all its resources are open, in one piece or with pauses.
// Every placement and every bound goes through it, so it lies below the model, whose resources and modes point to it.
package calendar

import "sync"

// Never is later than any instant of a plan, yet sums of a few do not overflow.
const Never int64 = 1 << 60

// A Calendar says when work can be done: a weekly pattern less some closed
// times. Its size does not depend on the horizon. A nil Calendar is always open.
//
// All of it follows from two inverse maps, Worked and Unit.
type Calendar struct {
	week   week
	cuts   []cut
	recent windowTable
	with   sync.Map // what And has made, by the other calendar
}

// Worked returns the open time in [0, t).
func (c *Calendar) Worked(t int64) int64 {
	if c == nil {
		return t
	}
	if t <= 0 {
		return 0
	}
	if t < c.recent.until {
		w := c.recent.at(t)
		return w.worked + max(0, t-w.from)
	}
	return c.farWorked(t)
}

// Between returns the open time in [from, to).
func (c *Calendar) Between(from, to int64) int64 { return c.Worked(to) - c.Worked(from) }

// Unit returns the instant at which open unit number n ≥ 0 starts, or Never.
func (c *Calendar) Unit(n int64) int64 {
	if c == nil {
		return n
	}
	if n < c.recent.worked {
		w := c.recent.holding(n)
		return w.from + n - w.worked
	}
	return c.farUnit(n)
}

// Window returns the first unbroken open time [from, to) that ends after t.
// Both are Never when there is none.
func (c *Calendar) Window(t int64) (from, to int64) {
	if c == nil {
		return 0, Never
	}
	t = max(t, 0)
	if t < c.recent.until {
		w := c.recent.at(t)
		return w.from, w.to
	}
	return c.farWindow(t)
}

// After returns the first instant with that much open time between t and it, or Never.
func (c *Calendar) After(t, work int64) int64 {
	if c == nil || work == 0 {
		return t + work
	}
	return min(Never, c.Unit(c.Worked(t)+work-1)+1)
}

// Before returns the last instant with that much open time between it and t.
// It is negative when there is none.
func (c *Calendar) Before(t, work int64) int64 {
	if c == nil || work == 0 {
		return t - work
	}
	if n := c.Worked(t) - work; n >= 0 {
		return c.Unit(n)
	}
	return -Never
}

// Earliest places work so that it starts at t or as soon after as it can.
// Both times are Never when it never fits.
func (c *Calendar) Earliest(t, work int64, pause bool) (start, end int64) {
	if c == nil || work == 0 {
		return t, t + work
	}
	for pause || work <= c.week.longest {
		from, to := c.Window(t)
		start = max(t, from)
		if start >= Never {
			break
		}
		if start+work <= to {
			return start, start + work
		}
		if pause {
			return start, c.After(start, work)
		}
		t = to
	}
	return Never, Never
}

// Latest places work so that it ends at t or as shortly before as it can.
// The start is negative when it does not fit.
func (c *Calendar) Latest(t, work int64, pause bool) (start, end int64) {
	if c == nil || work == 0 {
		return t - work, t
	}
	for pause || work <= c.week.longest {
		worked := c.Worked(t)
		if worked < work {
			break
		}
		end = c.Unit(worked-1) + 1
		if pause {
			return c.Unit(worked - work), end
		}
		t, _ = c.Window(end - 1)
		if end-work >= t {
			return end - work, end
		}
	}
	return -Never, -Never
}

// StartToEndFrom returns the first start from which work ends at end or later.
func (c *Calendar) StartToEndFrom(end, work int64, pause bool) int64 {
	if c == nil || work == 0 || !pause {
		return end - work
	}
	return c.Unit(max(0, c.Worked(end-1)-work+1))
}

// EndToStartBy returns the last end for which work starts at start or earlier.
func (c *Calendar) EndToStartBy(start, work int64, pause bool) int64 {
	if c == nil || work == 0 || !pause || start >= Never {
		return min(Never, start+work)
	}
	return c.Unit(c.Worked(start+1) + work - 1)
}

// Stretch bounds how long some open time takes, once only the weekly pattern is left.
func (c *Calendar) Stretch(work int64) float64 {
	if c == nil || c.week.open == 0 {
		return float64(work)
	}
	return float64(float64(work/c.week.open+1) * float64(c.week.length))
}

// Turns visits the length of the week, and each instant at which the calendar opens or closes.
func (c *Calendar) Turns(visit func(...int64)) {
	if c == nil {
		return
	}
	visit(c.week.length)
	for _, w := range c.week.windows {
		visit(w.from, w.to)
	}
	for _, x := range c.cuts {
		visit(x.from, x.to)
	}
}
