package tiny

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/plan"
)

// Optimum returns the objective of the best schedule of a plan with a horizon, in the plan's own sense.
func Optimum(ix *plan.Index) (objective float64, feasible bool) {
	_, objective, feasible = Best(ix)
	return objective, feasible
}

// Best is Optimum with the values of the plan's goals, which rank before the objective.
func Best(ix *plan.Index) (goals []float64, objective float64, feasible bool) {
	each(ix, func(_ plan.Schedule, result *check.Result) {
		rank := slices.CompareFunc(result.Goals, goals, func(a, b float64) int {
			if math.Abs(a-b) < 1e-9 {
				return 0
			}
			return cmp.Compare(a, b)
		})
		if !feasible || rank < 0 || rank == 0 && (result.Objective > objective) == ix.Plan.Objective.Maximise {
			goals, objective, feasible = result.Goals, result.Objective, true
		}
	})
	return goals, objective, feasible
}

// Each visits every schedule that the checker accepts, with its objective. The next visit overwrites the schedule.
// Of those that differ only in when their changeovers are done, it visits one.
func Each(ix *plan.Index, visit func(s plan.Schedule, objective float64)) {
	each(ix, func(s plan.Schedule, result *check.Result) { visit(s, result.Objective) })
}

func each(ix *plan.Index, visit func(plan.Schedule, *check.Result)) {
	p := ix.Plan
	options := make([][]plan.Slot, len(p.Tasks))
	for t := range options {
		options[t] = slotsFor(ix, t)
	}
	schedule := make(plan.Schedule, len(p.Tasks))
	var place func(t int)
	place = func(t int) {
		if t == len(schedule) {
			if result := judge(ix, schedule); len(result.Faults) == 0 {
				visit(schedule, result)
			}
			for t := range schedule {
				schedule[t].Changeovers = nil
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
	task.Job, task.Route, task.After, task.Takes, task.Gives = "", "", nil, nil, nil
	alone := plan.Plan{Origin: ix.Plan.Origin, Unit: ix.Plan.Unit, Resources: slices.Clone(ix.Plan.Resources), Groups: ix.Plan.Groups, Tasks: []plan.Task{task}}
	for r := range alone.Resources {
		alone.Resources[r].Setups, alone.Resources[r].Initial = nil, nil
	}
	aloneIx, err := alone.Index()
	if err != nil {
		panic(err)
	}
	var slots []plan.Slot
	if j := ix.JobOf(t); j >= 0 && (ix.Plan.Jobs[j].Skip != nil || ix.Plan.Tasks[t].Route != "") {
		slots = append(slots, plan.Slot{Task: task.ID, Absent: true})
	}
	for k, mode := range task.Modes {
		for _, uses := range amountsFor(ix.Plan, mode.Uses) {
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

// fitsEarlier spares the checker the schedules in which two tasks plainly clash.
func fitsEarlier(ix *plan.Index, schedule plan.Schedule, t int) bool {
	slot, job := &schedule[t], ix.JobOf(t)
	for u := range t {
		other := &schedule[u]
		sameJob := job >= 0 && ix.JobOf(u) == job
		switch {
		case sameJob && ix.Plan.Tasks[t].Route == ix.Plan.Tasks[u].Route && slot.Absent != other.Absent:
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
