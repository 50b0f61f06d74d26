package cp

import "example.com/swale/solver/internal/model"

// leastSetup returns open time that lies between two families, whatever runs between them.
// A detour through other families can be quicker than the setup itself.
func (s *Space) leastSetup(r *Resource, from, to int32) int64 {
	direct := r.Setup(from, to)
	if direct == 0 {
		return 0
	}
	if r.families == nil {
		r.families = s.Model.FamiliesOn(r.ID)
	}
	out, in := model.Never, model.Never
	for _, f := range r.families {
		if f.ID != from && f.ID != to {
			out, in = min(out, r.Setup(from, f.ID)+f.Work), min(in, r.Setup(f.ID, to))
		}
	}
	return min(direct, out+in)
}

// lacksSetup reports whether the candidate leaves too little time between a run, or nil for none, and the next.
func (s *Space) lacksSetup(r *Resource, before, next *Claim) bool {
	from, free := r.Initial, int64(0)
	if before != nil {
		from, free = s.Model.Tasks[before.Task].Family, s.Min(before.End)
	}
	return r.ReadyFor(free, from, s.Model.Tasks[next.Task].Family) > s.Min(next.Start)
}

// makeSetup resolves a setup that does not fit: by the order of the two runs,
// then by leaving time for it, and failing that by running something between them.
func (t *tree) makeSetup(r *Resource, a, b *Claim) Decision {
	if !t.Posted(a.End, b.Start, 0) {
		return t.separate(r, a, b)
	}
	from, to := t.Model.Tasks[a.Task].Family, t.Model.Tasks[b.Task].Family
	setup := r.Setup(from, to)
	if !t.noted(notedBetween, a.Task, b.Task) {
		return Decision{kind: changeOver, a: a.Task, b: b.Task, resource: r.ID, value: setup, forced: t.leastSetup(r, from, to) == setup}
	}
	return t.detour(r, from, a, b)
}

// makeFirstSetup does the same for the first run.
func (t *tree) makeFirstSetup(r *Resource, b *Claim) Decision {
	to := t.Model.Tasks[b.Task].Family
	setup := r.Setup(r.Initial, to)
	ready := r.Calendar.After(0, setup)
	if ready > t.Max(b.Start) {
		return t.detour(r, r.Initial, nil, b)
	}
	d := AtLeast(b.Start, ready, b.Task)
	d.forced = t.leastSetup(r, r.Initial, to) == setup
	return d
}

// detour looks for the run that comes straight after a, and is over sooner than the setup to b would be.
func (t *tree) detour(r *Resource, from int32, a, b *Claim) Decision {
	setup := r.Setup(from, t.Model.Tasks[b.Task].Family)
	for i := range r.Claims {
		c, task := &r.Claims[i], &t.Model.Tasks[r.Claims[i].Task]
		switch {
		case c == a || c == b || t.RuledOut(c.Present) || t.Max(c.Amount) == 0 || t.Max(c.Length) == 0:
		case r.Setup(from, task.Family)+max(1, task.Shortest()) >= setup:
		case !t.MayFollow(c.End, b.Start) || a != nil && !t.MayFollow(a.End, c.Start):
		case !t.Decided(c.Task):
			return t.decide(c.Task)
		case a != nil && !t.Posted(a.End, c.Start, 0):
			return Follow(a.End, c.Start, a.Task, c.Task)
		default:
			return Follow(c.End, b.Start, c.Task, b.Task)
		}
	}
	return DeadEnd
}
