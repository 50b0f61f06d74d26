package changeover

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// NewPlacer returns a placer that keeps each resource's runs, with the changeover before each.
func (c *Crews) NewPlacer(*precedence.Graph) build.Placer {
	return &placer{Crews: c, lanes: make([][]stay, len(c.tables))}
}

type placer struct {
	*Crews
	lanes   [][]stay // by resource, in order of start
	missing int64    // the time of the changeovers that found no crew
	crowded bool     // a task was put where a crew may have no room for it
	trials  []booking
}

// A stay is a task on a resource. The first of a batch has the changeover.
type stay struct {
	start, end   int64
	task, family int32
	booking
}

// A booking is when a crew does some work. It is empty where it found no time, and has no work where none is needed.
type booking struct {
	*work
	from, to int64
}

func (pl *placer) Reset(b *build.Bookings) {
	for r := range pl.lanes {
		pl.lanes[r] = pl.lanes[r][:0]
		for _, a := range pl.busy[r] {
			b.Pools[r].Add(a.From, a.To, a.Amount)
		}
	}
	pl.missing, pl.crowded = 0, false
}

func (pl *placer) CopyFrom(other build.Placer) {
	from := other.(*placer)
	for r := range pl.lanes {
		pl.lanes[r] = append(pl.lanes[r][:0], from.lanes[r]...)
	}
	pl.missing, pl.crowded = from.missing, from.crowded
}

// find returns the position of the first stay that starts at an instant or later.
func (pl *placer) find(r int32, start int64) int {
	stays := pl.lanes[r]
	lo, hi := 0, len(stays)
	if hi == 0 || stays[hi-1].start < start {
		return hi
	}
	for lo < hi {
		if mid := int(uint(lo+hi) >> 1); stays[mid].start < start {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// before returns from when, and from which family, a resource can be changed over for the stay at a position.
func (pl *placer) before(r int32, i int) (free int64, family int32) {
	if i == 0 {
		return 0, pl.tables[r].initial
	}
	return pl.lanes[r][i-1].end, pl.lanes[r][i-1].family
}

// first returns the first time from an instant on at which the crew can do some work. It stops looking once past a limit.
func (w *work) first(b *build.Bookings, from, limit int64) booking {
	for {
		start, end := w.calendar.Earliest(from, w.time, true)
		from = start
		if end > limit || end >= model.Never {
			return booking{w, start, end}
		}
		for _, member := range w.crew {
			room := b.Resources[member.resource].Capacity - member.amount
			if room < 0 {
				return booking{w, model.Never, model.Never}
			}
			from = max(from, b.Pools[member.resource].Next(start, end, w.time, room, math.MaxInt32))
		}
		if from == start {
			return booking{w, start, end}
		}
	}
}

// lastStart is first with time reversed, and returns the start.
func (w *work) lastStart(b *build.Bookings, by, limit int64) int64 {
	for {
		start, end := w.calendar.Latest(by, w.time, true)
		by = end
		if start < limit {
			return start
		}
		for _, member := range w.crew {
			by = min(by, b.Pools[member.resource].Previous(start, end, w.time, max(0, b.Resources[member.resource].Capacity-member.amount)))
		}
		if by == end {
			return start
		}
	}
}

// hold takes a booking's crew, or with a sign of -1 lets it go.
func (k booking) hold(b *build.Bookings, sign int64) {
	for i := 0; k.from < k.to && i < len(k.crew); i++ {
		if member := k.crew[i]; member.amount > 0 {
			b.Pools[member.resource].Add(k.from, k.to, sign*member.amount)
		}
	}
}

// Earliest finds a time for the changeover to a placement, and for that from it to the next run, which replace the one between its neighbours.
func (pl *placer) Earliest(b *build.Bookings, p *build.Placement) int64 {
	next := p.Start
	pl.trials = pl.trials[:0]
	pl.holdNext(b, p, -1)
	for i := 0; i < len(p.Lanes) && next == p.Start; i++ {
		next = pl.try(b, p, p.Lanes[i].Resource)
	}
	for _, trial := range pl.trials {
		trial.hold(b, -1)
	}
	pl.holdNext(b, p, 1)
	return next
}

// holdNext takes or lets go the changeovers that a placement would replace.
func (pl *placer) holdNext(b *build.Bookings, p *build.Placement, sign int64) {
	for _, on := range p.Lanes {
		if i, stays := pl.find(on.Resource, p.Start), pl.lanes[on.Resource]; i < len(stays) && stays[i].start != p.Start {
			stays[i].hold(b, sign)
		}
	}
}

func (pl *placer) try(b *build.Bookings, p *build.Placement, r int32) int64 {
	i, stays, t := pl.find(r, p.Start), pl.lanes[r], &pl.tables[r]
	if t.numbers == nil || i < len(stays) && stays[i].start == p.Start {
		return p.Start
	}
	fits := func(w *work, from, limit int64) int64 {
		if w == nil {
			return limit
		}
		trial := w.first(b, from, limit)
		if trial.to <= limit && len(pl.values[p.Task]) > 1 && len(p.Lanes) > 1 {
			trial.hold(b, 1)
			pl.trials = append(pl.trials, trial)
		}
		return max(trial.to, limit)
	}
	free, family := pl.before(r, i)
	if ready := fits(t.between(family, p.Family), free, p.Start); ready > p.Start && i < len(stays) {
		return min(ready, stays[i].start) // a later gap may need another changeover
	} else if ready > p.Start {
		return min(ready, model.Never)
	}
	if i < len(stays) && fits(t.between(p.Family, stays[i].family), p.End, stays[i].start) > stays[i].start {
		return stays[i].start
	}
	return p.Start
}

// Latest leaves time for the changeover to the next run.
func (pl *placer) Latest(b *build.Bookings, p *build.Placement) int64 {
	end := p.End
	pl.holdNext(b, p, -1)
	for _, on := range p.Lanes {
		i, stays := pl.find(on.Resource, p.Start), pl.lanes[on.Resource]
		if i == len(stays) || stays[i].start == p.Start {
			continue
		}
		if w := pl.tables[on.Resource].between(p.Family, stays[i].family); w != nil {
			end = min(end, w.lastStart(b, stays[i].start, p.Start))
		}
	}
	pl.holdNext(b, p, 1)
	if end == p.End && pl.Earliest(b, p) != p.Start {
		return -model.Never
	}
	return end
}

func (pl *placer) Book(b *build.Bookings, p *build.Placement, sign int64) {
	if sign > 0 {
		for _, on := range p.Lanes {
			if i, stays := pl.find(on.Resource, p.Start), pl.lanes[on.Resource]; i < len(stays) && stays[i].start != p.Start {
				pl.release(b, &stays[i])
			}
		}
	}
	for _, on := range p.Lanes {
		switch {
		case pl.tables[on.Resource].numbers == nil:
		case sign > 0:
			pl.insert(b, p, on.Resource)
		default:
			pl.remove(b, p, on.Resource)
		}
	}
	for i := 0; sign > 0 && i < len(p.Pools); i++ {
		on := p.Pools[i]
		pl.crowded = pl.crowded || slices.Contains(pl.members, on.Resource) && b.Pools[on.Resource].Peak(p.Start, p.End)+on.Amount > on.Capacity
	}
}

func (pl *placer) insert(b *build.Bookings, p *build.Placement, r int32) {
	i, own := pl.find(r, p.Start), stay{start: p.Start, end: p.End, task: p.Task, family: p.Family}
	if i < len(pl.lanes[r]) && pl.lanes[r][i].start == p.Start {
		pl.lanes[r] = slices.Insert(pl.lanes[r], i+1, own)
		pl.record(b, r, i)
		return
	}
	pl.lanes[r] = slices.Insert(pl.lanes[r], i, own)
	pl.arrange(b, r, i)
	pl.arrange(b, r, i+1)
}

func (pl *placer) remove(b *build.Bookings, p *build.Placement, r int32) {
	first := pl.find(r, p.Start)
	stays := pl.lanes[r]
	i := first + slices.IndexFunc(stays[first:], func(s stay) bool { return s.task == p.Task })
	if first+1 < len(stays) && stays[first+1].start == p.Start {
		done := stays[first].booking
		pl.lanes[r] = slices.Delete(stays, i, i+1)
		stays[first].booking = done
		return
	}
	pl.release(b, &stays[i])
	pl.lanes[r] = slices.Delete(stays, i, i+1)
	pl.arrange(b, r, i)
}

func (pl *placer) release(b *build.Bookings, s *stay) {
	if s.work != nil && s.from == s.to {
		pl.missing -= s.time
	}
	s.hold(b, -1)
	s.booking = booking{}
}

// arrange books the changeover before the stay at a position, if there is one. It keeps the time that the
// solution has where it can, but for a queue, whose times follow from its order alone.
func (pl *placer) arrange(b *build.Bookings, r int32, i int) {
	if i == len(pl.lanes[r]) {
		return
	}
	s := &pl.lanes[r][i]
	pl.release(b, s)
	free, family := pl.before(r, i)
	w := pl.tables[r].between(family, s.family)
	if w == nil {
		return
	}
	done := booking{to: model.Never}
	if stated := *pl.start(b.Model, b.Solution, s.task, r); stated > free && (b.Last == nil || b.Replaying) {
		done = w.first(b, stated, s.start)
	}
	if done.to > s.start {
		done = w.first(b, free, s.start)
	}
	if done.to > s.start {
		done = booking{work: w}
		pl.missing += w.time
	}
	s.booking = done
	done.hold(b, 1)
	pl.record(b, r, i)
}

// record gives the tasks of a run the start of its changeover.
func (pl *placer) record(b *build.Bookings, r int32, first int) {
	stays := pl.lanes[r][first:]
	for i := 0; i < len(stays) && stays[i].start == stays[0].start; i++ {
		*pl.start(b.Model, b.Solution, stays[i].task, r) = stays[0].from
	}
}

// Record writes every changeover again.
func (pl *placer) Record(b *build.Bookings) {
	for r, stays := range pl.lanes {
		for i := range stays {
			if stays[i].work != nil {
				pl.record(b, int32(r), i)
			}
		}
	}
}

func (pl *placer) Breach(b *build.Bookings) float64 {
	if pl.crowded {
		pl.crowded = slices.ContainsFunc(pl.members, func(r int32) bool { return b.Pools[r].Peak(0, model.Never) > b.Resources[r].Capacity })
	}
	if pl.crowded {
		return float64(pl.missing) + b.MeanWork
	}
	return float64(pl.missing)
}
