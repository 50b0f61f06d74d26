package change

import (
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
)

// rankGoals asks for the goals one by one, from the highest.
func rankGoals(s *session.Session) { askGoal(s, nil) }

func askGoal(s *session.Session, ranked []plan.Goal) {
	done := dialog.Item{Name: "done", About: "the cost decides the rest", Do: func() { change(s, plan.Change{Kind: plan.SetGoals, Goals: &ranked}) }}
	items, title := []dialog.Item{done}, "And what next?"
	if len(ranked) == 0 {
		items, title = nil, "What matters most?"
	}
	for _, goal := range candidates(s) {
		if slices.ContainsFunc(ranked, func(taken plan.Goal) bool { return desk.NameGoal(taken) == desk.NameGoal(goal) }) {
			continue
		}
		item := dialog.Item{Name: desk.NameGoal(goal), Do: func() { askGoal(s, append(slices.Clip(ranked), goal)) }}
		if rank := slices.Index(s.State.Board.Plan.Goals, goal); rank >= 0 {
			item.About = "goal " + words.Int(rank+1) + " until now"
		}
		items = append(items, item)
	}
	if len(ranked) == 0 {
		done.Name, done.About = "no goals", "the cost alone decides"
		items = append(items, done)
	}
	list := dialog.NewList(title, items)
	for i, goal := range ranked {
		list.Note += fmt.Sprintf("%d. %s\n", i+1, desk.NameGoal(goal))
	}
	list.Note = strings.TrimSpace(list.Note)
	s.Dialogs.Show(list)
}

// candidates are the plan's goals, every measure of all jobs, and lateness of the jobs that share a label with the selected one.
func candidates(s *session.Session) []plan.Goal {
	b := s.State.Board
	goals := slices.Clone(b.Plan.Goals)
	add := func(goal plan.Goal) {
		if !slices.ContainsFunc(goals, func(known plan.Goal) bool { return desk.NameGoal(known) == desk.NameGoal(goal) }) {
			goals = append(goals, goal)
		}
	}
	for _, measure := range plan.Measures() {
		add(plan.Goal{Measure: measure})
	}
	if job := b.Index.Job(s.Selection.Job); job >= 0 {
		for _, label := range b.Plan.Jobs[job].Labels.All() {
			if !label.Number {
				add(plan.Goal{Measure: plan.LateJobs, Where: &plan.Labels{label}})
				add(plan.Goal{Measure: plan.Lateness, Where: &plan.Labels{label}})
			}
		}
	}
	return goals
}
