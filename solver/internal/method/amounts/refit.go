package amounts

import (
	"math"

	"example.com/swale/solver/internal/build"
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
		score := f.pay(at.amount) + float64(float64(noise*s.Scale)*rng.Float())
		if !f.plain {
			score += s.OwnCost(f.task, at.start, at.end)
		}
		if score >= lowest {
			continue
		}
		// The others will seldom have the whole pool, and less of it where it is busy.
		score += harm(at, limit-limit/8-spot.Peak/5*2, rest)
		if score < lowest {
			f.now, lowest = at, score
		}
	}
	f.now.book(&s.levels, 1)
	if !f.plain {
		s.Heights[f.use.Height] = f.now.amount
		s.Put(f.task, build.Spot{Mode: mode, Start: f.now.start, End: f.now.end})
	}
	return s.costNow(f) - before
}

// liftTied takes a task that is not plain off, and lists the spots that its links,
// calendar and other resources allow. The spot that it leaves is always one.
func (s *sharer) liftTied(f *relaxed) {
	work, most := s.Work(s.Solution, f.task), s.Resources[f.pool].Capacity-f.use.Min
	left := s.Lift(f.task)
	w, length := s.WindowOf(f.task), left.End-left.Start
	first, last := max(f.first, w.StartMin, w.EndMin-length), min(f.last, w.StartMax, w.EndMax-length)
	s.spots = s.levels.Spots(s.spots[:0], min(first, left.Start), max(last, left.Start), length, most)
	allowed := s.spots[:0]
	for _, spot := range s.spots {
		w.StartMin, w.StartMax = spot.Start, spot.Start
		if at, ok := s.Earliest(f.task, left.Mode, work, w); ok && at.End <= s.until {
			if peak := s.levels.Peak(at.Start, at.End); peak <= most {
				allowed = append(allowed, capacity.Spot{Start: at.Start, End: at.End, Peak: peak})
			}
		}
	}
	allowed = append(allowed, capacity.Spot{Start: left.Start, End: left.End, Peak: s.levels.Peak(left.Start, left.End)})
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
