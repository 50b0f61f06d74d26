package explain

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// A Bottleneck is how hard one resource, or one group, is pressed.
type Bottleneck struct {
	Resource int    // of a group, its most loaded member
	Group    string // or ""
	Load     float64
	Waiting  int
	Wait     plan.Time // while the task's resources are open
	LateJobs int
	Text     string

	load check.Load // of all its members together
}

// Bottlenecks returns the groups and the other resources that a schedule uses, the most loaded first.
func Bottlenecks(ix *plan.Index, schedule plan.Schedule) []Bottleneck {
	s, figures := newShop(ix, schedule), check.Schedule(ix, schedule)
	all, places := s.centres(figures.Loads)
	blamed := map[[2]int]bool{}
	var holds []hold
	for t := range s.Slots {
		if len(s.Uses[t]) == 0 {
			continue
		}
		holds = s.holdsOn(holds[:0], t)
		r, wait := s.queueing(holds, t)
		if wait <= 0 {
			continue
		}
		at := places[s.centreOf(t, r)]
		b := &all[at]
		b.Waiting, b.Wait = b.Waiting+1, b.Wait+min(wait, math.MaxInt64-b.Wait)
		if j := ix.JobOf(t); j != none && figures.Jobs[j].Lateness > 0 && !blamed[[2]int{at, j}] {
			blamed[[2]int{at, j}] = true
			b.LateJobs++
		}
	}
	for at := range all {
		all[at].Text = s.pressure(all[at], all[at].load)
	}
	all = slices.DeleteFunc(all, func(b Bottleneck) bool { return b.Load == 0 })
	slices.SortStableFunc(all, func(a, b Bottleneck) int { return cmp.Or(cmp.Compare(b.Load, a.Load), cmp.Compare(b.Wait, a.Wait)) })
	return all
}

// centreOf returns the id of the group through which a task has a resource, or else the resource's.
func (s *shop) centreOf(t, resource int) string {
	id, uses := s.Plan.Resources[resource].ID, s.Plan.Tasks[t].Modes[s.Slots[t].ModeIndex()].Uses
	if slices.ContainsFunc(uses, func(u plan.Use) bool { return u.Resource == id }) {
		return id
	}
	for _, u := range uses {
		if g := s.Index.Group(u.Resource); g >= 0 && slices.Contains(s.Index.MembersOf(g), resource) {
			return u.Resource
		}
	}
	return id
}

// centres returns the loads of the groups and the resources that tasks name, and their places by id.
func (s *shop) centres(loads []check.Load) (all []Bottleneck, places map[string]int) {
	named, places := map[string]bool{}, map[string]int{}
	for t, uses := range s.Uses {
		for _, u := range uses {
			named[s.centreOf(t, u.Resource)] = true
		}
	}
	grouped := make([]bool, len(loads))
	for g, group := range s.Plan.Groups {
		if !named[group.ID] {
			continue
		}
		b, taken := Bottleneck{Resource: s.Index.MembersOf(g)[0], Group: group.ID}, 0.0
		for _, r := range s.Index.MembersOf(g) {
			grouped[r], taken = true, taken+float64(s.loadOf(r, loads[r])*float64(loads[r].Open))
			b.load.Open, b.load.Setup = b.load.Open+loads[r].Open, b.load.Setup+loads[r].Setup
			if s.loadOf(r, loads[r]) > s.loadOf(b.Resource, loads[b.Resource]) {
				b.Resource = r
			}
		}
		b.Load = taken / float64(max(1, b.load.Open))
		places[group.ID], all = len(all), append(all, b)
	}
	for r, resource := range s.Plan.Resources {
		if named[resource.ID] || !grouped[r] {
			places[resource.ID], all = len(all), append(all, Bottleneck{Resource: r, Load: s.loadOf(r, loads[r]), load: loads[r]})
		}
	}
	return all, places
}

// queueing returns the resource that a task starts as soon as it gets, and for how much open time before that it was ready.
func (s *shop) queueing(holds []hold, t int) (resource int, wait plan.Time) {
	var ready plan.Time
	last := hold{Hold: tell.Hold{Resource: none}} // of the task's resources, the one that came free last
	for _, h := range holds {
		switch {
		case h.kind != Busy && !h.Queues:
			ready = max(ready, h.Ready)
		case h.kind == Busy && (last.Resource == none || h.Ready > last.Ready):
			last = h
		}
	}
	binding, start := s.binding(holds, t)
	switch {
	case len(binding) == 0:
		return none, 0
	case binding[0].kind == Busy:
		last = binding[0]
	case !binding[0].Queues || last.Resource == none:
		return none, 0
	}
	return last.Resource, s.closed.Of(t).Between(s.closed.FirstFit(t, ready), start)
}

// loadOf counts a machine or a batch as taken whenever it runs or is set up, since nothing else can start then.
func (s *shop) loadOf(r int, load check.Load) float64 {
	resource := &s.Plan.Resources[r]
	if resource.Kind == plan.Budget || resource.Kind != plan.Batch && resource.Limit() > 1 || load.Open == 0 {
		return load.Share
	}
	return (float64(load.Busy) + float64(load.Setup)) / float64(load.Open)
}

func (s *shop) pressure(b Bottleneck, load check.Load) string {
	resource := &s.Plan.Resources[b.Resource]
	if resource.Kind == plan.Budget && b.Group == "" {
		return fmt.Sprintf("%s is %.0f%% spent: %s of %s.", name(resource.ID), 100*b.Load, words.Int(load.Spent), words.Int(resource.Limit()))
	}
	text := fmt.Sprintf("%s is %.0f%% loaded", name(cmp.Or(b.Group, resource.ID)), 100*b.Load)
	if load.Setup > 0 {
		text += ", with " + s.amount(load.Setup) + " of setups"
	}
	if resource.Kind == plan.Batch && load.Busy > 0 {
		text += fmt.Sprintf(", and its batches are %.0f%% full", 100*load.Share*float64(load.Open)/float64(load.Busy))
	}
	switch b.Waiting {
	case 0:
		return text + ". No task waits for it."
	case 1:
		text += fmt.Sprintf(". 1 task waits %s for it", s.amount(b.Wait))
	default:
		text += fmt.Sprintf(". %s wait %s for it in all", words.Count(b.Waiting, "task"), s.amount(b.Wait))
	}
	if b.LateJobs > 0 {
		text += ", in " + words.Count(b.LateJobs, "late job")
	}
	return text + "."
}
