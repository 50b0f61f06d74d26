package mode

import (
	"slices"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/rule/calendar"
	"example.com/swale/solver/plan"
)

// Post adds a span for each task that has a choice, a calendar or too great an amount. An arc holds any other.
func (Rule) Post(s *cp.Space) {
	var hull []plan.Range
	for i := range int32(len(s.Tasks)) {
		t, from := &s.Tasks[i], &s.Model.Tasks[i]
		tooBig := func(a cp.Amount) bool { return s.Max(a.View) > s.Resources[a.Resource].Capacity }
		if from.Rigid() && from.Modes[0].Calendar == nil && t.Number == cp.NoView && !slices.ContainsFunc(t.Amounts, tooBig) {
			continue
		}
		id := s.Add(span{i, &hull}, false, t.Length, t.Number)
		mayClose := slices.ContainsFunc(from.Modes, func(m model.Mode) bool { return m.Calendar != nil || m.Picks })
		s.Add(spanTimes{span{i, &hull}, mayClose}, false, t.Start, t.End)
		s.Watch(id, t.Modes...)
		for _, a := range t.Amounts {
			s.Watch(id, a.View)
		}
	}
}

// A span keeps a task's times, length and amounts within what its remaining
// modes allow, and rules out the modes that no longer fit.
type span struct {
	task int32
	hull *[]plan.Range // of each amount; scratch shared by all spans
}

// A spanTimes runs a span when its task's times change. Once its length is known, arcs do all that but for calendars.
type spanTimes struct {
	span
	mayClose bool // a mode has a calendar, or picks resources that may
}

func (r spanTimes) Propagate(s *cp.Space) bool {
	return !r.mayClose && s.Fixed(s.Tasks[r.task].Length) || r.span.Propagate(s)
}

var nothing = plan.Range{Min: model.Never, Max: -model.Never}

func widen(r *plan.Range, by plan.Range) { r.Min, r.Max = min(r.Min, by.Min), max(r.Max, by.Max) }

func widenAll(e *calendar.Extent, by calendar.Extent) {
	widen(&e.Start, by.Start)
	widen(&e.End, by.End)
	widen(&e.Length, by.Length)
}

func (r span) Propagate(s *cp.Space) bool {
	t := &s.Tasks[r.task]
	if s.RuledOut(t.Present) {
		return true
	}
	*r.hull = (*r.hull)[:0]
	for range t.Amounts {
		*r.hull = append(*r.hull, nothing)
	}
	rangeOf := func(x cp.View) plan.Range { return plan.Range{Min: s.Min(x), Max: s.Max(x)} }
	within := calendar.Extent{Start: rangeOf(t.Start), End: rangeOf(t.End), Length: rangeOf(t.Length)}
	all, numbers := calendar.Extent{Start: nothing, End: nothing, Length: nothing}, nothing
	chosen := r.chosen(s)
	for k := range s.Model.Tasks[r.task].Modes {
		if t.Modes != nil && s.RuledOut(t.Modes[k]) {
			continue
		}
		mode := &s.Model.Tasks[r.task].Modes[k]
		if (chosen == model.None || chosen == k) && r.admit(s, mode, within, &all) {
			widen(&numbers, plan.Exactly(int64(mode.Number)))
		} else if t.Modes != nil && !s.Lower(t.Modes[k], 0) {
			return false
		}
	}
	if numbers == nothing {
		return s.Emptied(t.Start)
	}
	return r.narrow(s, all, numbers)
}

func (r span) chosen(s *cp.Space) int {
	for k, mode := range s.Tasks[r.task].Modes {
		if s.Holds(mode) {
			return k
		}
	}
	return model.None
}

// admit widens the hulls by what a mode allows, as a milestone or as work, and reports whether it allows anything.
func (r span) admit(s *cp.Space, mode *model.Mode, within calendar.Extent, all *calendar.Extent) bool {
	if n := s.Tasks[r.task].Number; n != cp.NoView && (int64(mode.Number) < s.Min(n) || int64(mode.Number) > s.Max(n)) {
		return false
	}
	admitted := false
	if e, fits := asMilestone(mode, within); fits && r.admitAmounts(s, mode, false) {
		widenAll(all, e)
		admitted = true
	}
	if e, fits := r.asWork(s, mode, within); fits && r.admitAmounts(s, mode, true) {
		widenAll(all, e)
		admitted = true
	}
	return admitted
}

// asMilestone narrows an extent to where a mode can lie with no length.
func asMilestone(mode *model.Mode, e calendar.Extent) (calendar.Extent, bool) {
	at := plan.Range{Min: max(e.Start.Min, e.End.Min), Max: min(e.Start.Max, e.End.Max)}
	return calendar.Extent{Start: at, End: at}, mode.MinWork == 0 && e.Length.Min == 0 && at.Min <= at.Max
}

// asWork adds the calendars of the resources that are picked so far.
func (r span) asWork(s *cp.Space, mode *model.Mode, within calendar.Extent) (calendar.Extent, bool) {
	pause := s.Model.Tasks[r.task].Pause
	sure, work, open := mode.Calendar, plan.Range{Min: max(mode.MinWork, 1), Max: mode.MaxWork}, false
	for u := 0; mode.Picks && u < len(mode.Uses); u++ {
		use := &mode.Uses[u]
		x, hours := s.Tasks[r.task].AmountOf(use.Resource), s.Resources[use.Resource].Calendar
		switch {
		case !use.Picked || hours == nil || s.Max(x) == 0:
		case s.Min(x) > 0:
			sure = sure.And(hours)
		default:
			open = true
		}
	}
	if open && pause && mode.MaxWork > 0 {
		work.Max = s.Model.Horizon // another calendar may yet stretch it
	}
	return sure.Narrow(within, work, pause)
}

func (r span) admitAmounts(s *cp.Space, mode *model.Mode, working bool) bool {
	t := &s.Tasks[r.task]
	for _, a := range t.Amounts {
		if left := allowed(s, mode, a, working); left.Min > left.Max {
			return false
		}
	}
	for i, a := range t.Amounts {
		widen(&(*r.hull)[i], allowed(s, mode, a, working))
	}
	return true
}

func allowed(s *cp.Space, mode *model.Mode, a cp.Amount, working bool) plan.Range {
	var lo, hi int64
	for u := range mode.Uses {
		if use := &mode.Uses[u]; use.Resource == a.Resource {
			lo, hi = use.Min, use.Max
			break
		}
	}
	if working {
		hi = min(hi, s.Model.Resources[a.Resource].Capacity)
	}
	return plan.Range{Min: max(lo, s.Min(a.View)), Max: min(hi, s.Max(a.View))}
}

func (r span) narrow(s *cp.Space, all calendar.Extent, numbers plan.Range) bool {
	t := &s.Tasks[r.task]
	for i, a := range t.Amounts {
		if !s.Confine(a.View, (*r.hull)[i].Min, (*r.hull)[i].Max) {
			return false
		}
	}
	return (t.Number == cp.NoView || s.Confine(t.Number, numbers.Min, numbers.Max)) &&
		s.Confine(t.Start, all.Start.Min, all.Start.Max) &&
		s.Confine(t.End, all.End.Min, all.End.Max) &&
		s.Confine(t.Length, all.Length.Min, all.Length.Max) &&
		s.KeepGap(t.Start, t.End, t.Length)
}
