package calendar

import (
	"cmp"
	"slices"
	"sort"

	"example.com/swale/solver/plan"
)

// A week is a pattern of open windows that repeats for ever.
type week struct {
	length  int64    // 0 when always open
	windows []window // within [0, length)
	open    int64    // in one week
	longest int64    // unbroken, across the week's end too
}

// A cut is a closed time. lost is the weekly open time that earlier cuts took.
type cut struct{ from, to, lost int64 }

func newWeek(open []plan.Span, length int64) week {
	w := week{length: length}
	for _, span := range open {
		w.windows = append(w.windows, window{span.From, span.To, w.open})
		w.open += span.To - span.From
	}
	if w.open == length {
		return week{longest: Never}
	}
	for _, span := range open {
		from, to := w.around(length + span.From)
		w.longest = max(w.longest, to-from)
	}
	return w
}

func (w *week) worked(t int64) int64 {
	if w.length == 0 {
		return t
	}
	whole, rest := t/w.length*w.open, t%w.length
	for _, x := range w.windows {
		if rest < x.to {
			return whole + x.worked + max(0, rest-x.from)
		}
	}
	return whole + w.open
}

func (w *week) unit(n int64) int64 {
	if w.length == 0 {
		return min(n, Never)
	}
	if w.open == 0 || n/w.open >= Never/w.length {
		return Never
	}
	rest := n % w.open
	x := w.windows[sort.Search(len(w.windows), func(i int) bool { return w.windows[i].worked > rest })-1]
	return n/w.open*w.length + x.from + rest - x.worked
}

// around returns the window that holds an open instant.
func (w *week) around(t int64) (from, to int64) {
	if w.length == 0 {
		return 0, Never
	}
	rest := t % w.length
	x := w.windows[sort.Search(len(w.windows), func(i int) bool { return w.windows[i].to > rest })]
	first, last := w.windows[0], w.windows[len(w.windows)-1]
	from, to = x.from, x.to
	if first.from == 0 && last.to == w.length {
		if x == first {
			from = last.from - w.length
		}
		if x == last {
			to = first.to + w.length
		}
	}
	return max(0, t-rest+from), t - rest + to
}

// newCalendar returns the times that lie in the weekly pattern and in none of the closed spans.
func newCalendar(w week, closed []plan.Span) *Calendar {
	slices.SortFunc(closed, func(a, b plan.Span) int { return cmp.Compare(a.From, b.From) })
	c := &Calendar{week: w}
	for _, span := range closed {
		switch from, last := max(span.From, 0), len(c.cuts)-1; {
		case from >= span.To:
		case last >= 0 && from <= c.cuts[last].to:
			c.cuts[last].to = max(c.cuts[last].to, span.To)
		default:
			c.cuts = append(c.cuts, cut{from: from, to: span.To})
		}
	}
	if w.length == 0 && len(c.cuts) == 0 {
		return nil
	}
	// A last cut at Never spares every search a special case.
	c.cuts = append(c.cuts, cut{from: Never, to: 2 * Never})
	for i, x := range c.cuts[:len(c.cuts)-1] {
		c.cuts[i+1].lost = x.lost + w.worked(x.to) - w.worked(x.from)
	}
	return c
}

func (c *Calendar) cutEndingAfter(t int64) int {
	return sort.Search(len(c.cuts)-1, func(i int) bool { return c.cuts[i].to > t })
}

func (c *Calendar) farWorked(t int64) int64 {
	x := c.cuts[c.cutEndingAfter(t)]
	return c.week.worked(min(t, x.from)) - x.lost
}

func (c *Calendar) farUnit(n int64) int64 {
	i := sort.Search(len(c.cuts)-1, func(i int) bool { return c.week.worked(c.cuts[i].from)-c.cuts[i].lost > n })
	return c.week.unit(n + c.cuts[i].lost)
}

func (c *Calendar) farWindow(t int64) (from, to int64) {
	t = c.farUnit(c.farWorked(t))
	if t >= Never {
		return Never, Never
	}
	from, to = c.week.around(t)
	i := c.cutEndingAfter(t)
	if i > 0 {
		from = max(from, c.cuts[i-1].to)
	}
	return from, min(to, c.cuts[i].from)
}

// overlap returns the times that lie in both of two sorted lists.
func overlap(a, b []plan.Span) []plan.Span {
	var both []plan.Span
	for len(a) > 0 && len(b) > 0 {
		if from, to := max(a[0].From, b[0].From), min(a[0].To, b[0].To); from < to {
			both = append(both, plan.Span{From: from, To: to})
		}
		if a[0].To < b[0].To {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return both
}

// And returns the times when two calendars are both open. Any goroutine may call it.
func (c *Calendar) And(other *Calendar) *Calendar {
	if c == nil || other == nil || c == other {
		return cmp.Or(c, other)
	}
	known, found := c.with.Load(other)
	if !found {
		length := max(c.week.length, other.week.length)
		both := newCalendar(newWeek(overlap(c.week.spans(length), other.week.spans(length)), length), append(c.closed(), other.closed()...))
		both.tabulate(max(c.recent.until, other.recent.until), len(c.recent.windows)+len(other.recent.windows))
		known, _ = c.with.LoadOrStore(other, both)
	}
	both, _ := known.(*Calendar)
	return both
}

func (w *week) spans(length int64) (open []plan.Span) {
	if w.length == 0 {
		return []plan.Span{{To: length}}
	}
	for _, x := range w.windows {
		open = append(open, plan.Span{From: x.from, To: x.to})
	}
	return open
}

func (c *Calendar) closed() (spans []plan.Span) {
	for _, x := range c.cuts[:len(c.cuts)-1] {
		spans = append(spans, plan.Span{From: x.from, To: x.to})
	}
	return spans
}
