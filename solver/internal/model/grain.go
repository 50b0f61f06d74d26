package model

import (
	"maps"
	"slices"
)

// A Grain is the greatest length that divides all the times added to it.
type Grain int64

// Add takes in some times, except Never.
func (g *Grain) Add(times ...int64) {
	for _, t := range times {
		if *g == 1 || t >= Never {
			continue
		}
		for t = max(t, -t); t != 0; {
			*g, t = Grain(t), int64(*g)%t
		}
	}
}

// WorkGrain returns that of the tasks' work, and of the resources' setups and hours.
func (m *Model) WorkGrain() (g Grain) {
	for t := range m.Tasks {
		for _, mode := range m.Tasks[t].Modes {
			g.Add(mode.MinWork, mode.MaxWork)
		}
	}
	for _, r := range m.Resources {
		r.Calendar.Turns(g.Add)
		if r.Setups != nil {
			g.Add(slices.Collect(maps.Values(r.Setups.rules))...) // in any order
		}
	}
	return g
}
