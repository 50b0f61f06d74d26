// Package build gives tasks their times, one after another, by asking the rules where each may go.
// A Builder makes first schedules and repairs old ones, and a Queue times the lists of the general search.
package build

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule/capacity"
)

// Bookings are a partial schedule that keeps to the resources and the rules. They are what a rule's Placer sees,
// of a Builder and of a Queue alike.
type Bookings struct {
	*precedence.Graph
	*model.Solution
	State
	// Aside is a pool that the caller keeps elsewhere just now, or model.None.
	Aside int32
	// Replaying says that a queue is given tasks at the times of a valid schedule, so rules keep what they chose there.
	Replaying bool
	// Effort is the work done so far, as in method.Turn.
	Effort int64

	patience int
	timeUp   <-chan struct{}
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

func newBookings(g *precedence.Graph, s *model.Solution) Bookings {
	return Bookings{Graph: g, Solution: s, Aside: model.None, State: State{Pools: make([]capacity.Profile, len(g.Resources)), placers: newPlacers(g)}}
}

// Reset frees every resource.
func (b *Bookings) Reset() {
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
func (b *Bookings) Resolve(p *Placement, t, k int32, work int64) {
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
func (b *Bookings) count(p *Placement) {
	b.Effort += int64(14 + 22*(len(p.Pools)+len(b.placers)))
	if b.Lanes != nil {
		b.Effort += int64(55 * len(p.Lanes))
	}
}

// mostRounds is how often a task may be offered a gap by one resource that another, or a shift, refuses.
const mostRounds = 128

// earliest gives a placement its first times from an instant on. It stops looking once past a latest start or end.
func (b *Bookings) earliest(p *Placement, from, startMax, endMax int64, rounds int) bool {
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
func (b *Bookings) nextStart(p *Placement) int64 {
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
func (b *Bookings) latest(p *Placement, w Window) bool {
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
func (b *Bookings) previousEnd(p *Placement, floor int64) int64 {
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
func (b *Bookings) book(p *Placement, sign int64) {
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
func (b *Bookings) BatchLoad(p *Placement, resource int32) int64 {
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

// FaceForward begins a pass from the first task of a queue.
func (b *Bookings) FaceForward() {
	for r := range b.Last {
		b.Last[r] = capacity.Run{Family: b.Resources[r].Initial, Leader: model.None}
	}
}

// behindLast returns when a placement's lanes are free and set up for it, from an instant on.
func (b *Bookings) behindLast(p *Placement, from int64) int64 {
	for i := 0; b.Last != nil && i < len(p.Lanes); i++ {
		last := &b.Last[p.Lanes[i].Resource]
		from = max(from, b.Resources[p.Lanes[i].Resource].ReadyFor(last.End, last.Family, p.Family))
	}
	return from
}

// fewTasks are placed so quickly that haste would save nothing, unless that has already taken longEffort.
const fewTasks, longEffort = 5000, 15_000_000

// hurried reports whether time is up for a large piece of work. Tasks then go behind all others, and none is drawn later.
func (b *Bookings) hurried() bool {
	select {
	case <-b.timeUp:
		return len(b.Tasks) > fewTasks || b.Effort > longEffort
	default:
		return false
	}
}

// rounds returns how many starts to try before skipping to the last gaps. In haste, it gives up the builder's patience too.
func (b *Bookings) rounds() int {
	if b.hurried() {
		b.patience = 0
		return 2
	}
	return mostRounds
}

// skipToLastGaps returns the next time from which one of a placement's resources has no more
// gaps than the builder has patience for. Without it, every task of a crowded plan would visit every shift.
func (b *Bookings) skipToLastGaps(p *Placement, from int64) int64 {
	next := model.Never
	for _, use := range b.Tasks[p.Task].Modes[p.Mode].Uses {
		if tail := b.tailOf(use.Resource, b.patience); tail > from {
			next = min(next, tail)
		}
	}
	if next == model.Never {
		return from
	}
	return next
}

// tailOf returns the time after which a resource has only some gaps.
func (b *Bookings) tailOf(r int32, gaps int) int64 {
	if b.Lanes == nil {
		return -model.Never
	}
	return max(b.Lanes[r].Tail(gaps), b.Pools[r].Tail(gaps))
}
