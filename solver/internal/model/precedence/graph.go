// Package precedence derives what the heuristic searches need to know of a model:
// an order that links allow, loose time windows, and which costs each task feels.
// None of it is a proof.
package precedence

import "example.com/swale/solver/internal/model"

// A Graph never changes once made, so workers share it.
type Graph struct {
	*model.Model
	Of     []Task    // by task
	Order  []int32   // every task after those that it rigidly follows
	Groups [][]int32 // each job, then each task without one, in Order
	Prices []Price   // the model's terms, then its drift

	MeanWork float64 // of the tasks that take time
	// Scale is about what it costs to delay one priced task by MeanWork.
	Scale float64
	Floor float64 // the sum of each price at its lowest

	Additive bool // the cost is the sum of Prices, the makespan term and the rules' costs
	Pulls    bool // some cost falls when a task runs later
	HasWaits bool // a lag or a job's length is priced
	HasLoose bool
}

// A Task is what the graph knows of one task.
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

// New makes the graph of a model, in time about linear in its size.
func New(m *model.Model) *Graph {
	g := &Graph{Model: m, Of: make([]Task, len(m.Tasks)), Additive: !m.Has(model.Combined)}
	g.measure()
	g.addArcs()
	g.addGroups()
	g.addWindows()
	g.addPrices()
	g.addAims()
	g.setFloor()
	return g
}

func (g *Graph) measure() {
	var total, count float64
	for t := range g.Tasks {
		modes := g.Tasks[t].Modes
		g.Of[t].Shortest = when(len(modes) > 0, g.Tasks[t].Shortest())
		if len(modes) > 0 && modes[0].MaxWork > 0 {
			total, count = total+float64(modes[0].MinWork+modes[0].MaxWork), count+2
		}
	}
	g.MeanWork = max(1, total/max(1, count))
}

func (g *Graph) addGroups() {
	sizes := make([]int, len(g.Jobs), len(g.Jobs)+1)
	for t := range g.Tasks {
		g.Of[t].Group = g.Tasks[t].Job
		if g.Of[t].Group == model.None {
			g.Of[t].Group, sizes = int32(len(sizes)), append(sizes, 0)
		}
		sizes[g.Of[t].Group]++
	}
	room := make([]int32, len(g.Tasks))
	g.Groups = make([][]int32, len(sizes))
	for group, size := range sizes {
		g.Groups[group], room = room[:0:size], room[size:]
	}
	for _, t := range g.Order {
		g.Groups[g.Of[t].Group] = append(g.Groups[g.Of[t].Group], t)
	}
}

// addWindows follows rigid arcs from tasks that are present whenever this one is.
func (g *Graph) addWindows() {
	binds := func(t int32, arc Arc) bool { return g.Implies(t, arc.Other) }
	for _, t := range g.Order {
		own := &g.Of[t]
		own.Earliest = max(g.Tasks[t].StartMin, g.Tasks[t].EndMin-g.longest(t))
		for _, arc := range own.Before {
			if other := &g.Of[arc.Other]; binds(t, arc) {
				own.Earliest = max(own.Earliest, other.Earliest+when(arc.OtherEnd, other.Shortest)+arc.Lag-when(arc.OwnEnd, g.longest(t)))
			}
		}
		own.Earliest = min(own.Earliest, g.Horizon)
	}
	for i := len(g.Order) - 1; i >= 0; i-- {
		t := g.Order[i]
		own := &g.Of[t]
		own.Latest = min(g.Tasks[t].EndMax, g.Tasks[t].StartMax+g.longest(t))
		for _, arc := range own.After {
			if other := &g.Of[arc.Other]; binds(t, arc) {
				own.Latest = min(own.Latest, other.Latest-when(!arc.OtherEnd, other.Shortest)-arc.Lag+when(!arc.OwnEnd, g.longest(t)))
			}
		}
		own.Latest = max(own.Latest, 0)
	}
}

// longest bounds a task's length, pauses included.
func (g *Graph) longest(t int32) int64 {
	var longest int64
	for _, mode := range g.Tasks[t].Modes {
		if (mode.Calendar != nil || mode.Picks) && g.Tasks[t].Pause {
			return g.Horizon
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
