package group

import (
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// Words speak of a plan's groups, and then of its same rules. Each is one part.
type Words struct{ ix *plan.Index }

// NewWords returns the words for a plan, and whether it needs them.
func NewWords(ix *plan.Index) (Words, bool) { return Words{ix}, len(ix.Plan.Groups) > 0 }

// Parts keeps them all.
func (w Words) Parts(c *tell.Conflict) {
	c.Only(tell.Groups, len(w.ix.Plan.Groups)+len(w.ix.Plan.Same), tell.Any)
}

// Loosen leaves the kept groups that the copy's tasks name, and holds the tasks that are left to the kept same rules.
// Where doing without a group might not loosen the copy, its tasks go on naming it. The copy is then invalid, and proves nothing.
func (w Words) Loosen(c *tell.Conflict, loose *plan.Plan) {
	kept := c.Kept[tell.Groups]
	for g, group := range w.ix.Plan.Groups {
		if !kept[g] && canSpare(loose, group) && !w.sharesWithSame(kept, g) {
			spare(loose, group.ID)
		}
	}
	p, tasks, resources, named := w.ix.Plan, map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, task := range loose.Tasks {
		tasks[task.ID] = true
		for _, mode := range task.Modes {
			for _, use := range mode.Uses {
				named[use.Resource] = true
			}
		}
	}
	for _, r := range loose.Resources {
		resources[r.ID] = true
	}
	for i, same := range p.Same {
		same.Tasks = slices.DeleteFunc(slices.Clone(same.Tasks), func(id string) bool { return !tasks[id] })
		if w.keepsSame(kept, i) && len(same.Tasks) > 1 {
			loose.Same, named[same.Group] = append(loose.Same, same), true
		}
	}
	for g, group := range p.Groups {
		if kept[g] && named[group.ID] {
			group.Members = slices.DeleteFunc(slices.Clone(group.Members), func(id string) bool { return !resources[id] })
			loose.Groups = append(loose.Groups, group)
		}
	}
}

func (w Words) keepsSame(kept []bool, i int) bool {
	return kept[len(w.ix.Plan.Groups)+i] && kept[w.ix.Group(w.ix.Plan.Same[i].Group)]
}

// sharesWithSame reports whether a kept same rule may rest on a member that is picked for a group.
func (w Words) sharesWithSame(kept []bool, g int) bool {
	for i, same := range w.ix.Plan.Same {
		others := w.ix.MembersOf(w.ix.Group(same.Group))
		if w.keepsSame(kept, i) && slices.ContainsFunc(w.ix.MembersOf(g), func(r int) bool { return slices.Contains(others, r) }) {
			return true
		}
	}
	return false
}

// canSpare reports whether tasks only gain by not taking a group's members. Setups and calendars shape
// the tasks around them, and a pin may rest on a member picked.
func canSpare(loose *plan.Plan, group plan.Group) bool {
	for _, r := range loose.Resources {
		if len(r.Setups)+len(r.Shifts)+len(r.Closed) > 0 && slices.Contains(group.Members, r.ID) {
			return false
		}
	}
	return !slices.ContainsFunc(loose.Pins, func(pin plan.Pin) bool { return slices.Contains(group.Members, pin.Member) })
}

// spare takes a group out of the uses of a copy's tasks.
func spare(loose *plan.Plan, group string) {
	for _, task := range loose.Tasks {
		for k, mode := range task.Modes {
			task.Modes[k].Uses = slices.DeleteFunc(slices.Clone(mode.Uses), func(use plan.Use) bool { return use.Resource == group })
		}
	}
}

// Say writes what some tasks need of each group, and which of them must share its members.
func (w Words) Say(out *tell.Writer) {
	kept, tasks := out.Kept[tell.Groups], out.Positions(tell.Tasks)
	p := w.ix.Plan
	for g, group := range p.Groups {
		var needs []string
		for _, t := range tasks {
			if amount := leastOf(&p.Tasks[t], group.ID); amount > 0 {
				needs = append(needs, words.Int(amount)+" for "+words.Safe(p.Tasks[t].ID))
			}
		}
		if kept[g] && len(needs) > 0 {
			out.Say("%s has only %s, and is asked for %s", words.Safe(group.ID), words.Few(group.Members), words.Few(needs))
		}
	}
	for i, same := range p.Same {
		among := slices.DeleteFunc(slices.Clone(same.Tasks), func(id string) bool { return !out.HasTask(w.ix.Task(id)) })
		if w.keepsSame(kept, i) && len(among) > 1 {
			out.Say("%s must have the same of %s", words.Few(among), words.Safe(same.Group))
		}
	}
}

// leastOf returns how many members the modes that name a group take at least, or 0.
func leastOf(task *plan.Task, group string) (least int64) {
	for _, mode := range task.Modes {
		for _, use := range mode.Uses {
			if use.Resource == group && (least == 0 || use.Amount.Min < least) {
				least = use.Amount.Min
			}
		}
	}
	return least
}

// Holds blames a group that had nobody free while a task's other resources stood ready.
// Where the group is all that a task uses, the work in the way explains more.
func (w Words) Holds(s *tell.Schedule) tell.Holds {
	return func(holds []tell.Hold, t int) []tell.Hold {
		slot := s.Slots[t]
		busy := func(r int) bool { return taken(s, r, slot.Start-1) }
		for _, use := range s.Plan.Tasks[t].Modes[slot.ModeIndex()].Uses {
			g := w.ix.Group(use.Resource)
			if g < 0 || slot.Start <= 0 {
				continue
			}
			members := w.ix.MembersOf(g)
			others := slices.DeleteFunc(slices.Clone(s.Uses[t]), func(u tell.Use) bool { return slices.Contains(members, u.Resource) })
			free := slices.DeleteFunc(slices.Clone(members), busy)
			if len(others) == 0 || int64(len(free)) >= use.Amount.Min || slices.ContainsFunc(others, func(u tell.Use) bool { return busy(u.Resource) }) {
				continue
			}
			lacking := "none of " + words.Safe(use.Resource) + " is free"
			if use.Amount.Min > 1 {
				lacking = "fewer than " + words.Int(use.Amount.Min) + " of " + words.Safe(use.Resource) + " are free"
			}
			h := tell.Until(slot.Start, func() string {
				return fmt.Sprintf("%s waits because %s until %s.", s.Task(t), lacking, s.Clock.Instant(slot.Start))
			})
			h.Queues = true
			return append(holds, h)
		}
		return holds
	}
}

// taken reports whether a resource is full or closed at an instant.
func taken(s *tell.Schedule, r int, at plan.Time) bool {
	level := s.Lane(r).InUse(at)
	for _, a := range s.Plan.Resources[r].Away {
		level += tell.When(a.From <= at && at < a.To, a.Amount)
	}
	return level >= s.Plan.Resources[r].Limit() || len(s.Plan.Closed(r, plan.Span{From: at, To: at + 1})) > 0
}
