package check

import (
	"cmp"
	"slices"

	"example.com/swale/solver/plan"
)

// checkAway blames each instant at which work that would fit a resource does not fit what is left of it.
func (c *checker) checkAway(r int, byStart []taking) {
	resource := &c.plan.Resources[r]
	if len(resource.Away) == 0 {
		return
	}
	type step struct {
		at         plan.Time
		used, away int64
	}
	var steps []step
	for _, t := range byStart {
		steps = append(steps, step{t.start, t.amount, 0}, step{t.end, -t.amount, 0})
	}
	for _, a := range resource.Away {
		steps = append(steps, step{a.From, 0, a.Amount}, step{a.To, 0, -a.Amount})
	}
	slices.SortFunc(steps, func(a, b step) int { return cmp.Compare(a.at, b.at) })
	var used, away, before int64
	var longest taking
	for i, s := range steps {
		used, away = used+s.used, away+s.away
		if i+1 < len(steps) && steps[i+1].at == s.at {
			continue
		}
		for ; len(byStart) > 0 && byStart[0].start <= s.at; byStart = byStart[1:] {
			if byStart[0].end > longest.end || longest.amount == 0 {
				longest = byStart[0]
			}
		}
		if limit := resource.Limit(); used <= limit && used+away > max(limit, before) {
			c.fault("%s runs at %s, when work needs %d of %s, but it has %d with %d away", c.taker(longest), c.instant(s.at), used, c.resource(r), limit-away, away)
		}
		before = used + away
	}
}
