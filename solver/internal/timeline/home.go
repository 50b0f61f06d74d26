package timeline

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/outline"
)

const (
	// tollShare of a typical delay's cost is what it is worth to leave one task where it was.
	tollShare   = 0.01
	homePasses  = 4
	homeWork    = 10_000_000
	largestTrip = 256
)

// A Home is the schedule that a planner had before a change, and wants to keep as much of as they can.
type Home struct {
	o    *outline.Outline
	old  *model.Solution
	par  float64 // what old would cost, were it still valid
	toll float64
}

// NewHome takes a schedule that need not be valid or whole.
func NewHome(o *outline.Outline, old *model.Solution) *Home {
	return &Home{o: o, old: old, par: o.Cost(old), toll: float64(tollShare * o.Scale)}
}

// Away returns the tasks that s has moved, added or left out.
func (h *Home) Away(s *model.Solution) (tasks []int32) {
	for t := range int32(len(s.Mode)) {
		if h.isAway(s, t) {
			tasks = append(tasks, t)
		}
	}
	return tasks
}

func (h *Home) isAway(s *model.Solution, t int32) bool {
	return s.Mode[t] != h.old.Mode[t] || s.Mode[t] != model.None && s.Start[t] != h.old.Start[t]
}

// Loss returns how much more s costs than the old schedule. A gain counts as
// none, since a repair is no reason to move tasks for what a search could win anyway.
func (h *Home) Loss(s *model.Solution) float64 { return max(0, h.o.Cost(s)-h.par) }

// Upset is the loss, and a small toll for each task that is away.
func (h *Home) Upset(s *model.Solution) float64 {
	return h.Loss(s) + float64(h.toll*float64(len(h.Away(s))))
}

// barelyLeft reports whether s upsets so little that no other repair is worth trying.
func (h *Home) barelyLeft(s *model.Solution) bool { return h.Upset(s) <= 2*h.toll }

// Restore returns a valid schedule with tasks put back wherever that is valid and lowers the upset.
func (h *Home) Restore(s *model.Solution) *model.Solution {
	b := newBoard(h.o)
	copy(b.Heights, s.Heights)
	// In order of time, each run joins the end of its lane.
	for _, t := range byStart(s, slices.Clone(b.Order)) {
		b.put(t, spot{s.Mode[t], s.Start[t], s.End[t]})
	}
	return h.restore(b)
}

func byStart(s *model.Solution, tasks []int32) []int32 {
	slices.SortFunc(tasks, func(x, y int32) int { return cmp.Or(cmp.Compare(s.Start[x], s.Start[y]), cmp.Compare(x, y)) })
	return tasks
}

func (h *Home) restore(b *board) *model.Solution {
	before := b.Clone()
	trip := newTrip(h, b)
	limit := b.work + homeWork + int64(1000*len(b.Tasks))
	for pass, gained := 0, true; pass < homePasses && gained; pass++ {
		away := byStart(b.Solution, h.Away(b.Solution))
		trip.survey(away)
		if gained = pass == 0; pass%2 == 1 {
			slices.Reverse(away)
		}
		for _, t := range away {
			if b.work < limit && !b.hurried() && trip.canReturn(t) && trip.try(t) {
				gained = true
			}
		}
	}
	if !b.holds() {
		return before
	}
	return b.Clone()
}

// putAsIn puts a task on at the start and in the mode that it has in a schedule, if it fits there.
func (b *board) putAsIn(s *model.Solution, t int32) bool {
	b.takeAmounts(s, t, s.Mode[t])
	w := b.windowOf(t)
	w.startMin, w.startMax = max(w.startMin, s.Start[t]), min(w.startMax, s.Start[t])
	patience := b.patience
	b.patience = 0
	at, ok := b.earliest(t, s.Mode[t], b.Work(s, t), w)
	if b.patience = patience; ok {
		b.put(t, at)
	}
	return ok
}

// takeAmounts gives a task that is off the board the amounts that one of its modes has in a schedule.
func (b *board) takeAmounts(s *model.Solution, t, k int32) {
	for _, use := range b.Tasks[t].Modes[k].Uses {
		if use.Height != model.None {
			b.Heights[use.Height] = s.Heights[use.Height]
		}
	}
}
