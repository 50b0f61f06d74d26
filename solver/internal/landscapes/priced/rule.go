package priced

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// A Rule has a part in the prices. One that has none is left out of them,
// which can only lower a bound, as long as what it adds to the cost is never negative.
type Rule interface {
	PricedPart() Part
}

// A Part is a rule in the terms that prices know.
type Part struct {
	Absences []Absence
	Balances []Balance
	// Lead returns the open time that a resource with setups gives to any task of a family before it starts.
	Lead func(m *model.Model, resource, family int32) int64
	// Picks returns what a task in a mode takes of its Picked uses.
	Picks func(task, mode int32) []Pick
}

// An Absence takes some units of a resource away for a time.
type Absence struct {
	Resource         int32
	From, To, Amount int64
}

// A Balance is some changes whose sum so far is never negative, after all those of one instant.
type Balance []Change

// A Change comes at an instant, or when a present task starts or ends.
type Change struct {
	Amount int64
	Task   int32 // or model.None
	AtEnd  bool
	At     int64 // without a task
}

// A Pick takes so many of some uses, given as positions in the mode's.
type Pick struct {
	Count int
	Among []int32
}

func partsOf(m *model.Model) (parts []Part) {
	for _, rule := range m.Rules {
		if priced, ok := rule.(Rule); ok {
			parts = append(parts, priced.PricedPart())
		}
	}
	return parts
}

// mostPicked limits the modes that picks make of one task's.
const mostPicked = 32

// pickedModes returns a mode once for each choice of its members, as far as those are few.
// Members that are not chosen here stay free, and unpaid.
func (r *relaxation) pickedModes(t, k int32) []model.Mode {
	task := &r.m.Tasks[t]
	modes, open := []model.Mode{task.Modes[k]}, false
	for _, part := range r.parts {
		if part.Picks == nil || !task.Modes[k].Picks {
			continue
		}
		for _, pick := range part.Picks(t, k) {
			if len(task.Modes)*len(modes)*len(pick.Among) > mostPicked {
				open = true
				continue
			}
			modes, open = r.withOneOf(modes, pick.Among), open || pick.Count > 1
		}
		for i := range modes {
			modes[i].Picks = open
		}
	}
	return modes
}

func (r *relaxation) withOneOf(modes []model.Mode, among []int32) (all []model.Mode) {
	for _, mode := range modes {
		for _, u := range among {
			if mode.Uses[u].Min > 0 {
				continue
			}
			next := mode
			next.Uses = slices.Clone(mode.Uses)
			next.Uses[u].Min, next.Calendar = 1, mode.Calendar.And(r.m.Resources[mode.Uses[u].Resource].Calendar)
			all = append(all, next)
		}
	}
	return all
}
