package build

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A Rule is a model.Rule that tasks can be placed by. Those of every plan are not: the builder calls their arcs, calendars, lanes and pools directly.
type Rule interface {
	// NewPlacer may return nil if the model's own fields say all.
	NewPlacer(*precedence.Graph) Placer
}

// A Placer is what one rule knows of the tasks that a builder has placed. It is
// asked about every task, milestones too, once calendars, lanes and pools agree.
type Placer interface {
	// Reset forgets every task. The builder's resources are free, and it may take of its Pools.
	Reset(*Bookings)
	// CopyFrom takes the state of another placer of the same rule.
	CopyFrom(Placer)
	// Earliest returns the placement's start if the rule allows that. Otherwise
	// it returns a later start that is worth trying, or model.Never if waiting cannot help.
	Earliest(*Bookings, *Placement) int64
	// Latest is Earliest with time reversed: the placement's end, an earlier one, or -model.Never.
	Latest(*Bookings, *Placement) int64
	// Book notes a placement, or with a sign of -1 takes it back. It comes before the lanes and pools do the same.
	Book(b *Bookings, p *Placement, sign int64)
	// Breach returns how far the tasks now booked are from keeping the rule, in about units of time.
	// It must be 0 only if they keep it: a queue books what Earliest refused, and a repair lifts any task.
	Breach(*Bookings) float64
}

// A Picker is a Placer that decides the Picked amounts of modes.
type Picker interface {
	// Pick makes those amounts valid in the builder's Heights, for a placement that may start
	// from an instant on. They are all 0 for a task that is placed afresh. In a queue they are
	// as last picked, unless a move has changed them or the task was never placed in that mode.
	Pick(b *Bookings, p *Placement, from int64)
}

// A Supplier is a Placer whose tasks may wait for others that no link names. A dispatcher places those first.
type Supplier interface {
	// NextSupplier returns a task that some tasks, in order, lack the output of, or model.None. It names none twice.
	NextSupplier(b *Bookings, tasks []int32) int32
}

func (b *Bookings) nextSupplier(tasks []int32) int32 {
	for _, placer := range b.placers {
		if supplier, ok := placer.(Supplier); ok {
			return supplier.NextSupplier(b, tasks)
		}
	}
	return model.None
}

// A Recorder is a Placer that writes Task.Values as it books.
type Recorder interface {
	// Record writes them all again. Those in a queue's solution are not saved with its State.
	Record(*Bookings)
}

// Record has the rules write their values for the tasks now booked.
func (b *Bookings) Record() {
	for _, placer := range b.placers {
		if recorder, ok := placer.(Recorder); ok {
			recorder.Record(b)
		}
	}
}

// A CostPlacer adds up the cost of its model.CostRule as tasks are booked, which spares a queue from asking the rule.
type CostPlacer interface {
	Cost(*Bookings) float64
}

func newPlacers(g *precedence.Graph) (placers []Placer) {
	for _, rule := range g.Rules {
		if placing, ok := rule.(Rule); ok {
			placers = append(placers, placing.NewPlacer(g))
		}
	}
	return slices.DeleteFunc(placers, func(p Placer) bool { return p == nil })
}

// HasPlacers reports whether any rule is asked besides calendars, lanes and pools.
func (b *Bookings) HasPlacers() bool { return len(b.placers) > 0 }

// Breach returns how far the placed tasks are from keeping the rules, in about units of time.
func (b *Bookings) Breach() (breach float64) {
	for _, placer := range b.placers {
		breach += placer.Breach(b)
	}
	return breach
}

// Pick has the rules choose a placement's resources, and spells it out again.
func (b *Bookings) Pick(p *Placement, from int64) {
	for _, placer := range b.placers {
		if picker, ok := placer.(Picker); ok {
			picker.Pick(b, p, from)
		}
	}
	b.Effort += int64(40 + 16*len(b.Tasks[p.Task].Modes[p.Mode].Uses))
	b.Resolve(p, p.Task, p.Mode, p.Work)
}

// Try gives a placement the first times that it could have from an instant on, and books nothing.
// It stops looking once the placement would end after a limit.
func (b *Bookings) Try(p *Placement, from, limit int64) bool {
	return p.Excess == 0 && b.earliest(p, b.behindLast(p, from), limit, limit, b.rounds())
}
