package cp

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// resolve returns a decision whose every side works towards ending a clash.
func (t *tree) resolve(c *clash) Decision {
	r := c.resource
	if c.fault != unready && t.placing {
		if d, found := t.placeOne(c); found {
			return d
		}
	}
	switch {
	case c.fault == unready && len(c.claims) == 1:
		return t.makeFirstSetup(r, c.claims[0])
	case c.fault == unready:
		return t.makeSetup(r, c.claims[0], c.claims[1])
	case c.fault == unbatched:
		return t.separate(r, c.claims[0], c.claims[1])
	}
	switch claims := t.fewest(r, c.claims); {
	case len(claims) == 2:
		return t.separate(r, claims[0], claims[1])
	case r.Kind == model.Batch:
		return t.splitBatch(r, claims)
	default:
		return t.unstack(claims)
	}
}

// fewest leaves out the smallest claims while the others still exceed the capacity.
func (t *tree) fewest(r *Resource, claims []*Claim) []*Claim {
	excess := -r.Capacity
	for _, c := range claims {
		excess += t.Min(c.Amount)
	}
	for {
		least := 0
		for i, c := range claims {
			if t.Min(c.Amount) < t.Min(claims[least].Amount) {
				least = i
			}
		}
		excess -= t.Min(claims[least].Amount)
		if excess <= 0 {
			return claims
		}
		claims = slices.Delete(claims, least, least+1)
	}
}

// separate orders two tasks that cannot overlap, unless they may yet share a batch.
func (t *tree) separate(r *Resource, a, b *Claim) Decision {
	if t.mayJoin(r, a, b) {
		return Decision{kind: join, a: a.Task, b: b.Task}
	}
	aFirst, bFirst := t.MayFollow(a.End, b.Start), t.MayFollow(b.End, a.Start)
	if !aFirst || bFirst && t.ease(b, a)-t.setupBetween(r, b, a) > t.ease(a, b)-t.setupBetween(r, a, b) {
		a, b = b, a
	}
	return Decision{kind: sequence, a: a.Task, b: b.Task, resource: r.ID, forced: !aFirst || !bFirst}
}

func (t *tree) setupBetween(r *Resource, a, b *Claim) int64 {
	return r.Setup(t.Model.Tasks[a.Task].Family, t.Model.Tasks[b.Task].Family)
}

// ease is the time to spare when one task goes before another.
func (t *tree) ease(a, b *Claim) int64 { return t.urgency(b.Task) - t.Min(a.End) }

// urgency is the time by which a task should start.
func (t *tree) urgency(task int32) int64 {
	return min(t.Max(t.Tasks[task].Start), t.wanted[task], t.latest[task]) + t.bias[task]
}

// unstack puts one of some tasks after another. Intervals that overlap in
// pairs share an instant, so if no two can part there is no schedule.
func (t *tree) unstack(claims []*Claim) Decision {
	best, bestEase, ways := Decision{a: claims[0].Task, b: claims[len(claims)-1].Task}, -4*model.Never, 0
	for _, a := range claims {
		for _, b := range claims {
			if ease := t.ease(a, b); a != b && (ease > bestEase || ways < 2) && t.MayFollow(a.End, b.Start) {
				ways++
				if ease > bestEase {
					best, bestEase = Follow(a.End, b.Start, a.Task, b.Task), ease
				}
			}
		}
	}
	best.forced = ways == 1
	return best
}

// placeOne starts the most urgent task of a clash at once, and lets the rules
// move the others. That takes one decision a task where ordering takes one a pair.
func (t *tree) placeOne(c *clash) (Decision, bool) {
	var best *Claim
	consider := func(next *Claim) {
		if !t.Fixed(next.Start) && (best == nil || t.urgency(next.Task) < t.urgency(best.Task)) && !t.noted(notedLater, next.Task, next.Task) {
			best = next
		}
	}
	for _, claim := range c.claims {
		if t.Fixed(claim.Start) && c.resource.Kind == model.Batch {
			return DeadEnd, false // no rule keeps other tasks off a batch
		}
		consider(claim)
	}
	for _, next := range c.resource.byStart[c.rank+1:] {
		if next.Key > c.at {
			break
		}
		if claim := &c.resource.Claims[next.Item]; t.Takes(claim) > 0 {
			consider(claim)
		}
	}
	if best == nil {
		return DeadEnd, false
	}
	return Decision{kind: startNow, x: best.Start, value: t.Min(best.Start), a: best.Task, b: best.Task}, true
}
