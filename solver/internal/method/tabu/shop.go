package tabu

import (
	"example.com/swale/solver/internal/method/makespan"
	"example.com/swale/solver/internal/model"
)

// Each task stands in two lanes. The first is the queue of its machine. The second is the
// queue of another machine that it holds in every mode, as in an open shop, or else a chain of links.
const (
	machineLane = 0
	jobLane     = 1
)

// A shop is what never changes in a search.
type shop struct {
	*makespan.Network
	machines [][]int32 // for each task and option; a task that needs none has one to itself
	second   []int32   // each task's machine in the second lane, or None
	room     []int32   // for each machine, how many tasks may come to it
	flexible bool
	setups   bool
}

// Supports is that of a shop with machines alone.
const Supports = makespan.Supports &^ (model.Pools | model.Budgets)

// Suits reports whether the plan is a shop whose cost is its makespan: tasks hold
// one or two machines, and links run from an end to a later start.
func Suits(m *model.Model) bool { return newShop(m) != nil }

func newShop(m *model.Model) *shop {
	if !m.HasOnly(Supports) {
		return nil
	}
	s := &shop{setups: m.Has(model.SetupTimes)}
	for _, link := range m.Links {
		if !link.FromEnd || link.ToEnd || link.Min < 0 {
			return nil
		}
	}
	s.Network = makespan.Of(m)
	if s.Network == nil {
		return nil
	}
	s.machines, s.second, s.room = make([][]int32, len(m.Tasks)), make([]int32, len(m.Tasks)), make([]int32, len(m.Resources))
	lanes := s.lanes()
	for t := range m.Tasks {
		if !s.addTask(t, lanes) {
			return nil
		}
	}
	return s
}

// lanes puts a machine in the second lane if it is ever the later of two that a task holds.
func (s *shop) lanes() []uint8 {
	lanes := make([]uint8, len(s.Resources))
	for _, options := range s.Options {
		for _, o := range options {
			if len(o.Uses) == 2 {
				lanes[max(o.Uses[0].Resource, o.Uses[1].Resource)] = jobLane
			}
		}
	}
	return lanes
}

func (s *shop) addTask(t int, lanes []uint8) bool {
	s.machines[t] = make([]int32, len(s.Options[t]))
	for k, o := range s.Options[t] {
		held := [2]int32{model.None, model.None}
		for _, use := range o.Uses {
			if o.Length == 0 {
				break
			}
			if held[lanes[use.Resource]] != model.None {
				return false
			}
			held[lanes[use.Resource]] = use.Resource
		}
		if k > 0 && held[jobLane] != s.second[t] {
			return false
		}
		if held[machineLane] == model.None {
			held[machineLane], s.room = int32(len(s.room)), append(s.room, 0)
		}
		s.machines[t][k], s.second[t] = held[machineLane], held[jobLane]
		s.room[held[machineLane]]++
		s.flexible = s.flexible || k > 0
	}
	if s.second[t] != model.None {
		s.room[s.second[t]]++
	}
	return true
}

func (s *shop) hasSetups(machine int32) bool {
	return s.setups && int(machine) < len(s.Resources) && s.Resources[machine].Setups != nil
}

// setup returns the time between neighbours on a machine, either of which may be no task.
func (s *shop) setup(machine, from, to int32) int64 {
	if !s.setups {
		return 0
	}
	return s.changeover(machine, from, to)
}

func (s *shop) changeover(machine, from, to int32) int64 {
	if !s.hasSetups(machine) || int(to) == len(s.Tasks) {
		return 0
	}
	r := &s.Resources[machine]
	if int(from) == len(s.Tasks) {
		return r.Setup(r.Initial, s.Tasks[to].Family)
	}
	return r.Setup(s.Tasks[from].Family, s.Tasks[to].Family)
}
