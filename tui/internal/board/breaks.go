package board

import (
	"slices"
	"sort"

	"example.com/swale/solver/plan"
)

// breaks returns the long stretches in which every resource that has shifts is closed. One that holds a whole
// task is left out, so that a chart which folds the breaks away still shows every task.
func (b *Board) breaks() []plan.Span {
	const shortest, margin, farthest = 4 * hour, 4 * week, 104 * week
	unit := b.Plan.Unit.Seconds()
	if b.Schedule == nil || b.Finish > farthest/unit {
		return nil
	}
	whole := plan.Span{To: b.Finish + margin/unit}
	var closed []plan.Span
	var last *plan.Resource
	for r := range b.Plan.Resources {
		resource := &b.Plan.Resources[r]
		switch {
		case len(resource.Shifts) == 0:
			continue
		case last == nil:
			closed = b.Plan.Closed(r, whole)
		case len(closed) > 0 && (!slices.Equal(resource.Shifts, last.Shifts) || !slices.Equal(resource.Closed, last.Closed)):
			closed = overlaps(closed, b.Plan.Closed(r, whole))
		}
		last = resource
	}
	worked := map[plan.Span]bool{}
	for t := 0; t < len(b.Schedule) && len(closed) > 0; t++ {
		slot := &b.Schedule[t]
		at := sort.Search(len(closed), func(i int) bool { return closed[i].To > slot.Start })
		if !slot.Absent && slot.Start < slot.End && at < len(closed) && closed[at].From <= slot.Start && slot.End <= closed[at].To {
			worked[closed[at]] = true
		}
	}
	return slices.DeleteFunc(closed, func(span plan.Span) bool { return worked[span] || (span.To-span.From)*unit < shortest })
}

// overlaps returns the times that are in both of two ordered lists of spans.
func overlaps(a, b []plan.Span) (both []plan.Span) {
	for len(a) > 0 && len(b) > 0 {
		if span := (plan.Span{From: max(a[0].From, b[0].From), To: min(a[0].To, b[0].To)}); span.From < span.To {
			both = append(both, span)
		}
		if a[0].To < b[0].To {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return both
}
