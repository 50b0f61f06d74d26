package tiny

import (
	"maps"
	"slices"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/plan"
)

// amountsFor lists every way to fill some uses. Members may come out twice, which the checker refuses.
func amountsFor(p *plan.Plan, uses []plan.Use) []map[string]int64 {
	if len(uses) == 0 {
		return []map[string]int64{{}}
	}
	var all []map[string]int64
	use := uses[0]
	g := slices.IndexFunc(p.Groups, func(g plan.Group) bool { return g.ID == use.Resource })
	for _, rest := range amountsFor(p, uses[1:]) {
		if g >= 0 {
			all = append(all, withMembers(rest, p.Groups[g].Members, use.Amount.Min)...)
			continue
		}
		for n := use.Amount.Min; n <= use.Amount.Max; n++ {
			amounts := maps.Clone(rest)
			amounts[use.Resource] = n
			all = append(all, amounts)
		}
	}
	return all
}

func withMembers(amounts map[string]int64, members []string, count int64) []map[string]int64 {
	if count == 0 {
		return []map[string]int64{amounts}
	}
	var all []map[string]int64
	for i, member := range members {
		if _, taken := amounts[member]; !taken {
			more := maps.Clone(amounts)
			more[member] = 1
			all = append(all, withMembers(more, members[i+1:], count-1)...)
		}
	}
	return all
}

// judge checks a schedule, and tries every time for the changeovers that need somebody until one set fits.
func judge(ix *plan.Index, schedule plan.Schedule) *check.Result {
	result := check.Schedule(ix, schedule)
	if len(result.Faults) == 0 || len(result.Faults) > result.Setups || ix.Plan.Format() == 1 {
		return result
	}
	crewed := slices.DeleteFunc(check.Changeovers(ix, schedule), func(c check.Changeover) bool {
		return c.Setup.Time == 0 || len(c.Setup.Uses.All()) == 0
	})
	if len(crewed) != len(result.Faults) {
		return result
	}
	var place func(left []check.Changeover) bool
	place = func(left []check.Changeover) bool {
		if len(left) == 0 {
			result = check.Schedule(ix, schedule)
			return len(result.Faults) == 0
		}
		c, slot := left[0], &schedule[left[0].Task]
		resources := []int{c.Resource}
		for _, use := range c.Setup.Uses.All() {
			resources = append(resources, ix.Resource(use.Resource))
		}
		open, others := check.NewCalendar(ix, resources), slot.Changeovers
		for start := range slot.Start {
			stated := plan.Changeover{Resource: ix.Plan.Resources[c.Resource].ID, Start: start, End: open.After(start, c.Setup.Time, slot.Start)}
			slot.Changeovers = append(slices.Clip(others), stated)
			if place(left[1:]) {
				return true
			}
		}
		slot.Changeovers = others
		return false
	}
	place(crewed)
	return result
}
