package priced

import (
	"math"
	"math/bits"
	"slices"

	"example.com/swale/solver/internal/landscapes/piecewise"
	"example.com/swale/solver/internal/model"
)

// An option is one way to do a task: a mode with its amounts chosen.
type option struct {
	work     int64 // the least
	longest  int64 // the most
	pause    bool
	calendar *model.Calendar
	stretch  piecewise.Func // the cost of ending so much later than the least work does; nil where it cannot
	cost     float64
	height   int64 // the last of its amounts that was a choice
	uses     []use
	spends   []use // on budgets
}

// A use is a share of a resource's capacity. The meters read its price up to the task's start and end.
type use struct {
	row    int32
	share  float64
	meters [2]int32 // by side
}

// mostOptions limits the choices of amounts in one mode.
const mostOptions = 16

func (r *relaxation) addOptions(t *terms) {
	r.meters = make([]meter, len(r.m.Resources))
	for i := range r.meters {
		r.meters[i].row = int32(i)
	}
	builder := optionBuilder{relaxation: r, terms: t, setups: map[[2]int32]int32{}, absent: map[int32]bool{}}
	for _, part := range r.parts {
		for _, a := range part.Absences {
			builder.absent[a.Resource] = true
		}
	}
	for id := range r.nodes {
		n := &r.nodes[id]
		if id >= len(r.m.Tasks) {
			n.options = []option{{}}
		} else {
			for k := range r.m.Tasks[id].Modes {
				for _, mode := range r.pickedModes(int32(id), int32(k)) {
					n.options = append(n.options, builder.ofMode(int32(id), &mode)...)
				}
			}
		}
		n.unpaid = option{work: model.Never, cost: math.Inf(1), stretch: anyDelay}
		for _, o := range n.options {
			cost := o.cost
			if o.stretch != nil {
				cost += o.stretch.Lowest()
			}
			n.unpaid.work, n.unpaid.cost = min(n.unpaid.work, o.work), min(n.unpaid.cost, cost)
		}
	}
}

var anyDelay = piecewise.Constant(0, piecewise.Far, 0)

type optionBuilder struct {
	*relaxation
	terms  *terms
	absent map[int32]bool     // the resources with absences
	setups map[[2]int32]int32 // the meter for each resource and family
}

func (b *optionBuilder) ofMode(t int32, mode *model.Mode) []option {
	task := &b.m.Tasks[t]
	o := option{work: mode.MinWork, longest: mode.MaxWork, pause: task.Pause && mode.Calendar != nil, calendar: mode.Calendar}
	if task.Pause && mode.Picks && mode.MaxWork > 0 {
		o.pause, o.longest = true, max(mode.MaxWork, b.m.Horizon) // the shifts of its members can make it last any time
	}
	lengths := piecewise.Constant(0, piecewise.Far, 0)
	heights := make([]piecewise.Func, len(mode.Uses))
	for _, i := range b.terms.ofTask[t] {
		v, f := b.m.Vars[i], b.terms.ofVar[i]
		used := slices.IndexFunc(mode.Uses, func(u model.Use) bool { return u.Resource == v.Other })
		switch {
		case v.Kind == model.ModeNumber:
			o.cost += f.At(int64(mode.Number))
		case v.Kind == model.TaskLength:
			lengths = f
		case used < 0:
			o.cost += f.At(0)
		default:
			heights[used] = piecewise.Clip(piecewise.Func{}, f, mode.Uses[used].Min, mode.Uses[used].Max)
		}
	}
	b.priceLength(&o, lengths)
	options := []option{o}
	for u := range mode.Uses {
		options = b.withUse(options, task, mode.Uses[u], heights[u])
	}
	return slices.DeleteFunc(options, func(o option) bool { return math.IsInf(o.cost, 1) })
}

func (b *optionBuilder) priceLength(o *option, lengths piecewise.Func) {
	switch {
	case o.pause:
		// Its length depends on where it pauses, so it counts at its cheapest.
		o.cost += piecewise.Clip(nil, lengths, o.work, piecewise.Far).Lowest()
		if o.longest > o.work {
			o.stretch = anyDelay
		}
	case o.longest == o.work:
		o.cost += lengths.At(o.work)
	default:
		o.stretch = piecewise.Clip(nil, lengths, o.work, o.longest)
		o.stretch.Shift(-o.work, 0)
		if len(o.stretch) == 0 {
			o.cost = math.Inf(1)
		}
	}
}

// withUse returns the options with each amount of a resource that can be the cheapest.
// A bill is linear in the amount, so those are the corners of the amount's own cost.
func (b *optionBuilder) withUse(options []option, task *model.Task, u model.Use, costs piecewise.Func) (all []option) {
	if costs == nil || 2*len(costs)*len(options) > mostOptions {
		var lowest float64
		if costs != nil {
			lowest = costs.Lowest()
		}
		costs = piecewise.Constant(u.Min, u.Min, lowest)
	}
	for _, o := range options {
		for _, p := range costs {
			for _, amount := range slices.Compact([]int64{p.From, p.To}) {
				next := o
				next.cost += p.At(amount)
				if u.Min < u.Max {
					next.height = amount
				}
				b.addUse(&next, task, u.Resource, amount)
				all = append(all, next)
			}
		}
	}
	return all
}

func (b *optionBuilder) addUse(o *option, task *model.Task, id int32, amount int64) {
	resource := &b.m.Resources[id]
	if amount == 0 || resource.Capacity == 0 {
		return
	}
	u := use{row: id, share: float64(amount) / float64(resource.Capacity), meters: [2]int32{id, id}}
	if resource.Kind == model.Budget {
		o.spends = append(slices.Clip(o.spends), u)
		return
	}
	// A changeover may go on while units are away, and their time must not be sold twice.
	if resource.Setups != nil && o.work > 0 && !b.absent[id] {
		u.meters[start] = b.setupMeter(id, task.Family)
	}
	o.uses = append(slices.Clip(o.uses), u)
}

// setupMeter bills a task for the time that a resource spends on it before it starts.
func (b *optionBuilder) setupMeter(id, family int32) int32 {
	if known, ok := b.setups[[2]int32{id, family}]; ok {
		return known
	}
	var least int64
	for _, part := range b.parts {
		if part.Lead != nil {
			least += part.Lead(b.m, id, family)
		}
	}
	// Four bits of it keep the meters few.
	dropped := max(0, bits.Len64(uint64(least/b.grain))-4)
	wanted := meter{row: id, offset: (least / b.grain >> dropped << dropped) * b.grain}
	found := slices.Index(b.meters, wanted)
	if found < 0 {
		found, b.meters = len(b.meters), append(b.meters, wanted)
	}
	b.setups[[2]int32{id, family}] = int32(found)
	return int32(found)
}

// latestEnd bounds the end of a node that starts by some time.
func (n *node) latestEnd(begun int64) (latest int64) {
	for i := range n.options {
		o := &n.options[i]
		ends := begun + o.longest
		if o.pause {
			ends = o.calendar.After(begun, o.longest)
		}
		latest = max(latest, ends)
	}
	return min(latest, piecewise.Far)
}
