package objective

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A place is where a variable stands in a group. A JobPresence has only a block.
type place struct {
	block *block
	item  *item
}

// An entry is a term on its way into a group.
type entry struct {
	part
	jobs     jobPair
	variable int32
	term     *model.Term // nil for the makespan
}

func (c *Cut) build() {
	m := c.model
	main, added := c.entries(m.Terms, m.Sign), c.entries(m.Drift, 1)
	for i, v := range m.Vars {
		if v.Kind == model.LatestEnd {
			line := model.Polyline([]plan.Point{{}}, m.Makespan, m.Makespan)
			added = append(added, entry{part{line, m.Sign}, c.jobsOf(v), int32(i), nil})
		}
	}
	if len(main) > 0 {
		c.groups[0].combiner = combinerOf(m.Combine, m.Sign)
	}
	if c.groups[0].combiner == sum {
		main, added = append(main, added...), nil
	}
	c.places = make([][2]place, len(m.Vars))
	c.fill(0, main)
	c.fill(1, added)
}

func (c *Cut) entries(terms []model.Term, sign float64) []entry {
	entries := make([]entry, len(terms))
	for i := range terms {
		term := &terms[i]
		entries[i] = entry{part{term.Curve, sign}, c.jobsOf(c.model.Vars[term.Var]), term.Var, term}
	}
	return entries
}

// jobsOf returns the jobs, or routes, that may be absent and that a variable needs.
func (c *Cut) jobsOf(v model.Var) jobPair {
	jobs := c.model.PresencesOf(v)
	for i, job := range jobs {
		if job != model.None && int(job) < len(c.model.Jobs) && !c.model.Jobs[job].MaySkip && c.model.Jobs[job].MayRun {
			jobs[i] = model.None
		}
	}
	if jobs[0] == jobs[1] {
		return jobPair{jobs[0], model.None}
	}
	return jobPair{max(jobs[0], jobs[1]), min(jobs[0], jobs[1])}
}

func compareJobs(a, b jobPair) int { return int(cmp.Or(a[0]-b[0], a[1]-b[1])) }

// fill sorts entries into blocks and items.
func (c *Cut) fill(number int, entries []entry) {
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Or(compareJobs(a.jobs, b.jobs), int(a.variable-b.variable)) })
	g := &c.groups[number]
	// Neither slice outgrows its room, so blocks and items can hold windows on them.
	parts, items := make([]part, 0, len(entries)), make([]item, 0, len(entries))
	for i, e := range entries {
		if i == 0 || e.jobs != entries[i-1].jobs {
			g.blocks = append(g.blocks, block{jobs: e.jobs, items: items[len(items):], out: g.neutral()})
		}
		b := &g.blocks[len(g.blocks)-1]
		if i == 0 || e.variable != entries[i-1].variable {
			items = append(items, item{lo: math.MaxInt64, hi: math.MinInt64, v: c.vars[e.variable], combiner: g.combiner, parts: parts[len(parts):]})
			b.items = b.items[:len(b.items)+1]
		}
		it := &items[len(items)-1]
		parts, it.parts = append(parts, e.part), it.parts[:len(it.parts)+1]
		c.places[e.variable][number].item = it
		if e.term != nil && e.term.OfJob && e.jobs[0] != model.None {
			b.out, b.hasSkip = g.join(b.out, float64(e.sign*e.term.Skip)), true
		}
	}
	var scratch []int64
	for i := range items {
		scratch = items[i].findCorners(scratch)
	}
	for i, v := range c.model.Vars {
		if k, found := slices.BinarySearchFunc(g.blocks, c.jobsOf(v), func(b block, jobs jobPair) int { return compareJobs(b.jobs, jobs) }); found {
			c.places[i][number].block = &g.blocks[k]
		}
	}
}

func (it *item) findCorners(scratch []int64) []int64 {
	for _, p := range it.parts {
		scratch = p.curve.Corners(scratch[:0], -2*model.Never, 2*model.Never)
		it.corners = append(it.corners, scratch[1:len(scratch)-1]...)
		// Only a sum of straight pieces is sure to be monotone between the corners of its parts.
		it.tangled = it.tangled || len(it.parts) > 1 && (it.combiner != sum || p.curve.Shape != model.Linear)
	}
	slices.Sort(it.corners)
	it.corners = slices.Compact(it.corners)
	return scratch
}
