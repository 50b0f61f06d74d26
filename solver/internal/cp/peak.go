package cp

import "example.com/swale/solver/internal/model"

// A peak is the greatest of some instants: the end of a job or of the plan or,
// negated, the start of a job. Arcs keep it above each; the rule keeps it on one.
type peak struct {
	top   View
	tasks []int32
}

func (p *peak) part(s *Space, t int32) View {
	if p.top.negated() {
		return s.Tasks[t].Start.Neg()
	}
	return s.Tasks[t].End
}

func (p *peak) Propagate(s *Space) bool {
	highest, reaching, only := -model.Never, 0, NoView
	if !p.top.negated() {
		highest = 0 // the end of a plan with no task
	}
	for _, t := range p.tasks {
		if s.RuledOut(s.Tasks[t].Present) {
			continue
		}
		part := p.part(s, t)
		highest = max(highest, s.Max(part))
		if s.Max(part) >= s.Min(p.top) {
			reaching, only = reaching+1, part
		}
	}
	return s.Lower(p.top, highest) && (reaching != 1 || s.Raise(only, s.Min(p.top)))
}

// reached reports whether some task of the candidate lies on the peak.
func (p *peak) reached(s *Space) bool {
	top := s.Min(p.top.plain())
	if s.RuledOut(s.owners[p.top.variable()][0]) || top == 0 && !p.top.negated() {
		return true
	}
	for _, t := range p.tasks {
		if s.Holds(s.Tasks[t].Present) && s.Min(p.part(s, t).plain()) == top {
			return true
		}
	}
	return false
}

// choose decides whether the nearest task that may lie on the peak does.
func (p *peak) choose(s *Space) Decision {
	best := DeadEnd
	for _, t := range p.tasks {
		part := p.part(s, t)
		if s.Holds(s.Tasks[t].Present) && s.MayFollow(p.top, part) && (best.kind == impossible || s.Min(part) > s.Min(best.y)) {
			best = Follow(p.top, part, t, t)
		}
	}
	return best
}
