package explain

import (
	"fmt"

	"example.com/swale/solver/plan"
)

// A piece is a step before folding, with the task that it holds up.
type piece struct {
	Step
	held   int
	plain  bool      // it is a task that runs straight into the one it holds up
	closed plan.Time // the part of its span in which nothing can be done
}

// pieces walks a chain from its end, so that the spans follow each other backwards.
func (s *shop) pieces(job int, chain []chainStep) []piece {
	first := chain[0].task
	pieces := []piece{{Step{Work, []int{first}, none, s.spanOf(first), ""}, none, true, s.closed.Paused(first)}}
	for _, r := range chain {
		add := func(kind Kind, resource int, span plan.Span, text string, tasks ...int) {
			p := piece{Step: Step{kind, tasks, resource, span, text}, held: r.task, plain: text == ""}
			switch {
			case p.plain:
				p.closed = s.closed.Paused(tasks[0])
			case kind == Setup:
				p.closed = max(0, span.To-span.From-r.Setup)
			case kind == Closed:
				p.closed = span.To - span.From
			}
			pieces = append(pieces, p)
		}
		start := s.Slots[r.task].Start
		if r.kind == Free {
			kind, text := s.waiting(r, chain)
			add(kind, none, plan.Span{From: r.Ready, To: start}, text, r.task)
			break
		}
		if gap := (plan.Span{From: r.Ready, To: start}); gap.From < gap.To {
			resource, text := s.closed.Closure(r.task, gap)
			add(Closed, resource, gap, text, r.task)
		}
		switch {
		case r.Setup > 0:
			span := plan.Span{To: r.Ready}
			if r.By != none {
				span.From = s.Slots[r.By].End
			}
			add(Setup, r.Resource, span, r.Why(), r.task)
		case r.kind == Link && r.Why != nil:
			add(Lag, none, plan.Span{From: min(s.Slots[r.By].End, r.Ready), To: r.Ready}, r.Why(), r.task)
		case r.kind == Batch:
			add(Batch, r.Resource, plan.Span{From: start, To: start},
				fmt.Sprintf("%s waits for %s, so that they go into %s together.", s.Task(r.task), s.Task(r.By), s.Resource(r.Resource)), r.task, r.By)
			continue
		case r.By == none:
			add(r.kind, none, plan.Span{From: r.Ready, To: r.Ready}, s.root(r), r.task)
		}
		switch {
		case r.By == none:
		case r.kind == Busy:
			add(Busy, r.Resource, s.spanOf(r.By), "", append([]int{r.By}, s.batchOf(r.By, r.Resource)...)...)
		case s.Index.JobOf(r.By) == job:
			add(Work, none, s.spanOf(r.By), "", r.By)
		default:
			add(Link, none, s.spanOf(r.By), "", r.By)
		}
	}
	return pieces
}

func (s *shop) root(r chainStep) string {
	switch task, at := s.Task(r.task), s.Clock.Instant(r.Ready); {
	case r.Why != nil:
		return r.Why()
	case r.kind == Now:
		return fmt.Sprintf("%s cannot start before now, %s.", task, at)
	case r.Ready == 0:
		return fmt.Sprintf("%s is ready from the very start of the plan, %s.", task, at)
	default:
		return fmt.Sprintf("%s is not released until %s.", task, at)
	}
}
