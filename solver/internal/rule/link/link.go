// Package link is the rule that the lag from a point of one task to a point of another stays between
// a least and a most, and that a job's tasks keep their order. Placing goes by the arcs that model/precedence makes of it.
package link

import (
	"slices"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// Rule holds for the model's Links.
type Rule struct{ model.Builtin }

// A stated link is one of the plan's, or an entry of a task's After.
type stated struct {
	*plan.Link
	from, to int
}

func statedIn(ix *plan.Index) (all []stated) {
	for i := range ix.Plan.Links {
		l := &ix.Plan.Links[i]
		all = append(all, stated{l, ix.Task(l.From), ix.Task(l.To)})
	}
	plain := &plan.Link{}
	for t := range ix.Plan.Tasks {
		for _, id := range ix.Plan.Tasks[t].After {
			all = append(all, stated{plain, ix.Task(id), t})
		}
	}
	return all
}

// Read gives a model the links that its plan states, and then those of the jobs whose tasks are listed in order.
func Read(ix *plan.Index, m *model.Model) model.Rule {
	m.Links = make([]model.Link, 0, len(ix.Plan.Links)+len(m.Tasks))
	for _, l := range statedIn(ix) {
		link := model.Link{Min: l.Min, Max: model.Never, From: int32(l.from), To: int32(l.to)}
		link.FromEnd, link.ToEnd = l.Type.Ends()
		if l.Max != nil {
			link.Max = *l.Max
		}
		m.Links = append(m.Links, link)
	}
	for j, job := range m.Jobs {
		first := len(m.Links)
		if job.Listed {
			chain(m, job.Tasks, nil)
		}
		for route := int32(1); job.Chained && route <= job.Routes; route++ {
			chain(m, m.TasksOn(int32(j), route), m.Links[first:])
		}
	}
	return Rule{}
}

// chain links each of some tasks to the next, unless another route has that link.
func chain(m *model.Model, tasks []int32, others []model.Link) {
	for i := 1; i < len(tasks); i++ {
		link := model.Link{Max: model.Never, From: tasks[i-1], To: tasks[i], FromEnd: true}
		if m.Tasks[link.From].Route+m.Tasks[link.To].Route > 0 || !slices.Contains(others, link) {
			m.Links = append(m.Links, link)
		}
	}
}

// Cut keeps the links of free tasks within the window, and turns those to other tasks into limits.
func (rule Rule) Cut(w *model.Window) model.Rule {
	whole, part, s := w.Whole, w.Part, w.Schedule
	for place, t := range w.Tasks[:w.Free] {
		for _, l := range whole.Tasks[t].In {
			link := whole.Links[l]
			w.Reads = append(w.Reads, link.From)
			if other := w.Place(link.From); other != model.None {
				link.From, link.To = other, int32(place)
				part.Links = append(part.Links, link)
			} else if from := s.Point(link.From, link.FromEnd); s.Mode[link.From] != model.None {
				limit(&part.Tasks[place], link.ToEnd, from+link.Min, from+link.Max)
			}
		}
		for _, l := range whole.Tasks[t].Out {
			link := whole.Links[l]
			w.Reads = append(w.Reads, link.To)
			if other := w.Place(link.To); int(other) >= w.Free {
				link.From, link.To = int32(place), other
				part.Links = append(part.Links, link)
			} else if to := s.Point(link.To, link.ToEnd); other == model.None && s.Mode[link.To] != model.None {
				limit(&part.Tasks[place], link.FromEnd, to-link.Max, to-link.Min)
			}
		}
	}
	return rule
}

func limit(task *model.Task, atEnd bool, from, to int64) {
	if atEnd {
		task.EndMin, task.EndMax = max(task.EndMin, from), min(task.EndMax, to)
	} else {
		task.StartMin, task.StartMax = max(task.StartMin, from), min(task.StartMax, to)
	}
}

// Post gives the space's network an arc for each least lag, and one back for each most.
func (Rule) Post(s *cp.Space) {
	for _, link := range s.Model.Links {
		from, to := s.Tasks[link.From].Point(link.FromEnd), s.Tasks[link.To].Point(link.ToEnd)
		s.Connect(from, to, link.Min)
		if link.Max < model.Never {
			s.Connect(to, from, -link.Max)
		}
	}
}
