package window

import (
	"slices"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A Stepper makes LNS moves one at a time, each from the best schedule, and on a large plan within a window.
type Stepper struct {
	*cp.Completer        // of the whole plan
	sweep         *Sweep // nil where windows would not help
	best          *model.Solution
	focus         []int32
}

// wholeSteps is the most tasks for which a step looks at the whole plan.
const wholeSteps = 1000

// NewStepper returns a stepper for any plan.
func NewStepper(g *precedence.Graph) *Stepper {
	s := &Stepper{Completer: NewCompleter(g)}
	if len(g.Tasks) > wholeSteps && g.HasOnly(SupportsLNS()) {
		s.sweep = NewSweep(NewWhole(g), method.Kinds{LNS: true}, 0)
		s.sweep.experience = s.Experience
	}
	return s
}

// Adopt takes the schedule that the next step starts from.
func (s *Stepper) Adopt(best *model.Solution, _ float64) { s.best = best }

// Focus makes steps free only these tasks. Nil frees all.
func (s *Stepper) Focus(tasks []int32) {
	s.focus = tasks
	s.Completer.Focus(tasks)
}

// UseLandscapes gives it landscapes to read, or with nil takes them away.
func (s *Stepper) UseLandscapes(set *landscapes.Set) {
	s.Completer.UseLandscapes(set)
	if s.sweep != nil {
		s.sweep.UseLandscapes(set)
	}
}

// Step makes a move with a neighbourhood, or with model.None any.
func (s *Stepper) Step(turn *method.Turn, neighbourhood int) method.Step {
	if s.sweep == nil || s.best == nil {
		return s.Completer.Step(turn, s.best, neighbourhood)
	}
	return s.sweep.step(turn, s.best, s.focus, neighbourhood)
}

func (s *Sweep) step(turn *method.Turn, from *model.Solution, focus []int32, neighbourhood int) method.Step {
	w := s.whole
	w.adopt(from, w.Cost(from))
	size, centre := w.windowSize(false), turn.Rand.Intn(len(w.byTime))
	if len(focus) > 0 {
		centre = slices.Index(w.byTime, focus[turn.Rand.Intn(len(focus))])
	}
	first := max(0, min(len(w.byTime)-size, centre-size/2))
	p := w.cut(first, min(len(w.byTime), first+size))
	inner := *turn
	inner.Best, inner.Improved, inner.Found = p.Cost(p.start), false, &model.Solution{}
	g := precedence.New(&p.Model)
	step := s.completerOf(p, g, focus).Step(&inner, p.start, neighbourhood)
	if !inner.Improved || !g.Holds(inner.Found) {
		inner.Found = nil
	}
	w.commit(p, inner.Found)
	w.offer(turn)
	turn.Work = inner.Work

	step.Seed = p.tasks[step.Seed]
	for i, t := range step.Relaxed {
		step.Relaxed[i] = p.tasks[t]
	}
	if step.Var != model.None {
		step.Var = p.vars[step.Var]
	}
	for i := range step.Held {
		step.Held[i].Var = p.vars[step.Held[i].Var]
	}
	return step
}
