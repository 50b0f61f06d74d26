package cp

import (
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A span keeps a task's times, length and amounts within what its remaining
// modes allow, and rules out the modes that no longer fit.
type span struct {
	task int32
	hull *[]plan.Range // of each amount; scratch shared by all spans
}

var nothing = plan.Range{Min: model.Never, Max: -model.Never}

func widen(r *plan.Range, by plan.Range) { r.Min, r.Max = min(r.Min, by.Min), max(r.Max, by.Max) }

func (s *Space) rangeOf(x View) plan.Range { return plan.Range{Min: s.Min(x), Max: s.Max(x)} }

func (s *Space) extentOf(t *TaskVars) extent {
	return extent{s.rangeOf(t.Start), s.rangeOf(t.End), s.rangeOf(t.Length)}
}

func (r span) Propagate(s *Space) bool {
	t := &s.Tasks[r.task]
	if s.RuledOut(t.Present) {
		return true
	}
	*r.hull = (*r.hull)[:0]
	for range t.amounts {
		*r.hull = append(*r.hull, nothing)
	}
	all, numbers, within := nowhere, nothing, s.extentOf(t)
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
		return s.emptied(t.Start)
	}
	return r.narrow(s, all, numbers)
}

func (r span) chosen(s *Space) int {
	for k, mode := range s.Tasks[r.task].Modes {
		if s.Holds(mode) {
			return k
		}
	}
	return model.None
}

// admit widens the hulls by what a mode allows, as a milestone or as work, and reports whether it allows anything.
func (r span) admit(s *Space, mode *model.Mode, within extent, all *extent) bool {
	if n := s.Tasks[r.task].number; n != NoView && (int64(mode.Number) < s.Min(n) || int64(mode.Number) > s.Max(n)) {
		return false
	}
	admitted := false
	if e, fits := asMilestone(mode, within); fits && r.admitAmounts(s, mode, false) {
		all.widen(e)
		admitted = true
	}
	if e, fits := r.asWork(s, mode, within); fits && r.admitAmounts(s, mode, true) {
		all.widen(e)
		admitted = true
	}
	return admitted
}

// asWork adds the calendars of the resources that are picked so far.
func (r span) asWork(s *Space, mode *model.Mode, within extent) (extent, bool) {
	pause := s.Model.Tasks[r.task].Pause
	if !mode.Picks {
		return asWork(mode, pause, within)
	}
	sure, open := *mode, false
	for _, use := range mode.Uses {
		x, calendar := s.Tasks[r.task].AmountOf(use.Resource), s.Resources[use.Resource].Calendar
		switch {
		case !use.Picked || calendar == nil || s.Max(x) == 0:
		case s.Min(x) > 0:
			sure.Calendar = sure.Calendar.And(calendar)
		default:
			open = true
		}
	}
	if open && pause && mode.MaxWork > 0 {
		sure.MaxWork = s.Model.Horizon // another calendar may yet stretch it
	}
	return asWork(&sure, pause, within)
}

func (r span) admitAmounts(s *Space, mode *model.Mode, working bool) bool {
	amounts := s.Tasks[r.task].amounts
	for _, a := range amounts {
		if allowed := s.allowed(mode, a, working); allowed.Min > allowed.Max {
			return false
		}
	}
	for i, a := range amounts {
		widen(&(*r.hull)[i], s.allowed(mode, a, working))
	}
	return true
}

func (s *Space) allowed(mode *model.Mode, a amount, working bool) plan.Range {
	var lo, hi int64
	for u := range mode.Uses {
		if use := &mode.Uses[u]; use.Resource == a.resource {
			lo, hi = use.Min, use.Max
			break
		}
	}
	if working {
		hi = min(hi, s.Model.Resources[a.resource].Capacity)
	}
	return plan.Range{Min: max(lo, s.Min(a.View)), Max: min(hi, s.Max(a.View))}
}

func (r span) narrow(s *Space, all extent, numbers plan.Range) bool {
	t := &s.Tasks[r.task]
	for i, a := range t.amounts {
		if !s.Confine(a.View, (*r.hull)[i].Min, (*r.hull)[i].Max) {
			return false
		}
	}
	return (t.number == NoView || s.Confine(t.number, numbers.Min, numbers.Max)) &&
		s.Confine(t.Start, all.start.Min, all.start.Max) &&
		s.Confine(t.End, all.end.Min, all.end.Max) &&
		s.Confine(t.Length, all.length.Min, all.length.Max) &&
		gap{t.Start, t.End, t.Length}.Propagate(s)
}
