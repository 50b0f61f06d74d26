package explain

import (
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

const (
	mostSteps    = 14 // a longer chain has its middle folded into one step
	shortestPile = 3  // runs on one resource that are worth folding
)

// steps folds a chain's pieces into steps.
func (s *shop) steps(job int, chain []chainStep) (steps []Step) {
	for pieces := s.pieces(job, chain); len(pieces) > 0; {
		run := pieces[:runLength(pieces)]
		step := joined(run)
		if run[0].plain {
			step.Text = s.describe(step, run)
		}
		steps, pieces = append(steps, step), pieces[len(run):]
	}
	if len(steps) <= mostSteps {
		return steps
	}
	middle := steps[mostSteps-3 : len(steps)-2]
	return slices.Concat(steps[:mostSteps-3], []Step{s.earlier(middle)}, steps[len(steps)-2:])
}

// runLength returns how many pieces the next step takes.
func runLength(pieces []piece) int {
	first, length, tasks := pieces[0], 1, 1
	for k := 1; first.plain && k < len(pieces); k++ {
		switch p := pieces[k]; {
		case p.plain && p.Kind == first.Kind && p.Resource == first.Resource:
			tasks++
			if length == k || tasks >= shortestPile {
				length = k + 1
			}
		case first.Kind != Busy || p.Kind != Setup && p.Kind != Closed && p.Kind != Batch:
			return length
		}
	}
	return length
}

// joined lists a run's tasks in the order that they are done.
func joined(run []piece) Step {
	step := run[0].Step
	step.Tasks = nil
	for _, p := range slices.Backward(run) {
		if p.Kind == step.Kind {
			step.Tasks, step.Span = append(step.Tasks, p.Tasks...), hull(step.Span, p.Span)
		}
	}
	return step
}

func hull(a, b plan.Span) plan.Span { return plan.Span{From: min(a.From, b.From), To: max(a.To, b.To)} }

func (s *shop) describe(step Step, run []piece) string {
	tasks, span := s.tasks(step.Tasks), s.Clock.Span(step.Span)
	if extras := s.extras(run); extras != "" {
		span += ", " + extras
	}
	runs := "runs"
	if len(step.Tasks) > 1 {
		runs = "run"
	}
	switch held := run[0].held; {
	case step.Kind == Work && step.Span.From == step.Span.To:
		return fmt.Sprintf("Its own work: %s, a milestone at %s.", tasks, s.Clock.Instant(step.Span.To))
	case step.Kind == Work:
		return fmt.Sprintf("Its own work: %s %s %s.", tasks, runs, span)
	case step.Kind == Link:
		return fmt.Sprintf("%s follows %s, which %s %s.", s.Task(held), tasks, runs, span)
	case s.Plan.Resources[step.Resource].Kind != plan.Batch && s.Plan.Resources[step.Resource].Limit() > 1:
		return fmt.Sprintf("%s waits for room on %s, taken by %s %s.", s.Task(held), s.Resource(step.Resource), tasks, span)
	default:
		return fmt.Sprintf("%s waits for %s, busy with %s %s.", s.Task(held), s.Resource(step.Resource), tasks, span)
	}
}

// extras names the time in a run that is not work.
func (s *shop) extras(run []piece) string {
	var setups, closed plan.Time
	for _, p := range run {
		closed += p.closed
		if p.Kind == Setup {
			setups += p.Span.To - p.Span.From - p.closed
		}
	}
	var parts []string
	if setups > 0 {
		parts = append(parts, s.amount(setups)+" of setups")
	}
	if closed > 0 {
		parts = append(parts, s.amount(closed)+" lost to closed times")
	}
	if len(parts) == 0 {
		return ""
	}
	return "with " + words.List(parts, "and")
}

// earlier stands for many steps, and names the resource that most of their time goes to.
func (s *shop) earlier(steps []Step) Step {
	folded := Step{Kind: Earlier, Resource: none, Span: steps[0].Span}
	busy := map[int]plan.Time{}
	for _, step := range slices.Backward(steps) {
		folded.Span = hull(folded.Span, step.Span)
		if step.Kind == Work || step.Kind == Busy || step.Kind == Link {
			folded.Tasks = append(folded.Tasks, step.Tasks...)
		}
		if step.Kind == Busy {
			busy[step.Resource] += step.Span.To - step.Span.From
			if busy[step.Resource] > busy[folded.Resource] {
				folded.Resource = step.Resource
			}
		}
	}
	folded.Text = fmt.Sprintf("Before that, the chain runs through %s, %s", words.Count(len(folded.Tasks), "more task"), s.Clock.Span(folded.Span))
	if folded.Resource != none {
		folded.Text += fmt.Sprintf(", with %s on %s", s.Clock.Length(busy[folded.Resource]), s.Resource(folded.Resource))
	}
	folded.Text += "."
	return folded
}
