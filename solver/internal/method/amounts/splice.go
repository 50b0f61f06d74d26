package amounts

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/rule/capacity"
)

// A splicer keeps a valid schedule, and improves it with the better stretches of others.
// Tasks far apart in time hardly affect each other, so a schedule that is worse as
// a whole is often better somewhere. It is partition crossover,
// with the parts cut wherever the two schedules fit together on a pool.
type splicer struct {
	*build.Builder
	cost float64

	differences []difference
	hybrid      capacity.Profile
	crowded     []piece      // every overflow of the hybrid lies in one of these
	spots       []build.Spot // and heights: what a graft replaced
	heights     []int64
}

// A piece is what a task takes of one pool.
type piece struct{ start, end, amount int64 }

func (p piece) book(levels *capacity.Profile, sign int64) {
	if p.amount > 0 {
		levels.Add(p.start, p.end, sign*p.amount)
	}
}

// A difference is a task that the two schedules place differently.
type difference struct {
	task   int32
	pieces [2]piece // by side
	gain   float64  // of taking the donor's
	// fits says, by side, whether the differences up to this one can come from there and the rest from the other.
	fits [2]bool
}

// The sides of a splice.
const (
	kept = iota
	donated
)

// splice takes from a valid schedule the stretches in which it is cheaper.
func (s *splicer) splice(donor *build.Builder) {
	for pool := range int32(len(s.Resources)) {
		if s.Resources[pool].Kind != model.Pool {
			continue
		}
		s.findDifferences(donor, pool)
		s.findJoints(kept, &donor.Pools[pool], s.Resources[pool].Capacity)
		s.findJoints(donated, &s.Pools[pool], s.Resources[pool].Capacity)
		s.graftStretches(donor)
	}
}

func (s *splicer) findDifferences(donor *build.Builder, pool int32) {
	s.differences = s.differences[:0]
	for _, t := range s.Resources[pool].Users {
		if ours, theirs := pieceOf(s.Builder, t, pool), pieceOf(donor, t, pool); ours != theirs {
			s.differences = append(s.differences, difference{task: t, pieces: [2]piece{ours, theirs}, gain: s.CostOf(t) - donor.CostOf(t)})
		}
	}
	middle := func(x *difference) int64 {
		return x.pieces[kept].start + x.pieces[kept].end + x.pieces[donated].start + x.pieces[donated].end
	}
	slices.SortFunc(s.differences, func(x, y difference) int {
		return cmp.Or(cmp.Compare(middle(&x), middle(&y)), cmp.Compare(x.task, y.task))
	})
	s.Effort += int64(15*len(s.Resources[pool].Users) + 500*len(s.differences))
}

// findJoints turns the other side's levels into this side's, one difference at a time, and notes when nothing overflows.
func (s *splicer) findJoints(side int, other *capacity.Profile, limit int64) {
	s.hybrid.CopyFrom(other)
	s.crowded = s.crowded[:0]
	for i := range s.differences {
		diff := &s.differences[i]
		diff.pieces[1-side].book(&s.hybrid, -1)
		diff.pieces[side].book(&s.hybrid, 1)
		s.crowded = append(s.crowded, diff.pieces[side])
		n := len(s.crowded)
		for n > 0 && s.hybrid.Peak(s.crowded[n-1].start, s.crowded[n-1].end) <= limit {
			n--
		}
		s.crowded, diff.fits[side] = s.crowded[:n], n == 0
	}
}

// graftStretches tries the stretches between joints that together gain most.
// Of all that end at a joint, the best begins where the gains so far summed lowest.
func (s *splicer) graftStretches(donor *build.Builder) {
	var sum, lowest float64
	first := 0
	for i := range s.differences {
		diff := &s.differences[i]
		sum += diff.gain
		if diff.fits[donated] && first != model.None && sum > lowest {
			stretch := s.differences[first : i+1]
			first, lowest = i+1, sum
			if !s.graft(donor, stretch) {
				first = model.None
			}
		}
		if diff.fits[kept] && (first == model.None || sum <= lowest) {
			first, lowest = i+1, sum
		}
	}
}

// graft places some tasks as the donor does, if that is valid and no dearer.
func (s *splicer) graft(donor *build.Builder, stretch []difference) bool {
	s.spots, s.heights = s.spots[:0], s.heights[:0]
	if slices.ContainsFunc(stretch, func(x difference) bool { return s.Mode[x.task] != donor.Mode[x.task] }) {
		return false
	}
	var rise float64
	for _, diff := range stretch {
		t := diff.task
		rise -= s.CostOf(t)
		s.spots = append(s.spots, s.Lift(t))
		s.Mode[t], s.Start[t], s.End[t] = donor.Mode[t], donor.Start[t], donor.End[t]
		for _, use := range s.Tasks[t].Modes[s.Mode[t]].Uses {
			if use.Height != model.None {
				s.heights = append(s.heights, s.Heights[use.Height])
				s.Heights[use.Height] = donor.Heights[use.Height]
			}
		}
		rise += s.CostOf(t)
	}
	placed := 0
	for ; placed < len(stretch) && s.hasRoom(stretch[placed].task); placed++ {
		s.Book(stretch[placed].task, 1)
	}
	sound := placed == len(stretch) && !method.Below(s.cost, s.cost+rise)
	for i := 0; sound && i < len(stretch); i++ {
		sound = s.HoldsAfterMoving(stretch[i].task, s.spots[i])
	}
	if sound {
		s.cost += rise
		return true
	}
	for _, diff := range stretch[:placed] {
		s.Book(diff.task, -1)
	}
	heights := s.heights
	for i, diff := range stretch {
		for _, use := range s.Tasks[diff.task].Modes[s.spots[i].Mode].Uses {
			if use.Height != model.None {
				s.Heights[use.Height], heights = heights[0], heights[1:]
			}
		}
		s.Put(diff.task, s.spots[i])
	}
	return false
}

// hasRoom reports whether the resources can take a task that has its spot but is not yet booked.
func (s *splicer) hasRoom(t int32) bool {
	at := s.SpotOf(t)
	found, ok := s.Earliest(t, at.Mode, s.Work(s.Solution, t), build.Window{StartMin: at.Start, StartMax: at.Start, EndMin: at.End, EndMax: at.End})
	return ok && found == at
}

func pieceOf(b *build.Builder, t, pool int32) piece {
	if b.Mode[t] != model.None && b.Start[t] < b.End[t] {
		uses := b.Tasks[t].Modes[b.Mode[t]].Uses
		for u := range uses {
			if uses[u].Resource == pool {
				return piece{b.Start[t], b.End[t], b.Amount(&uses[u])}
			}
		}
	}
	return piece{}
}
