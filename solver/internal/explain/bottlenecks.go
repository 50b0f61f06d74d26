package explain

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/plan"
)

// A Bottleneck is how hard one resource is pressed.
type Bottleneck struct {
	Resource int
	Load     float64
	Waiting  int
	Wait     plan.Time
	LateJobs int
	Text     string
}

// Bottlenecks returns the resources that a schedule uses, the most loaded first.
func Bottlenecks(ix *plan.Index, schedule plan.Schedule) []Bottleneck {
	s, figures := newShop(ix, schedule), check.Schedule(ix, schedule)
	all := make([]Bottleneck, len(s.lanes))
	blamed := map[[2]int]bool{}
	var holds []hold
	for t := range s.slots {
		if len(s.uses[t]) == 0 {
			continue
		}
		holds = s.holdsOn(holds[:0], t)
		r, wait := s.queueing(holds, t)
		if wait <= 0 {
			continue
		}
		b := &all[r]
		b.Waiting, b.Wait = b.Waiting+1, b.Wait+min(wait, math.MaxInt64-b.Wait)
		if j := ix.JobOf(t); j != none && figures.Jobs[j].Lateness > 0 && !blamed[[2]int{r, j}] {
			blamed[[2]int{r, j}] = true
			b.LateJobs++
		}
	}
	for r := range all {
		all[r].Resource, all[r].Load = r, s.loadOf(r, figures.Loads[r])
		all[r].Text = s.pressure(all[r], figures.Loads[r])
	}
	all = slices.DeleteFunc(all, func(b Bottleneck) bool { return b.Load == 0 })
	slices.SortStableFunc(all, func(a, b Bottleneck) int { return cmp.Or(cmp.Compare(b.Load, a.Load), cmp.Compare(b.Wait, a.Wait)) })
	return all
}

// queueing returns the resource that a task starts as soon as it gets, and how long before that it was ready.
func (s *shop) queueing(holds []hold, t int) (resource int, wait plan.Time) {
	var ready plan.Time
	for _, h := range holds {
		if h.kind != Busy {
			ready = max(ready, h.ready)
		}
	}
	binding, start := s.binding(holds, t)
	if len(binding) == 0 || binding[0].kind != Busy {
		return none, 0
	}
	return binding[0].resource, start - s.firstFit(t, ready)
}

// loadOf counts a machine or a batch as taken whenever it runs or is set up, since nothing else can start then.
func (s *shop) loadOf(r int, load check.Load) float64 {
	resource := &s.plan.Resources[r]
	if resource.Kind == plan.Budget || resource.Kind != plan.Batch && resource.Limit() > 1 || load.Open == 0 {
		return load.Share
	}
	return (float64(load.Busy) + float64(load.Setup)) / float64(load.Open)
}

func (s *shop) pressure(b Bottleneck, load check.Load) string {
	resource := &s.plan.Resources[b.Resource]
	if resource.Kind == plan.Budget {
		return fmt.Sprintf("%s is %.0f%% spent: %s of %s.", name(resource.ID), 100*b.Load, words.Int(load.Spent), words.Int(resource.Limit()))
	}
	text := fmt.Sprintf("%s is %.0f%% loaded", name(resource.ID), 100*b.Load)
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
