package model

import "example.com/swale/solver/plan"

// Schedule returns a solution in the plan's terms.
func (m *Model) Schedule(ix *plan.Index, s *Solution) plan.Schedule {
	schedule := make(plan.Schedule, len(m.Tasks))
	for t := range m.Tasks {
		task, slot := &ix.Plan.Tasks[t], &schedule[t]
		slot.Task, slot.Absent = task.ID, s.Mode[t] == None
		if slot.Absent {
			continue
		}
		number := m.Tasks[t].Modes[s.Mode[t]].Number
		slot.Start, slot.End, slot.Mode = s.Start[t], s.End[t], int(number)+1
		for _, use := range task.Modes[number].Uses {
			if use.Amount.Min == use.Amount.Max {
				continue
			}
			if slot.Uses == nil {
				slot.Uses = map[string]int64{}
			}
			slot.Uses[use.Resource] = m.taskValue(Var{Kind: Height, Of: int32(t), Other: int32(ix.Resource(use.Resource))}, s)
		}
	}
	for _, rule := range m.Rules {
		if slots, ok := rule.(SlotRule); ok {
			slots.WriteSlots(ix, m, s, schedule)
		}
	}
	return schedule
}

// Solution returns as much of a schedule as fits the model's tasks and modes.
// A task that the schedule lacks is absent, whether or not it may be.
func (m *Model) Solution(ix *plan.Index, schedule plan.Schedule) *Solution {
	s := m.NewSolution()
	for t := range s.Mode {
		s.Mode[t] = None
	}
	for i := range schedule {
		slot := &schedule[i]
		t := ix.Task(slot.Task)
		if t < 0 || slot.Absent || len(m.Tasks[t].Modes) == 0 {
			continue
		}
		s.Start[t], s.End[t], s.Mode[t] = slot.Start, slot.End, m.Tasks[t].modeOf(ix, slot)
		for _, use := range m.Tasks[t].Modes[s.Mode[t]].Uses {
			if use.Height != None {
				s.Heights[use.Height] = max(use.Min, min(use.Max, slot.Uses[ix.Plan.Resources[use.Resource].ID]))
			}
		}
	}
	for _, rule := range m.Rules {
		if slots, ok := rule.(SlotRule); ok {
			slots.ReadSlots(ix, m, schedule, s)
		}
	}
	return s
}

// modeOf returns the first mode that allows the slot's amounts: those with more uses come first.
func (t *Task) modeOf(ix *plan.Index, slot *plan.Slot) int32 {
	var found int32
	for k, mode := range t.Modes {
		if int(mode.Number) != slot.ModeIndex() {
			continue
		}
		allowed := true
		for _, use := range mode.Uses {
			allowed = allowed && (use.Height == None || slot.Uses[ix.Plan.Resources[use.Resource].ID] >= use.Min)
		}
		found = int32(k)
		if allowed {
			break
		}
	}
	return found
}
