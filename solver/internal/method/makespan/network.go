// Package makespan reduces a plan whose cost is its makespan to what the
// methods for such plans read: fixed lengths, time windows and links without cycles.
package makespan

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// longest leaves room to scale any time by 64.
const longest = 1 << 55

// A Network is a model in which no task gains from being longer or taking more.
type Network struct {
	*model.Model
	Options   [][]Option // for each task, at least one
	Order     []int32    // every link leads forward in it
	Deadlines bool       // some option must end before the horizon
}

// An Option is a mode that fits its resources, at its least work and amounts.
type Option struct {
	Length, Release int64
	Deadline        int64 // model.Never when only the horizon limits it
	Uses            []model.Use
	Mode            int32
}

// Of returns a model's network. It returns nil for a model with any other feature, or with a cycle of links.
func Of(m *model.Model) *Network {
	if !m.HasOnly(Supports) || !m.Has(model.EarlyFinish) || len(m.Tasks) == 0 {
		return nil
	}
	n := &Network{Model: m, Options: make([][]Option, len(m.Tasks))}
	if !n.addOptions() || !n.addOrder() || n.span() > longest {
		return nil
	}
	return n
}

// Supports is what a network can hold.
const Supports = model.Machines | model.Pools | model.Budgets | model.SetupTimes | model.Links | model.Modes | model.Lengths | model.Amounts | model.EarlyFinish

func (n *Network) addOptions() bool {
	modes := 0
	for t := range n.Tasks {
		modes += len(n.Tasks[t].Modes)
	}
	all := make([]Option, 0, modes)
	for t := range n.Tasks {
		task, first := &n.Tasks[t], len(all)
		for k, mode := range task.Modes {
			o := Option{
				Length: mode.MinWork, Uses: mode.Uses, Mode: int32(k),
				Release: max(task.StartMin, task.EndMin-mode.MinWork), Deadline: min(task.EndMax, task.StartMax+mode.MinWork),
			}
			if !n.fits(&o) {
				continue
			}
			if o.Deadline < n.Horizon {
				n.Deadlines = true
			} else {
				o.Deadline = model.Never
			}
			all = append(all, o)
		}
		n.Options[t] = all[first:]
		if len(all) == first {
			return false
		}
	}
	return true
}

func (n *Network) fits(o *Option) bool {
	for _, use := range o.Uses {
		if r := &n.Resources[use.Resource]; use.Min > r.Capacity && (o.Length > 0 || r.Kind == model.Budget) {
			return false
		}
	}
	return o.Release+o.Length <= o.Deadline
}

// addOrder goes level by level. Ties in a pass follow it, and projects came out longer with an order that goes chain by chain.
func (n *Network) addOrder() bool {
	waits := make([]int, len(n.Tasks))
	n.Order = make([]int32, 0, len(n.Tasks))
	for t := range n.Tasks {
		waits[t] = len(n.Tasks[t].In)
		if waits[t] == 0 {
			n.Order = append(n.Order, int32(t))
		}
	}
	for i := 0; i < len(n.Order); i++ {
		for _, l := range n.Tasks[n.Order[i]].Out {
			to := n.Links[l].To
			waits[to]--
			if waits[to] == 0 {
				n.Order = append(n.Order, to)
			}
		}
	}
	return len(n.Order) == len(n.Tasks)
}

// span bounds the end of any schedule that never waits without need.
func (n *Network) span() float64 {
	var release, setup int64
	for r := range n.Resources {
		if setups := n.Resources[r].Setups; setups != nil {
			setup = max(setup, setups.Longest)
		}
	}
	var total float64
	for _, options := range n.Options {
		var length int64
		for _, o := range options {
			release, length = max(release, o.Release), max(length, o.Length)
		}
		total += float64(length + setup)
	}
	for _, link := range n.Links {
		total += float64(max(0, link.Min))
	}
	return total + float64(release)
}

// OptionOf returns the position of the option for a task's mode, or 0 if it has none.
func (n *Network) OptionOf(task int, mode int32) int32 {
	return int32(max(0, slices.IndexFunc(n.Options[task], func(o Option) bool { return o.Mode == mode })))
}

// Place writes one task into a solution.
func (n *Network) Place(s *model.Solution, task, option int32, end int64) {
	o := &n.Options[task][option]
	s.Start[task], s.End[task], s.Mode[task] = end-o.Length, end, o.Mode
	if n.Heights == 0 {
		return
	}
	for _, use := range o.Uses {
		if use.Height != model.None {
			s.Heights[use.Height] = use.Min
		}
	}
}

// Price returns the cost of a makespan, or of a change in it.
func (n *Network) Price(makespan int64) float64 { return n.Sign * n.Makespan * float64(makespan) }

// Margin returns how long before a target makespan the option must end. A schedule in which
// no end plus its margin passes the target meets every deadline, so one number steers to both.
func (o *Option) Margin(target int64) int64 { return max(0, target-o.Deadline) }
