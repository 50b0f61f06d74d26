package conflict

import (
	"slices"

	"example.com/swale/solver/internal/rule"
	"example.com/swale/solver/plan"
)

// A kind is a sort of rule. They are taken away in this order, so where there
// is a choice, a conflict names those that a planner can most easily change.
type kind int

const (
	horizonRule kind = iota
	setupRule        // by resource, as are the next two
	calendarRule
	capacityRule
	nowRule
	orderRule // by job, as are the next two
	jobRelease
	jobDeadline
	minLag // by link, as is the next
	maxLag
	taskRelease
	taskDeadline
	pinRule
	taskRule // that the task has to be done at all
	kinds
)

// A part is one rule of a kind, by its position.
type part struct {
	kind kind
	of   int
}

// A selection says which rules of a plan are kept.
type selection struct {
	has   [][]bool // by kind, and then for each of words
	links []link
	words []rule.Words
}

// A link is one of the plan's, or an entry of a task's After.
type link struct {
	plan.Link
	from, to int
}

func allLinks(ix *plan.Index) []link {
	var links []link
	for _, l := range ix.Plan.Links {
		links = append(links, link{l, ix.Task(l.From), ix.Task(l.To)})
	}
	for t := range ix.Plan.Tasks {
		task := &ix.Plan.Tasks[t]
		for _, id := range task.After {
			links = append(links, link{plan.Link{From: id, To: task.ID}, ix.Task(id), t})
		}
	}
	return links
}

func each[T any](items []T, has func(*T) bool) []bool {
	all := make([]bool, len(items))
	for i := range items {
		all[i] = has(&items[i])
	}
	return all
}

func always[T any](*T) bool { return true }

func everything(ix *plan.Index) *selection {
	p, links := ix.Plan, allLinks(ix)
	s := &selection{links: links, words: rule.WordsOf(ix), has: [][]bool{
		horizonRule:  {p.Horizon != nil},
		setupRule:    each(p.Resources, func(r *plan.Resource) bool { return len(r.Setups) > 0 }),
		calendarRule: each(p.Resources, closes),
		capacityRule: each(p.Resources, always),
		nowRule:      {p.Now > 0},
		orderRule:    each(p.Jobs, func(j *plan.Job) bool { return j.Order != plan.ByLinks }),
		jobRelease:   each(p.Jobs, func(j *plan.Job) bool { return j.Release > 0 }),
		jobDeadline:  each(p.Jobs, func(j *plan.Job) bool { return j.Deadline != nil }),
		minLag:       each(links, always),
		maxLag:       each(links, func(l *link) bool { return l.Max != nil }),
		taskRelease:  each(p.Tasks, func(t *plan.Task) bool { return t.Release > 0 }),
		taskDeadline: each(p.Tasks, func(t *plan.Task) bool { return t.Deadline != nil }),
		pinRule:      each(p.Pins, always),
		taskRule:     each(p.Tasks, always),
	}}
	for _, w := range s.words {
		s.has = append(s.has, slices.Repeat([]bool{true}, w.Parts()))
	}
	return s
}

func closes(r *plan.Resource) bool { return len(r.Closed) > 0 || len(r.Shifts) > 0 }

func (s *selection) set(rules []part, kept bool) {
	for _, r := range rules {
		s.has[r.kind][r.of] = kept
	}
}

func (s *selection) positions(k kind) []int {
	var positions []int
	for i, kept := range s.has[k] {
		if kept {
			positions = append(positions, i)
		}
	}
	return positions
}

func (s *selection) list(k kind) []part {
	var rules []part
	for _, i := range s.positions(k) {
		rules = append(rules, part{k, i})
	}
	return rules
}

func (s *selection) hasTask(t int) bool { return s.has[taskRule][t] }

// among returns those of some tasks that are kept.
func (s *selection) among(tasks []int) []int {
	return slices.DeleteFunc(slices.Clone(tasks), func(t int) bool { return !s.hasTask(t) })
}

// users lists, by resource, the kept tasks that use it in some mode.
func (s *selection) users(ix *plan.Index) [][]int {
	users := make([][]int, len(ix.Plan.Resources))
	for _, t := range s.positions(taskRule) {
		for _, mode := range ix.Plan.Tasks[t].Modes {
			for _, use := range mode.Uses {
				for _, r := range resourcesOf(ix, use) {
					if list := &users[r]; len(*list) == 0 || (*list)[len(*list)-1] != t {
						*list = append(*list, t)
					}
				}
			}
		}
	}
	return users
}

// resourcesOf returns the resource that a use names, or the members of its group.
func resourcesOf(ix *plan.Index, use plan.Use) []int {
	if g := ix.Group(use.Resource); g >= 0 {
		return ix.MembersOf(g)
	}
	return []int{ix.Resource(use.Resource)}
}

func (s *selection) hasSubject(ix *plan.Index, pin *plan.Pin) bool {
	if pin.Task != "" {
		return s.hasTask(ix.Task(pin.Task))
	}
	return slices.ContainsFunc(ix.TasksOf(ix.Job(pin.Job)), s.hasTask)
}

// dropIdle takes away the rules that bear on no kept task.
func (s *selection) dropIdle(ix *plan.Index) {
	only := func(bears func(i int) bool, kinds ...kind) {
		for _, k := range kinds {
			for i, kept := range s.has[k] {
				s.has[k][i] = kept && bears(i)
			}
		}
	}
	users := s.users(ix)
	only(func(r int) bool { return len(users[r]) > 0 }, setupRule, calendarRule, capacityRule)
	only(func(r int) bool { return s.has[capacityRule][r] }, setupRule)
	only(func(j int) bool { return slices.ContainsFunc(ix.TasksOf(j), s.hasTask) }, jobRelease, jobDeadline)
	only(func(j int) bool { return len(s.among(ix.TasksOf(j))) > 1 }, orderRule)
	only(func(l int) bool { return s.hasTask(s.links[l].from) && s.hasTask(s.links[l].to) }, minLag, maxLag)
	only(s.hasTask, taskRelease, taskDeadline)
	only(func(i int) bool { return s.hasSubject(ix, &ix.Plan.Pins[i]) }, pinRule)
}

// keepPauses puts back the calendars that tasks pause over: they are part of how long those take.
func (s *selection) keepPauses(ix *plan.Index) {
	for r, users := range s.users(ix) {
		s.has[calendarRule][r] = s.has[calendarRule][r] || closes(&ix.Plan.Resources[r]) && anyPauses(ix, users)
	}
}

func anyPauses(ix *plan.Index, tasks []int) bool {
	return slices.ContainsFunc(tasks, func(t int) bool { return ix.Plan.Tasks[t].Pause })
}
