package build

import (
	"context"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

const (
	advancePasses = 3
	// advanceWork, and advanceWorkEach for each task, bound it on any plan.
	advanceWork, advanceWorkEach = 1_000_000, 5000
	advanceGaps                  = 4_000_000 // that all tasks together look at
	longestAdvanced              = 200       // tasks of a chain
)

// Advance returns a valid schedule after tasks have moved into earlier gaps, where that raises no price and delays
// no other task. Resources with changeovers keep their order. It returns s itself if nothing has moved.
func Advance(ctx context.Context, g *precedence.Graph, s *model.Solution) *model.Solution {
	a := advancer{Builder: New(g), kept: s.Clone(), floors: make([]Floor, len(g.Tasks))}
	a.timeUp = ctx.Done()
	if g.Has(model.LateFinish) || a.hurried() {
		return s
	}
	a.Load(s)
	a.patience = max(dispatchPatience, advanceGaps/max(1, len(g.Tasks)))
	sets, limit, moves := a.movable(), a.Effort+advanceWork+int64(advanceWorkEach*len(g.Tasks)), 0
	for range advancePasses {
		before := moves
		for _, tasks := range sets {
			if a.Effort < limit && !a.hurried() && a.advance(tasks) {
				moves++
			}
		}
		if moves == before {
			break
		}
	}
	a.Record()
	if moves == 0 || !a.holds() {
		return s
	}
	return a.Clone()
}

type advancer struct {
	*Builder
	kept   *model.Solution // the builder between moves
	floors []Floor
	prices []float64 // of the tasks in hand, before their move
}

// movable lists what may move, by start: each task that gains nothing by waiting, and each
// chain of them that maximum lags or priced waits would hold back one by one.
func (a *advancer) movable() (sets [][]int32) {
	chains := make([][]int32, len(a.Tasks)) // by first task
	if a.HasLoose || a.HasWaits {
		for _, chain := range a.Chains() {
			chain = slices.DeleteFunc(chain, func(t int32) bool { return a.Mode[t] == model.None })
			if len(chain) > 1 && len(chain) <= longestAdvanced && !slices.ContainsFunc(chain, a.stays) {
				chains[chain[0]] = chain
			}
		}
	}
	order := byStart(a.Solution, slices.Clone(a.Order))
	for i, t := range order {
		if chains[t] != nil {
			sets = append(sets, chains[t])
		}
		if !a.stays(t) {
			sets = append(sets, order[i:i+1])
		}
	}
	return sets
}

func (a *advancer) stays(t int32) bool {
	return a.Mode[t] == model.None || a.Of[t].Drawn || a.Tasks[t].Fixed()
}

func (a *advancer) advance(tasks []int32) bool {
	a.prices = a.prices[:0]
	for _, t := range tasks {
		for _, p := range a.Of[t].Prices {
			a.prices = append(a.prices, a.In(&a.Prices[p], a.Solution))
		}
	}
	a.Effort += int64(20 * len(a.prices))
	a.LiftAll(tasks)
	for _, t := range tasks {
		a.floors[t] = Floor{Start: a.floorOf(t)}
	}
	if a.place(tasks) && a.isSooner(tasks) && a.isFree(tasks) {
		for _, t := range tasks {
			a.kept.Mode[t], a.kept.Start[t], a.kept.End[t] = a.Mode[t], a.Start[t], a.End[t]
			a.CopyHeights(a.kept, a.Solution, t, a.Mode[t])
		}
		return true
	}
	a.LiftAll(tasks)
	for _, t := range tasks {
		a.CopyHeights(a.Solution, a.kept, t, a.kept.Mode[t])
		a.Put(t, a.origin(t))
	}
	return false
}

func (a *advancer) origin(t int32) Spot { return Spot{a.kept.Mode[t], a.kept.Start[t], a.kept.End[t]} }

// floorOf keeps a lifted task from passing any run on a resource with changeovers, and elsewhere more than it has patience for.
func (a *advancer) floorOf(t int32) (floor int64) {
	uses := a.Tasks[t].Modes[a.kept.Mode[t]].Uses
	for u := range uses {
		lane, passes := &a.Lanes[uses[u].Resource], a.patience
		if lane.Setups != nil || a.Has(model.SetupCosts) {
			passes = 0
		}
		if i := lane.EndingAfter(a.kept.Start[t]) - passes; i > 0 && a.Amount(&uses[u]) > 0 {
			floor = max(floor, lane.Runs[i-1].End)
		}
	}
	return floor
}

func (a *advancer) place(tasks []int32) bool {
	if len(tasks) > 1 {
		return a.PlaceChain(tasks, a.floors, dispatchSteps)
	}
	t := tasks[0]
	w := a.WindowOf(t)
	w.StartMin, w.StartMax = max(w.StartMin, a.floors[t].Start), a.kept.Start[t]-1
	at, found := a.Earliest(t, a.kept.Mode[t], a.Work(a.kept, t), w)
	if found {
		a.Put(t, at)
	}
	return found
}

func (a *advancer) isSooner(tasks []int32) bool {
	return slices.ContainsFunc(tasks, func(t int32) bool { return a.End[t] < a.kept.End[t] }) &&
		!slices.ContainsFunc(tasks, func(t int32) bool { return a.End[t] > a.kept.End[t] })
}

// isFree reports whether a move has kept the rules, the prices, and the modes of a plan with changeovers.
func (a *advancer) isFree(tasks []int32) bool {
	before := a.prices
	for _, t := range tasks {
		if a.Mode[t] != a.kept.Mode[t] && a.Has(model.SetupTimes|model.SetupCosts) || !a.HoldsAfterMoving(t, a.origin(t)) {
			return false
		}
		for _, p := range a.Of[t].Prices {
			if a.In(&a.Prices[p], a.Solution) > before[0] {
				return false
			}
			before = before[1:]
		}
	}
	return true
}
