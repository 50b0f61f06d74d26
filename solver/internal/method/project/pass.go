package project

import (
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/makespan"
)

// A pass is serial generation: it places the tasks one by one, each as early as it fits.
// Its times run in its own direction.
type pass struct {
	*project
	*profile
	choices *choices
	sorter  *makespan.Sorter
	target  int64 // the makespan to reach

	direction  int
	hurry      int // one task in so many tries its other options; 0 for none
	order      []int32
	placed     int
	start, end []int64
	value      int64 // the makespan; at most target only if all deadlines are met
}

func newPass(p *project) *pass {
	n := len(p.Tasks)
	return &pass{
		project: p, profile: newProfile(p), choices: newChoices(p), sorter: p.NewSorter(), target: p.Horizon,
		order: make([]int32, n), start: make([]int64, n), end: make([]int64, n),
	}
}

// open starts a pass over the tasks by rising key. Keys that may go against a link are mended first.
func (p *pass) open(direction int, keys []int64, mend bool) {
	if mend {
		for _, t := range p.sorted[direction] {
			for _, w := range p.waits[direction][t] {
				keys[t] = max(keys[t], keys[w.task])
			}
		}
	}
	p.sorter.Sort(p.order, p.sorted[direction], keys)
	p.reset(p.capacity)
	p.direction, p.hurry, p.placed, p.value = direction, 0, 0, 0
}

// atOnce is the most tasks that are placed between two looks at the turn.
const atOnce = 512

// advance places some more tasks, and reports whether all are placed.
func (p *pass) advance(rand *method.Rand) bool {

	tasks := p.order[p.placed:min(len(p.order), p.placed+atOnce)]
	for _, t := range tasks {
		if p.hurry > 0 && len(p.ways[t]) > 1 && rand.Intn(p.hurry) == 0 {
			p.chooseSoonest(t)
		}
		option := p.choices.option[t]
		w := &p.ways[t][option]
		start, margin := p.window(t, option)
		if len(w.needs) > 0 {
			var first, last int
			start, first, last = p.fit(w, start)
			p.take(w, start, first, last)
		}
		p.start[t], p.end[t] = start, start+w.length
		p.value = max(p.value, start+w.length+margin)
	}
	p.placed += len(tasks)
	return p.placed == len(p.order)
}

// window returns when links and limits let a task start, and how much time must follow its end.
func (p *pass) window(t, option int32) (ready, margin int64) {
	o := &p.Options[t][option]
	ready, margin = o.Release, o.Margin(p.target)
	if p.direction == backward {
		ready, margin = margin, ready
	}
	waits := p.waits[p.direction][t]
	for _, w := range waits {
		from := p.end[w.task]
		if w.fromStart {
			from = p.start[w.task]
		}
		if w.toEnd {
			from -= o.Length
		}
		ready = max(ready, from+w.lag)
	}
	return ready, margin
}

// chooseSoonest gives a task the option that ends first, of those that the budgets allow.
func (p *pass) chooseSoonest(t int32) {
	best := p.choices.option[t]
	soonest := p.endWith(t, best)
	for option := range int32(len(p.ways[t])) {
		if option == best {
			continue
		}
		p.choices.set(t, option)
		if p.choices.overspent == 0 {
			if end := p.endWith(t, option); end < soonest {
				best, soonest = option, end
			}
		}
	}
	p.choices.set(t, best)
}

func (p *pass) endWith(t, option int32) int64 {
	w := &p.ways[t][option]
	start, margin := p.window(t, option)
	if len(w.needs) > 0 {
		start, _, _ = p.fit(w, start)
	}
	return start + w.length + margin
}
