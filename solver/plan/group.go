package plan

// A Group stands wherever a mode names a resource: a work centre, or the people
// with a skill. An amount of n takes one unit each of n members, which the solver
// picks. One task never takes a resource twice.
type Group struct {
	ID      string
	Members []string // resources
}

// A Same says that those of its tasks that are present use the same members of a group.
type Same struct {
	Tasks []string
	Group string
}

// Group returns the position of a group in the plan, or -1.
func (ix *Index) Group(id string) int { return find(ix.groups, id) }

// MembersOf returns the positions of a group's resources, in the group's order.
func (ix *Index) MembersOf(group int) []int { return ix.members[group] }

func (ix *Index) findMembers() {
	ix.members = make([][]int, len(ix.Plan.Groups))
	for g, group := range ix.Plan.Groups {
		for _, id := range group.Members {
			ix.members[g] = append(ix.members[g], ix.Resource(id))
		}
	}
}

// UsesOf returns the resources that a slot takes, each with one amount: those that its
// mode names, then the members picked for its groups. It leaves out amounts of 0.
// The slot's mode must be one of the task's.
func (ix *Index) UsesOf(task int, slot *Slot) []Use {
	named := ix.Plan.Tasks[task].Modes[slot.ModeIndex()].Uses
	uses := make([]Use, 0, len(named))
	for _, use := range named {
		if amount := slot.Amount(use); amount > 0 && ix.Group(use.Resource) < 0 {
			uses = append(uses, Use{use.Resource, Exactly(amount)})
		}
	}
	for _, use := range named {
		g := ix.Group(use.Resource)
		if g < 0 || use.Amount.Max == 0 {
			continue
		}
		for _, id := range ix.Plan.Groups[g].Members {
			if slot.Uses[id] > 0 && !takes(uses, id) {
				uses = append(uses, Use{id, Exactly(1)})
			}
		}
	}
	return uses
}

func takes(uses []Use, id string) bool {
	for _, use := range uses {
		if use.Resource == id && use.Amount.Max > 0 {
			return true
		}
	}
	return false
}
