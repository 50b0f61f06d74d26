package build

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule/capacity"
)

// A Builder puts tasks into the gaps between others. A task that is not placed has no mode.
type Builder struct {
	Bookings
	// Noise, if not nil, gives a time to add to each mode's end when modes are compared.
	Noise func() float64

	ample   []float64 // by task: how far from its least work to its most to go, if there is room; nil for the least
	scratch Placement
}

// A Spot is a way to place a task, with the amounts that the builder then holds.
type Spot struct {
	Mode       int32
	Start, End int64
}

// New returns an empty builder .
func New(g *precedence.Graph) *Builder {
	b := &Builder{Bookings: newBookings(g, g.NewSolution())}
	b.Lanes = make([]capacity.Lane, len(g.Resources))
	b.Empty()
	return b
}

// Empty takes every task off.
func (b *Builder) Empty() {
	for t := range b.Mode {
		b.Mode[t] = model.None
	}
	b.Reset()
}

// Load replaces what is placed with a valid schedule.
func (b *Builder) Load(s *model.Solution) {
	b.Empty()
	copy(b.Heights, s.Heights)
	// In order of time, each run joins the end of its lane.
	for _, t := range byStart(s, slices.Clone(b.Order)) {
		b.Put(t, Spot{s.Mode[t], s.Start[t], s.End[t]})
	}
}

// SpotOf returns where a task is.
func (b *Builder) SpotOf(t int32) Spot { return Spot{b.Mode[t], b.Start[t], b.End[t]} }

// Put places a task, unless the spot has no mode.
func (b *Builder) Put(t int32, at Spot) {
	b.Mode[t], b.Start[t], b.End[t] = at.Mode, at.Start, at.End
	if at.Mode != model.None {
		b.Book(t, 1)
	}
}

// Lift takes a task off, if it is placed, and returns where it was.
func (b *Builder) Lift(t int32) Spot {
	at := b.SpotOf(t)
	if at.Mode != model.None {
		b.Book(t, -1)
		b.Mode[t] = model.None
	}
	return at
}

// Book takes what a task needs where the solution has it, or with a sign of -1 gives that back.
func (b *Builder) Book(t int32, sign int64) {
	p, work := &b.scratch, b.End[t]-b.Start[t]
	if b.Tasks[t].Pause {
		work = b.Work(b.Solution, t)
	}
	b.Resolve(p, t, b.Mode[t], work)
	p.Start, p.End = b.Start[t], b.End[t]
	b.book(p, sign)
}

// Earliest returns the first spot from the window's lower limits. It stops looking once past the upper ones.
func (b *Builder) Earliest(t, k int32, work int64, w Window) (Spot, bool) {
	p, rounds := &b.scratch, b.rounds()
	b.Resolve(p, t, k, work)
	ok := p.Excess == 0 && b.earliest(p, max(w.StartMin, p.Calendar.StartToEndFrom(w.EndMin, work, p.Pause)), w.StartMax, w.EndMax, rounds)
	return Spot{k, p.Start, p.End}, ok
}

// Latest returns the last spot within the window.
func (b *Builder) Latest(t, k int32, work int64, w Window) (Spot, bool) {
	p := &b.scratch
	b.Resolve(p, t, k, work)
	ok := p.Excess == 0 && b.latest(p, w)
	return Spot{k, p.Start, p.End}, ok
}

// WindowOf returns where a task may go, given its limits and its links to placed tasks.
func (b *Builder) WindowOf(t int32) Window {
	task, own := &b.Tasks[t], &b.Of[t]
	w := Window{max(task.StartMin, own.Earliest), task.StartMax, task.EndMin, min(task.EndMax, own.Latest)}
	w.StartMin, w.EndMin = precedence.Raise(b.Solution, own.Before, w.StartMin, w.EndMin)
	w.StartMax, w.EndMax = precedence.Lower(b.Solution, own.After, w.StartMax, w.EndMax)
	if b.HasLoose {
		w.StartMin, w.EndMin = precedence.Raise(b.Solution, own.LooseIn, w.StartMin, w.EndMin)
		w.StartMax, w.EndMax = precedence.Lower(b.Solution, own.LooseOut, w.StartMax, w.EndMax)
	}
	return w
}

// SoundAfterLifting reports whether the setups still fit around a spot that a task has left, and the rules still hold.
func (b *Builder) SoundAfterLifting(t int32, was Spot) bool {
	if was.Mode == model.None {
		return true
	}
	for _, use := range b.Tasks[t].Modes[was.Mode].Uses {
		if lane := &b.Lanes[use.Resource]; !lane.SoundAround(was.Start) || !lane.SoundAround(was.End) {
			return false
		}
	}
	return b.Breach() == 0
}

// holds reports whether the tasks placed are a whole, valid schedule.
func (b *Builder) holds() bool {
	return b.Holds(b.Solution) && b.Breach() == 0 && !slices.ContainsFunc(b.Lanes, func(l capacity.Lane) bool { return !l.SetupsFit() })
}

// HoldsAfterMoving reports whether a task keeps its limits and links, and left all in order where it was.
func (b *Builder) HoldsAfterMoving(t int32, was Spot) bool {
	w, job := b.WindowOf(t), b.Tasks[t].Job
	return b.End[t] <= w.EndMax && b.Start[t] <= w.StartMax && b.Overrun(t, b.Solution) == 0 &&
		b.SoundAfterLifting(t, was) && (job == model.None || b.JobOverrun(job, b.Solution) == 0)
}
