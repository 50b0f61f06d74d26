package desk

import (
	"slices"
	"time"

	"example.com/swale/solver"
)

// read takes a solver's counters, and adds its improvements to the history.
func (d *Desk) read(snapshot *solver.Snapshot) {
	const mostReadings = 2048
	s := &d.state
	s.Status, s.Bound, s.Conflict, s.Hardest, s.Search = snapshot.Status, snapshot.Bound, snapshot.Conflict, snapshot.Hardest, snapshot.Search
	s.readNearest(snapshot)
	s.Search.Moves = tallied(d.earlier, snapshot.Search.Moves)
	fresh, moves := snapshot.Trace[min(d.state.traced, len(snapshot.Trace)):], snapshot.Moves-d.movesTaken
	// The trace has times and not moves, so each gain is placed by its share of the time since the last look.
	elapsed := time.Since(d.lookedAt).Seconds()
	for _, found := range fresh {
		share := max(min(found.At.Sub(d.lookedAt).Seconds()/max(elapsed, 1e-9), 1), 0)
		if n := len(s.History); n == 0 || s.History[n-1].Cost != found.Objective {
			s.History = append(s.History, Reading{s.Moves + int64(share*float64(moves)), found.Objective})
		}
	}
	for len(s.History) > mostReadings {
		s.History = thinned(s.History)
	}
	s.Moves += moves
	d.state.traced, d.movesTaken, d.lookedAt = len(snapshot.Trace), snapshot.Moves, time.Now()
}

// tallied adds the present solver's moves to those of earlier ones, so that a pin does not wipe the record.
func tallied(earlier, present []solver.MoveRecord) []solver.MoveRecord {
	all := slices.Clone(earlier)
	learned := slices.ContainsFunc(present, func(m solver.MoveRecord) bool { return m.Weight > 0 })
	for i := range all {
		if all[i].LNS = false; learned {
			all[i].Weight = 0
		}
	}
	for _, move := range present {
		at := slices.IndexFunc(all, func(m solver.MoveRecord) bool { return m.Name == move.Name })
		if at < 0 {
			all = append(all, move)
			continue
		}
		sum := &all[at]
		sum.Tries, sum.Gains, sum.Gained = sum.Tries+move.Tries, sum.Gains+move.Gains, sum.Gained+move.Gained
		sum.LNS, sum.Weight = move.LNS, sum.Weight+move.Weight
	}
	return all
}

// thinned drops every other reading of the older half, in a new slice since states share the old one.
func thinned(history []Reading) []Reading {
	var kept []Reading
	for i, r := range history {
		if i%2 == 0 || i > len(history)/2 {
			kept = append(kept, r)
		}
	}
	return kept
}
