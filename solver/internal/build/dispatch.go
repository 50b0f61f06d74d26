package build

import (
	"cmp"
	"container/heap"
	"context"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// dispatchPatience keeps a first schedule to about n log n: a task looks at this many gaps, then at the last ones.
const dispatchPatience = 48

// dispatchSteps does the same for a chain: see PlaceChain.
const dispatchSteps = 4

// A Priority orders the work for a schedule made in one pass.
type Priority struct {
	// ByTask takes tasks by their own due dates, stretched back from the job's by
	// Stretch. Otherwise whole jobs go by due date, except that among those due
	// within LookAhead mean tasks the highest weight for its work goes first.
	ByTask    bool
	Stretch   float64
	LookAhead float64
	Pure      bool // due dates alone
	// Aimed has each job end no sooner than it is due. Maximum lags then draw its other tasks
	// after it, and it leaves the earlier gaps to the jobs that need them.
	Aimed bool
	// Ample has, by task, the share of its range of lengths that it takes if there is room. Nil gives each the least.
	Ample []float64
}

// A Draft is a schedule that may break rules, or lack tasks that found no place.
type Draft struct {
	*model.Solution
	Valid bool
}

// First returns a schedule made by due dates, in one pass forward and one back.
// Once the context has ended it finishes in haste.
func First(ctx context.Context, g *precedence.Graph) Draft {
	d := NewDispatcher(g)
	d.timeUp = ctx.Done()
	valid := d.Dispatch(Priority{ByTask: len(g.Terms) == 0 && !g.HasLoose && !g.Has(model.OptionalJobs|model.Routes), Stretch: 1, Pure: true})
	if !valid && g.Has(model.MaximumLags) && ctx.Err() == nil {
		if aimed := NewDispatcher(g); aimed.Dispatch(Priority{Pure: true, Aimed: true}) {
			return Draft{aimed.Solution, true}
		}
	}
	return Draft{d.Solution, valid}
}

// A Dispatcher makes whole schedules by priority rules.
type Dispatcher struct {
	*Builder
	due     []int64   // by group
	urgency []float64 // by group
	floor   []Floor
	tried   []bool  // by group
	routes  []int32 // by group
	order   []int32
	seen    []bool
	aimed   bool
	urgent  mostUrgent
}

// NewDispatcher returns a dispatcher for a plan.
func NewDispatcher(g *precedence.Graph) *Dispatcher {
	n, groups := len(g.Tasks), len(g.Groups)
	d := &Dispatcher{
		Builder: New(g), due: make([]int64, groups), urgency: make([]float64, groups),
		floor: make([]Floor, n), tried: make([]bool, groups), routes: make([]int32, groups), seen: make([]bool, n),
	}
	for group, tasks := range g.Groups {
		var work, weight float64
		for _, t := range tasks {
			own := &g.Of[t]
			d.due[group] = max(d.due[group], own.Due, own.Earliest+own.Shortest)
			work, weight = work+float64(own.Shortest), max(weight, own.Weight)
		}
		d.urgency[group] = weight / max(1, work)
	}
	d.urgent.urgency = d.urgency
	return d
}

// Dispatch fills the builder and reports whether it is valid.
func (d *Dispatcher) Dispatch(r Priority) bool {
	d.begin(r.Ample)
	d.aimed = r.Aimed
	if r.ByTask {
		d.placeTasks(r.Stretch)
	} else {
		d.placeGroups(r)
	}
	return d.finish()
}

// Follow fills the builder with tasks in an order, as far as their links allow, and reports whether it is valid.
func (d *Dispatcher) Follow(tasks []int32) bool {
	d.begin(nil)
	d.placeInOrder(tasks)
	return d.finish()
}

func (d *Dispatcher) begin(ample []float64) {
	d.Empty()
	d.patience, d.ample = dispatchPatience, ample
	clear(d.floor)
	clear(d.tried)
	d.PlaceFixed()
}

// finish lets early tasks wait for their due dates, and reports whether the schedule is valid.
func (d *Dispatcher) finish() bool {
	d.Effort += int64(150 * len(d.Tasks))
	valid := d.holds()
	if valid && d.Pulls {
		d.pullAllLate()
		valid = d.holds()
	}
	return valid
}

// PlaceFixed books the tasks that have one possible time first, so that the others go round them.
func (b *Builder) PlaceFixed() {
	for _, t := range b.Order {
		if !b.MayBeAbsent(t) && b.Tasks[t].Fixed() && b.Mode[t] == model.None {
			if at, ok := b.cheapestFrom(t, b.WindowOf(t)); ok {
				b.Put(t, at)
			}
		}
	}
}

// mostStuck is how many tasks in a row may fail to move before only some are tried.
// In a stretch with no gaps, each try costs as much as the stretch is long.
const mostStuck = 256

func (b *Builder) pullAllLate() {
	order := slices.Clone(b.Order)
	slices.Reverse(order)
	slices.SortStableFunc(order, func(x, y int32) int { return cmp.Compare(b.End[y], b.End[x]) })
	for i, stuck := 0, 0; i < len(order) && !b.hurried(); i += 1 + stuck/mostStuck {
		if t, was := order[i], b.End[order[i]]; was < b.Of[t].Due && b.Of[t].Drawn {
			b.pullLate(t)
			if b.End[t] == was {
				stuck++
			} else {
				stuck = 0
			}
		}
	}
}

func (d *Dispatcher) placeTasks(stretch float64) {
	key := make([]int64, len(d.Tasks))
	for t := range key {
		own := &d.Of[t]
		due := d.due[own.Group]
		key[t] = due - int64(stretch*float64(due-own.Due+own.Shortest))
	}
	tasks := slices.Clone(d.Order)
	slices.SortFunc(tasks, func(x, y int32) int { return cmp.Or(cmp.Compare(key[x], key[y]), cmp.Compare(x, y)) })
	d.placeInOrder(tasks)
}

func (d *Dispatcher) placeInOrder(tasks []int32) {
	d.order = d.Sorted(d.order[:0], tasks, d.seen)
	clear(d.seen)
	for _, t := range d.order {
		d.placeTask(t)
	}
}

// placeTask places a task, after those that it follows and those that supply it.
func (d *Dispatcher) placeTask(t int32) {
	if d.seen[t] || d.Mode[t] != model.None {
		return
	}
	d.seen[t] = true
	for _, arc := range d.Of[t].Before {
		d.placeTask(arc.Other)
	}
	alone := d.Order[d.Of[t].Rank:][:1]
	for supplier := d.nextSupplier(alone); supplier != model.None; supplier = d.nextSupplier(alone) {
		d.placeTask(supplier)
	}
	if !d.PlaceChain(alone, d.floor, dispatchSteps) {
		d.placeAnyway(t)
	}
}

func (d *Dispatcher) placeGroups(r Priority) {
	waiting := make([]int32, len(d.Groups))
	for group := range waiting {
		waiting[group] = int32(group)
	}
	// Optional jobs take the room that the others leave.
	optional := func(group int32) int64 {
		if d.Optional(d.Groups[group][0]) {
			return model.Never
		}
		return 0
	}
	slices.SortFunc(waiting, func(x, y int32) int {
		return cmp.Or(cmp.Compare(d.due[x]+optional(x), d.due[y]+optional(y)), cmp.Compare(d.urgency[y], d.urgency[x]), cmp.Compare(x, y))
	})
	var clock float64
	for len(waiting) > 0 || d.urgent.Len() > 0 {
		soon := int64(clock + float64(r.LookAhead*d.MeanWork))
		for len(waiting) > 0 && (d.urgent.Len() == 0 || !r.Pure && d.due[waiting[0]] <= soon && optional(waiting[0]) == optional(d.urgent.groups[0])) {
			heap.Push(&d.urgent, waiting[0])
			waiting = waiting[1:]
		}
		group := d.urgent.groups[0]
		heap.Pop(&d.urgent)
		d.placeGroup(group)
		if last := d.Groups[group][len(d.Groups[group])-1]; d.Mode[last] != model.None {
			clock += float64((float64(d.End[last]) - clock) / 4)
		}
	}
}

// placeGroup places a group, after the groups that its tasks follow.
func (d *Dispatcher) placeGroup(group int32) {
	if d.tried[group] {
		return
	}
	knot := d.knotOf(group)
	for _, member := range knot {
		for _, t := range d.Groups[member] {
			for _, arc := range d.Of[t].Before {
				d.placeGroup(d.Of[arc.Other].Group)
			}
		}
	}
	if int(group) < len(d.Jobs) && !d.Jobs[group].MayRun {
		return
	}
	for _, member := range knot {
		d.chooseRoute(member)
	}
	for supplier := d.nextSupplier(d.unplaced(knot)); supplier != model.None; supplier = d.nextSupplier(d.unplaced(knot)) {
		d.placeGroup(d.Of[supplier].Group)
	}
	placed := d.aimed && d.placeAimed() || d.PlaceChain(d.order, d.floor, dispatchSteps)
	if ample := d.ample; !placed && ample != nil {
		d.ample = nil
		placed, d.ample = d.PlaceChain(d.order, d.floor, dispatchSteps), ample
	}
	switch {
	case placed && d.worthSkipping(group):
		for _, t := range d.order {
			d.Lift(t)
		}
	case !placed && !d.Optional(d.Groups[group][0]):
		for _, t := range d.order {
			d.placeAnyway(t)
		}
	}
}

func (d *Dispatcher) placeAimed() bool {
	d.Aim(d.order, d.floor, 0)
	placed := d.PlaceChain(d.order, d.floor, dispatchSteps)
	for _, t := range d.order {
		d.floor[t] = Floor{}
	}
	return placed
}

// unplaced makes the order the tasks of some groups that are still to be placed, and returns it.
func (d *Dispatcher) unplaced(groups []int32) []int32 {
	d.order = d.order[:0]
	for _, group := range groups {
		for _, t := range d.Groups[group] {
			if d.Mode[t] == model.None && d.Tasks[t].On(d.routes[group]) {
				d.order = append(d.order, t)
			}
		}
	}
	slices.SortFunc(d.order, func(x, y int32) int { return cmp.Compare(d.Of[x].Rank, d.Of[y].Rank) })
	return d.order
}

// largestKnot bounds how many groups are placed as one.
const largestKnot = 64

// knotOf marks a group as tried, with those that loose arcs tie to it, and returns them all.
// They go on together, so that any of them can start later for the sake of another.
func (d *Dispatcher) knotOf(group int32) []int32 {
	knot := []int32{group}
	d.tried[group] = true
	for i := 0; d.HasLoose && !d.Optional(d.Groups[group][0]) && i < len(knot); i++ {
		for _, t := range d.Groups[knot[i]] {
			for _, arc := range slices.Concat(d.Of[t].LooseIn, d.Of[t].LooseOut) {
				if other := d.Of[arc.Other].Group; !d.tried[other] && !d.Optional(arc.Other) && len(knot) < largestKnot {
					knot, d.tried[other] = append(knot, other), true
				}
			}
		}
	}
	return knot
}

// mostUrgent is a heap of groups.
type mostUrgent struct {
	groups  []int32
	urgency []float64
}

func (h *mostUrgent) Len() int           { return len(h.groups) }
func (h *mostUrgent) Less(i, j int) bool { return h.urgency[h.groups[i]] > h.urgency[h.groups[j]] }
func (h *mostUrgent) Swap(i, j int)      { h.groups[i], h.groups[j] = h.groups[j], h.groups[i] }

func (h *mostUrgent) Push(item any) {
	group, _ := item.(int32)
	h.groups = append(h.groups, group)
}

func (h *mostUrgent) Pop() any {
	h.groups = h.groups[:len(h.groups)-1]
	return nil
}
