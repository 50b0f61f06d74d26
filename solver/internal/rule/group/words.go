package group

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// Words speak of a plan's groups, and then of its same rules. Each is one part.
type Words struct{ ix *plan.Index }

// NewWords returns the words for a plan.
func NewWords(ix *plan.Index) Words { return Words{ix} }

// Parts returns the number of groups and same rules.
func (w Words) Parts() int { return len(w.ix.Plan.Groups) + len(w.ix.Plan.Same) }

// Loosen leaves the kept groups that the copy's tasks name, and holds the tasks that are left to the kept same rules.
// Where doing without a group might not loosen the copy, its tasks go on naming it. The copy is then invalid, and proves nothing.
func (w Words) Loosen(loose *plan.Plan, kept []bool) {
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
func (w Words) Say(kept []bool, tasks []int) (lines []string) {
	p := w.ix.Plan
	for g, group := range p.Groups {
		var needs []string
		for _, t := range tasks {
			if amount := leastOf(&p.Tasks[t], group.ID); amount > 0 {
				needs = append(needs, words.Int(amount)+" for "+words.Safe(p.Tasks[t].ID))
			}
		}
		if kept[g] && len(needs) > 0 {
			lines = append(lines, fmt.Sprintf("%s has only %s, and is asked for %s", words.Safe(group.ID), words.Few(group.Members), words.Few(needs)))
		}
	}
	for i, same := range p.Same {
		among := slices.DeleteFunc(slices.Clone(same.Tasks), func(id string) bool { return !slices.Contains(tasks, w.ix.Task(id)) })
		if w.keepsSame(kept, i) && len(among) > 1 {
			lines = append(lines, fmt.Sprintf("%s must have the same of %s", words.Few(among), words.Safe(same.Group)))
		}
	}
	return lines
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

// Waits blames a group that had nobody free while a task's other resources stood ready.
// Where the group is all that a task uses, the work in the way explains more.
func (w Words) Waits(slots []*plan.Slot, clock words.Clock) func(int) (plan.Time, string) {
	taken := w.takenAt(slots)
	return func(t int) (plan.Time, string) {
		task, slot := &w.ix.Plan.Tasks[t], slots[t]
		if slot.Start <= 0 || slot.End == slot.Start {
			return 0, ""
		}
		busy := func(r int) bool { return taken(r, slot.Start-1) }
		uses := w.ix.UsesOf(t, slot)
		for _, use := range task.Modes[slot.ModeIndex()].Uses {
			g := w.ix.Group(use.Resource)
			if g < 0 {
				continue
			}
			members := w.ix.MembersOf(g)
			others := slices.DeleteFunc(slices.Clone(uses), func(u plan.Use) bool { return slices.Contains(members, w.ix.Resource(u.Resource)) })
			free := slices.DeleteFunc(slices.Clone(members), busy)
			if len(others) == 0 || int64(len(free)) >= use.Amount.Min || slices.ContainsFunc(others, func(u plan.Use) bool { return busy(w.ix.Resource(u.Resource)) }) {
				continue
			}
			lacking := "none of " + words.Safe(use.Resource) + " is free"
			if use.Amount.Min > 1 {
				lacking = "fewer than " + words.Int(use.Amount.Min) + " of " + words.Safe(use.Resource) + " are free"
			}
			return slot.Start, fmt.Sprintf("%s waits because %s until %s.", words.Safe(task.ID), lacking, clock.Instant(slot.Start))
		}
		return 0, ""
	}
}

// takenAt returns a test of whether a resource is closed or full at an instant.
func (w Words) takenAt(slots []*plan.Slot) func(resource int, at plan.Time) bool {
	type step struct{ at, level int64 }
	p := w.ix.Plan
	steps := make([][]step, len(p.Resources))
	hold := func(r int, from, to plan.Time, amount int64) {
		steps[r] = append(steps[r], step{from, amount}, step{to, -amount})
	}
	for t, slot := range slots {
		if slot == nil {
			continue
		}
		for _, use := range w.ix.UsesOf(t, slot) {
			hold(w.ix.Resource(use.Resource), slot.Start, slot.End, use.Amount.Min)
		}
	}
	for r := range steps {
		for _, a := range p.Resources[r].Away {
			hold(r, a.From, a.To, a.Amount)
		}
		slices.SortFunc(steps[r], func(a, b step) int { return cmp.Compare(a.at, b.at) })
		for i := 1; i < len(steps[r]); i++ {
			steps[r][i].level += steps[r][i-1].level
		}
	}
	return func(r int, at plan.Time) bool {
		i := sort.Search(len(steps[r]), func(i int) bool { return steps[r][i].at > at })
		return i > 0 && steps[r][i-1].level >= p.Resources[r].Limit() || len(p.Closed(r, plan.Span{From: at, To: at + 1})) > 0
	}
}
