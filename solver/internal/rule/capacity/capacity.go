// Package capacity is the rule that tasks share machines, batches and pools without overloading them.
// Nearly every plan has it, so the builder calls its Lane and its Profile directly.
package capacity

import (
	"slices"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
)

// Rule is the rule of every model.
type Rule struct{ model.Builtin }

// Cut changes nothing, as a window has every task that is in the way.
func (r Rule) Cut(*model.Window) model.Rule { return r }

// Post gives each resource the propagators that suit it.
func (Rule) Post(s *cp.Space) {
	for i := range s.Resources {
		r := &s.Resources[i]
		if r.Kind == model.Budget || len(r.Claims) < 2 {
			continue
		}
		id := s.Add(newSharing(s, r), true)
		for _, c := range r.Claims {
			s.Watch(id, c.Start, c.Length, c.Amount)
			if !s.Fixed(c.Length) {
				s.Watch(id, c.End)
			}
		}
	}
}

// A sharing runs the rules of one resource that tasks share in time. Those that it lacks are nil.
type sharing struct {
	timetable *timetable
	machine   *machine
	energy    *energy
	// edgesSuffice says that the timetable adds nothing to the machine rule.
	edgesSuffice bool
}

func (r sharing) Propagate(s *cp.Space) bool {
	// Edge finding takes most of a dive's time on machines, and pays there only under maximum lags.
	if !s.Thorough && !s.Model.Has(model.MaximumLags) {
		return s.Ordering && r.edgesSuffice || r.timetable.Propagate(s)
	}
	if !r.edgesSuffice && !r.timetable.Propagate(s) {
		return false
	}
	if r.energy != nil && !s.Thorough {
		return true
	}
	return (r.machine == nil || r.machine.Propagate(s)) && (r.energy == nil || r.energy.Propagate(s))
}

func newSharing(s *cp.Space, r *cp.Resource) (rules sharing) {
	uncertain := func(c cp.Claim) bool { return c.Present != s.Always || !s.Fixed(c.Amount) || !s.Fixed(c.Length) }
	rules.timetable, rules.edgesSuffice = newTimetable(r), r.Kind == model.Machine && !slices.ContainsFunc(r.Claims, uncertain)
	if slices.ContainsFunc(r.Claims, func(c cp.Claim) bool { return s.Max(c.Amount) > r.Capacity/2 }) {
		rules.machine = &machine{Resource: r}
	}
	if r.Kind != model.Machine {
		rules.energy = &energy{Resource: r}
	}
	return rules
}
