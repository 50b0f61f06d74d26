package timeline

import (
	"slices"
	"sort"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/outline"
)

// A trip takes a task home, and with it every task that is in its way, or none of them.
type trip struct {
	*board
	home   *Home
	kept   *model.Solution // the board between trips
	cost   float64
	latest int64
	party  []int32
	prices []int32
	guests [][]guest // by resource, in order of time
}

// A guest is a task that is away from home, on one resource.
type guest struct {
	task  int32
	reach int64 // the latest end of it and those before it
}

func newTrip(h *Home, b *board) *trip {
	return &trip{board: b, home: h, kept: b.Clone(), cost: b.Cost(b.Solution), latest: b.LatestEnd(), guests: make([][]guest, len(b.Resources))}
}

// survey notes the tasks that are away, which come in order of start.
func (p *trip) survey(away []int32) {
	clear(p.guests)
	for _, t := range away {
		if !p.canReturn(t) {
			continue
		}
		for _, use := range p.Tasks[t].Modes[p.Mode[t]].Uses {
			guests, reach := p.guests[use.Resource], p.End[t]
			if len(guests) > 0 {
				reach = max(reach, guests[len(guests)-1].reach)
			}
			p.guests[use.Resource] = append(guests, guest{t, reach})
		}
	}
}

func (p *trip) canReturn(t int32) bool {
	return p.Mode[t] != model.None && p.home.old.Mode[t] != model.None && p.home.isAway(p.Solution, t)
}

func (p *trip) try(t int32) bool {
	p.party = p.party[:0]
	p.join(t)
	if p.travel() && p.sound() {
		cost := p.newCost()
		if max(cost, p.home.par) <= max(p.cost, p.home.par)+float64(p.home.toll*float64(len(p.party))) {
			p.cost = cost
			for _, t := range p.party {
				p.kept.Mode[t], p.kept.Start[t], p.kept.End[t] = p.Mode[t], p.Start[t], p.End[t]
				p.latest = max(p.latest, p.End[t])
				p.keepAmounts(t)
			}
			return true
		}
	}
	for _, t := range p.party {
		p.lift(t)
	}
	for _, t := range p.party {
		p.takeAmounts(p.kept, t, p.kept.Mode[t])
		p.put(t, p.origin(t))
	}
	return false
}

func (p *trip) origin(t int32) spot { return spot{p.kept.Mode[t], p.kept.Start[t], p.kept.End[t]} }

func (p *trip) keepAmounts(t int32) {
	for _, use := range p.Tasks[t].Modes[p.Mode[t]].Uses {
		if use.Height != model.None {
			p.kept.Heights[use.Height] = p.Heights[use.Height]
		}
	}
}

func (p *trip) join(t int32) {
	p.lift(t)
	p.party = append(p.party, t)
}

// travel puts the party back, which grows as it meets tasks in its way.
func (p *trip) travel() bool {
	for i := 0; i < len(p.party); i++ { //nolint:intrange // the party grows meanwhile
		for t := p.party[i]; !p.putAsIn(p.home.old, t); {
			other := p.inTheWay(t)
			if other == model.None || len(p.party) == largestTrip {
				return false
			}
			p.join(other)
		}
	}
	return true
}

// inTheWay returns a task that is away and may be what keeps t from going home: by a link, on a machine, or in a pool.
func (p *trip) inTheWay(t int32) int32 {
	old, own := p.home.old, &p.Of[t]
	for side, arcs := range [...][]outline.Arc{own.Before, own.LooseIn, own.After, own.LooseOut} {
		for _, arc := range arcs {
			gap := old.Point(t, arc.OwnEnd) - p.Point(arc.Other, arc.OtherEnd)
			if side >= 2 {
				gap = -gap
			}
			if gap < arc.Lag && p.canReturn(arc.Other) {
				return arc.Other
			}
		}
	}
	for _, inPools := range [...]bool{false, true} {
		for _, use := range p.Tasks[t].Modes[old.Mode[t]].Uses {
			if (p.Resources[use.Resource].Kind == model.Pool) != inPools {
				continue
			}
			if other := p.guestAt(use.Resource, t); other != model.None {
				return other
			}
		}
	}
	return model.None
}

// guestAt returns a guest of a resource that overlaps t's old time, or leaves no room for a setup.
func (p *trip) guestAt(r, t int32) int32 {
	resource, guests, family := &p.Resources[r], p.guests[r], p.Tasks[t].Family
	start, end := p.home.old.Start[t], p.home.old.End[t]
	first := sort.Search(len(guests), func(i int) bool { return guests[i].reach > start })
	for _, g := range guests[max(0, first-1):min(len(guests), first+largestTrip)] {
		if p.work += 10; !p.canReturn(g.task) {
			continue
		}
		from, to := p.Start[g.task], p.End[g.task]
		if theirs := p.Tasks[g.task].Family; resource.Setups != nil {
			from, to = resource.Calendar.Before(from, resource.Setup(family, theirs)), resource.Calendar.After(to, resource.Setup(theirs, family))
		}
		if from >= end {
			break
		}
		if to > start {
			return g.task
		}
	}
	return model.None
}

func (p *trip) sound() bool {
	for _, t := range p.party {
		if job := p.Tasks[t].Job; !p.soundAfterLifting(t, p.origin(t)) || job != model.None && p.JobOverrun(job, p.Solution) > 0 {
			return false
		}
	}
	return true
}

// newCost returns the board's cost, or a little more where the makespan has fallen.
func (p *trip) newCost() float64 {
	if !p.Additive || p.Sign*p.Makespan < 0 {
		p.work += int64(10*len(p.Prices) + len(p.Tasks))
		return p.Cost(p.Solution)
	}
	p.prices = p.prices[:0]
	latest := p.latest
	for _, t := range p.party {
		p.prices, latest = append(p.prices, p.Of[t].Prices...), max(latest, p.End[t])
	}
	slices.Sort(p.prices)
	cost := p.cost + float64(float64(p.Sign*p.Makespan)*float64(latest-p.latest))
	for _, i := range slices.Compact(p.prices) {
		cost += p.In(&p.Prices[i], p.Solution) - p.In(&p.Prices[i], p.kept)
	}
	return cost
}
