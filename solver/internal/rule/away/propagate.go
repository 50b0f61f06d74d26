package away

import (
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/rule/capacity"
	"example.com/swale/solver/plan"
)

// Post adds a propagator and a brancher for each resource with absences.
func (rule Rule) Post(s *cp.Space) {
	for i := range rule {
		if r := &s.Resources[i]; len(rule[i]) > 0 {
			p := &propagator{Resource: r, rule: rule}
			id := s.Add(p, true)
			for _, c := range r.Claims {
				s.Watch(id, c.Start, c.End, c.Length, c.Amount, c.Present)
			}
			s.Branch(p)
		}
	}
}

type propagator struct {
	*cp.Resource
	rule    Rule
	load    capacity.Profile // of the candidate and the absences
	running []capacity.Load
}

// Propagate keeps each task off the absences that leave too little even for it alone.
func (p *propagator) Propagate(s *cp.Space) bool {
	for i := range p.Claims {
		c := &p.Claims[i]
		length, room := s.Min(c.Length), p.Capacity-s.Min(c.Amount)
		if length == 0 || room == p.Capacity || s.RuledOut(c.Present) {
			continue
		}
		first, last := s.Min(c.Start), s.Max(c.End)
		absences := p.rule.during(p.ID, first, last)
		for k := 0; k < len(absences) && absences[k].From < max(first+length, s.Min(c.End)); k++ {
			if absences[k].Amount > room {
				first = absences[k].To
			}
		}
		for k := len(absences) - 1; k >= 0 && absences[k].To > min(last-length, s.Max(c.Start)); k-- {
			if absences[k].Amount > room {
				last = absences[k].From
			}
		}
		if !s.Raise(c.Start, first) || !s.Lower(c.End, last) {
			return false
		}
	}
	return true
}

// Fault finds the first instant of an absence at which the candidate needs more than is left.
func (p *propagator) Fault(s *cp.Space) (cp.Decision, int64, bool) {
	p.load.Reset()
	for i := range p.Claims {
		if c := &p.Claims[i]; s.Takes(c) > 0 && len(p.rule.during(p.ID, s.Min(c.Start), s.Min(c.End))) > 0 {
			p.load.Add(s.Min(c.Start), s.Min(c.End), s.Takes(c))
		}
	}
	for _, a := range p.rule[p.ID] {
		if at := p.load.FirstAbove(a.From, a.To, p.Capacity-a.Amount); at < a.To {
			return p.part(s, a, at), at, true
		}
	}
	return cp.DeadEnd, 0, false
}

// part puts one of the tasks that run at an instant after the absence, or after another of them.
func (p *propagator) part(s *cp.Space, a plan.Absence, at int64) cp.Decision {
	p.running = append(p.running[:0], capacity.LoadAway(a))
	for i := range p.Claims {
		if c := &p.Claims[i]; s.Takes(c) > 0 && s.Min(c.Start) <= at && at < s.Min(c.End) {
			p.running = append(p.running, capacity.LoadOf(s, c))
		}
	}
	return capacity.Part(s, p.running)
}
