package plan

import "slices"

// Format returns the lowest version of the plan format that holds the plan: 1 or 2.
func (p *Plan) Format() int {
	if len(p.Groups)+len(p.Same)+len(p.Stocks)+len(p.Goals) > 0 || p.Objective.Setup != 0 ||
		some(p.Resources, (*Resource).needsFormat2) || some(p.Jobs, (*Job).needsFormat2) ||
		some(p.Tasks, (*Task).needsFormat2) || some(p.Pins, (*Pin).needsFormat2) {
		return 2
	}
	return 1
}

func (r *Resource) needsFormat2() bool {
	return len(r.Away)+len(r.Labels.All()) > 0 ||
		slices.ContainsFunc(r.Setups, func(s Setup) bool { return s.Cost != 0 || len(s.Uses.All()) > 0 })
}

func (j *Job) needsFormat2() bool { return len(j.Labels.All()) > 0 }

func (t *Task) needsFormat2() bool {
	return t.Route != "" || len(t.Takes)+len(t.Gives)+len(t.Labels.All()) > 0
}

func (pin *Pin) needsFormat2() bool { return pin.Member != "" || pin.Route != "" }

func some[T any](items []T, test func(*T) bool) bool {
	for i := range items {
		if test(&items[i]) {
			return true
		}
	}
	return false
}
