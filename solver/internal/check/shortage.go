package check

import (
	"slices"
	"sort"

	"example.com/swale/solver/plan"
)

// A Shortage is a task that was ready to start before its material was there.
type Shortage struct {
	Task, Stock int
	Needed      plan.Time
	Takes       float64
	Short       float64
	Covered     *plan.Time
	From        int
}

// Shortages serves the takers of each stock in the order in which they start.
func Shortages(ix *plan.Index, slots []*plan.Slot) []Shortage {
	if len(ix.Plan.Stocks) == 0 {
		return nil
	}
	var all []Shortage
	ready := readyTimes(ix, slots)
	for s, movements := range Movements(ix, slots) {
		supplies := slices.DeleteFunc(slices.Clone(movements), func(m Movement) bool { return m.Amount < 0 })
		supplied := make([]int64, len(supplies)+1)
		for i, m := range supplies {
			supplied[i+1] = supplied[i] + m.Amount
		}
		var demand int64
		for _, m := range movements {
			demand -= min(0, m.Amount)
			if m.Amount >= 0 || m.Task < 0 {
				continue
			}
			needed := ready[m.Task]
			there := supplied[sort.Search(len(supplies), func(i int) bool { return supplies[i].At > needed })]
			if there >= demand {
				continue
			}
			shortage := Shortage{m.Task, s, needed, float64(-m.Amount) / 1000, float64(min(-m.Amount, demand-there)) / 1000, nil, -1}
			if enough, _ := slices.BinarySearch(supplied, demand); enough <= len(supplies) {
				shortage.Covered, shortage.From = &supplies[enough-1].At, supplies[enough-1].Task
			}
			all = append(all, shortage)
		}
	}
	return all
}

// readyTimes returns when each present task could start as far as releases, its job's
// order and the links to its start go.
func readyTimes(ix *plan.Index, slots []*plan.Slot) []plan.Time {
	p := ix.Plan
	ready, jobsLast := make([]plan.Time, len(slots)), make([]plan.Time, len(p.Jobs))
	follow := func(t, before int, fromEnd bool, lag plan.Time) {
		if slots[before] != nil {
			ready[t] = max(ready[t], point(slots[before], fromEnd)+lag)
		}
	}
	for t, slot := range slots {
		if slot == nil {
			continue
		}
		ready[t] = max(0, p.Now, p.Tasks[t].Release)
		if j := ix.JobOf(t); j >= 0 {
			ready[t] = max(ready[t], p.Jobs[j].Release, jobsLast[j])
			if order := p.Jobs[j].Order; order == "" || order == plan.Listed {
				jobsLast[j] = slot.End
			}
		}
		for _, id := range p.Tasks[t].After {
			follow(t, ix.Task(id), true, 0)
		}
	}
	for _, link := range p.Links {
		if fromEnd, toEnd := link.Type.Ends(); !toEnd {
			follow(ix.Task(link.To), ix.Task(link.From), fromEnd, link.Min)
		}
	}
	for t, slot := range slots {
		if slot != nil {
			ready[t] = min(ready[t], slot.Start)
		}
	}
	return ready
}
