package cp

import (
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// An extent bounds where a task lies.
type extent struct{ start, end, length plan.Range }

var nowhere = extent{nothing, nothing, nothing}

func (e *extent) widen(by extent) {
	widen(&e.start, by.start)
	widen(&e.end, by.end)
	widen(&e.length, by.length)
}

func (e *extent) possible() bool {
	return e.start.Min <= e.start.Max && e.end.Min <= e.end.Max && e.length.Min <= e.length.Max
}

// asMilestone narrows an extent to where a mode can lie with no length.
func asMilestone(mode *model.Mode, e extent) (extent, bool) {
	at := plan.Range{Min: max(e.start.Min, e.end.Min), Max: min(e.start.Max, e.end.Max)}
	return extent{start: at, end: at}, mode.MinWork == 0 && e.length.Min == 0 && at.Min <= at.Max
}

// asWork narrows an extent to where a mode can do some work.
// The earliest start and end then go together, and so do the latest.
func asWork(mode *model.Mode, pause bool, e extent) (extent, bool) {
	work := plan.Range{Min: max(mode.MinWork, 1), Max: min(mode.MaxWork, e.length.Max)}
	if work.Min > work.Max {
		return e, false
	}
	e.length.Min = max(e.length.Min, work.Min)
	if pause && mode.Calendar != nil {
		e.pauseOver(mode.Calendar, work)
		return e, e.possible()
	}
	e.length.Max = work.Max
	if !e.possible() {
		return e, false
	}
	e.earliestUnbroken(mode.Calendar)
	if e.possible() {
		e.latestUnbroken(mode.Calendar)
	}
	return e, e.possible()
}

func (e *extent) earliestUnbroken(c *model.Calendar) {
	for from := max(e.start.Min, e.end.Min-e.length.Max); ; {
		start, end := c.Earliest(from, e.length.Min, false)
		if end < e.end.Min {
			_, from = c.Window(start)
			if from < e.end.Min {
				continue
			}
		}
		e.start.Min, e.end.Min = start, max(end, e.end.Min)
		return
	}
}

func (e *extent) latestUnbroken(c *model.Calendar) {
	for until := min(e.end.Max, e.start.Max+e.length.Max); ; {
		start, end := c.Latest(until, e.length.Min, false)
		if start > e.start.Max {
			until, _ = c.Window(start)
			if until > e.start.Max {
				continue
			}
		}
		e.start.Max, e.end.Max = min(start, e.start.Max), end
		return
	}
}

// pauseOver narrows to the starts and ends whose first and last units are worked.
func (e *extent) pauseOver(c *model.Calendar, work plan.Range) {
	firstEnd, lastStart := c.After(max(e.end.Min-1, 0), 1), c.Before(e.start.Max+1, 1)
	if firstEnd > e.end.Max || lastStart < e.start.Min {
		*e = nowhere
		return
	}
	start, end := c.Earliest(max(e.start.Min, c.Before(firstEnd, work.Max)), work.Min, true)
	e.start.Min, e.end.Min = start, max(end, firstEnd)
	start, end = c.Latest(min(e.end.Max, c.After(lastStart, work.Max)), work.Min, true)
	e.start.Max, e.end.Max = min(start, lastStart), end
}
