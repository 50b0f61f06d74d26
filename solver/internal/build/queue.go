package build

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule/capacity"
)

// A Queue puts each task behind the last on its machines, or into the last batch.
// It remembers only those runs, so that its State is quick to save.
type Queue struct{ Bookings }

// NewQueue returns an empty queue, which reads amounts from a solution.
func NewQueue(g *precedence.Graph, s *model.Solution) *Queue {
	q := &Queue{newBookings(g, s)}
	q.Last = make([]capacity.Run, len(g.Resources))
	q.Reset()
	return q
}

// Save copies a queue's state.
func (q *Queue) Save(into *State) {
	if into.Pools == nil {
		into.Pools, into.placers = make([]capacity.Profile, len(q.Pools)), newPlacers(q.Graph)
	}
	q.copyState(into, &q.State)
}

// Restore goes back to a saved state.
func (q *Queue) Restore(from *State) { q.copyState(&q.State, from) }

func (q *Queue) copyState(to, from *State) {
	to.Last = append(to.Last[:0], from.Last...)
	q.Effort += int64(10 + 4*len(from.Last))
	// A rule may book a resource that no task does.
	for r := 0; (q.Has(model.Pools) || q.HasPlacers()) && r < len(from.Pools); r++ {
		if q.Resources[r].Kind == model.Pool || q.HasPlacers() {
			to.Pools[r].CopyFrom(&from.Pools[r])
		}
	}
	for i, placer := range to.placers {
		placer.CopyFrom(from.placers[i])
	}
}

// FaceBack begins a pass from the last task of a queue.
func (q *Queue) FaceBack() {
	for r := range q.Last {
		q.Last[r] = capacity.Run{Start: model.Never, End: model.Never, Family: model.None, Leader: model.None}
	}
}

// Pass makes a placement the run beside the next task on some of its lanes.
func (q *Queue) Pass(p *Placement, lanes []Booking) {
	for _, on := range lanes {
		q.Last[on.Resource] = p.run(on)
	}
}

// Behind gives a placement its first times behind the last runs, from an instant on. They are model.Never if it has none.
func (q *Queue) Behind(p *Placement, from int64) {
	from = q.behindLast(p, from)
	if q.onlyLanes(p) {
		p.Start, p.End = from, from+p.Work
		return
	}
	q.earliest(p, from, model.Never-1, 2*model.Never, math.MaxInt)
}

func (q *Queue) onlyLanes(p *Placement) bool {
	return p.Calendar == nil && len(p.Pools)+len(q.placers) == 0
}

// Join gives a placement the times of the last batch, if that starts no sooner than an instant
// and can take it. It returns the task that leads the batch.
func (q *Queue) Join(p *Placement, from int64) (leader int32, ok bool) {
	batch := &q.Last[p.Lanes[0].Resource]
	if batch.Start < from || batch.Leader == model.None || !batch.Takes(p.run(p.Lanes[0]), p.Lanes[0].Capacity) {
		return model.None, false
	}
	p.Start, p.End = p.Calendar.Earliest(batch.Start, p.Work, p.Pause)
	if p.Start != batch.Start || p.End != batch.End {
		return model.None, false
	}
	for _, on := range p.Lanes[1:] {
		last := &q.Last[on.Resource]
		shared := last.Start == p.Start && last.End == p.End && last.Takes(p.run(on), on.Capacity)
		if !shared && q.Resources[on.Resource].ReadyFor(last.End, last.Family, p.Family) > p.Start {
			return model.None, false
		}
	}
	return batch.Leader, q.nextStart(p) == p.Start
}

// Append books a placement at the end of a queue, in the batch of a leader, which may be its own task.
func (q *Queue) Append(p *Placement, leader int32) {
	if len(p.Pools)+len(q.placers) > 0 {
		q.book(p, 1)
	}
	for _, on := range p.Lanes {
		if last := &q.Last[on.Resource]; leader != p.Task && last.Start == p.Start && last.End == p.End {
			last.Load += on.Amount
		} else {
			*last = capacity.Run{Start: p.Start, End: p.End, Load: on.Amount, Family: p.Family, Leader: leader}
		}
	}
}

// Postpone moves a booked placement as late as two limits and the runs passed on the way back allow.
func (q *Queue) Postpone(p *Placement, startMax, endMax int64) {
	for _, on := range p.Lanes {
		next := &q.Last[on.Resource]
		endMax = min(endMax, q.Resources[on.Resource].NeededBy(next.Start, p.Family, next.Family))
	}
	switch start, end := p.Start, p.End; {
	case startMax <= start || endMax <= end:
	case q.onlyLanes(p):
		p.End = min(endMax, startMax+p.Work)
		p.Start = p.End - p.Work
	case !p.opensLater(endMax):
	default:
		q.book(p, -1)
		if !q.latest(p, Window{StartMin: start + 1, StartMax: startMax, EndMax: endMax}) {
			p.Start, p.End = start, end
		}
		q.book(p, 1)
	}
}

// opensLater reports whether the calendar leaves a placement a later start, if it must end by some time.
func (p *Placement) opensLater(endMax int64) bool {
	start, _ := p.Calendar.Latest(endMax, p.Work, p.Pause)
	return start > p.Start
}

// Advance moves a booked placement as early as two limits and the runs passed on the way forward allow.
func (q *Queue) Advance(p *Placement, startMin, endMin int64) {
	start, end := p.Start, p.End
	from := q.behindLast(p, max(startMin, p.Calendar.StartToEndFrom(endMin, p.Work, p.Pause)))
	if from >= start {
		return
	}
	q.book(p, -1)
	if !q.earliest(p, from, start-1, model.Never, math.MaxInt) {
		p.Start, p.End = start, end
	}
	q.book(p, 1)
}
