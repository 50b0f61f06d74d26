package plan

import (
	"cmp"
	"slices"
	"time"
)

const secondsADay = 86400

// Clock returns what ties the plan's times to the wall clock: its origin, its unit's
// name and length in seconds, and its now.
func (p *Plan) Clock() (origin time.Time, unit string, seconds int64, now Time) {
	return p.Origin, string(p.Unit), p.Unit.Seconds(), p.Now
}

// Closed returns the times within a span when a resource does not work, in
// order and merged. Its cost grows with the number of weeks in the span.
func (p *Plan) Closed(resource int, within Span) []Span {
	closed := slices.Clone(p.Resources[resource].Closed)
	if open, week := p.Week(resource); len(open) > 0 {
		gaps := gapsIn(open, week)
		for start := within.From / week * week; len(gaps) > 0 && start < within.To; start += week {
			for _, gap := range gaps {
				closed = append(closed, Span{From: start + gap.From, To: start + gap.To})
			}
		}
	}
	for i, span := range closed {
		closed[i] = Span{From: max(span.From, within.From), To: min(span.To, within.To)}
	}
	return merged(closed)
}

// Week returns when a resource's shifts open it in [0, length), in order and
// merged. The pattern repeats for ever. Without shifts, open is empty.
func (p *Plan) Week(resource int) (open []Span, length Time) {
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
			open = append(open, Span{From: start, To: min(end, length)}, Span{From: 0, To: end - length})
		}
	}
	return merged(open), length
}

func gapsIn(open []Span, length Time) []Span {
	var gaps []Span
	var from Time
	for _, span := range open {
		gaps, from = append(gaps, Span{From: from, To: span.From}), span.To
	}
	return merged(append(gaps, Span{From: from, To: length}))
}

// merged sorts spans in place, drops the empty ones and joins those that touch.
func merged(spans []Span) []Span {
	slices.SortFunc(spans, func(a, b Span) int { return cmp.Compare(a.From, b.From) })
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
