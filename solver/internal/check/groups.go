package check

import (
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// checkMembers holds the members that a slot names against the groups of its mode, and returns them.
func (c *checker) checkMembers(t int) (picked []int) {
	slot := c.slots[t]
	uses := c.plan.Tasks[t].Modes[slot.ModeIndex()].Uses
	var groups []plan.Use
	for _, use := range uses {
		g := c.ix.Group(use.Resource)
		if g < 0 || use.Amount.Max == 0 {
			continue
		}
		groups = append(groups, use)
		for _, r := range c.ix.MembersOf(g) {
			id := c.plan.Resources[r].ID
			if slot.Uses[id] == 0 || names(uses, id) || slices.Contains(picked, r) {
				continue
			}
			picked = append(picked, r)
			if slot.Uses[id] != 1 {
				c.fault("%s uses %d of %s, but takes one unit of each member of a group", c.task(t), slot.Uses[id], c.resource(r))
			}
		}
	}
	if len(groups) > 0 && !c.fills(groups, picked) {
		wanted := make([]string, len(groups))
		for i, use := range groups {
			wanted[i] = words.Int(use.Amount.Min) + " of " + c.name(use.Resource)
		}
		c.fault("%s needs %s, but has %s", c.task(t), words.List(wanted, "and"), c.members(picked))
	}
	return picked
}

func names(uses []plan.Use, resource string) bool {
	return slices.ContainsFunc(uses, func(use plan.Use) bool { return use.Resource == resource && use.Amount.Max > 0 })
}

// fills reports whether the members can be dealt to the groups so that each gets just its amount.
func (c *checker) fills(groups []plan.Use, members []int) bool {
	var wanted int64
	for _, use := range groups {
		wanted += use.Amount.Min
	}
	if wanted != int64(len(members)) {
		return false
	}
	dealt, tried := make([][]int, len(groups)), make([]bool, len(groups))
	// seat finds a member a place, moving others on to another of their groups if it must.
	var seat func(member int) bool
	seat = func(member int) bool {
		for i, use := range groups {
			if tried[i] || !slices.Contains(c.ix.MembersOf(c.ix.Group(use.Resource)), member) {
				continue
			}
			tried[i] = true
			if int64(len(dealt[i])) < use.Amount.Min {
				dealt[i] = append(dealt[i], member)
				return true
			}
			if k := slices.IndexFunc(dealt[i], seat); k >= 0 {
				dealt[i][k] = member
				return true
			}
		}
		return false
	}
	for _, member := range members {
		clear(tried)
		if !seat(member) {
			return false
		}
	}
	return true
}

// uses reports whether a present task has a resource, by name or as a member of a group.
func (c *checker) uses(t, resource int) bool {
	id, slot := c.plan.Resources[resource].ID, c.slots[t]
	return names(c.plan.Tasks[t].Modes[slot.ModeIndex()].Uses, id) || names(c.ix.UsesOf(t, slot), id)
}

func (c *checker) checkSame() {
	for _, rule := range c.plan.Same {
		first, agreed := -1, []int(nil)
		for _, id := range rule.Tasks {
			t := c.ix.Task(id)
			if c.slots[t] == nil {
				continue
			}
			used := slices.DeleteFunc(slices.Clone(c.ix.MembersOf(c.ix.Group(rule.Group))), func(r int) bool { return !c.uses(t, r) })
			if first < 0 {
				first, agreed = t, used
			} else if !slices.Equal(used, agreed) {
				c.fault("%s has %s and %s has %s, but they must have the same of %s",
					c.task(first), c.members(agreed), c.task(t), c.members(used), c.name(rule.Group))
			}
		}
	}
}
