package search

import (
	"slices"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/list"
)

// A Report says what the search has tried and learned.
type Report struct {
	Moves                 []Record
	HoldChance, HoldShare float64
	Hardest               []int32 // tasks, while there is no schedule
}

// A Record is the history of one kind of move.
type Record struct {
	method.Move
	method.Tally
	Steps  bool    // Step can make it
	Weight float64 // its share of the work, as now learned
}

// report overwrites a report with the worker's own figures.
func (w *worker) report(into *Report) {
	into.Moves, into.HoldChance, into.HoldShare = into.Moves[:0], 0, 0
	var most int64 // the work of the LNS whose holding is reported
	for i := range w.instances {
		in := &w.instances[i]
		var total int64
		for _, tally := range in.tallies {
			total += tally.Work
		}
		lister, _ := in.method.(*list.Search)
		for kind, move := range in.moves {
			record := Record{Move: move, Tally: in.tallies[kind], Weight: float64(in.tallies[kind].Work) / float64(max(1, total))}
			if lister != nil {
				record.Weight = lister.Share(kind)
			}
			record.Weight *= w.bandit.Share(i)
			if record.Tries > 0 {
				into.Moves = append(into.Moves, record)
			}
		}
		if lns, ok := in.method.(interface{ Learned() *cp.Experience }); ok && lns.Learned() != nil && total > most && w.search.config.Landscapes != nil {
			into.HoldChance, into.HoldShare = lns.Learned().Holding()
			most = total
		}
		if prover, ok := in.method.(*cp.Prover); ok && w.best == nil {
			into.Hardest = prover.Hardest()
		}
	}
}

// Report adds up the workers' figures.
func (s *Search) Report() Report {
	if stage := s.stage.Load(); stage != nil {
		return stage.Report()
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	all := Report{HoldChance: s.reports[0].HoldChance, HoldShare: s.reports[0].HoldShare}
	for _, move := range cp.Moves() {
		all.Moves = append(all.Moves, Record{Move: move, Steps: true})
	}
	var weights float64
	for _, report := range s.reports {
		for _, record := range report.Moves {
			all.add(record)
			weights += record.Weight
		}
		if all.Hardest == nil {
			all.Hardest = report.Hardest
		}
	}
	for i := 0; weights > 0 && i < len(all.Moves); i++ {
		all.Moves[i].Weight /= weights
	}
	if s.state.Best == nil && len(all.Hardest) == 0 {
		all.Hardest = s.misfits()
	}
	return all
}

func (r *Report) add(record Record) {
	i := slices.IndexFunc(r.Moves, func(known Record) bool { return known.Name == record.Name })
	if i < 0 {
		r.Moves = append(r.Moves, record)
		return
	}
	sum := &r.Moves[i]
	sum.Tries, sum.Gains, sum.Gained = sum.Tries+record.Tries, sum.Gains+record.Gains, sum.Gained+record.Gained
	sum.Weight += record.Weight
}

// mostMisfits is how many tasks misfits names.
const mostMisfits = 5

// misfits returns tasks that the first draft could not place within their limits.
func (s *Search) misfits() (tasks []int32) {
	for _, t := range s.graph.Order {
		missing := s.draft.Mode[t] < 0
		if len(tasks) < mostMisfits && (missing && !s.graph.MayBeAbsent(t) || !missing && s.graph.Overrun(t, s.draft) > 0) {
			tasks = append(tasks, t)
		}
	}
	return tasks
}
