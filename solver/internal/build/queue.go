package build

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule/capacity"
)

// NewQueue returns a builder that puts each task behind the last on its machines, or into the
// last batch. It remembers only those runs, so that its State is quick to save. It reads amounts from a solution.
func NewQueue(g *precedence.Graph, s *model.Solution) *Builder {
	b := newBuilder(g, s)
	b.Last = make([]capacity.Run, len(g.Resources))
	b.Reset()
	return b
}

// Save copies a queue's state.
func (b *Builder) Save(into *State) {
	if into.Pools == nil {
		into.Pools, into.placers = make([]capacity.Profile, len(b.Pools)), newPlacers(b.Graph)
	}
	b.copyState(into, &b.State)
}

// Restore goes back to a saved state.
func (b *Builder) Restore(from *State) { b.copyState(&b.State, from) }

func (b *Builder) copyState(to, from *State) {
	to.Last = append(to.Last[:0], from.Last...)
	b.Effort += int64(10 + 4*len(from.Last))
	// A rule may book a resource that no task does.
	for r := 0; (b.Has(model.Pools) || b.HasPlacers()) && r < len(from.Pools); r++ {
		if b.Resources[r].Kind == model.Pool || b.HasPlacers() {
			to.Pools[r].CopyFrom(&from.Pools[r])
		}
	}
	for i, placer := range to.placers {
		placer.CopyFrom(from.placers[i])
	}
}

// FaceForward begins a pass from the first task of a queue.
func (b *Builder) FaceForward() {
	for r := range b.Last {
		b.Last[r] = capacity.Run{Family: b.Resources[r].Initial, Leader: model.None}
	}
}

// FaceBack begins a pass from the last task of a queue.
func (b *Builder) FaceBack() {
	for r := range b.Last {
		b.Last[r] = capacity.Run{Start: model.Never, End: model.Never, Family: model.None, Leader: model.None}
	}
}

// Pass makes a placement the run beside the next task on some of its lanes.
func (b *Builder) Pass(p *Placement, lanes []Booking) {
	for _, on := range lanes {
		b.Last[on.Resource] = p.run(on)
	}
}

// behindLast returns when a placement's lanes are free and set up for it, from an instant on.
func (b *Builder) behindLast(p *Placement, from int64) int64 {
	for i := 0; b.Last != nil && i < len(p.Lanes); i++ {
		last := &b.Last[p.Lanes[i].Resource]
		from = max(from, b.Resources[p.Lanes[i].Resource].ReadyFor(last.End, last.Family, p.Family))
	}
	return from
}

// Behind gives a placement its first times behind the last runs, from an instant on. They are model.Never if it has none.
func (b *Builder) Behind(p *Placement, from int64) {
	from = b.behindLast(p, from)
	if b.onlyLanes(p) {
		p.Start, p.End = from, from+p.Work
		return
	}
	b.earliest(p, from, model.Never-1, 2*model.Never, math.MaxInt)
}

func (b *Builder) onlyLanes(p *Placement) bool {
	return p.Calendar == nil && len(p.Pools)+len(b.placers) == 0
}

// Join gives a placement the times of the last batch, if that starts no sooner than an instant
// and can take it. It returns the task that leads the batch.
func (b *Builder) Join(p *Placement, from int64) (leader int32, ok bool) {
	batch := &b.Last[p.Lanes[0].Resource]
	if batch.Start < from || batch.Leader == model.None || !batch.Takes(p.run(p.Lanes[0]), p.Lanes[0].Capacity) {
		return model.None, false
	}
	p.Start, p.End = p.Calendar.Earliest(batch.Start, p.Work, p.Pause)
	if p.Start != batch.Start || p.End != batch.End {
		return model.None, false
	}
	for _, on := range p.Lanes[1:] {
		last := &b.Last[on.Resource]
		shared := last.Start == p.Start && last.End == p.End && last.Takes(p.run(on), on.Capacity)
		if !shared && b.Resources[on.Resource].ReadyFor(last.End, last.Family, p.Family) > p.Start {
			return model.None, false
		}
	}
	return batch.Leader, b.nextStart(p) == p.Start
}

// Append books a placement at the end of a queue, in the batch of a leader, which may be its own task.
func (b *Builder) Append(p *Placement, leader int32) {
	if len(p.Pools)+len(b.placers) > 0 {
		b.book(p, 1)
	}
	for _, on := range p.Lanes {
		if last := &b.Last[on.Resource]; leader != p.Task && last.Start == p.Start && last.End == p.End {
			last.Load += on.Amount
		} else {
			*last = capacity.Run{Start: p.Start, End: p.End, Load: on.Amount, Family: p.Family, Leader: leader}
		}
	}
}

// Postpone moves a booked placement as late as two limits and the runs passed on the way back allow.
func (b *Builder) Postpone(p *Placement, startMax, endMax int64) {
	for _, on := range p.Lanes {
		next := &b.Last[on.Resource]
		endMax = min(endMax, b.Resources[on.Resource].NeededBy(next.Start, p.Family, next.Family))
	}
	switch start, end := p.Start, p.End; {
	case startMax <= start || endMax <= end:
	case b.onlyLanes(p):
		p.End = min(endMax, startMax+p.Work)
		p.Start = p.End - p.Work
	case !p.opensLater(endMax):
	default:
		b.book(p, -1)
		if !b.latest(p, Window{StartMin: start + 1, StartMax: startMax, EndMax: endMax}) {
			p.Start, p.End = start, end
		}
		b.book(p, 1)
	}
}

// opensLater reports whether the calendar leaves a placement a later start, if it must end by some time.
func (p *Placement) opensLater(endMax int64) bool {
	start, _ := p.Calendar.Latest(endMax, p.Work, p.Pause)
	return start > p.Start
}

// Advance moves a booked placement as early as two limits and the runs passed on the way forward allow.
func (b *Builder) Advance(p *Placement, startMin, endMin int64) {
	start, end := p.Start, p.End
	from := b.behindLast(p, max(startMin, p.Calendar.StartToEndFrom(endMin, p.Work, p.Pause)))
	if from >= start {
		return
	}
	b.book(p, -1)
	if !b.earliest(p, from, start-1, model.Never, math.MaxInt) {
		p.Start, p.End = start, end
	}
	b.book(p, 1)
}
