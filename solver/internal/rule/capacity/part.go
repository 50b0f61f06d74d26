package capacity

import (
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A Load is a task, a changeover or an absence on a resource, as the candidate has it. An absence has no views.
type Load struct {
	From, To   int64
	Amount     int64
	Start, End cp.View
	Task       int32
}

// LoadOf returns a claim's.
func LoadOf(s *cp.Space, c *cp.Claim) Load {
	return Load{s.Min(c.Start), s.Min(c.End), s.Takes(c), c.Start, c.End, c.Task}
}

// LoadAway returns an absence's.
func LoadAway(a plan.Absence) Load {
	return Load{a.From, a.To, a.Amount, cp.NoView, cp.NoView, model.None}
}

// Part puts one of some loads after another. Intervals that overlap in pairs share an instant, so if no two can part there is no schedule.
func Part(s *cp.Space, loads []Load) cp.Decision {
	best, most := cp.DeadEnd, int64(-1)
	for i, later := range loads {
		for k, sooner := range loads {
			if i == k || later.Start == cp.NoView {
				continue
			}
			switch spare := s.Max(later.Start) - sooner.To; {
			case spare <= most:
			case sooner.End == cp.NoView:
				best, most = cp.AtLeast(later.Start, sooner.To, later.Task), spare
			case s.MayFollow(sooner.End, later.Start):
				best, most = cp.Follow(sooner.End, later.Start, sooner.Task, later.Task), spare
			}
		}
	}
	return best
}
