package solver

import (
	"cmp"
	"context"
	"slices"

	"example.com/swale/solver/internal/search"
	"example.com/swale/solver/plan"
)

// Keep holds a search to what the shop floor has been told, which is Options.Start. The zero value holds nothing.
// A search that is held proves nothing, and whatever cannot be kept is let go rather than refused.
type Keep struct {
	// Places keeps each task's machine and people. Under a tenth of the tasks may
	// change theirs: those that must, and then those of the jobs that have lost most.
	Places bool
	// Until ends the frozen zone. Tasks that were to start before it, and still can, keep their machines, their
	// people and their order on each, and no other work is put in their way.
	Until plan.Time
}

// A keeper makes the plan in which what is to be kept is a rule.
type keeper struct {
	Keep
	ix      *plan.Index
	old     []*plan.Slot // by task; nil for one that is new, or whose mode is gone
	timed   []bool       // by task: a pin says when it runs
	placed  []bool       // by task: a pin says where it runs, or where one runs that must have the same members
	slipped []bool       // by task: the repair has put it after the frozen zone
	byStart []int        // the old tasks
}

// keeping returns the plan that a search is held to, and the schedule to start from. With nothing to hold, they are the ones given.
func keeping(ctx context.Context, ix *plan.Index, options Options) (*plan.Index, plan.Schedule) {
	if options.Start == nil || !options.Keep.Places && options.Keep.Until <= ix.Plan.Now {
		return ix, options.Start
	}
	k := newKeeper(ix, options.Start, options.Keep)
	repaired := k.repair(ctx, options)
	if repaired == nil {
		return ix, options.Start
	}
	held, err := k.heldTo(repaired).Index()
	if err != nil || len(held.Plan.Pins) == len(ix.Plan.Pins) {
		return ix, options.Start
	}
	return held, repaired
}

func newKeeper(ix *plan.Index, start plan.Schedule, keep Keep) *keeper {
	tasks := len(ix.Plan.Tasks)
	k := &keeper{Keep: keep, ix: ix, old: make([]*plan.Slot, tasks), timed: make([]bool, tasks), placed: make([]bool, tasks), slipped: make([]bool, tasks)}
	for i := range start {
		t := ix.Task(start[i].Task)
		// A pin would make an optional job present, or fix its route.
		if t >= 0 && k.old[t] == nil && !start[i].Absent && start[i].ModeIndex() < len(ix.Plan.Tasks[t].Modes) && !k.optional(t) {
			k.old[t], k.byStart = &start[i], append(k.byStart, t)
		}
	}
	slices.SortStableFunc(k.byStart, func(a, b int) int { return cmp.Compare(k.old[a].Start, k.old[b].Start) })
	for _, pin := range ix.Plan.Pins {
		subjects := []int{ix.Task(pin.Task)}
		if pin.Job != "" {
			subjects = ix.TasksOf(ix.Job(pin.Job))
		}
		for _, t := range subjects {
			k.timed[t] = k.timed[t] || pin.Start != nil || pin.End != nil
			k.placed[t] = k.placed[t] || pin.Mode != 0 || pin.Member != ""
		}
	}
	for _, same := range ix.Plan.Same {
		if slices.ContainsFunc(same.Tasks, func(id string) bool { return k.placed[ix.Task(id)] }) {
			for _, id := range same.Tasks {
				k.placed[ix.Task(id)] = true
			}
		}
	}
	return k
}

func (k *keeper) optional(t int) bool {
	task := &k.ix.Plan.Tasks[t]
	return task.Route != "" || task.Job != "" && k.ix.Plan.Jobs[k.ix.Job(task.Job)].Skip != nil
}

func (k *keeper) frozen(t int) bool {
	return k.Until > k.ix.Plan.Now && k.old[t] != nil && k.old[t].Start < k.Until && !k.timed[t] && !k.slipped[t]
}

// repair fits the old schedule to the plan. It asks for all that is to be kept, and for less if that gives no schedule.
func (k *keeper) repair(ctx context.Context, options Options) plan.Schedule {
	options.Keep, options.Workers, options.Steady = Keep{}, 1, max(options.Steady, 1) // drift keeps the old schedule from being dropped for a new one
	free := func(t int) bool { return !k.timed[t] }
	wishes := []func() *plan.Plan{
		func() *plan.Plan { return k.asking(func(int) bool { return true }, true) },
		func() *plan.Plan { return k.asking(free, true) },
		func() *plan.Plan { return k.asking(free, false) },
		func() *plan.Plan { return k.ix.Plan },
	}
	if len(Check(k.ix, options.Start).Faults) == 0 {
		wishes = wishes[len(wishes)-1:]
	}
	for _, wish := range wishes {
		s, err := open(ctx, wish(), options)
		if err != nil {
			continue
		}
		if s.Progress().Status == Unknown {
			_ = s.search.Run(ctx, search.Limit{First: true, Work: keepingWork}, nil) // a failure leaves it without a schedule
		}
		if schedule := s.Snapshot().Schedule; schedule != nil {
			return schedule
		}
	}
	return nil
}

// keepingWork is spent on each wish that a plain repair cannot grant.
const keepingWork = 20_000_000

// asking returns the plan with some tasks in their old places, and perhaps with the frozen ones in their old order before all others.
func (k *keeper) asking(inPlace func(t int) bool, inOrder bool) *plan.Plan {
	p := k.copyOfPlan()
	for _, t := range k.byStart {
		if inPlace(t) && (k.Places || k.frozen(t) || k.timed[t]) {
			p.Pins = append(p.Pins, k.pinsFor(t, k.old[t])...)
		}
	}
	if !inOrder || k.Until <= p.Now {
		return p
	}
	p.Links, p.Tasks = append(p.Links, k.order(k.old)...), slices.Clone(p.Tasks)
	for t := range p.Tasks {
		if !k.frozen(t) && !k.timed[t] {
			p.Tasks[t].Release = max(p.Tasks[t].Release, k.Until)
		}
	}
	return p
}

func (k *keeper) copyOfPlan() *plan.Plan {
	p := *k.ix.Plan
	p.Pins, p.Links = slices.Clip(p.Pins), slices.Clip(p.Links)
	return &p
}

// pinsFor holds a task to the mode and the members of a slot.
func (k *keeper) pinsFor(t int, slot *plan.Slot) (pins []plan.Pin) {
	task := &k.ix.Plan.Tasks[t]
	if k.placed[t] {
		return nil
	}
	if len(task.Modes) > 1 {
		pins = append(pins, plan.Pin{Task: task.ID, Mode: slot.ModeIndex() + 1})
	}
	for _, use := range task.Modes[slot.ModeIndex()].Uses {
		if g := k.ix.Group(use.Resource); g >= 0 {
			for _, member := range k.ix.Plan.Groups[g].Members {
				if slot.Uses[member] > 0 {
					pins = append(pins, plan.Pin{Task: task.ID, Member: member})
				}
			}
		}
	}
	return pins
}

// order links each frozen task to the one before it on each of its machines and people.
func (k *keeper) order(slots []*plan.Slot) (links []plan.Link) {
	p := k.ix.Plan
	frozen := slices.DeleteFunc(slices.Clone(k.byStart), func(t int) bool { return !k.frozen(t) || slots[t].End == slots[t].Start })
	slices.SortStableFunc(frozen, func(a, b int) int { return cmp.Compare(slots[a].Start, slots[b].Start) })
	last := make([]string, len(p.Resources))
	for _, t := range frozen {
		for _, use := range k.ix.UsesOf(t, slots[t]) {
			r := k.ix.Resource(use.Resource)
			if p.Resources[r].Limit() > 1 || p.Resources[r].Kind == plan.Budget {
				continue
			}
			if last[r] != "" {
				links = append(links, plan.Link{From: last[r], To: p.Tasks[t].ID})
			}
			last[r] = p.Tasks[t].ID
		}
	}
	return links
}

// heldTo returns the plan that keeps what a repair has kept. The repair is thus a schedule of it.
func (k *keeper) heldTo(repaired plan.Schedule) *plan.Plan {
	p, slots := k.copyOfPlan(), make([]*plan.Slot, len(repaired))
	for t := range repaired {
		slots[t], k.slipped[t] = &repaired[t], repaired[t].Start >= k.Until
	}
	free := k.freed(repaired)
	for _, t := range k.byStart {
		if k.frozen(t) || k.timed[t] || k.Places && !free[t] {
			p.Pins = append(p.Pins, k.pinsFor(t, slots[t])...)
		}
		if k.frozen(t) {
			p.Pins = append(p.Pins, plan.Pin{Task: slots[t].Task, Start: &plan.Range{Min: p.Now, Max: max(slots[t].Start, p.Now)}})
		}
	}
	p.Links = append(p.Links, k.order(slots)...)
	return p
}

// freed returns the tasks that may change their places: those that had to, and then those of the jobs that have lost most.
func (k *keeper) freed(repaired plan.Schedule) []bool {
	p, free, room := k.ix.Plan, make([]bool, len(repaired)), (len(k.byStart)-1)/10
	for _, t := range k.byStart {
		if !slices.Equal(k.ix.UsesOf(t, k.old[t]), k.ix.UsesOf(t, &repaired[t])) {
			free[t], room = true, room-1
		}
	}
	loss, losers := make([]float64, len(p.Jobs)), []int{}
	for j := range p.Jobs {
		var was, is plan.Time
		for _, t := range k.ix.TasksOf(j) {
			if k.old[t] != nil {
				was, is = max(was, k.old[t].End), max(is, repaired[t].End)
			}
		}
		loss[j] = float64(is - was)
		if due := p.Jobs[j].Due; due != nil {
			loss[j] = p.Jobs[j].LateWeight() * float64(is-max(*due, was))
		}
		if loss[j] > 0 {
			losers = append(losers, j)
		}
	}
	slices.SortStableFunc(losers, func(a, b int) int { return cmp.Compare(loss[b], loss[a]) })
	// A task that waits for both a machine and a person has most to gain from a choice.
	for _, least := range []int{2, 0} {
		for _, j := range losers {
			for _, t := range k.ix.TasksOf(j) {
				if room > 0 && k.old[t] != nil && !free[t] && !k.frozen(t) && !k.timed[t] && k.hasChoice(t) && len(k.ix.UsesOf(t, k.old[t])) >= least {
					free[t], room = true, room-1
				}
			}
		}
	}
	return free
}

func (k *keeper) hasChoice(t int) bool {
	modes := k.ix.Plan.Tasks[t].Modes
	return len(modes) > 1 || slices.ContainsFunc(modes[0].Uses, func(use plan.Use) bool {
		g := k.ix.Group(use.Resource)
		return g >= 0 && int64(len(k.ix.MembersOf(g))) > use.Amount.Max
	})
}
