package calendar

import "example.com/swale/solver/plan"

// An Extent bounds where a task lies.
type Extent struct{ Start, End, Length plan.Range }

func (e *Extent) possible() bool {
	return e.Start.Min <= e.Start.Max && e.End.Min <= e.End.Max && e.Length.Min <= e.Length.Max
}

// Narrow returns the part of an extent in which some work, of 1 or more, can be done.
// The earliest start and end then go together, and so do the latest.
func (c *Calendar) Narrow(e Extent, work plan.Range, pause bool) (Extent, bool) {
	work.Max = min(work.Max, e.Length.Max)
	if work.Min > work.Max {
		return e, false
	}
	e.Length.Min = max(e.Length.Min, work.Min)
	if pause && c != nil {
		fits := e.pauseOver(c, work)
		return e, fits
	}
	e.Length.Max = work.Max
	if !e.possible() {
		return e, false
	}
	e.earliestUnbroken(c)
	if e.possible() {
		e.latestUnbroken(c)
	}
	return e, e.possible()
}

func (e *Extent) earliestUnbroken(c *Calendar) {
	for from := max(e.Start.Min, e.End.Min-e.Length.Max); ; {
		start, end := c.Earliest(from, e.Length.Min, false)
		if end < e.End.Min {
			_, from = c.Window(start)
			if from < e.End.Min {
				continue
			}
		}
		e.Start.Min, e.End.Min = start, max(end, e.End.Min)
		return
	}
}

func (e *Extent) latestUnbroken(c *Calendar) {
	for until := min(e.End.Max, e.Start.Max+e.Length.Max); ; {
		start, end := c.Latest(until, e.Length.Min, false)
		if start > e.Start.Max {
			until, _ = c.Window(start)
			if until > e.Start.Max {
				continue
			}
		}
		e.Start.Max, e.End.Max = min(start, e.Start.Max), end
		return
	}
}

// pauseOver narrows to the starts and ends whose first and last units are worked.
func (e *Extent) pauseOver(c *Calendar, work plan.Range) bool {
	firstEnd, lastStart := c.After(max(e.End.Min-1, 0), 1), c.Before(e.Start.Max+1, 1)
	if firstEnd > e.End.Max || lastStart < e.Start.Min {
		return false
	}
	start, end := c.Earliest(max(e.Start.Min, c.Before(firstEnd, work.Max)), work.Min, true)
	e.Start.Min, e.End.Min = start, max(end, firstEnd)
	start, end = c.Latest(min(e.End.Max, c.After(lastStart, work.Max)), work.Min, true)
	e.Start.Max, e.End.Max = min(start, lastStart), end
	return e.possible()
}
