package cp

import (
	"cmp"
	"math/bits"
	"slices"

	"example.com/swale/solver/internal/model"
)

// A resource lists the tasks that may use it.
type resource struct {
	*model.Resource
	id       int32
	claims   []claim
	byStart  ranking  // of the candidate
	families []family // of its users, listed when setups first need them
}

// A claim is one task's variables as a resource sees them.
type claim struct {
	start, end, length view
	amount, present    view
	task               int32
}

// takes returns how much room a claim is sure to take while it runs.
func (s *space) takes(c *claim) int64 {
	if !s.holds(c.present) || s.store.Min(c.length.variable()) == 0 {
		return 0
	}
	return s.store.Min(c.amount.variable())
}

// A ranking keeps items sorted by keys that change little between uses.
type ranking []ranked

type ranked struct {
	key  int64
	item int32
}

func newRanking(items int) ranking {
	r := make(ranking, items)
	for i := range r {
		r[i].item = int32(i)
	}
	return r
}

// sort orders the items after their keys were set, and returns its work.
func (r ranking) sort() int64 {
	moves, most := 0, 8*len(r)+64
	for i := 1; i < len(r); i++ {
		x, j := r[i], i
		for ; j > 0 && r[j-1].key > x.key; j-- {
			r[j] = r[j-1]
		}
		r[j] = x
		if moves += i - j; moves > most {
			slices.SortFunc(r, func(a, b ranked) int {
				if a.key != b.key {
					return cmp.Compare(a.key, b.key)
				}
				return int(a.item - b.item)
			})
			return int64(2*moves + 10*len(r)*bits.Len(uint(len(r))))
		}
	}
	return int64(2*moves + 5*len(r))
}

// A sharing runs the rules of one resource that tasks share in time. Those that it lacks are nil.
type sharing struct {
	timetable *timetable
	machine   *machine
	energy    *energy
}

func (r sharing) propagate(s *space) bool {
	if r.timetable != nil && !r.timetable.propagate(s) {
		return false
	}
	if r.energy != nil && !s.thorough {
		return true
	}
	return (r.machine == nil || r.machine.propagate(s)) && (r.energy == nil || r.energy.propagate(s))
}

func (b *builder) addResourceRules() {
	for i := range b.resources {
		switch r := &b.resources[i]; {
		case r.Kind == model.Budget:
			id := b.addRule(budget{r}, false)
			for _, c := range r.claims {
				b.watch(id, c.amount, c.present)
			}
		case len(r.claims) > 1:
			id := b.addRule(b.newSharing(r), true)
			for _, c := range r.claims {
				if b.watch(id, c.start, c.length, c.amount); !b.fixed(c.length) {
					b.watch(id, c.end)
				}
			}
		}
	}
}

func (s *space) newSharing(r *resource) (rules sharing) {
	uncertain := func(c claim) bool { return c.present != s.always || !s.fixed(c.amount) || !s.fixed(c.length) }
	if r.Kind != model.Machine || slices.ContainsFunc(r.claims, uncertain) {
		rules.timetable = newTimetable(r)
	}
	if slices.ContainsFunc(r.claims, func(c claim) bool { return s.max(c.amount) > r.Capacity/2 }) {
		rules.machine = &machine{resource: r}
	}
	if r.Kind != model.Machine {
		rules.energy = &energy{resource: r}
	}
	return rules
}
