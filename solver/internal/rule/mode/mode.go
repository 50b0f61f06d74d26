// Package mode is the rule that a task runs in exactly one of its modes, with its work and its amounts within that mode's ranges.
package mode

import (
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// Rule is the rule of every model.
type Rule struct{ model.Builtin }

// Cut changes nothing: a window's free tasks keep all their modes, and each of the others has one that is Settled.
func (r Rule) Cut(*model.Window) model.Rule { return r }

// Settled returns the mode that a task has in a solution, with nothing left to choose.
func Settled(m *model.Model, s *model.Solution, t int32) model.Mode {
	mode := m.Tasks[t].Modes[s.Mode[t]]
	mode.MinWork, mode.Uses = m.Work(s, t), slices.Clone(mode.Uses)
	mode.MaxWork, mode.Calendar, mode.Picks = mode.MinWork, m.CalendarIn(&mode, s), false
	for u := range mode.Uses {
		amount := s.Amount(&mode.Uses[u])
		mode.Uses[u] = model.Use{Min: amount, Max: amount, Resource: mode.Uses[u].Resource, Height: model.None}
	}
	mode.Uses = slices.DeleteFunc(mode.Uses, func(use model.Use) bool { return use.Max == 0 })
	return mode
}

// Name calls a task's mode by its number, from 1, and by its resources.
func Name(task *plan.Task, number int) string {
	on := tell.Some(task.Modes[number-1].Uses, "resource", func(use plan.Use) string { return words.Safe(use.Resource) })
	return fmt.Sprintf("mode %d%s", number, tell.When(len(on) > 0, " (on "+words.List(on, "and")+")"))
}
