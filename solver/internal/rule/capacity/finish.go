package capacity

import (
	"slices"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
)

// Finish makes room for the work of each resource, with what must come before and after it.
func (Rule) Finish(s *cp.Space, tails []int64) int64 {
	var p packing
	finish := machinesFinish(s, &p, tails)
	for r := range s.Resources {
		if r := &s.Resources[r]; r.Kind != model.Budget {
			finish = max(finish, resourceFinish(s, &p, r, tails))
		}
	}
	return finish
}

func resourceFinish(s *cp.Space, p *packing, r *cp.Resource, tails []int64) int64 {
	p.loads = p.loads[:0]
	var work, head, tail int64 = 0, model.Never, model.Never
	for i := range r.Claims {
		if c := &r.Claims[i]; s.Takes(c) > 0 {
			l := load{s.Min(c.Start), tails[c.Task], s.Min(c.Length), s.Takes(c)}
			p.loads = append(p.loads, l)
			work, head, tail = min(model.Never, work+s.Model.Tasks[c.Task].Shortest()), min(head, l.head), min(tail, l.tail)
		}
	}
	finish := p.finish(s, r.Capacity)
	if r.Calendar != nil && work > 0 && r.Capacity > 0 {
		finish = max(finish, r.Calendar.After(head, (work+r.Capacity-1)/r.Capacity)+tail)
	}
	return finish
}

// machinesFinish shares the work that needs some machine or other among all the machines.
func machinesFinish(s *cp.Space, p *packing, tails []int64) int64 {
	isMachine := func(use model.Use) bool { return s.Resources[use.Resource].Kind == model.Machine && use.Min > 0 }
	used := make([]bool, len(s.Resources))
	var machines int64
	p.loads = p.loads[:0]
	for _, t := range s.Flexible {
		task, modes := &s.Tasks[t], s.Model.Tasks[t].Modes
		if !s.Holds(task.Present) || slices.ContainsFunc(modes, func(mode model.Mode) bool { return !slices.ContainsFunc(mode.Uses, isMachine) }) {
			continue
		}
		p.loads = append(p.loads, load{s.Min(task.Start), tails[t], s.Min(task.Length), 1})
		for k := range modes {
			if r := modes[k].Uses[slices.IndexFunc(modes[k].Uses, isMachine)].Resource; !used[r] {
				used[r], machines = true, machines+1
			}
		}
	}
	return p.finish(s, machines)
}
