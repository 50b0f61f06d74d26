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

func (s *space) rangeOf(x view) plan.Range { return plan.Range{Min: s.min(x), Max: s.max(x)} }

func (s *space) extentOf(t *task) extent {
	return extent{s.rangeOf(t.start), s.rangeOf(t.end), s.rangeOf(t.length)}
}

func (r span) propagate(s *space) bool {
	t := &s.tasks[r.task]
	if s.ruledOut(t.present) {
		return true
	}
	*r.hull = (*r.hull)[:0]
	for range t.amounts {
		*r.hull = append(*r.hull, nothing)
	}
	all, numbers, within := nowhere, nothing, s.extentOf(t)
	chosen := r.chosen(s)
	for k := range s.m.Tasks[r.task].Modes {
		if t.modes != nil && s.ruledOut(t.modes[k]) {
			continue
		}
		mode := &s.m.Tasks[r.task].Modes[k]
		if (chosen == model.None || chosen == k) && r.admit(s, mode, within, &all) {
			widen(&numbers, plan.Exactly(int64(mode.Number)))
		} else if t.modes != nil && !s.lower(t.modes[k], 0) {
			return false
		}
	}
	if numbers == nothing {
		return s.emptied(t.start)
	}
	return r.narrow(s, all, numbers)
}

func (r span) chosen(s *space) int {
	for k, mode := range s.tasks[r.task].modes {
		if s.holds(mode) {
			return k
		}
	}
	return model.None
}

// admit widens the hulls by what a mode allows, as a milestone or as work, and reports whether it allows anything.
func (r span) admit(s *space, mode *model.Mode, within extent, all *extent) bool {
	s.work += 60
	if n := s.tasks[r.task].number; n != noView && (int64(mode.Number) < s.min(n) || int64(mode.Number) > s.max(n)) {
		return false
	}
	admitted := false
	if e, fits := asMilestone(mode, within); fits && r.admitAmounts(s, mode, false) {
		all.widen(e)
		admitted = true
	}
	if e, fits := asWork(mode, s.m.Tasks[r.task].Pause, within); fits && r.admitAmounts(s, mode, true) {
		all.widen(e)
		admitted = true
	}
	return admitted
}

func (r span) admitAmounts(s *space, mode *model.Mode, working bool) bool {
	amounts := s.tasks[r.task].amounts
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

func (s *space) allowed(mode *model.Mode, a amount, working bool) plan.Range {
	s.work += 6
	var lo, hi int64
	for u := range mode.Uses {
		if use := &mode.Uses[u]; use.Resource == a.resource {
			lo, hi = use.Min, use.Max
			break
		}
	}
	if working {
		hi = min(hi, s.m.Resources[a.resource].Capacity)
	}
	return plan.Range{Min: max(lo, s.min(a.view)), Max: min(hi, s.max(a.view))}
}

func (r span) narrow(s *space, all extent, numbers plan.Range) bool {
	t := &s.tasks[r.task]
	for i, a := range t.amounts {
		if !s.confine(a.view, (*r.hull)[i].Min, (*r.hull)[i].Max) {
			return false
		}
	}
	return (t.number == noView || s.confine(t.number, numbers.Min, numbers.Max)) &&
		s.confine(t.start, all.start.Min, all.start.Max) &&
		s.confine(t.end, all.end.Min, all.end.Max) &&
		s.confine(t.length, all.length.Min, all.length.Max) &&
		gap{t.start, t.end, t.length}.propagate(s)
}
