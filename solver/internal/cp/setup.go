package cp

import "example.com/swale/solver/internal/model"

// A family is one that a resource may run, with the least work of its tasks.
type family struct {
	id   int32
	work int64
}

func (s *space) familiesOf(r *resource) []family {
	if r.families != nil {
		return r.families
	}
	places := map[int32]int{}
	for _, c := range r.claims {
		task := &s.m.Tasks[c.task]
		work := max(1, shortestWork(task))
		if i, listed := places[task.Family]; listed {
			r.families[i].work = min(r.families[i].work, work)
		} else {
			places[task.Family], r.families = len(r.families), append(r.families, family{task.Family, work})
		}
	}
	return r.families
}

// leastSetup returns open time that lies between two families, whatever runs between them.
// A detour through other families can be quicker than the setup itself.
func (s *space) leastSetup(r *resource, from, to int32) int64 {
	direct := r.Setup(from, to)
	if direct == 0 {
		return 0
	}
	out, in := model.Never, model.Never
	for _, f := range s.familiesOf(r) {
		if s.work += 6; f.id != from && f.id != to {
			out, in = min(out, r.Setup(from, f.id)+f.work), min(in, r.Setup(f.id, to))
		}
	}
	return min(direct, out+in)
}

// lacksSetup reports whether the candidate leaves too little time between a run, or nil for none, and the next.
func (s *space) lacksSetup(r *resource, before, next *claim) bool {
	from, free := r.Initial, int64(0)
	if before != nil {
		from, free = s.m.Tasks[before.task].Family, s.min(before.end)
	}
	return r.Calendar.After(free, r.Setup(from, s.m.Tasks[next.task].Family)) > s.min(next.start)
}

// makeSetup resolves a setup that does not fit: by the order of the two runs,
// then by leaving time for it, and failing that by running something between them.
func (t *tree) makeSetup(r *resource, a, b *claim) decision {
	if !t.posted(a.end, b.start, 0) {
		return t.separate(r, a, b)
	}
	from, to := t.m.Tasks[a.task].Family, t.m.Tasks[b.task].Family
	setup := r.Setup(from, to)
	if !t.noted(notedBetween, a.task, b.task) {
		return decision{kind: changeOver, a: a.task, b: b.task, resource: r.id, value: setup, forced: t.leastSetup(r, from, to) == setup}
	}
	return t.detour(r, from, a, b)
}

// makeFirstSetup does the same for the first run.
func (t *tree) makeFirstSetup(r *resource, b *claim) decision {
	to := t.m.Tasks[b.task].Family
	setup := r.Setup(r.Initial, to)
	ready := r.Calendar.After(0, setup)
	if ready > t.max(b.start) {
		return t.detour(r, r.Initial, nil, b)
	}
	d := bounded(b.start, ready, b.task)
	d.forced = t.leastSetup(r, r.Initial, to) == setup
	return d
}

// detour looks for the run that comes straight after a, and is over sooner than the setup to b would be.
func (t *tree) detour(r *resource, from int32, a, b *claim) decision {
	setup := r.Setup(from, t.m.Tasks[b.task].Family)
	t.work += 30 * int64(len(r.claims))
	for i := range r.claims {
		c, task := &r.claims[i], &t.m.Tasks[r.claims[i].task]
		switch {
		case c == a || c == b || t.ruledOut(c.present) || t.max(c.amount) == 0 || t.max(c.length) == 0:
		case r.Setup(from, task.Family)+max(1, shortestWork(task)) >= setup:
		case !t.mayFollow(c.end, b.start) || a != nil && !t.mayFollow(a.end, c.start):
		case !t.decided(c.task):
			return t.decide(c.task)
		case a != nil && !t.posted(a.end, c.start, 0):
			return decision{kind: follow, x: a.end, y: c.start, a: a.task, b: c.task}
		default:
			return decision{kind: follow, x: c.end, y: b.start, a: c.task, b: b.task}
		}
	}
	return deadEnd
}
