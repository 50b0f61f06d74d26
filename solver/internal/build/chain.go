package build

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// A Floor keeps a task's start and end from being sooner.
type Floor struct{ Start, End int64 }

func (f *Floor) raise(end bool, to int64) {
	if end {
		f.End = max(f.End, to)
	} else {
		f.Start = max(f.Start, to)
	}
}

// Aim sets the floors of a chain so that its last tasks end no sooner than some time before they are due,
// and its other tasks no sooner than maximum lags then allow in their quickest modes.
func (b *Builder) Aim(tasks []int32, floors []Floor, lead int64) {
	for _, t := range tasks {
		floors[t] = Floor{}
		if own := &b.Of[t]; len(own.After) == 0 && own.Due < b.Horizon {
			floors[t].End = b.lastEndBy(t, own.Due-lead)
		}
	}
	for i, t := range slices.Backward(tasks) {
		task, start := &b.Tasks[t], model.Never
		end := max(floors[t].End, task.EndMin)
		for k := range task.Modes {
			if mode := &task.Modes[k]; mode.MinWork == b.Of[t].Shortest {
				start = min(start, end, mode.Calendar.StartToEndFrom(end, mode.MinWork, task.Pause))
			}
		}
		start = max(start, floors[t].Start, task.StartMin)
		for _, arc := range b.Of[t].LooseOut {
			own := start
			if arc.OwnEnd {
				own = end
			}
			if lastIndex(tasks[:i], arc.Other) >= 0 {
				floors[arc.Other].raise(arc.OtherEnd, own+arc.Lag)
			}
		}
	}
}

// lastEndBy keeps a task that is due at night from aiming at the next morning.
func (b *Builder) lastEndBy(t int32, due int64) (last int64) {
	for k := range b.Tasks[t].Modes {
		mode := &b.Tasks[t].Modes[k]
		_, end := mode.Calendar.Latest(due, mode.MinWork, b.Tasks[t].Pause)
		last = max(last, end)
	}
	return last
}

// A chain's leaps double this often. Then it goes behind all other tasks, where only calendars can stop it.
const doublings, triesBehind = 8, 32

// PlaceChain puts tasks on in the order given, at the first time from their floors where all of them fit. When a maximum lag
// cannot hold, the task that it leads from gets a higher floor, and they go on from there. After so many
// steps, each is twice as long as it must be, and so on. On failure none of them is placed.
func (b *Builder) PlaceChain(tasks []int32, floors []Floor, steps int) bool {
	free := int64(-1)
	for placed, tries, backing := 0, 0, false; placed < len(tasks); {
		t := tasks[placed]
		w := b.WindowOf(t)
		w.StartMin, w.EndMin = max(w.StartMin, floors[t].Start), max(w.EndMin, floors[t].End)
		if at, ok := b.cheapestFrom(t, w); ok {
			b.Put(t, at)
			placed, backing = placed+1, false
			continue
		}
		if free < 0 && b.HasLoose {
			free = b.freeForGood(tasks)
		}
		keep, leap := placed, 0
		if !backing {
			tries, leap, backing = tries+1, min(doublings, tries/steps), true
		}
		if b.HasLoose && tries <= doublings*steps+triesBehind {
			keep = b.delayForLags(t, w, tasks[:placed], floors, leap, free)
		}
		if keep == placed {
			b.LiftAll(tasks[:placed])
			return false
		}
		if leap > 0 && tries == doublings*steps {
			keep = 0
			for _, t := range tasks {
				floors[t].Start = max(floors[t].Start, free)
			}
		}
		b.LiftAll(tasks[keep:placed])
		placed = keep
	}
	return true
}

// LiftAll takes some tasks off, the last first.
func (b *Builder) LiftAll(tasks []int32) {
	for _, t := range slices.Backward(tasks) {
		b.Lift(t)
	}
}

// freeForGood returns the time from which nothing is booked on any resource that some tasks may use.
func (b *Builder) freeForGood(tasks []int32) (free int64) {
	for _, t := range tasks {
		for k := range b.Tasks[t].Modes {
			for _, use := range b.Tasks[t].Modes[k].Uses {
				free = max(free, b.tailOf(use.Resource, 0))
			}
		}
	}
	return free
}

// delayForLags raises the floors of the placed tasks that keep t from its first free spot, and returns how many
// come before the first of them. A leap doubles the delay so many times, but not past the time from which all is free.
func (b *Builder) delayForLags(t int32, w Window, placed []int32, floors []Floor, leap int, free int64) (keep int) {
	w.StartMax, w.EndMax = b.Tasks[t].StartMax, b.Of[t].Latest
	at, ok := b.cheapestFrom(t, w)
	keep = len(placed)
	for i := 0; ok && i < len(b.Of[t].LooseOut); i++ {
		arc, own := &b.Of[t].LooseOut[i], at.Start
		if arc.OwnEnd {
			own = at.End
		}
		was := b.Point(arc.Other, arc.OtherEnd)
		excess := own + arc.Lag - was
		if b.Mode[arc.Other] == model.None || excess <= 0 {
			continue
		}
		place := lastIndex(placed, arc.Other)
		if place < 0 {
			return len(placed)
		}
		floors[arc.Other].raise(arc.OtherEnd, max(was+excess, min(free, was+min(excess, model.Never>>doublings)<<leap)))
		keep = min(keep, place)
	}
	return keep
}

func lastIndex(tasks []int32, t int32) int {
	i := len(tasks) - 1
	for i >= 0 && tasks[i] != t {
		i--
	}
	return i
}
