package board

import (
	"example.com/swale/solver/plan"
)

// PastClosed lengthens a shift until the task lands on open time. One that pauses needs only the point that is pinned open.
func (b *Board) PastClosed(task int, by plan.Time, atEnd bool) plan.Time {
	const mostJumps = 50
	needs := plan.Span{From: b.Schedule[task].Start, To: b.Schedule[task].End}
	switch {
	case !b.Plan.Tasks[task].Pause || needs.From == needs.To:
	case atEnd:
		needs.From = needs.To - 1
	default:
		needs.To = needs.From + 1
	}
	for range mostJumps {
		before := by
		for _, r := range b.LanesOf(task) {
			// The margin lets a long closure be jumped in a few steps.
			margin := 7 * 86400 / b.Plan.Unit.Seconds()
			at := plan.Span{From: needs.From + by, To: needs.To + by}
			for _, closed := range b.Plan.Closed(r, plan.Span{From: max(at.From-margin, 0), To: at.To + margin}) {
				switch {
				case closed.To <= at.From || closed.From >= at.To || at.From == at.To:
				case before > 0:
					by = max(by, closed.To-needs.From)
				default:
					by = min(by, closed.From-needs.To)
				}
			}
		}
		if by == before {
			break
		}
	}
	return by
}
