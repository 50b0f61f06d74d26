package changeover

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/rule/capacity"
)

// Post adds a brancher. A changeover exists only once its two runs are neighbours, so nothing can be propagated before that.
func (c *Crews) Post(s *cp.Space) {
	s.Branch(&brancher{Crews: c, loads: make([][]capacity.Load, len(c.tables))})
}

type brancher struct {
	*Crews
	lane
	loads   [][]capacity.Load // by resource, of the candidate
	running []capacity.Load
}

// Fault returns the earlier of the first changeover that has no proper time, and the first overload of a crew.
func (br *brancher) Fault(s *cp.Space) (first cp.Decision, at int64, found bool) {
	first, at = cp.DeadEnd, model.Never
	for _, r := range br.members {
		br.loads[r] = br.loads[r][:0]
	}
	for r := range br.tables {
		t := &br.tables[r]
		if t.numbers == nil {
			continue
		}
		br.Resource = &s.Resources[r]
		br.eachPair(s, func(a, b *cp.Claim) bool {
			w := t.between(familyBefore(s, a, t.initial), s.Model.Tasks[b.Task].Family)
			if w == nil || s.Min(b.Start) >= at {
				return w == nil
			}
			d, timed := br.time(s, w, a, b)
			if !timed {
				first, at, found = d, s.Min(b.Start), true
			}
			return timed
		})
	}
	for _, r := range br.members {
		if d, when, overloaded := br.overload(s, &s.Resources[r]); overloaded && when < at {
			first, at, found = d, when, true
		}
	}
	return first, at, found
}

// time returns the next decision that puts a changeover between its runs, and adds it to its crew's loads once it is there.
func (br *brancher) time(s *cp.Space, w *work, a, b *cp.Claim) (d cp.Decision, timed bool) {
	if d, settled := br.settle(s, a, b); !settled {
		return d, false
	}
	views := s.Tasks[b.Task].Values[br.position(b.Task, br.ID):]
	start, end := views[0], views[1]
	from, to := w.calendar.Earliest(s.Min(start), w.time, true)
	switch {
	case a != nil && !s.Posted(a.End, start, 0):
		return cp.Impose(a.End, start, 0, b.Task), false
	case !s.Posted(start, end, w.time):
		return cp.Impose(start, end, w.time, b.Task), false
	case !s.Posted(end, b.Start, 0):
		return cp.Impose(end, b.Start, 0, b.Task), false
	case from > s.Min(start):
		return cp.Require(start, from, b.Task), false
	case to > s.Min(end):
		return cp.Require(end, to, b.Task), false
	}
	for _, member := range w.crew {
		br.loads[member.resource] = append(br.loads[member.resource], capacity.Load{From: from, To: to, Amount: member.amount, Start: start, End: end, Task: b.Task})
	}
	return cp.DeadEnd, true
}

// overload finds the first instant at which a crew with a changeover under way has too much to do.
func (br *brancher) overload(s *cp.Space, r *cp.Resource) (cp.Decision, int64, bool) {
	loads := br.loads[r.ID]
	if len(loads) == 0 {
		return cp.DeadEnd, 0, false
	}
	for i := range r.Claims {
		if c := &r.Claims[i]; s.Takes(c) > 0 {
			loads = append(loads, capacity.LoadOf(s, c))
		}
	}
	for _, a := range slices.Concat(br.away[r.ID], br.busy[r.ID]) {
		loads = append(loads, capacity.LoadAway(a))
	}
	slices.SortStableFunc(loads, func(a, b capacity.Load) int { return cmp.Compare(a.From, b.From) })
	br.loads[r.ID], br.running = loads, br.running[:0]
	for _, next := range loads {
		br.running = slices.DeleteFunc(append(br.running, next), func(l capacity.Load) bool { return l.To <= next.From || l.Amount == 0 })
		var level int64
		for _, l := range br.running {
			level += l.Amount
		}
		if level > r.Capacity {
			return capacity.Part(s, br.running), next.From, true
		}
	}
	return cp.DeadEnd, 0, false
}
