package group

import (
	"slices"

	"example.com/swale/solver/internal/cp"
)

// Post adds a propagator for each task that picks members, and one for each team.
// They need no brancher, as the search decides every pick.
func (rule *Rule) Post(s *cp.Space) {
	match := &matcher{}
	for t := range int32(len(rule.needs)) {
		if slices.ContainsFunc(rule.needs[t], func(n need) bool { return n.total > 0 }) {
			watchChoices(s, s.Add(counter{t, rule.needs[t], match}, false), t)
		}
	}
	for i := range rule.teams {
		id := s.Add(agreement{rule, &rule.teams[i]}, false)
		for _, t := range rule.teams[i].tasks {
			watchChoices(s, id, t)
		}
	}
}

func watchChoices(s *cp.Space, id, t int32) {
	task := &s.Tasks[t]
	s.Watch(id, task.Present)
	s.Watch(id, task.Modes...)
	for _, mode := range s.Model.Tasks[t].Modes {
		for _, use := range mode.Uses {
			if use.Picked {
				s.Watch(id, task.AmountOf(use.Resource))
			}
		}
	}
}

// A counter has a task pick just the members that its mode needs, once that is known.
type counter struct {
	task  int32
	needs []need
	match *matcher
}

func (c counter) Propagate(s *cp.Space) bool {
	task := &s.Tasks[c.task]
	k, only := s.ModeOf(c.task)
	if !only || s.RuledOut(task.Present) {
		return true
	}
	uses, n := s.Model.Tasks[c.task].Modes[k].Uses, &c.needs[k]
	amount := func(u int32) cp.View { return task.AmountOf(uses[u].Resource) }
	c.match.reset(n, len(uses))
	for u := range int32(len(uses)) {
		if uses[u].Picked && s.Min(amount(u)) > 0 && !c.match.add(u) {
			return s.Lower(task.Present, 0)
		}
	}
	sure := c.match.taken
	if c.match.addAll(func(u int32) bool { return s.Max(amount(u)) > 0 }) < n.total {
		return s.Lower(task.Present, 0)
	}
	for _, wanted := range n.demands {
		possible := 0
		for _, u := range wanted.among {
			possible += int(min(1, s.Max(amount(u))))
		}
		for _, u := range wanted.among {
			switch x := amount(u); {
			case s.Min(x) > 0 || s.Max(x) == 0:
			case sure == n.total && !s.Lower(x, 0), sure < n.total && possible == wanted.count && !s.Raise(x, 1):
				return false
			}
		}
	}
	return true
}

// An agreement gives the present tasks of a team the same members.
type agreement struct {
	*Rule
	*team
}

func (a agreement) Propagate(s *cp.Space) bool {
	for member, r := range a.members {
		has, decided := a.decision(s, member)
		for i := 0; decided && i < len(a.tasks); i++ {
			if !a.impose(s, a.tasks[i], r, has) {
				return false
			}
		}
	}
	return true
}

// decision returns whether the team has a member, as soon as one of its present tasks says.
func (a agreement) decision(s *cp.Space, member int) (has, decided bool) {
	if a.settled != nil {
		return a.settled[member], true
	}
	for _, t := range a.tasks {
		var may, mayNot bool
		for k := range a.needs[t] {
			if modes := s.Tasks[t].Modes; s.Holds(s.Tasks[t].Present) && (modes == nil || !s.RuledOut(modes[k])) {
				may, mayNot = may || a.allows(s, t, k, a.members[member], true), mayNot || a.allows(s, t, k, a.members[member], false)
			}
		}
		if may != mayNot {
			return may, true
		}
	}
	return false, false
}

// allows reports whether a task in a mode can still have a resource, or do without it.
func (a agreement) allows(s *cp.Space, t int32, k int, resource int32, has bool) bool {
	switch x := s.Tasks[t].AmountOf(resource); {
	case pickedUse(&s.Model.Tasks[t].Modes[k], resource) == nil:
		return slices.Contains(a.needs[t][k].held, resource) == has
	case has:
		return s.Max(x) > 0
	default:
		return s.Min(x) == 0
	}
}

func (a agreement) impose(s *cp.Space, t, resource int32, has bool) bool {
	task := &s.Tasks[t]
	if s.RuledOut(task.Present) {
		return true
	}
	for k := range a.needs[t] {
		chosen := task.Present
		if task.Modes != nil {
			chosen = task.Modes[k]
		}
		if !a.allows(s, t, k, resource, has) && !s.Lower(chosen, 0) {
			return false
		}
	}
	k, only := s.ModeOf(t)
	switch modes := s.Model.Tasks[t].Modes; {
	case !only || len(modes) == 0 || pickedUse(&modes[k], resource) == nil:
		return true
	case has:
		return s.Raise(task.AmountOf(resource), 1)
	default:
		return s.Lower(task.AmountOf(resource), 0)
	}
}
