// Package build gives tasks their times, one after another, by asking the rules where each may go.
// Its Builder makes first schedules, repairs old ones, and times the lists of the general search.
package build

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule/capacity"
)

// A Builder is a partial schedule that keeps to the resources and the rules.
//
// It works in one of two ways. From New, it puts tasks into the gaps between others, and a
// task that is not placed has no mode. From NewQueue, each task goes behind the last on its machines.
type Builder struct {
	*precedence.Graph
	*model.Solution
	State
	// Aside is a pool that the caller keeps elsewhere just now, or model.None.
	Aside int32
	// Replaying says that a queue is given tasks at the times of a valid schedule, so rules keep what they chose there.
	Replaying bool
	// Effort is the work done so far, as in method.Turn.
	Effort int64
	// Noise, if not nil, gives a time to add to each mode's end when modes are compared.
	Noise func() float64

	patience int
	ample    []float64 // by task: how far from its least work to its most to go, if there is room; nil for the least
	timeUp   <-chan struct{}
	scratch  Placement
}

// State is what the tasks placed so far have taken. Its first three fields are by resource.
type State struct {
	Lanes   []capacity.Lane // nil in a queue
	Last    []capacity.Run  // in a queue, the run beside the next task; otherwise nil
	Pools   []capacity.Profile
	placers []Placer
}

// A Placement is a task with its choices spelled out, and the times that are being tried for it.
type Placement struct {
	Start, End   int64
	Work         int64
	Calendar     *model.Calendar
	Lanes, Pools []Booking // a batch resource comes first; a milestone has none
	Excess       int64     // over capacities, whatever the time
	Task, Mode   int32
	Family       int32
	Pause        bool
}

// A Booking is an amount of a resource.
type Booking struct {
	Amount, Capacity int64
	Resource         int32
}

// A Window bounds a task's start and its end.
type Window struct{ StartMin, StartMax, EndMin, EndMax int64 }

func newBuilder(g *precedence.Graph, s *model.Solution) *Builder {
	return &Builder{Graph: g, Solution: s, Aside: model.None, State: State{Pools: make([]capacity.Profile, len(g.Resources)), placers: newPlacers(g)}}
}

// Reset frees every resource.
func (b *Builder) Reset() {
	for r := range b.Lanes {
		b.Lanes[r].Reset(&b.Resources[r])
	}
	for r := range b.Pools {
		b.Pools[r].Reset()
	}
	b.FaceForward()
	for _, placer := range b.placers {
		placer.Reset(b)
	}
	b.patience = math.MaxInt32
}

// Resolve spells out a task in a mode, with the amounts that the solution holds.
func (b *Builder) Resolve(p *Placement, t, k int32, work int64) {
	task := &b.Tasks[t]
	mode := &task.Modes[k]
	p.Task, p.Mode, p.Work, p.Family, p.Pause, p.Calendar = t, k, work, task.Family, task.Pause, b.CalendarIn(mode, b.Solution)
	p.Lanes, p.Pools, p.Excess = p.Lanes[:0], p.Pools[:0], 0
	for u := 0; work > 0 && u < len(mode.Uses); u++ {
		use := &mode.Uses[u]
		resource := &b.Resources[use.Resource]
		booking := Booking{b.Amount(use), resource.Capacity, use.Resource}
		switch {
		case resource.Kind == model.Budget || booking.Amount == 0:
		case booking.Amount > booking.Capacity:
			p.Excess += booking.Amount - booking.Capacity
		case use.Resource == b.Aside:
		case resource.Kind == model.Pool:
			p.Pools = append(p.Pools, booking)
		default:
			p.Lanes = append(p.Lanes, booking)
			if last := len(p.Lanes) - 1; resource.Kind == model.Batch {
				p.Lanes[0], p.Lanes[last] = p.Lanes[last], p.Lanes[0]
			}
		}
	}
}

func (p *Placement) run(on Booking) capacity.Run {
	return capacity.Run{Start: p.Start, End: p.End, Load: on.Amount, Family: p.Family, Leader: p.Task}
}

// count adds the work of visiting all that a placement needs, to ask or to book.
func (b *Builder) count(p *Placement) {
	b.Effort += int64(14 + 22*(len(p.Pools)+len(b.placers)))
	if b.Lanes != nil {
		b.Effort += int64(55 * len(p.Lanes))
	}
}

// mostRounds is how often a task may be offered a gap by one resource that another, or a shift, refuses.
const mostRounds = 128

// earliest gives a placement its first times from an instant on. It stops looking once past a latest start or end.
func (b *Builder) earliest(p *Placement, from, startMax, endMax int64, rounds int) bool {
	for left := rounds; ; {
		left--
		if left == 0 {
			from, left = b.skipToLastGaps(p, from), rounds
		}
		p.Start, p.End = p.Calendar.Earliest(from, p.Work, p.Pause)
		if p.Start > startMax || p.End > endMax {
			return false
		}
		from = b.nextStart(p)
		if from == p.Start {
			return true
		}
	}
}

// nextStart returns a placement's start if nothing is in its way, and otherwise the next that is worth trying.
func (b *Builder) nextStart(p *Placement) int64 {
	b.count(p)
	for i := 0; b.Lanes != nil && i < len(p.Lanes); i++ {
		if next := b.Lanes[p.Lanes[i].Resource].Next(p.run(p.Lanes[i]), p.Work, b.patience); next != p.Start {
			return next
		}
	}
	for _, on := range p.Pools {
		if next := b.Pools[on.Resource].Next(p.Start, p.End, p.Work, on.Capacity-on.Amount, b.patience); next != p.Start {
			return next
		}
	}
	for _, placer := range b.placers {
		// A queue must take every task, so there a rule that can never be met shows in Breach.
		if next := placer.Earliest(b, p); next != p.Start && (next < model.Never || b.Last == nil) {
			return next
		}
	}
	return p.Start
}

// latest gives a placement its last times within a window.
func (b *Builder) latest(p *Placement, w Window) bool {
	for by := min(w.EndMax, p.Calendar.EndToStartBy(w.StartMax, p.Work, p.Pause)); ; {
		p.Start, p.End = p.Calendar.Latest(by, p.Work, p.Pause)
		if p.Start < w.StartMin || p.End < w.EndMin {
			return false
		}
		by = b.previousEnd(p, w.StartMin)
		if by == p.End {
			return true
		}
	}
}

// previousEnd is nextStart with time reversed.
func (b *Builder) previousEnd(p *Placement, floor int64) int64 {
	b.count(p)
	for i := 0; b.Lanes != nil && i < len(p.Lanes); i++ {
		if end := b.Lanes[p.Lanes[i].Resource].Previous(p.run(p.Lanes[i]), p.Work, floor); end != p.End {
			return end
		}
	}
	for _, on := range p.Pools {
		if end := b.Pools[on.Resource].Previous(p.Start, p.End, p.Work, on.Capacity-on.Amount); end != p.End {
			return end
		}
	}
	for _, placer := range b.placers {
		if end := placer.Latest(b, p); end != p.End {
			return end
		}
	}
	return p.End
}

// book takes what a placement needs, or with a sign of -1 gives it back. The lanes of a queue are left to Pass.
func (b *Builder) book(p *Placement, sign int64) {
	b.count(p)
	for _, placer := range b.placers {
		placer.Book(b, p, sign)
	}
	for i := 0; b.Lanes != nil && i < len(p.Lanes); i++ {
		lane := &b.Lanes[p.Lanes[i].Resource]
		lane.Book(p.run(p.Lanes[i]), sign)
	}
	for _, on := range p.Pools {
		b.Pools[on.Resource].Add(p.Start, p.End, sign*on.Amount)
	}
}

// BatchLoad returns the load of the run on a lane that a placement would join, or 0.
func (b *Builder) BatchLoad(p *Placement, resource int32) int64 {
	var run capacity.Run
	if b.Last != nil {
		run = b.Last[resource]
	} else if lane := &b.Lanes[resource]; lane.EndingAfter(p.Start) < len(lane.Runs) {
		run = lane.Runs[lane.EndingAfter(p.Start)]
	}
	if run.Start != p.Start || run.End != p.End {
		return 0
	}
	return run.Load
}
