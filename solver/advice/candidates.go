package advice

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A candidate is a change that may help.
type candidate struct {
	key, says string
	changes   []plan.Change
	score     float64 // ranks it among those of its kind
}

const (
	mostCostly = 16 // jobs whose chains are followed
	// idleShare of the busiest resource's load is the least for which more capacity is tried.
	idleShare = 1.0 / 3
)

// A survey finds what a schedule's costly jobs wait for.
type survey struct {
	*entry
	p      *plan.Plan
	clock  words.Clock
	job    int       // the one that is asked about, or -1
	costly []int     // jobs
	weight []float64 // by task: the cost of the jobs that it holds up
	prices *solver.Prices
	peak   float64 // the highest load
}

// candidatesFor takes the most promising of each kind first, then the second of each, and so on.
func candidatesFor(e *entry, job int, prices *solver.Prices) (all []candidate) {
	s := &survey{entry: e, p: e.ix.Plan, clock: words.ClockOf(e.ix.Plan), job: job, prices: prices}
	s.weigh()
	extra, shifts := s.moreHours()
	kinds := [][]candidate{s.moreResources(), extra, shifts, s.soonerMaterial(), s.letGoLate(), s.splits(), s.liftedPins()}
	turns := []int{2, 3, 1, 1, 1, 1, 1}
	for k := range kinds {
		kinds[k] = summed(kinds[k])
	}
	const mostTurns = 4
	for range mostTurns {
		for k, kind := range kinds {
			n := min(turns[k], len(kind))
			all, kinds[k] = append(all, kind[:n]...), kind[n:]
		}
	}
	return all
}

// summed adds up the scores of equal candidates, and puts the highest first.
func summed(all []candidate) (distinct []candidate) {
	places := map[string]int{}
	for _, c := range all {
		c.key = cmp.Or(c.key, c.says)
		if at, known := places[c.key]; known {
			distinct[at].score += c.score
		} else {
			places[c.key], distinct = len(distinct), append(distinct, c)
		}
	}
	slices.SortStableFunc(distinct, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	return distinct
}

func (s *survey) proposing(score float64, c plan.Change) candidate {
	return candidate{says: Tell(s.p, c), changes: []plan.Change{c}, score: score}
}

// weigh follows the chain that holds each costly job. All else gets a little weight, for plans whose cost has no such chain.
func (s *survey) weigh() {
	s.weight, s.costly = make([]float64, len(s.p.Tasks)), s.costlyJobs()
	for _, j := range s.costly {
		held := slices.Clone(s.ix.TasksOf(j))
		for _, reason := range solver.Explain(s.ix, s.schedule, j).Chain {
			held = append(held, reason.Tasks...)
		}
		slices.Sort(held)
		for _, t := range slices.Compact(held) {
			s.weight[t] += max(1, math.Abs(s.report.Jobs[j].Cost))
		}
	}
	blind := !slices.ContainsFunc(s.costly, func(j int) bool { return s.report.Jobs[j].Present })
	for t, slot := range s.schedule {
		if slot.Absent || slot.End <= s.p.Now {
			s.weight[t] = 0
		} else if blind {
			s.weight[t] = 1
		}
	}
	for r := range s.p.Resources {
		s.peak = max(s.peak, s.report.Loads[r].Share)
	}
}

// costlyJobs are the late ones, or else the costliest and the last to end.
func (s *survey) costlyJobs() (jobs []int) {
	if s.job >= 0 {
		return []int{s.job}
	}
	all := s.report.Jobs
	for j, job := range all {
		if job.Lateness > 0 || s.report.Late == 0 && (job.Cost != 0 || job.End == s.report.Finish) {
			jobs = append(jobs, j)
		}
	}
	slices.SortStableFunc(jobs, func(a, b int) int { return cmp.Compare(math.Abs(all[b].Cost), math.Abs(all[a].Cost)) })
	return jobs[:min(len(jobs), mostCostly)]
}

// critical yields the tasks that hold up a costly job, with their slots.
func (s *survey) critical(yield func(int, *plan.Slot) bool) {
	for t, weight := range s.weight {
		if weight > 0 && !yield(t, &s.schedule[t]) {
			return
		}
	}
}

func (s *survey) idle(r int) bool { return s.report.Loads[r].Share < idleShare*s.peak }

// centreOf returns the group through which a task has a resource, or else the resource.
func (s *survey) centreOf(t int, resource string) string {
	for _, use := range s.p.Tasks[t].Modes[s.schedule[t].ModeIndex()].Uses {
		if g := s.ix.Group(use.Resource); g >= 0 && slices.Contains(s.p.Groups[g].Members, resource) {
			return use.Resource
		}
	}
	return resource
}

// moreResources ranks by the critical work on each, by its load and by its price, each as a share of the whole.
func (s *survey) moreResources() (all []candidate) {
	work, centres := make([]float64, len(s.p.Resources)), make([]string, len(s.p.Resources))
	var allWork, allWorth float64
	for t, slot := range s.critical {
		for _, use := range s.ix.UsesOf(t, slot) {
			r := s.ix.Resource(use.Resource)
			pressure := float64(s.weight[t] * float64(s.p.Tasks[t].Modes[slot.ModeIndex()].Duration.Min) * s.report.Loads[r].Share)
			work[r], allWork, centres[r] = work[r]+pressure, allWork+pressure, s.centreOf(t, use.Resource)
		}
	}
	worth := make([]float64, len(work))
	for r := 0; s.prices != nil && r < len(worth); r++ {
		worth[r] = s.prices.Worth(r)
		allWorth += worth[r]
	}
	for r := range s.p.Resources {
		if s.idle(r) || s.report.Loads[r].Share == 0 || work[r]+worth[r] == 0 && s.report.Loads[r].Share < s.peak {
			continue
		}
		c := s.proposing(work[r]/max(1, allWork)+worth[r]/max(1e-9, allWorth)+float64(s.report.Loads[r].Share/4), s.oneMore(r))
		c.key = "one more of " + cmp.Or(centres[r], s.p.Resources[r].ID)
		if centres[r] != "" && centres[r] != s.p.Resources[r].ID {
			c.says = fmt.Sprintf("Add one more to %s, like %s", centres[r], s.p.Resources[r].ID)
		}
		all = append(all, c)
	}
	// The member that is pressed hardest then stands for its group.
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	return all
}

// oneMore is another machine or person, another unit of a pool, or a tenth more of a budget.
func (s *survey) oneMore(r int) plan.Change {
	resource := &s.p.Resources[r]
	more := plan.Change{Kind: plan.SetCapacity, Resource: resource.ID, Amount: float64(resource.Limit() + 1)}
	switch {
	case resource.Kind == plan.Budget:
		more.Amount = float64(resource.Limit() + max(1, resource.Limit()/10))
	case resource.Kind == plan.Batch || resource.Limit() == 1:
		more = plan.Change{Kind: plan.CopyResource, Resource: resource.ID, Copy: unusedName(s.ix, resource.ID+"-extra")}
	}
	return more
}

// soonerMaterial brings forward a receipt or a release that critical work waits for, by a day or to when it is needed.
func (s *survey) soonerMaterial() (all []candidate) {
	day := hours(s.p, 24)
	for _, short := range solver.Shortages(s.ix, s.schedule) {
		if short.Covered == nil || short.From >= 0 || *short.Covered <= s.p.Now {
			continue
		}
		for k, at := range []plan.Time{*short.Covered - day, *short.Covered - (*short.Covered-short.Needed+day-1)/day*day} {
			move := plan.Change{Kind: plan.MoveReceipt, Stock: s.p.Stocks[short.Stock].ID, Span: plan.Span{From: *short.Covered, To: max(s.p.Now, at)}}
			if s.weight[short.Task] > 0 {
				all = append(all, s.proposing(s.weight[short.Task]/float64(k+1), move))
			}
		}
	}
	for t, slot := range s.critical {
		j := s.ix.JobOf(t)
		if j < 0 || !s.clock.Timed() || slot.Start != s.report.Jobs[j].Start {
			continue
		}
		if job := &s.p.Jobs[j]; job.Release > s.p.Now && slot.Start-job.Release < day {
			all = append(all, s.proposing(s.weight[t], plan.Change{Kind: plan.SetRelease, Job: job.ID, Time: max(s.p.Now, job.Release-day)}))
		}
	}
	return all
}

// letGoLate gives a job that is in others' way as long again as it takes now, in whole days where there are dates.
func (s *survey) letGoLate() (all []candidate) {
	for t, slot := range s.critical {
		j := s.ix.JobOf(t)
		if j < 0 || j == s.job || s.p.Jobs[j].Due == nil || s.report.Late == 0 {
			continue
		}
		job, fate, weight := &s.p.Jobs[j], s.report.Jobs[j], s.weight[t]
		if slices.Contains(s.costly, j) {
			weight -= max(1, math.Abs(fate.Cost))
		}
		delay := max(1, fate.End-fate.Start)
		if day := hours(s.p, 24); s.clock.Dated() {
			delay = min(7, (delay+day-1)/day) * day
		}
		due := *job.Due + (fate.Lateness+2*delay-1)/delay*delay
		if weight > 0 {
			all = append(all, candidate{
				key: "late " + job.ID, changes: dueLater(job, due), score: weight * float64(s.p.Tasks[t].Modes[slot.ModeIndex()].Duration.Min),
			})
		}
	}
	return all
}

// splits halves the lots of costly jobs where there is a second machine, and other orders tell how much of the time is setup.
func (s *survey) splits() (all []candidate) {
	for _, j := range s.costly {
		for _, t := range s.ix.TasksOf(j) {
			task := &s.p.Tasks[t]
			choice := len(task.Modes) > 1 || slices.ContainsFunc(task.Modes[0].Uses, func(use plan.Use) bool {
				g := s.ix.Group(use.Resource)
				return g >= 0 && len(s.ix.MembersOf(g)) > 1
			})
			if s.weight[t] == 0 || !choice || quantityOf(&s.p.Jobs[j]) < 2 {
				continue
			}
			if setup, known := setupOf(s.ix, t); known {
				split := plan.Change{Kind: plan.SplitTask, Task: task.ID, Copy: unusedName(s.ix, task.ID+"b"), Time: setup}
				all = append(all, s.proposing(s.weight[t]*float64(task.Modes[0].Duration.Min-setup), split))
			}
		}
	}
	return all
}

// liftedPins frees the routes and machines that pins hold. The search has tried all others. A pin in time is a promise, or work that has begun.
func (s *survey) liftedPins() (all []candidate) {
	timed := map[[2]string]bool{}
	for _, pin := range s.p.Pins {
		subject := [2]string{pin.Task, pin.Job}
		timed[subject] = timed[subject] || pin.Start != nil || pin.End != nil || pin.Present != nil
	}
	for _, pin := range s.p.Pins {
		lift := []plan.Change{{Kind: plan.LiftPins, Task: pin.Task, Job: pin.Job}}
		switch {
		case timed[[2]string{pin.Task, pin.Job}]:
		case pin.Job != "" && slices.Contains(s.costly, s.ix.Job(pin.Job)):
			all = append(all, candidate{says: "Let " + pin.Job + " take another route", changes: lift, score: math.Abs(s.report.Jobs[s.ix.Job(pin.Job)].Cost)})
		case pin.Task != "" && s.weight[s.ix.Task(pin.Task)] > 0:
			all = append(all, candidate{says: "Let " + pin.Task + " take another machine or person", changes: lift, score: s.weight[s.ix.Task(pin.Task)]})
		}
	}
	return all
}
