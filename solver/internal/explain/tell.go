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
	pieces := []piece{{Step{Work, []int{first}, none, s.spanOf(first), ""}, none, true, s.paused(first)}}
	for _, r := range chain {
		add := func(kind Kind, resource int, span plan.Span, text string, tasks ...int) {
			p := piece{Step: Step{kind, tasks, resource, span, text}, held: r.task, plain: text == ""}
			switch {
			case p.plain:
				p.closed = s.paused(tasks[0])
			case kind == Setup:
				p.closed = max(0, span.To-span.From-r.setup)
			case kind == Closed:
				p.closed = span.To - span.From
			}
			pieces = append(pieces, p)
		}
		start := s.slots[r.task].Start
		if r.kind == Free {
			kind, text := s.waiting(r, chain)
			add(kind, none, plan.Span{From: r.ready, To: start}, text, r.task)
			break
		}
		if gap := (plan.Span{From: r.ready, To: start}); gap.From < gap.To {
			resource, text := s.closure(r.task, gap)
			add(Closed, resource, gap, text, r.task)
		}
		switch {
		case r.setup > 0:
			span := plan.Span{To: r.ready}
			if r.by != none {
				span.From = s.slots[r.by].End
			}
			add(Setup, r.resource, span, s.changeover(r), r.task)
		case r.link != nil && !r.link.isPlain(r.task):
			add(Lag, none, s.lagSpan(r), s.lagRule(r), r.task)
		case r.kind == Batch:
			add(Batch, r.resource, plan.Span{From: start, To: start},
				fmt.Sprintf("%s waits for %s, so that they go into %s together.", s.task(r.task), s.task(r.by), s.resource(r.resource)), r.task, r.by)
			continue
		case r.by == none:
			add(r.kind, none, plan.Span{From: r.ready, To: r.ready}, s.root(r), r.task)
		}
		switch {
		case r.by == none:
		case r.kind == Busy:
			add(Busy, r.resource, s.spanOf(r.by), "", append([]int{r.by}, s.batchOf(r.by, r.resource)...)...)
		case s.ix.JobOf(r.by) == job:
			add(Work, none, s.spanOf(r.by), "", r.by)
		default:
			add(Link, none, s.spanOf(r.by), "", r.by)
		}
	}
	return pieces
}

// isPlain reports whether a link only makes a task wait for another to end.
func (l *link) isPlain(held int) bool {
	fromEnd, toEnd := l.Type.Ends()
	return l.to == held && l.Min == 0 && fromEnd && !toEnd
}

// lagSpan is the time that a lag leaves empty before the task it holds.
func (s *shop) lagSpan(r chainStep) plan.Span {
	return plan.Span{From: min(s.slots[r.by].End, r.ready), To: r.ready}
}

func (s *shop) lagRule(r chainStep) string {
	l := r.link
	fromEnd, toEnd := l.Type.Ends()
	from, to := s.task(l.from)+" "+verb(fromEnd)+"s", s.task(l.to)
	switch {
	case l.from == r.task:
		return fmt.Sprintf("%s cannot start sooner, because %s must %s at most %s %s.", s.task(r.task), to, verb(toEnd), s.offset(*l.Max), from)
	case l.Min == 0:
		return fmt.Sprintf("%s cannot %s before %s.", to, verb(toEnd), from)
	default:
		return fmt.Sprintf("%s cannot %s until %s %s.", to, verb(toEnd), s.offset(l.Min), from)
	}
}

func (s *shop) changeover(r chainStep) string {
	from := s.plan.Resources[r.resource].Initial
	if r.by != none {
		from = &s.plan.Tasks[r.by].Family
	}
	text := fmt.Sprintf("%s needs a setup of %s before %s", s.resource(r.resource), s.clock.Length(r.setup), s.task(r.task))
	if to := s.plan.Tasks[r.task].Family; *from != "" && to != "" && *from != to {
		text += fmt.Sprintf(", from %s to %s", name(*from), name(to))
	}
	return text + "."
}

// closure blames the resource that is closed for longest during a gap.
func (s *shop) closure(t int, gap plan.Span) (resource int, text string) {
	open := gap.To - gap.From + 1
	for _, u := range s.uses[t] {
		if own := s.calendarOf(u); own != nil && own.Worked(gap.From, gap.To) < open {
			resource, open = u.resource, own.Worked(gap.From, gap.To)
		}
	}
	if open == 0 {
		return resource, fmt.Sprintf("%s waits while %s is closed, %s.", s.task(t), s.resource(resource), s.clock.Span(gap))
	}
	work := s.calendarOf(s.uses[t]...).Worked(s.slots[t].Start, s.slots[t].End)
	if s.calendarOf(s.uses[t]...).Worked(gap.From, gap.To) == 0 {
		return resource, fmt.Sprintf("%s waits until %s and its other resources are all open, %s.", s.task(t), s.resource(resource), s.clock.Span(gap))
	}
	return resource, fmt.Sprintf("%s takes %s and cannot pause, so it does not fit before %s closes. It waits %s.",
		s.task(t), s.clock.Length(work), s.resource(resource), s.clock.Span(gap))
}

func (s *shop) root(r chainStep) string {
	task, at := s.task(r.task), s.clock.Instant(r.ready)
	switch {
	case r.kind == Rule:
		return r.why
	case r.kind == Now:
		return fmt.Sprintf("%s cannot start before now, %s.", task, at)
	case r.kind == Release && r.ready == 0:
		return fmt.Sprintf("%s is ready from the very start of the plan, %s.", task, at)
	case r.kind == Release:
		return fmt.Sprintf("%s is not released until %s.", task, at)
	case r.pin.Task == "":
		task = "Job " + name(r.pin.Job)
	}
	what, window := "end", r.pin.End
	if r.pin.Start != nil && (window == nil || r.pin.Start.Min >= r.ready) {
		what, window = "start", r.pin.Start
	}
	if window.Min == window.Max {
		return fmt.Sprintf("%s is pinned to %s at %s.", task, what, s.clock.Instant(window.Min))
	}
	return fmt.Sprintf("%s is pinned to %s no sooner than %s.", task, what, s.clock.Instant(window.Min))
}
