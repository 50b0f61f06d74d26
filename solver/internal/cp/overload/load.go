package overload

import (
	"fmt"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A load is the work that some resources must do between them.
type load struct {
	*windows
	resources []int32
	// amount is what counts as one place. Tasks that take 2 of 3 leave a unit idle, which counting in twos shows.
	amount  int64
	batches bool // it is one batch resource
	claims  []claim
}

// A claim is the least that a task adds to a load, whatever its mode.
type claim struct {
	task, family      int32
	from, to          int64
	work, units, need int64 // its time, its places, and the two multiplied
}

// Bounds on the effort: amounts to count a pool in, sets of alternatives, and the members of one.
const mostAmounts, mostSets, mostMembers = 8, 256, 1024

func findLoads(ix *plan.Index, w *windows) (loads []*load) {
	add := func(resources []int32, amount int64) *load {
		l := &load{windows: w, resources: resources, amount: amount}
		l.batches = len(resources) == 1 && w.Resources[resources[0]].Kind == model.Batch
		if l.countable() {
			l.findClaims(ix)
			loads = append(loads, l)
		}
		return l
	}
	for r := range int32(len(ix.Plan.Resources)) {
		if w.Resources[r].Kind == model.Budget {
			continue
		}
		l := add([]int32{r}, 1)
		if w.Resources[r].Kind == model.Pool {
			for _, amount := range l.largestAmounts() {
				add(l.resources, amount)
			}
		}
	}
	for _, set := range alternatives(ix, w) {
		add(set, 1)
	}
	return loads
}

// countable reports whether no sum can overflow.
func (l *load) countable() bool {
	var units float64
	for _, r := range l.resources {
		units += float64(l.Resources[r].Capacity)
	}
	return units > 0 && units*float64(l.Horizon+1) < float64(model.Never)
}

func (l *load) largestAmounts() (amounts []int64) {
	for _, c := range l.claims {
		if c.units > 1 {
			amounts = append(amounts, c.units)
		}
	}
	slices.Sort(amounts)
	amounts = slices.Compact(amounts)
	return amounts[max(0, len(amounts)-mostAmounts):]
}

func (l *load) places(r int32) int64 {
	if l.batches {
		return 1
	}
	return l.Resources[r].Capacity / l.amount
}

// open returns the time that its places are open before an instant.
func (l *load) open(t int64) (open int64) {
	for _, r := range l.resources {
		open += l.places(r) * l.Resources[r].Calendar.Worked(t)
	}
	return open
}

func (l *load) findClaims(ix *plan.Index) {
	var users []int32
	var capacity int64
	for _, r := range l.resources {
		users, capacity = append(users, l.Resources[r].Users...), capacity+l.Resources[r].Capacity
	}
	slices.Sort(users)
	for _, t := range slices.Compact(users) {
		own, task := &l.of[t], &l.Tasks[t]
		if !own.sure || own.sides[earliest].start >= own.sides[latest].end {
			continue
		}
		c := claim{task: t, family: task.Family, from: own.sides[earliest].start, to: own.sides[latest].end, work: model.Never, units: model.Never, need: model.Never}
		for _, mode := range task.Modes {
			work := min(mode.MinWork, l.Horizon+1)
			units := min(capacity, l.taken(ix, &ix.Plan.Tasks[t].Modes[mode.Number])) / l.amount
			c.work, c.units, c.need = min(c.work, work), min(c.units, units), min(c.need, work*units)
		}
		if c.need > 0 {
			l.claims = append(l.claims, c)
		}
	}
}

// taken returns the least that a mode takes of the load's resources.
func (l *load) taken(ix *plan.Index, mode *plan.Mode) (amount int64) {
	for _, use := range mode.Uses {
		outside := func(r int32) bool { _, found := slices.BinarySearch(l.resources, r); return !found }
		if !slices.ContainsFunc(providers(ix, use), outside) {
			amount += use.Amount.Min
		}
	}
	return amount
}

// providers returns the resource that a use names, or the members of its group.
func providers(ix *plan.Index, use plan.Use) (resources []int32) {
	if r := ix.Resource(use.Resource); r >= 0 {
		return []int32{int32(r)}
	}
	for _, r := range ix.MembersOf(ix.Group(use.Resource)) {
		resources = append(resources, int32(r))
	}
	return resources
}

// alternatives returns the sets of resources that tasks choose among, by group or by mode, and the unions of those that overlap.
func alternatives(ix *plan.Index, w *windows) (sets [][]int32) {
	known := map[string]bool{}
	add := func(set []int32) {
		slices.Sort(set)
		set = slices.Compact(set)
		if len(set) > 1 && len(set) <= mostMembers && !known[fmt.Sprint(set)] {
			sets, known[fmt.Sprint(set)] = append(sets, set), true
		}
	}
	for _, group := range ix.Plan.Groups {
		add(providers(ix, plan.Use{Resource: group.ID}))
	}
	for t := 0; t < len(w.Tasks) && len(sets) < mostSets; t++ {
		if w.of[t].sure && len(w.Tasks[t].Modes) > 1 {
			add(w.choicesOf(&w.Tasks[t]))
		}
	}
	for _, union := range unions(sets) {
		add(union)
	}
	return sets
}

// choicesOf returns the resources that some of a task's modes use, and others do not.
func (w *windows) choicesOf(task *model.Task) (resources []int32) {
	for _, mode := range task.Modes {
		for _, use := range mode.Uses {
			lacks := func(other model.Mode) bool {
				return !slices.ContainsFunc(other.Uses, func(u model.Use) bool { return u.Resource == use.Resource })
			}
			if w.Resources[use.Resource].Kind != model.Budget && slices.ContainsFunc(task.Modes, lacks) {
				resources = append(resources, use.Resource)
			}
		}
	}
	return resources
}

func unions(sets [][]int32) (merged [][]int32) {
	for _, set := range sets {
		union := slices.Clone(set)
		overlaps := func(other []int32) bool {
			return slices.ContainsFunc(set, func(r int32) bool { _, found := slices.BinarySearch(other, r); return found })
		}
		for _, other := range merged {
			if overlaps(other) {
				union = append(union, other...)
			}
		}
		slices.Sort(union)
		merged = append(slices.DeleteFunc(merged, overlaps), slices.Compact(union))
	}
	return merged
}
