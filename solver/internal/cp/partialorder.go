package cp

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// A partialOrder turns the tasks outside a fragment into a partial order: they keep
// their choices, and each waits for those whose room it takes over, but all may
// shift in time (Policella, Oddi, Smith and Cesta, 2004).
type partialOrder struct {
	holders [][]holder // by resource, in order of end
	linked  []int32    // by task: the last task that was made to wait for it, plus 1
	order   []int32
	users   ranking
}

// A holder is room that a task leaves when it ends. With no task, it is free from the start.
type holder struct {
	task        int32
	end, amount int64
}

func (k *partialOrder) keep(s *space, current *model.Solution, byStart ranking, free *fragment) bool {
	if k.holders == nil {
		k.holders, k.linked = make([][]holder, len(s.resources)), make([]int32, len(s.tasks))
	}
	clear(k.linked)
	for r := range k.holders {
		k.holders[r] = append(k.holders[r][:0], holder{model.None, -1, s.resources[r].Capacity})
	}
	k.order = k.order[:0]
	for _, next := range byStart {
		k.order = append(k.order, next.item)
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

func keepChoices(s *space, current *model.Solution, t int32) bool {
	s.work += 40
	task := &s.tasks[t]
	if current.Mode[t] == model.None {
		return s.lower(task.present, 0)
	}
	if !s.raise(task.present, 1) || task.modes != nil && !s.raise(task.modes[current.Mode[t]], 1) {
		return false
	}
	mode := &s.m.Tasks[t].Modes[current.Mode[t]]
	for u := range mode.Uses {
		if use := &mode.Uses[u]; use.Height != model.None && !s.confine(task.amountOf(use.Resource), current.Amount(use), current.Amount(use)) {
			return false
		}
	}
	if length := current.End[t] - current.Start[t]; length == 0 || !s.m.Tasks[t].Pause {
		return s.confine(task.length, length, length)
	}
	return s.raise(task.length, 1)
}

func (k *partialOrder) keepPlace(s *space, current *model.Solution, t int32) {
	uses := s.m.Tasks[t].Modes[current.Mode[t]].Uses
	for u := range uses {
		switch r := &s.resources[uses[u].Resource]; r.Kind {
		case model.Machine, model.Batch:
			k.keepInLine(s, current, r, t)
		case model.Pool:
			k.takeOver(s, current, r, t, current.Amount(&uses[u]))
		case model.Budget:
		}
	}
}

// keepInLine keeps a task after the run before it, or in its batch.
func (k *partialOrder) keepInLine(s *space, current *model.Solution, r *resource, t int32) {
	last := &k.holders[r.id][0]
	switch {
	case last.task == model.None:
	case last.end > current.Start[t]:
		s.joinBatch(last.task, t)
	default:
		setup := r.Setup(s.m.Tasks[last.task].Family, s.m.Tasks[t].Family)
		s.leaveOpenTime(r, last.task, t, min(setup, r.Calendar.Worked(current.Start[t])-r.Calendar.Worked(last.end)))
	}
	last.task, last.end = t, current.End[t]
}

// takeOver gives a task room from those that it waits for anyway, and then from those that end first.
func (k *partialOrder) takeOver(s *space, current *model.Solution, r *resource, t int32, amount int64) {
	holders, need := k.holders[r.id], amount
	s.work += 30 + 8*int64(len(holders))
	for _, anyHolder := range [...]bool{false, true} {
		for i := 0; i < len(holders) && need > 0 && holders[i].end <= current.Start[t]; i++ {
			h := &holders[i]
			waits := h.task == model.None || k.linked[h.task] == t+1
			if h.amount == 0 || !waits && !anyHolder {
				continue
			}
			if !waits {
				k.linked[h.task] = t + 1
				s.post(after(s.tasks[h.task].end, s.tasks[t].start, 0))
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
	k.holders[r.id] = slices.Insert(holders, at, holder{t, current.End[t], amount})
}
