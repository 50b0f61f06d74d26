package list

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// optionalJobs is what trading optional jobs needs.
type optionalJobs struct {
	jobs   []int32 // optional ones that may run, by their earliest starts
	offers []offer
	slots  []ring // for each task of a job, the neighbours that it would have
}

const (
	mostDrops  = 6
	tradeReach = 5 // in jobs, by their earliest starts
)

type offer struct {
	job  int32
	rank float64
}

func newOptionalJobs(g *precedence.Graph) optionalJobs {
	var m optionalJobs
	for j, job := range g.Jobs {
		if job.MayRun && job.MaySkip {
			m.jobs = append(m.jobs, int32(j))
		}
	}
	slices.SortStableFunc(m.jobs, func(a, b int32) int { return cmp.Compare(g.Of[g.Groups[a][0]].Earliest, g.Of[g.Groups[b][0]].Earliest) })
	return m
}

func canTrade(s *Search) bool {
	return s.shop != nil && !s.isExact() && len(s.optional.jobs) > 0
}

// tradeJobs leaves out a few optional jobs that run about the same time, and
// then takes in whichever of those around then find room without making another miss its deadline.
func (s *Search) tradeJobs(limit float64) {
	l, m := &s.lns, &s.optional
	l.begin(s.order)
	centre := s.rng.Intn(len(m.jobs))
	reach := 2 + s.rng.Intn(tradeReach)
	for drops := 1 + s.rng.Intn(mostDrops); drops > 0; drops-- {
		s.setPresent(m.jobs[max(0, min(len(m.jobs)-1, centre+s.rng.Intn(2*reach+1)-reach))], false)
	}
	s.settle(math.Inf(1))
	m.offers = m.offers[:0]
	for _, j := range m.jobs[max(0, centre-reach-6):min(len(m.jobs), centre+reach+7)] {
		if s.choices[s.Groups[j][0]].absent {
			m.offers = append(m.offers, offer{j, s.worth(j) * (0.2 + s.rng.Float())})
		}
	}
	slices.SortFunc(m.offers, func(a, b offer) int { return cmp.Or(cmp.Compare(b.rank, a.rank), cmp.Compare(a.job, b.job)) })
	s.effort += int64(100 + 40*len(m.offers))
	for _, offer := range m.offers {
		if s.findSlots(s.Groups[offer.job]) {
			remembered := len(l.choices)
			s.setPresent(offer.job, true)
			if s.takeSlots(s.Groups[offer.job]); !s.settle(s.weigh(s.now)) {
				l.choices = l.choices[:remembered]
			}
		}
	}
	if s.weigh(s.now) > limit {
		s.restore()
	}
}

func (s *Search) setPresent(j int32, present bool) {
	for _, t := range s.Groups[j] {
		if s.choices[t].absent == present && s.lns.marked[t] {
			s.remember(t).absent = !present
			s.lns.fragment = append(s.lns.fragment, t)
		}
	}
}

// findSlots looks for the first gap for each task of a job, where the tasks after it can still be pushed far enough.
func (s *Search) findSlots(job []int32) bool {
	times, m := s.shop.tasks, &s.optional
	m.slots = m.slots[:0]
	var ready int64
	for _, t := range job {
		own, work, head := &s.Of[t], s.choices[t].work, s.headOf(s.modeOf(t))
		ready = max(ready, own.Earliest)
		slot := ring{head, head, s.rings[head].next}
		if head != s.nowhere {
			slot = s.gapBefore(t, head, ready+work)
		}
		for skip := s.rng.Intn(8) == 0; ; skip, slot = false, (ring{head, slot.next, s.rings[slot.next].next}) {
			end, next := max(ready, times[slot.prev].early)+work, &times[slot.next]
			if s.effort += 8; end > own.Latest {
				return false
			}
			if !s.isTask(slot.next) || end <= next.late-next.work && !skip {
				ready = end
				break
			}
		}
		m.slots = append(m.slots, slot)
	}
	return true
}

// gapBefore returns the gap on a machine before the first task that can be pushed to start at a time.
func (s *Search) gapBefore(t, head int32, time int64) ring {
	times := s.shop.tasks
	next := s.nearest(t, 1, func(u int32) bool { return s.rings[u].head == head })
	if next == t {
		next = head
	}
	for prev := s.rings[next].prev; s.isTask(prev) && times[prev].late-times[prev].work >= time; prev = s.rings[next].prev {
		next, s.effort = prev, s.effort+4
	}
	return ring{head, s.rings[next].prev, next}
}

// takeSlots puts a job's tasks into the list between the neighbours that findSlots chose.
func (s *Search) takeSlots(job []int32) {
	after := int32(model.None)
	for i, t := range job {
		slot := s.optional.slots[i]
		if s.isTask(slot.prev) && (after == model.None || s.pos[slot.prev] > s.pos[after]) {
			after = slot.prev
		}
		if after != model.None {
			s.putAfter(t, after, queued)
		} else if s.isTask(slot.next) {
			s.putBefore(t, slot.next, queued)
		}
		if s.isTask(slot.next) && s.pos[slot.next] < s.pos[t] {
			s.putAfter(slot.next, t, inLine)
		}
		after = t
	}
}
