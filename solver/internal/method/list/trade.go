package list

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/solver/internal/model"
)

// A trader takes optional jobs of a shop in, and leaves others out.
type trader struct {
	*mover
	shop   *shopTimer
	jobs   []int32   // optional ones that may run, by their earliest starts
	worth  []float64 // by job: what running it saves, for each unit of its work
	offers []offer
	slots  []ring // for each task of a job, the neighbours that it would have
}

func newTrader(m *mover) *trader {
	tr := &trader{mover: m, worth: make([]float64, len(m.Jobs))}
	tr.shop, _ = m.quick.(*shopTimer)
	for j, job := range m.Jobs {
		if job.MayRun && job.MaySkip {
			tr.jobs = append(tr.jobs, int32(j))
		}
	}
	for _, price := range m.Prices {
		if j := price.Of.Of; price.OfJob {
			last, work := m.lastOf(m.Jobs[j].Tasks[0]), int64(1)
			for _, t := range m.Jobs[j].Tasks {
				work += m.Of[t].Shortest
			}
			tr.worth[j] = max(1e-9, (float64(price.Sign*price.Skip)-price.At(min(m.Of[last].Aim, m.Of[last].Latest)))/float64(work))
		}
	}
	slices.SortStableFunc(tr.jobs, func(a, b int32) int { return cmp.Compare(m.Of[m.Groups[a][0]].Earliest, m.Of[m.Groups[b][0]].Earliest) })
	return tr
}

func (tr *trader) applies() bool { return tr.shop != nil && !tr.isExact() && len(tr.jobs) > 0 }

const (
	mostDrops  = 4
	mostDraws  = 32 // of jobs to drop
	tradeReach = 5  // in jobs, by their earliest starts
	// sparedByPrices is how often a job is not dropped after all, if prices are sure that it should run.
	sparedByPrices = 0.7
	// One task in gapsPerSkip passes over its first gap. A job that hugs the work before it leaves most room.
	gapsPerSkip = 64
)

type offer struct {
	job  int32
	rank float64
}

// tradeJobs leaves out a few optional jobs that run about the same time, and
// then takes in whichever of those around then find room without making another miss its deadline.
func (tr *trader) tradeJobs(limit float64) {
	tr.mark()
	centre := tr.rng.Intn(len(tr.jobs))
	reach := 2 + tr.rng.Intn(tradeReach)
	for drops, draws := 1+tr.rng.Intn(mostDrops), 0; drops > 0 && draws < mostDraws; draws++ {
		j := tr.jobs[max(0, min(len(tr.jobs)-1, centre+tr.rng.Intn(2*reach+1)-reach))]
		if !tr.choices[tr.Groups[j][0]].absent && tr.rng.Float() >= sparedByPrices*tr.presenceOf(j) {
			tr.setPresent(j, false)
			drops--
		}
	}
	tr.settle(math.Inf(1))
	tr.offers = tr.offers[:0]
	for _, j := range tr.jobs[max(0, centre-reach-6):min(len(tr.jobs), centre+reach+7)] {
		if tr.choices[tr.Groups[j][0]].absent {
			tr.offers = append(tr.offers, offer{j, tr.worth[j] * (0.1 + tr.presenceOf(j)) * (0.2 + tr.rng.Float())})
		}
	}
	slices.SortFunc(tr.offers, func(a, b offer) int { return cmp.Or(cmp.Compare(b.rank, a.rank), cmp.Compare(a.job, b.job)) })
	for _, offer := range tr.offers {
		if tr.findSlots(tr.Groups[offer.job]) {
			remembered := len(tr.oldChoices)
			tr.setPresent(offer.job, true)
			tr.takeSlots(tr.Groups[offer.job])
			if !tr.settle(tr.weigh(tr.now)) {
				tr.oldChoices = tr.oldChoices[:remembered]
			}
		}
	}
	if tr.weigh(tr.now) > limit {
		tr.restore()
	}
}

func (tr *trader) setPresent(j int32, present bool) {
	for _, t := range tr.Groups[j] {
		if tr.choices[t].absent == present && tr.marked[t] {
			tr.remember(t).absent = !present
		}
	}
}

// findSlots looks for the first gap for each task of a job, where the tasks after it can still be pushed far enough.
func (tr *trader) findSlots(job []int32) bool {
	times := tr.shop.tasks
	tr.slots = tr.slots[:0]
	var ready int64
	for _, t := range job {
		own, work, head := &tr.Of[t], tr.choices[t].work, tr.heads[t][tr.choices[t].mode]
		ready = max(ready, own.Earliest)
		slot := ring{head, head, tr.rings[head].next}
		if head != tr.nowhere {
			slot = tr.gapBefore(t, head, ready+work)
		}
		for skip := tr.rng.Intn(gapsPerSkip) == 0; ; skip, slot = false, (ring{head, slot.next, tr.rings[slot.next].next}) {
			end, next := max(ready, times[slot.prev].early)+work, &times[slot.next]
			if end > own.Latest {
				return false
			}
			if !tr.isTask(slot.next) || end <= next.late-next.work && !skip {
				ready = end
				break
			}
		}
		tr.slots = append(tr.slots, slot)
	}
	return true
}

// gapBefore returns the gap on a machine before the first task that can be pushed to start at a time.
func (tr *trader) gapBefore(t, head int32, time int64) ring {
	times := tr.shop.tasks
	next := tr.nearest(t, 1, func(u int32) bool { return tr.rings[u].head == head })
	if next == t {
		next = head
	}
	for prev := tr.rings[next].prev; tr.isTask(prev) && times[prev].late-times[prev].work >= time; prev = tr.rings[next].prev {
		next = prev
	}
	return ring{head, tr.rings[next].prev, next}
}

// takeSlots puts a job's tasks into the list between the neighbours that findSlots chose.
func (tr *trader) takeSlots(job []int32) {
	after := int32(model.None)
	for i, t := range job {
		slot := tr.slots[i]
		if tr.isTask(slot.prev) && (after == model.None || tr.pos[slot.prev] > tr.pos[after]) {
			after = slot.prev
		}
		if after != model.None {
			tr.putAfter(t, after, queued)
		} else if tr.isTask(slot.next) {
			tr.putBefore(t, slot.next, queued)
		}
		if tr.isTask(slot.next) && tr.pos[slot.next] < tr.pos[t] {
			tr.putAfter(slot.next, t, inLine)
		}
		after = t
	}
}
