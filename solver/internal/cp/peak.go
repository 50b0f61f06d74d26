package cp

import "example.com/swale/solver/internal/model"

// A peak is the greatest of some instants: the end of a job or of the plan or,
// negated, the start of a job. Arcs keep it above each; the rule keeps it on one.
type peak struct {
	top   view
	tasks []int32
}

func (p *peak) part(s *space, t int32) view {
	if p.top.negated() {
		return s.tasks[t].start.neg()
	}
	return s.tasks[t].end
}

func (p *peak) propagate(s *space) bool {
	s.work += 10 * int64(len(p.tasks))
	highest, reaching, only := -model.Never, 0, noView
	if !p.top.negated() {
		highest = 0 // the end of a plan with no task
	}
	for _, t := range p.tasks {
		if s.ruledOut(s.tasks[t].present) {
			continue
		}
		part := p.part(s, t)
		highest = max(highest, s.max(part))
		if s.max(part) >= s.min(p.top) {
			reaching, only = reaching+1, part
		}
	}
	return s.lower(p.top, highest) && (reaching != 1 || s.raise(only, s.min(p.top)))
}

// reached reports whether some task of the candidate lies on the peak.
func (p *peak) reached(s *space) bool {
	top := s.min(p.top.plain())
	if s.ruledOut(s.owners[p.top.variable()][0]) || top == 0 && !p.top.negated() {
		return true
	}
	for _, t := range p.tasks {
		if s.holds(s.tasks[t].present) && s.min(p.part(s, t).plain()) == top {
			return true
		}
	}
	return false
}

// choose decides whether the nearest task that may lie on the peak does.
func (p *peak) choose(s *space) decision {
	best := deadEnd
	for _, t := range p.tasks {
		part := p.part(s, t)
		if s.holds(s.tasks[t].present) && s.mayFollow(p.top, part) && (best.kind == impossible || s.min(part) > s.min(best.y)) {
			best = decision{kind: follow, x: p.top, y: part, a: t, b: t}
		}
	}
	return best
}
