package layout

import (
	"slices"

	"example.com/swale/solver/plan"
)

// flowShopET reads Morton and Pentico's flow shops.
func flowShopET(s *scanner) []instance {
	n, m := s.size(true)
	b := newShop(m)
	s.eachJob(n, func() {
		var route []step
		for k := 0; k < m && s.ok(); k++ {
			if machine := s.count("a machine", -1, m-1); machine >= 0 {
				route = append(route, step{machine, s.duration()})
			} else {
				s.whole("the duration on a skipped machine", -1, 0)
			}
		}
		if len(route) == 0 {
			s.fail("it skips every machine")
		}
		s.odd = s.odd || !slices.IsSortedFunc(route, func(a, b step) int { return a.machine - b.machine })
		due, release, weight := s.instant("the due date"), s.instant("the release"), s.weight("the weight")
		b.addJob(plan.Job{Due: &due, Release: release, Early: weight, Late: &weight}, route)
	})
	return b.alone()
}

// jobShopET reads Beck and Refalo's job shops. Their rows are as long as those
// of flowShopET, but their routes go any way and their weights are whole.
func jobShopET(s *scanner) []instance {
	n, m := s.size(true)
	b := newShop(m)
	s.eachJob(n, func() {
		route := s.steps(m, 0, m)
		b.addJob(s.dueJob(), route)
		s.odd = s.odd || s.lastWasDecimal()
	})
	return b.alone()
}

func (s *scanner) dueJob() plan.Job {
	return plan.Job{Due: new(s.instant("the due date")), Early: s.weight("the cost of being early"), Late: new(s.weight("the cost of being late"))}
}

// justInTime reads job shops in which every operation has its own due date.
func justInTime(s *scanner) []instance {
	n, m := s.size(true)
	b := newShop(m)
	var work plan.Time
	latest := -plan.MaxTime
	s.eachJob(n, func() {
		b.addJob(plan.Job{}, series(s, m, func(int) step {
			step, due := s.step(0, m), s.dueJob()
			work, latest = work+step.duration, max(latest, *due.Due)
			b.Costs = append(b.Costs, plan.Cost{On: plan.OnEnd, Points: []plan.Point{{X: *due.Due}}, Slopes: [2]float64{-due.Early, *due.Late}})
			return step
		}))
	})
	for t := range b.Costs {
		b.Costs[t].Task = b.Tasks[t].ID
	}
	b.Horizon = new(latest + work)
	return b.alone()
}

// commonDue reads Biskup and Feldmann's instances, leaving their due date to be set.
func commonDue(s *scanner) []instance {
	s.reading("the header", 0)
	return series(s, s.count("the number of instances", 1, mostInstances), func(i int) instance {
		s.reading("instance", i+1)
		b, n := newShop(1), s.count("the number of jobs", 1, plan.MaxTasks)
		s.claim(n, 1)
		s.eachJob(n, func() {
			duration := s.duration()
			b.addJob(plan.Job{Early: s.weight("the cost of being early"), Late: new(s.weight("the cost of being late"))}, []step{{0, duration}})
		})
		return instance{plan: &b.Plan, needsDue: true}
	})
}
