package plan

import "slices"

// identifyShared checks the id of a group or a stock, which share their ids with resources.
func (v *validator) identifyShared(id string, first int) {
	v.identify(id, first)
	switch {
	case id == "":
	case v.Resource(id) >= 0:
		v.fail("id", "a resource has the same id")
	case v.table == "stock" && v.Group(id) >= 0:
		v.fail("id", "a group has the same id")
	}
}

func (v *validator) group(g *Group) {
	v.identifyShared(g.ID, v.Group(g.ID))
	v.count("members", len(g.Members), MaxRules)
	if len(g.Members) == 0 {
		v.fail("members", "needs at least one resource in members")
	}
	v.lists++
	for v.item = range g.Members {
		id := g.Members[v.item]
		if r := refer(v, "members", id, v.resources, v.Plan.Resources); r >= 0 && v.repeats(r) {
			v.fail("members", "has %s twice", quote(id))
		}
	}
}

func (v *validator) same(s *Same) {
	g := refer(v, "group", s.Group, v.groups, v.Plan.Groups)
	v.count("tasks", len(s.Tasks), MaxRules)
	if len(s.Tasks) == 0 {
		v.fail("tasks", "needs the tasks that share their members")
	}
	for v.item = range s.Tasks {
		id := s.Tasks[v.item]
		if t := refer(v, "tasks", id, v.tasks, v.Plan.Tasks); t >= 0 && g >= 0 && !v.mayUseAny(t, v.Plan.Groups[g].Members) {
			v.fail("tasks", "task %s uses no member of %s", quote(id), quote(s.Group))
		}
	}
}

// mayUseAny reports whether a mode of a task names one of some resources, or a group that has it.
func (v *validator) mayUseAny(task int, resources []string) bool {
	wanted := func(id *string) bool { return slices.Contains(resources, *id) }
	return some(v.Plan.Tasks[task].Modes, func(m *Mode) bool {
		return some(m.Uses, func(use *Use) bool {
			g := v.Group(use.Resource)
			return use.Amount.Max > 0 && (wanted(&use.Resource) || g >= 0 && some(v.Plan.Groups[g].Members, wanted))
		})
	})
}
