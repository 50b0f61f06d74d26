package cp

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// resolve returns a decision whose every side works towards ending a clash.
func (t *tree) resolve(c *clash) decision {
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
func (t *tree) fewest(r *resource, claims []*claim) []*claim {
	excess := -r.Capacity
	for _, c := range claims {
		excess += t.min(c.amount)
	}
	for {
		least := 0
		for i, c := range claims {
			if t.min(c.amount) < t.min(claims[least].amount) {
				least = i
			}
		}
		if excess -= t.min(claims[least].amount); excess <= 0 {
			return claims
		}
		claims = slices.Delete(claims, least, least+1)
	}
}

// separate orders two tasks that cannot overlap, unless they may yet share a batch.
func (t *tree) separate(r *resource, a, b *claim) decision {
	if t.mayJoin(r, a, b) {
		return decision{kind: join, a: a.task, b: b.task}
	}
	aFirst, bFirst := t.mayFollow(a.end, b.start), t.mayFollow(b.end, a.start)
	if !aFirst || bFirst && t.ease(b, a)-t.setupBetween(r, b, a) > t.ease(a, b)-t.setupBetween(r, a, b) {
		a, b = b, a
	}
	return decision{kind: sequence, a: a.task, b: b.task, resource: r.id, forced: !aFirst || !bFirst}
}

func (t *tree) setupBetween(r *resource, a, b *claim) int64 {
	return r.Setup(t.m.Tasks[a.task].Family, t.m.Tasks[b.task].Family)
}

// ease is the time to spare when one task goes before another.
func (t *tree) ease(a, b *claim) int64 { return t.urgency(b.task) - t.min(a.end) }

// urgency is the time by which a task should start.
func (t *tree) urgency(task int32) int64 {
	return min(t.max(t.tasks[task].start), t.wanted[task], t.latest[task]) + t.bias[task]
}

// unstack puts one of some tasks after another. Intervals that overlap in
// pairs share an instant, so if no two can part there is no schedule.
func (t *tree) unstack(claims []*claim) decision {
	t.work += 8 * int64(len(claims)*len(claims))
	best, bestEase, ways := decision{a: claims[0].task, b: claims[len(claims)-1].task}, -4*model.Never, 0
	for _, a := range claims {
		for _, b := range claims {
			if ease := t.ease(a, b); a != b && (ease > bestEase || ways < 2) && t.mayFollow(a.end, b.start) {
				if ways++; ease > bestEase {
					best, bestEase = decision{kind: follow, x: a.end, y: b.start, a: a.task, b: b.task}, ease
				}
			}
		}
	}
	best.forced = ways == 1
	return best
}

// placeOne starts the most urgent task of a clash at once, and lets the rules
// move the others. That takes one decision a task where ordering takes one a pair.
func (t *tree) placeOne(c *clash) (decision, bool) {
	var best *claim
	consider := func(next *claim) {
		if !t.fixed(next.start) && (best == nil || t.urgency(next.task) < t.urgency(best.task)) && !t.noted(notedLater, next.task, next.task) {
			best = next
		}
	}
	for _, claim := range c.claims {
		if t.fixed(claim.start) && c.resource.Kind == model.Batch {
			return deadEnd, false // no rule keeps other tasks off a batch
		}
		consider(claim)
	}
	for _, next := range c.resource.byStart[c.rank+1:] {
		if t.work += 10; next.key > c.at {
			break
		}
		if claim := &c.resource.claims[next.item]; t.takes(claim) > 0 {
			consider(claim)
		}
	}
	if best == nil {
		return deadEnd, false
	}
	return decision{kind: startNow, x: best.start, value: t.min(best.start), a: best.task, b: best.task}, true
}
