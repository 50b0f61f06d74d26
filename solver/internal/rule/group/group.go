// Package group is the rule that a task takes some members of a group, and that some tasks take the same.
//
// A task's machine becomes one mode for each member, since the searches order tasks by their machines.
// Its other members are picked as it is placed, so five machines and twelve people make five modes.
package group

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A Rule says what each mode needs of groups.
type Rule struct {
	needs   [][]need // by task and mode; nil for a task that names no group and is in no team
	teams   []team
	teamsOf [][]int32 // by task
	waits   float64   // see model.Times
	picks   bool
	// hoursDiffer says that the members of some pick are not all open at the same times.
	hoursDiffer bool
}

// A need is what one mode asks of groups.
type need struct {
	origin  int32   // the mode that it was made from
	held    []int32 // the resources that it has for certain, by name or as members
	members []int32 // those of them that are members
	demands []demand
	total   int  // members to pick
	shared  bool // a member could serve two of the demands
}

// A demand is a number of members to pick.
type demand struct {
	count int
	among []int32 // positions in the mode's Uses
}

// A team is tasks that take the same members of a group.
type team struct {
	tasks, members []int32
	settled        []bool // by member, where a task outside the model has decided; otherwise nil
}

// Read gives the tasks of a model the members of their groups, and reports whether the plan has any.
func Read(ix *plan.Index, m *model.Model) (*Rule, bool) {
	p := ix.Plan
	if len(p.Groups) == 0 && !slices.ContainsFunc(p.Pins, func(pin plan.Pin) bool { return pin.Member != "" }) {
		return nil, false
	}
	rule := &Rule{needs: make([][]need, len(m.Tasks)), teamsOf: make([][]int32, len(m.Tasks))}
	for _, same := range p.Same {
		var tasks []int32
		for _, id := range same.Tasks {
			tasks = append(tasks, int32(ix.Task(id)))
		}
		slices.Sort(tasks)
		rule.addTeam(team{tasks: slices.Compact(tasks), members: membersOf(ix, ix.Group(same.Group))})
	}
	pinned := map[int32][]int32{}
	for _, pin := range p.Pins {
		if pin.Member == "" {
			continue
		}
		member := int32(ix.Resource(pin.Member))
		for _, t := range rule.boundWith(int32(ix.Task(pin.Task)), member) {
			if !slices.Contains(pinned[t], member) {
				pinned[t] = append(pinned[t], member)
			}
		}
	}
	for t := range m.Tasks {
		rule.readTask(ix, m, t, pinned[int32(t)])
	}
	return rule, true
}

// boundWith returns a task that is pinned to a member, and those that must then have the member too if they are present.
func (rule *Rule) boundWith(t, member int32) []int32 {
	tasks := []int32{t}
	for _, i := range rule.teamsOf[t] {
		if slices.Contains(rule.teams[i].members, member) {
			tasks = append(tasks, rule.teams[i].tasks...)
		}
	}
	return tasks
}

func membersOf(ix *plan.Index, group int) (members []int32) {
	for _, r := range ix.MembersOf(group) {
		members = append(members, int32(r))
	}
	return members
}

func (rule *Rule) addTeam(tm team) {
	if len(tm.tasks) < 2 && tm.settled == nil {
		return
	}
	for _, t := range tm.tasks {
		rule.teamsOf[t] = append(rule.teamsOf[t], int32(len(rule.teams)))
	}
	rule.teams = append(rule.teams, tm)
}

// Features is empty where every group has become modes.
func (rule *Rule) Features() model.Features {
	if rule.picks || len(rule.teams) > 0 {
		return model.Groups
	}
	return 0
}

// AddTimes adds how much longer tasks may pause on the shifts of their members.
func (rule *Rule) AddTimes(times *model.Times) { times.Waits += rule.waits }

// Cut keeps the needs of the free tasks, and holds them to the members of their teams' other tasks.
func (rule *Rule) Cut(w *model.Window) model.Rule {
	if rule.Features() == 0 {
		return nil
	}
	part := &Rule{needs: make([][]need, len(w.Tasks)), teamsOf: make([][]int32, len(w.Tasks)), picks: rule.picks, hoursDiffer: rule.hoursDiffer}
	var teams []int32
	for place, t := range w.Tasks[:w.Free] {
		part.needs[place], teams = rule.needs[t], append(teams, rule.teamsOf[t]...)
	}
	slices.Sort(teams)
	for _, i := range slices.Compact(teams) {
		part.addTeam(rule.cutTeam(w, &rule.teams[i]))
	}
	return part
}

func (rule *Rule) cutTeam(w *model.Window, whole *team) team {
	part := team{members: whole.members}
	for _, t := range whole.tasks {
		if place := w.Place(t); place != model.None && int(place) < w.Free {
			part.tasks = append(part.tasks, place)
			continue
		}
		w.ReadsAll = w.ReadsAll || w.Whole.MayBeAbsent(t)
		if k := w.Schedule.Mode[t]; k != model.None && part.settled == nil {
			for _, r := range whole.members {
				part.settled = append(part.settled, rule.has(w.Whole, w.Schedule, t, k, r))
			}
		}
	}
	return part
}

// has reports whether a task in a mode has a resource, with the picks of a solution.
func (rule *Rule) has(m *model.Model, s *model.Solution, t, k, resource int32) bool {
	if use := pickedUse(&m.Tasks[t].Modes[k], resource); use != nil {
		return s.Heights[use.Height] > 0
	}
	return slices.Contains(rule.needs[t][k].held, resource)
}

func pickedUse(mode *model.Mode, resource int32) *model.Use {
	for u := range mode.Uses {
		if use := &mode.Uses[u]; use.Picked && use.Resource == resource {
			return use
		}
	}
	return nil
}

// WriteSlots names all that a task with a group uses.
func (rule *Rule) WriteSlots(ix *plan.Index, m *model.Model, s *model.Solution, schedule plan.Schedule) {
	for t, needs := range rule.needs {
		slot := &schedule[t]
		if needs == nil || slot.Absent || needs[s.Mode[t]].total+len(needs[s.Mode[t]].members) == 0 {
			continue
		}
		if slot.Uses == nil {
			slot.Uses = map[string]int64{}
		}
		uses := m.Tasks[t].Modes[s.Mode[t]].Uses
		for u := range uses {
			if r, amount := int(uses[u].Resource), s.Amount(&uses[u]); r < len(ix.Plan.Resources) && amount > 0 {
				slot.Uses[ix.Plan.Resources[r].ID] = amount
			}
		}
	}
}

// ReadSlots keeps as many of a schedule's members as fit, and picks the rest.
func (rule *Rule) ReadSlots(ix *plan.Index, m *model.Model, schedule plan.Schedule, s *model.Solution) {
	var match matcher
	for i := range schedule {
		t := ix.Task(schedule[i].Task)
		if t < 0 || rule.needs[t] == nil || s.Mode[t] == model.None {
			continue
		}
		listed := func(r int32) bool { return schedule[i].Uses[ix.Plan.Resources[r].ID] > 0 }
		origin, most := rule.needs[t][s.Mode[t]].origin, -1
		for k, n := range rule.needs[t] {
			if n.origin != origin {
				continue
			}
			// Where groups overlap, a member could serve either, and only the picks that are left tell which it did.
			uses := m.Tasks[t].Modes[k].Uses
			match.reset(&rule.needs[t][k], len(uses))
			kept := match.addAll(func(u int32) bool { return listed(uses[u].Resource) })
			kept += len(slices.DeleteFunc(slices.Clone(n.members), func(r int32) bool { return !listed(r) }))
			if kept > most {
				s.Mode[t], most = int32(k), kept
			}
		}
		uses, n := m.Tasks[t].Modes[s.Mode[t]].Uses, &rule.needs[t][s.Mode[t]]
		match.reset(n, len(uses))
		match.addAll(func(u int32) bool { return listed(uses[u].Resource) })
		match.addAll(anyone)
		match.write(uses, s)
	}
}
