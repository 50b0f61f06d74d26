package cp

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/model"
)

// Bound returns a cost that no schedule is below, or +Inf when it finds that there is none.
func Bound(m *model.Model) float64 {
	s, feasible := rootSpace(m)
	if !feasible || !s.raiseLatestEnd() {
		return math.Inf(1)
	}
	return s.cost.floor()
}

// raiseLatestEnd makes room for the work of each resource, with what must come before and after it.
func (s *space) raiseLatestEnd() bool {
	i := slices.IndexFunc(s.m.Vars, func(v model.Var) bool { return v.Kind == model.LatestEnd })
	if i < 0 {
		return true
	}
	var p packing
	tails := s.tails()
	finish := s.machinesFinish(&p, tails)
	for r := range s.resources {
		if r := &s.resources[r]; r.Kind != model.Budget {
			finish = max(finish, s.resourceFinish(&p, r, tails))
		}
	}
	return s.raise(s.priced[i], finish)
}

// tails returns how long the plan goes on, at least, after each present task ends.
func (s *space) tails() []int64 {
	tails := make([]int64, len(s.tasks))
	for _, t := range slices.Backward(s.order) {
		for _, l := range s.m.Tasks[t].Out {
			link := &s.m.Links[l]
			if !s.holds(s.tasks[link.To].present) {
				continue
			}
			tail := link.Min + tails[link.To]
			if !link.ToEnd {
				tail += s.min(s.tasks[link.To].length)
			}
			if !link.FromEnd {
				tail -= s.max(s.tasks[t].length)
			}
			tails[t] = min(max(tails[t], tail), s.m.Horizon)
		}
	}
	return tails
}

func (s *space) resourceFinish(p *packing, r *resource, tails []int64) int64 {
	p.loads = p.loads[:0]
	var work, head, tail int64 = 0, model.Never, model.Never
	for i := range r.claims {
		if c := &r.claims[i]; s.takes(c) > 0 {
			l := load{s.min(c.start), tails[c.task], s.min(c.length), s.takes(c)}
			p.loads = append(p.loads, l)
			work, head, tail = min(model.Never, work+shortestWork(&s.m.Tasks[c.task])), min(head, l.head), min(tail, l.tail)
		}
	}
	finish := p.finish(s, r.Capacity)
	if r.Calendar != nil && work > 0 && r.Capacity > 0 {
		finish = max(finish, r.Calendar.After(head, (work+r.Capacity-1)/r.Capacity)+tail)
	}
	return finish
}

// machinesFinish shares the work that needs some machine or other among all the machines.
func (s *space) machinesFinish(p *packing, tails []int64) int64 {
	isMachine := func(use model.Use) bool { return s.resources[use.Resource].Kind == model.Machine }
	used := make([]bool, len(s.resources))
	var machines int64
	p.loads = p.loads[:0]
	for _, t := range s.flexible {
		task, modes := &s.tasks[t], s.m.Tasks[t].Modes
		if !s.holds(task.present) || slices.ContainsFunc(modes, func(mode model.Mode) bool { return !slices.ContainsFunc(mode.Uses, isMachine) }) {
			continue
		}
		p.loads = append(p.loads, load{s.min(task.start), tails[t], s.min(task.length), 1})
		for k := range modes {
			if r := modes[k].Uses[slices.IndexFunc(modes[k].Uses, isMachine)].Resource; !used[r] {
				used[r], machines = true, machines+1
			}
		}
	}
	return p.finish(s, machines)
}
