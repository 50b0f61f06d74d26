package build

import (
	"math"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/rule/capacity"
)

// refit moves a shrunken task to where it gains most for what it takes from
// the tasks that choose after it, and returns the rise in cost.
func (s *sharer) refit(f *relaxed, rest []*relaxed, rng *method.Rand) float64 {
	before, limit := s.costNow(f), s.Resources[f.pool].Capacity
	f.now.book(&s.levels, -1)
	mode := s.Mode[f.task]
	if f.plain {
		s.spots = s.levels.Spots(s.spots[:0], f.first, f.last, f.now.end-f.now.start, limit-f.use.Min)
	} else {
		s.liftTied(f)
	}
	lowest := math.Inf(1)
	for _, spot := range s.spots {
		at := piece{spot.Start, spot.End, f.cheapest(f.use.Min, min(f.use.Max, limit-spot.Peak))}
		// Chance breaks ties, and now and then lets a task leave the best spot to another.
		score := f.pay(at.amount) + float64(float64(s.tuning.noise*s.Scale)*rng.Float())
		if !f.plain {
			score += s.OwnCost(f.task, at.start, at.end)
		}
		if score >= lowest {
			continue
		}
		s.work += int64(8 * len(rest))
		// The others will seldom have the whole pool, and less of it where it is busy.
		if score += harm(at, limit-limit/8-spot.Peak/5*2, rest); score < lowest {
			f.now, lowest = at, score
		}
	}
	f.now.book(&s.levels, 1)
	if !f.plain {
		s.Heights[f.use.Height] = f.now.amount
		s.put(f.task, spot{mode, f.now.start, f.now.end})
	}
	s.work += int64(170 + 45*len(s.spots))
	return s.costNow(f) - before
}

// liftTied takes a task that is not plain off the board, and lists the spots that its links,
// calendar and other resources allow. The spot that it leaves is always one.
func (s *sharer) liftTied(f *relaxed) {
	work, most := s.Work(s.Solution, f.task), s.Resources[f.pool].Capacity-f.use.Min
	left := s.lift(f.task)
	w, length := s.windowOf(f.task), left.end-left.start
	first, last := max(f.first, w.startMin, w.endMin-length), min(f.last, w.startMax, w.endMax-length)
	s.spots = s.levels.Spots(s.spots[:0], min(first, left.start), max(last, left.start), length, most)
	allowed := s.spots[:0]
	for _, spot := range s.spots {
		w.startMin, w.startMax = spot.Start, spot.Start
		if at, ok := s.earliest(f.task, left.mode, work, w); ok && at.end <= s.until {
			if peak := s.levels.Peak(at.start, at.end); peak <= most {
				allowed = append(allowed, capacity.Spot{Start: at.start, End: at.end, Peak: peak})
			}
		}
	}
	allowed = append(allowed, capacity.Spot{Start: left.start, End: left.end, Peak: s.levels.Peak(left.start, left.end)})
	s.spots = allowed
}

// harm guesses what a piece costs the tasks that have yet to choose, if each has to share some room with it.
// A task is hurt much only when few of its starts keep clear of the piece.
func harm(at piece, room int64, rest []*relaxed) (sum float64) {
	for _, other := range rest {
		blocked := min(other.last+1, at.end) - max(other.first, at.start-(other.was.end-other.was.start)+1)
		short := min(at.amount, other.wants, at.amount+other.wants-room)
		share := float64(max(0, blocked)) / float64(other.last-other.first+1)
		sum += float64(share * share * share * other.slope * float64(max(0, short)))
	}
	return float64(0.43 * sum)
}
