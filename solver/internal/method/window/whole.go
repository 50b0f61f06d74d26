// Package window improves a large plan window by window. A stretch of time is cut
// out as a small plan of its own, with all else fixed, searched, and written
// back. A move then costs what its window costs, whatever the plan's size.
package window

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule"
)

// A Whole is the whole schedule that windows are cut from. Workers may share
// one: a subproblem is written back only if nothing that it relied on has changed.
type Whole struct {
	*precedence.Graph
	discounted bool // see Discounted

	mu       sync.Mutex
	schedule *model.Solution
	cost     float64
	byTime   []int32
	keys     []int64 // by task: its start, or while it is absent about when it could run
	longest  int64   // no task is longer
	commits  uint32
	loaded   uint32   // commits when the schedule was last replaced whole
	changed  []uint32 // by task: commits when it last changed
	open     []*subproblem
	places   []int32 // scratch, by task: its place in the subproblem being cut, from 1
}

// NewWhole returns the whole schedule that waits for a schedule.
func NewWhole(g *precedence.Graph) *Whole {
	return &Whole{Graph: g, discounted: Discounted(g), cost: math.Inf(1)}
}

// SupportsLNS leaves out limits on goals, which in a window read the whole schedule and cannot be propagated.
func SupportsLNS() model.Features { return Supports() &^ model.Limits }

// Supports returns the features of a plan in which a change within a window can be priced on its own.
func Supports() model.Features { return rule.Known() &^ (model.Combined | model.LateFinish) }

func (w *Whole) adopt(s *model.Solution, cost float64) (work int64) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if !method.Below(cost+float64(1e-9*math.Abs(cost)), w.cost) {
		return 0
	}
	if n := len(w.Tasks); w.schedule == nil {
		w.schedule, w.byTime = &model.Solution{}, slices.Clone(w.Order)
		w.keys, w.changed, w.places = make([]int64, n), make([]uint32, n), make([]int32, n)
	}
	w.schedule.CopyFrom(s)
	w.commits++
	w.cost, w.loaded, w.longest = cost, w.commits, 0
	for t := range w.keys {
		w.keys[t] = w.Of[t].Earliest
		if s.Mode[t] != model.None {
			w.keys[t], w.longest = s.Start[t], max(w.longest, s.End[t]-s.Start[t])
		}
	}
	w.keyUnusedRoutes()
	w.sort(w.byTime)
	return int64(150 * len(w.keys))
}

// keyUnusedRoutes puts the routes that a job does not take beside the one that it does, so that a window can have them all.
func (w *Whole) keyUnusedRoutes() {
	for j := 0; w.Has(model.Routes) && j < len(w.Jobs); j++ {
		tasks := w.Jobs[j].Tasks
		taken := slices.IndexFunc(tasks, func(t int32) bool { return w.Tasks[t].Route != 0 && w.schedule.Mode[t] != model.None })
		for _, t := range tasks {
			if taken >= 0 && w.schedule.Mode[t] == model.None {
				w.keys[t] = w.keys[tasks[taken]]
			}
		}
	}
}

func (w *Whole) sort(tasks []int32) {
	slices.SortFunc(tasks, func(x, y int32) int { return cmp.Or(cmp.Compare(w.keys[x], w.keys[y]), cmp.Compare(x, y)) })
}

// offer gives a turn the whole schedule, if that beats its best.
func (w *Whole) offer(turn *method.Turn) {
	w.mu.Lock()
	defer w.mu.Unlock()
	turn.Offer(w.schedule, w.cost)
}

// cut returns the subproblem whose free tasks stand at some positions in order of time,
// or nil while another worker has one that overlaps it.
func (w *Whole) cut(first, last int) *subproblem {
	w.mu.Lock()
	defer w.mu.Unlock()
	p := w.frame(first, last)
	for _, other := range w.open {
		if other.seenFrom <= p.seenTo && p.seenFrom <= other.seenTo {
			return nil
		}
	}
	w.fill(p)
	w.open = append(w.open, p)
	return p
}

// commit closes a subproblem. It writes a solution of it back, if there is one and that is no worse, and returns the gain.
func (w *Whole) commit(p *subproblem, solved *model.Solution) float64 {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.open = slices.DeleteFunc(w.open, func(other *subproblem) bool { return other == p })
	if solved == nil || w.loaded > p.commits || p.readsAll && w.commits > p.commits ||
		slices.ContainsFunc(p.read, func(t int32) bool { return w.changed[t] > p.commits }) {
		return 0
	}
	before := w.costAround(p)
	p.write(w.Model, solved, w.schedule)
	gain := before - w.costAround(p)
	if gain < 0 {
		p.write(w.Model, p.start, w.schedule)
		return 0
	}
	w.commits++
	w.cost -= gain
	for _, t := range p.tasks[:p.free] {
		w.changed[t] = w.commits
		if w.schedule.Mode[t] != model.None {
			w.keys[t], w.longest = w.schedule.Start[t], max(w.longest, w.schedule.End[t]-w.schedule.Start[t])
		}
	}
	w.sort(w.byTime[p.first:p.last])
	return gain
}

// costAround returns the part of the cost that a subproblem can change.
func (w *Whole) costAround(p *subproblem) (cost float64) {
	cost = w.RuleCost(w.schedule)
	for _, price := range p.prices {
		cost += w.In(&w.Prices[price], w.schedule)
	}
	if w.Makespan != 0 {
		var latest int64
		for i := len(w.byTime) - 1; i >= 0 && (i >= p.first && p.last == len(w.byTime) || w.keys[w.byTime[i]]+w.longest > latest); i-- {
			if t := w.byTime[i]; w.schedule.Mode[t] != model.None {
				latest = max(latest, w.schedule.End[t])
			}
		}
		cost += float64(float64(w.Sign*w.Makespan) * float64(latest))
	}
	return cost
}
