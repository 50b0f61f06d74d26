// Package hours works out when a resource is open, from its shifts and closed times.
package hours

import (
	"cmp"
	"slices"
	"time"

	"example.com/swale/solver/plan"
)

const secondsADay = 86400

// Closed returns the times within a span when a resource does not work, in
// order and merged. Its cost grows with the number of weeks in the span.
func Closed(p *plan.Plan, resource int, within plan.Span) []plan.Span {
	closed := slices.Clone(p.Resources[resource].Closed)
	if open, week := Week(p, resource); len(open) > 0 {
		gaps := gapsIn(open, week)
		for start := within.From / week * week; len(gaps) > 0 && start < within.To; start += week {
			for _, gap := range gaps {
				closed = append(closed, plan.Span{From: start + gap.From, To: start + gap.To})
			}
		}
	}
	for i, span := range closed {
		closed[i] = plan.Span{From: max(span.From, within.From), To: min(span.To, within.To)}
	}
	return merged(closed)
}

// Week returns when a resource's shifts open it in [0, length), in order and
// merged. The pattern repeats for ever. Without shifts, open is empty.
func Week(p *plan.Plan, resource int) (open []plan.Span, length plan.Time) {
	unit := p.Unit.Seconds()
	length = 7 * secondsADay / unit
	hour, minute, second := p.Origin.Clock()
	origin := (int64(p.Origin.Weekday())*secondsADay + int64(hour*3600+minute*60+second)) / unit
	for _, shift := range p.Resources[resource].Shifts {
		from, to := int64(shift.From/time.Second), int64(shift.To/time.Second)
		if to <= from {
			to += secondsADay
		}
		for day := range int64(shift.Last-shift.First+7)%7 + 1 {
			midnight := (int64(shift.First) + day) * secondsADay
			start := ((midnight+from)/unit - origin + length) % length
			end := start + (midnight+to)/unit - (midnight+from)/unit
			open = append(open, plan.Span{From: start, To: min(end, length)}, plan.Span{From: 0, To: end - length})
		}
	}
	return merged(open), length
}

func gapsIn(open []plan.Span, length plan.Time) []plan.Span {
	var gaps []plan.Span
	var from plan.Time
	for _, span := range open {
		gaps, from = append(gaps, plan.Span{From: from, To: span.From}), span.To
	}
	return merged(append(gaps, plan.Span{From: from, To: length}))
}

// merged sorts spans in place, drops the empty ones and joins those that touch.
func merged(spans []plan.Span) []plan.Span {
	slices.SortFunc(spans, func(a, b plan.Span) int { return cmp.Compare(a.From, b.From) })
	kept := spans[:0]
	for _, span := range spans {
		switch last := len(kept) - 1; {
		case span.From >= span.To:
		case last >= 0 && span.From <= kept[last].To:
			kept[last].To = max(kept[last].To, span.To)
		default:
			kept = append(kept, span)
		}
	}
	return kept
}
