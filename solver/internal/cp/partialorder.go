package cp

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// A partialOrder turns the tasks outside a fragment into a partial order: they keep
// their choices, and each waits for those whose room it takes over, but all may
// shift in time (Policella, Oddi, Smith and Cesta, 2004).
type partialOrder struct {
	lines   [][]run    // by machine or batch resource
	holders [][]holder // by pool, in order of end
	linked  []int32    // by task: the last task that was made to wait for it, plus 1
	order   []int32
	users   Ranking
}

// A run is a task on a machine, or a batch, with about the times that it has in the current schedule.
type run struct {
	task       int32 // the first of a batch
	load       int64
	start, end int64
}

// A holder is room that a task leaves when it ends. With no task, it is free from the start.
type holder struct {
	task        int32
	end, amount int64
}

func (k *partialOrder) keep(s *Space, current *model.Solution, byStart Ranking, free *fragment) bool {
	if k.holders == nil {
		k.lines, k.holders, k.linked = make([][]run, len(s.Resources)), make([][]holder, len(s.Resources)), make([]int32, len(s.Tasks))
	}
	clear(k.linked)
	for r := range k.holders {
		k.lines[r], k.holders[r] = k.lines[r][:0], append(k.holders[r][:0], holder{model.None, -1, s.Resources[r].Capacity})
	}
	k.order = k.order[:0]
	for _, next := range byStart {
		k.order = append(k.order, next.Item)
	}
	s.wakeInOrder(k.order)
	for _, t := range k.order {
		if free.has[t] {
			continue
		}
		if !keepChoices(s, current, t) {
			return false
		}
		if current.Mode[t] != model.None && current.Start[t] < current.End[t] {
			k.keepPlace(s, current, t)
		}
	}
	return true
}

func keepChoices(s *Space, current *model.Solution, t int32) bool {
	task := &s.Tasks[t]
	if current.Mode[t] == model.None {
		return s.Lower(task.Present, 0)
	}
	if !s.Raise(task.Present, 1) || task.Modes != nil && !s.Raise(task.Modes[current.Mode[t]], 1) {
		return false
	}
	mode := &s.Model.Tasks[t].Modes[current.Mode[t]]
	for u := range mode.Uses {
		if use := &mode.Uses[u]; use.Height != model.None && !s.Confine(task.AmountOf(use.Resource), current.Amount(use), current.Amount(use)) {
			return false
		}
	}
	if length := current.End[t] - current.Start[t]; length == 0 || !s.Model.Tasks[t].Pause {
		return s.Confine(task.Length, length, length)
	}
	return s.Raise(task.Length, 1)
}

func (k *partialOrder) keepPlace(s *Space, current *model.Solution, t int32) {
	uses := s.Model.Tasks[t].Modes[current.Mode[t]].Uses
	for u := range uses {
		if current.Amount(&uses[u]) == 0 {
			continue
		}
		switch r := &s.Resources[uses[u].Resource]; r.Kind {
		case model.Machine, model.Batch:
			k.keepInLine(s, r, run{t, current.Amount(&uses[u]), current.Start[t], current.End[t]})
		case model.Pool:
			k.takeOver(s, current, r, t, current.Amount(&uses[u]))
		case model.Budget:
		}
	}
}

// keepInLine keeps a task after the run before it, or in its batch.
func (k *partialOrder) keepInLine(s *Space, r *Resource, next run) {
	line := k.lines[r.ID]
	if len(line) > 0 {
		last := &line[len(line)-1]
		if last.end > next.start {
			s.joinBatch(last.task, next.task)
			last.load += next.load
			return
		}
		setup := r.Setup(s.Model.Tasks[last.task].Family, s.Model.Tasks[next.task].Family)
		s.leaveOpenTime(r, last.task, next.task, min(setup, r.Calendar.Worked(next.start)-r.Calendar.Worked(last.end)))
	}
	k.lines[r.ID] = append(line, next)
}

// takeOver gives a task room from those that it waits for anyway, and then from those that end first.
func (k *partialOrder) takeOver(s *Space, current *model.Solution, r *Resource, t int32, amount int64) {
	holders, need := k.holders[r.ID], amount
	for _, anyHolder := range [...]bool{false, true} {
		for i := 0; i < len(holders) && need > 0 && holders[i].end <= current.Start[t]; i++ {
			h := &holders[i]
			waits := h.task == model.None || k.linked[h.task] == t+1
			if h.amount == 0 || !waits && !anyHolder {
				continue
			}
			if !waits {
				k.linked[h.task] = t + 1
				s.post(after(s.Tasks[h.task].End, s.Tasks[t].Start, 0))
			}
			taken := min(need, h.amount)
			h.amount, need = h.amount-taken, need-taken
		}
	}
	holders = slices.DeleteFunc(holders, func(h holder) bool { return h.amount == 0 })
	at := len(holders)
	for at > 0 && holders[at-1].end > current.End[t] {
		at--
	}
	k.holders[r.ID] = slices.Insert(holders, at, holder{t, current.End[t], amount})
}
