package model

import "sync"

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

// A window is an unbroken open time, with the open time that lies before it.
type window struct{ from, to, worked int64 }

// A windowTable lists the first windows, where nearly all work is done, with
// buckets that find one in constant time.
type windowTable struct {
	windows              []window
	until, worked        int64
	byTime, byWork       []int32
	timeShift, workShift uint8
}

func (t *windowTable) at(instant int64) *window {
	i := t.byTime[instant>>(t.timeShift&63)]
	for t.windows[i].to <= instant {
		i++
	}
	return &t.windows[i]
}

func (t *windowTable) holding(unit int64) *window {
	i := t.byWork[unit>>(t.workShift&63)]
	for w := &t.windows[i]; w.worked+w.to-w.from <= unit; w = &t.windows[i] {
		i++
	}
	return &t.windows[i]
}

// tabulate lists windows up to an instant, but no more than a number of them.
func (c *Calendar) tabulate(until int64, most int) {
	var t windowTable
	for t.until < until && len(t.windows) < most {
		from, to := c.farWindow(t.until)
		if from >= Never {
			break
		}
		t.windows = append(t.windows, window{from, to, t.worked})
		t.until = max(from, min(to, until))
		t.worked += t.until - from
		if t.until < to {
			break
		}
	}
	if len(t.windows) == 0 {
		return
	}
	t.byTime, t.timeShift = buckets(t.windows, t.until, func(w window) int64 { return w.to })
	t.byWork, t.workShift = buckets(t.windows, t.worked, func(w window) int64 { return w.worked + w.to - w.from })
	c.recent = t
}

func buckets(windows []window, size int64, end func(window) int64) (first []int32, shift uint8) {
	for size>>shift > int64(8*len(windows)) {
		shift++
	}
	var i int32
	for x := int64(0); x < size; x += 1 << shift {
		for end(windows[i]) <= x {
			i++
		}
		first = append(first, i)
	}
	return first, shift
}
