package tiny

import (
	"maps"
	"slices"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/plan"
)

// Optimum returns the best objective of a plan with a horizon, in the plan's own sense.
func Optimum(ix *plan.Index) (objective float64, feasible bool) {
	Each(ix, func(_ plan.Schedule, value float64) {
		if !feasible || (value > objective) == ix.Plan.Objective.Maximise {
			objective, feasible = value, true
		}
	})
	return objective, feasible
}

// Each visits every schedule that the checker accepts, with its objective. The next visit overwrites the schedule.
func Each(ix *plan.Index, visit func(s plan.Schedule, objective float64)) {
	p := ix.Plan
	options := make([][]plan.Slot, len(p.Tasks))
	for t := range options {
		options[t] = slotsFor(ix, t)
	}
	schedule := make(plan.Schedule, len(p.Tasks))
	var place func(t int)
	place = func(t int) {
		if t == len(schedule) {
			if result := check.Schedule(ix, schedule); len(result.Faults) == 0 {
				visit(schedule, result.Objective)
			}
			return
		}
		for _, schedule[t] = range options[t] {
			if fitsEarlier(ix, schedule, t) {
				place(t + 1)
			}
		}
	}
	place(0)
}

// slotsFor lists the slots that would be valid if the task were alone in the plan.
func slotsFor(ix *plan.Index, t int) []plan.Slot {
	task := ix.Plan.Tasks[t]
	task.Job, task.After = "", nil
	alone := plan.Plan{Origin: ix.Plan.Origin, Unit: ix.Plan.Unit, Resources: slices.Clone(ix.Plan.Resources), Tasks: []plan.Task{task}}
	for r := range alone.Resources {
		alone.Resources[r].Setups, alone.Resources[r].Initial = nil, nil
	}
	aloneIx, err := alone.Index()
	if err != nil {
		panic(err)
	}
	var slots []plan.Slot
	if j := ix.JobOf(t); j >= 0 && ix.Plan.Jobs[j].Skip != nil {
		slots = append(slots, plan.Slot{Task: task.ID, Absent: true})
	}
	for k, mode := range task.Modes {
		for _, uses := range amountsFor(mode.Uses) {
			for end := range *ix.Plan.Horizon + 1 {
				for start := range end - mode.Duration.Min + 1 {
					slot := plan.Slot{Task: task.ID, Start: start, End: end, Mode: k + 1, Uses: uses}
					if (task.Pause || end-start <= mode.Duration.Max) && len(check.Schedule(aloneIx, plan.Schedule{slot}).Faults) == 0 {
						slots = append(slots, slot)
					}
				}
			}
		}
	}
	return slots
}

func amountsFor(uses []plan.Use) []map[string]int64 {
	if len(uses) == 0 {
		return []map[string]int64{{}}
	}
	var all []map[string]int64
	for _, rest := range amountsFor(uses[1:]) {
		for n := uses[0].Amount.Min; n <= uses[0].Amount.Max; n++ {
			amounts := maps.Clone(rest)
			amounts[uses[0].Resource] = n
			all = append(all, amounts)
		}
	}
	return all
}

// fitsEarlier spares the checker the schedules in which two tasks plainly clash.
func fitsEarlier(ix *plan.Index, schedule plan.Schedule, t int) bool {
	slot, job := &schedule[t], ix.JobOf(t)
	for u := range t {
		other := &schedule[u]
		sameJob := job >= 0 && ix.JobOf(u) == job
		switch {
		case sameJob && slot.Absent != other.Absent:
			return false
		case slot.Absent || other.Absent:
		case sameJob && ix.Plan.Jobs[job].Order == plan.Listed && slot.Start < other.End:
			return false
		case max(slot.Start, other.Start) < min(slot.End, other.End) && overfull(ix, slot, other):
			return false
		}
	}
	return true
}

func overfull(ix *plan.Index, a, b *plan.Slot) bool {
	for _, r := range ix.Plan.Resources {
		if a.Uses[r.ID]+b.Uses[r.ID] > r.Limit() {
			return true
		}
	}
	return false
}
