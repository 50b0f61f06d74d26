package calendar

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

// tabulateAll also tabulates what And has made of a calendar before it had a table.
func (c *Calendar) tabulateAll(until int64, most int) {
	c.tabulate(until, most)
	c.with.Range(func(_, both any) bool {
		if both := both.(*Calendar); both != nil {
			both.tabulateAll(until, most)
		}
		return true
	})
}
