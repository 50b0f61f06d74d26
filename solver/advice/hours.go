package advice

import (
	"cmp"
	"slices"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// The hours of overtime after a shift, and of a further shift or a day that is opened.
const overtimeHours, shiftHours = 4, 8

// moreHours opens the closed times that critical tasks span or wait through: once, or as a weekly shift.
// A task needs its machine and its people together, so all of them are opened.
func (s *survey) moreHours() (once, weekly []candidate) {
	for t, slot := range s.critical {
		var crew []int
		for _, use := range s.ix.UsesOf(t, slot) {
			if r := s.ix.Resource(use.Resource); len(s.p.Resources[r].Shifts)+len(s.p.Resources[r].Closed) > 0 {
				crew = append(crew, r)
			}
		}
		if len(crew) == 0 || s.job < 0 && !slices.ContainsFunc(crew, func(r int) bool { return !s.idle(r) }) {
			continue
		}
		score := 0.0
		for _, r := range crew {
			score = max(score, s.weight[t]*s.report.Loads[r].Share)
		}
		for _, closed := range s.closuresAt(crew, slot) {
			for _, span := range s.openings(closed) {
				open := plan.Change{Kind: plan.Open, Span: span}
				once = append(once, s.forEach(crew, score, open, func(r int) bool { return openTime(s.p, r, span) < span.To-span.From }))
			}
		}
		if shift, ok := s.nextShift(crew); ok {
			add := plan.Change{Kind: plan.AddShift, Shift: shift}
			weekly = append(weekly, s.forEach(crew, score, add, func(r int) bool { return len(s.p.Resources[r].Shifts) > 0 && s.dayEnd(r) < shift.To }))
		}
	}
	none := func(c candidate) bool { return len(c.changes) == 0 }
	return slices.DeleteFunc(once, none), slices.DeleteFunc(weekly, none)
}

// forEach makes one candidate of the same change to those of a crew that need it.
func (s *survey) forEach(crew []int, score float64, change plan.Change, needs func(r int) bool) candidate {
	c := candidate{score: score}
	var names []string
	for _, r := range crew {
		if needs(r) {
			change.Resource = s.p.Resources[r].ID
			c.changes, names = append(c.changes, change), append(names, change.Resource)
		}
	}
	change.Resource = words.List(names, "and")
	c.says = Tell(s.p, change)
	return c
}

// closuresAt returns the last closed time of a crew before a task, and the first ones within it. Breaks are too short to count.
func (s *survey) closuresAt(crew []int, slot *plan.Slot) (closures []plan.Span) {
	week := hours(s.p, 7*24)
	var all []plan.Span
	for _, r := range crew {
		all = append(all, s.p.Closed(r, plan.Span{From: max(s.p.Now, slot.Start-week), To: min(slot.End, slot.Start+week)})...)
	}
	slices.SortFunc(all, func(a, b plan.Span) int { return cmp.Compare(a.From, b.From) })
	for _, span := range all {
		if last := len(closures) - 1; last >= 0 && span.From <= closures[last].To {
			closures[last].To = max(closures[last].To, span.To)
		} else {
			closures = append(closures, span)
		}
	}
	closures = slices.DeleteFunc(closures, func(c plan.Span) bool { return s.clock.Timed() && c.To-c.From < hours(s.p, 1) })
	for len(closures) > 1 && closures[1].To <= slot.Start {
		closures = closures[1:]
	}
	return closures
}

// openings returns the hours after the last shift, and of a long closed time also a day that starts as usual.
func (s *survey) openings(closed plan.Span) (spans []plan.Span) {
	day, length := hours(s.p, 24), hours(s.p, overtimeHours)
	if closed.From > s.p.Now {
		spans = append(spans, plan.Span{From: closed.From, To: min(closed.To, closed.From+length)})
	}
	if days := (closed.To - closed.From - length) / day; s.clock.Dated() && days > 0 {
		from := closed.To - days*day
		spans = append(spans, plan.Span{From: from, To: from + hours(s.p, shiftHours)})
	}
	return spans
}

// usualShifts returns those of a resource that span most days, which leaves out single days of overtime.
func (s *survey) usualShifts(r int) []plan.Shift {
	days := func(shift plan.Shift) int { return int(shift.Last-shift.First+7) % 7 }
	shifts := s.p.Resources[r].Shifts
	most := days(slices.MaxFunc(shifts, func(a, b plan.Shift) int { return days(a) - days(b) }))
	return slices.DeleteFunc(slices.Clone(shifts), func(shift plan.Shift) bool { return days(shift) < most })
}

// dayEnd returns when a resource usually stops, which is past 24 hours after a night shift.
func (s *survey) dayEnd(r int) (end time.Duration) {
	for _, shift := range s.usualShifts(r) {
		if shift.To <= shift.From {
			shift.To += 24 * time.Hour
		}
		end = max(end, shift.To)
	}
	return end
}

// nextShift follows the working day of whoever in a crew stops first. It ends at ten in the evening, or at midnight if it must.
func (s *survey) nextShift(crew []int) (shift plan.Shift, ok bool) {
	const evening, midnight = 22 * time.Hour, 24 * time.Hour
	shift.From = midnight
	for _, r := range crew {
		if len(s.p.Resources[r].Shifts) > 0 && s.dayEnd(r) < shift.From {
			shift = s.usualShifts(r)[0]
			shift.From = s.dayEnd(r)
		}
	}
	shift.To = min(evening, shift.From+shiftHours*time.Hour)
	if shift.To-shift.From < 2*time.Hour {
		shift.To = midnight
	}
	return shift, shift.From < midnight
}
