// Package outline derives what the heuristic searches need to know of a model:
// an order that links allow, loose time windows, and which costs each task feels.
// None of it is a proof.
package outline

import (
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// An Outline never changes once made, so workers share it.
type Outline struct {
	*model.Model
	Of     []Task    // by task
	Order  []int32   // every task after those that it rigidly follows
	Groups [][]int32 // each job, then each task without one, in Order
	Prices []Price   // the model's terms, then its drift

	MeanWork float64 // of the tasks that take time
	// Scale is about what it costs to delay one priced task by MeanWork.
	Scale float64
	Floor float64 // the sum of each price at its lowest

	Additive   bool // the cost is the sum of Prices and the makespan term
	Pulls      bool // some cost falls when a task runs later
	HasWaits   bool // a lag or a job's length is priced
	HasSetups  bool
	HasLoose   bool
	HasChoices bool // some task has several modes
	HasRanges  bool // some task's length is a range
	HasOptions bool // some job may be left out, or must be
	has        [model.Budget + 1]bool
}

// A Task is what the outline knows of one task.
type Task struct {
	// Before and After are rigid arcs: the other task comes first in every list, or last.
	// Loose arcs, such as maximum lags, hold in whatever order their tasks are placed.
	Before, After     []Arc
	LooseIn, LooseOut []Arc
	Prices            []int32 // those whose value depends on this task
	Group             int32
	Rank              int32 // its place in Order

	Shortest         int64
	Earliest, Latest int64 // its start and its end, by links and limits

	// Aim is the last end at which the task's own costs are lowest, or Never.
	// With AimAtStart it is a start.
	Aim        int64
	AimAtStart bool
	// Drawn says that it, or a task after it, can gain by running later.
	Drawn bool
	// Due is when it should end for the tasks after it to be on time, and
	// Weight what each unit of delay then costs.
	Due    int64
	Weight float64
}

// An Arc keeps a point of one task at least Lag after a point of another.
type Arc struct {
	Lag              int64
	Other            int32
	OtherEnd, OwnEnd bool
}

// A Price is a term with the sign that it has in the cost.
type Price struct {
	model.Term
	Of   model.Var
	Sign float64
}

// New outlines a model, in time about linear in its size.
func New(m *model.Model) *Outline {
	o := &Outline{Model: m, Of: make([]Task, len(m.Tasks)), Additive: m.Combine == plan.Sum || len(m.Terms) < 2}
	o.survey()
	o.addArcs()
	o.addGroups()
	o.addWindows()
	o.addPrices()
	o.addAims()
	o.setFloor()
	return o
}

// Has reports whether tasks use a resource of a kind.
func (o *Outline) Has(kind model.Kind) bool { return o.has[kind] }

func (o *Outline) survey() {
	var total, count float64
	for t := range o.Tasks {
		modes := o.Tasks[t].Modes
		o.HasChoices = o.HasChoices || len(modes) > 1
		for k, mode := range modes {
			o.HasRanges = o.HasRanges || mode.MinWork < mode.MaxWork
			if k == 0 || mode.MinWork < o.Of[t].Shortest {
				o.Of[t].Shortest = mode.MinWork
			}
		}
		if len(modes) > 0 && modes[0].MaxWork > 0 {
			total, count = total+float64(modes[0].MinWork+modes[0].MaxWork), count+2
		}
	}
	o.MeanWork = max(1, total/max(1, count))
	for _, job := range o.Jobs {
		o.HasOptions = o.HasOptions || job.MaySkip || !job.MayRun
	}
	for _, resource := range o.Resources {
		o.has[resource.Kind] = o.has[resource.Kind] || len(resource.Users) > 0
		o.HasSetups = o.HasSetups || resource.Setups != nil
	}
}

func (o *Outline) addGroups() {
	sizes := make([]int, len(o.Jobs), len(o.Jobs)+1)
	for t := range o.Tasks {
		if o.Of[t].Group = o.Tasks[t].Job; o.Of[t].Group == model.None {
			o.Of[t].Group, sizes = int32(len(sizes)), append(sizes, 0)
		}
		sizes[o.Of[t].Group]++
	}
	room := make([]int32, len(o.Tasks))
	o.Groups = make([][]int32, len(sizes))
	for g, size := range sizes {
		o.Groups[g], room = room[:0:size], room[size:]
	}
	for _, t := range o.Order {
		o.Groups[o.Of[t].Group] = append(o.Groups[o.Of[t].Group], t)
	}
}

// addWindows follows rigid arcs from tasks that are present whenever this one is.
func (o *Outline) addWindows() {
	binds := func(t int32, arc Arc) bool { return !o.Optional(arc.Other) || o.Of[arc.Other].Group == o.Of[t].Group }
	for _, t := range o.Order {
		own := &o.Of[t]
		own.Earliest = max(o.Tasks[t].StartMin, o.Tasks[t].EndMin-o.longest(t))
		for _, arc := range own.Before {
			if other := &o.Of[arc.Other]; binds(t, arc) {
				own.Earliest = max(own.Earliest, other.Earliest+when(arc.OtherEnd, other.Shortest)+arc.Lag-when(arc.OwnEnd, o.longest(t)))
			}
		}
		own.Earliest = min(own.Earliest, o.Horizon)
	}
	for i := len(o.Order) - 1; i >= 0; i-- {
		t := o.Order[i]
		own := &o.Of[t]
		own.Latest = min(o.Tasks[t].EndMax, o.Tasks[t].StartMax+o.longest(t))
		for _, arc := range own.After {
			if other := &o.Of[arc.Other]; binds(t, arc) {
				own.Latest = min(own.Latest, other.Latest-when(!arc.OtherEnd, other.Shortest)-arc.Lag+when(!arc.OwnEnd, o.longest(t)))
			}
		}
		own.Latest = max(own.Latest, 0)
	}
}

// longest bounds a task's length, pauses included.
func (o *Outline) longest(t int32) int64 {
	var longest int64
	for _, mode := range o.Tasks[t].Modes {
		if mode.Calendar != nil && o.Tasks[t].Pause {
			return o.Horizon
		}
		longest = max(longest, mode.MaxWork)
	}
	return longest
}

func when(condition bool, x int64) int64 {
	if condition {
		return x
	}
	return 0
}
