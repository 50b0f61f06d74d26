package pin

import (
	"slices"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
)

func pinMachine(s *session.Session) {
	b, clock := s.State.Board, s.Clock()
	tasks := slices.DeleteFunc(slices.Clone(b.Tasks(s.Selection)), func(t int) bool { return len(b.Plan.Tasks[t].Modes) < 2 })
	if len(tasks) == 0 {
		offerMembers(s, "Run on which machine?", " has no choice of machine.")
		return
	}
	var items []dialog.Item
	for _, t := range tasks[:min(len(tasks), dialog.MostItems)] {
		task := &b.Plan.Tasks[t]
		for i, mode := range task.Modes {
			about := task.ID + ", " + clock.Length(mode.Duration.Min)
			if b.Runs(t) && b.Schedule[t].ModeIndex() == i {
				about += ", where it runs now"
			}
			items = append(items, dialog.Item{Name: desk.ModeName(task, i+1), About: about, Do: func() {
				To(s, plan.Pin{Task: task.ID, Mode: i + 1})
			}})
		}
	}
	s.Dialogs.Show(dialog.NewList("Run on which machine?", items))
}

func pinMember(s *session.Session) { offerMembers(s, "Who does it?", " needs nobody from a group.") }

// offerMembers lists the members of the groups that the selection's tasks name. A group may be of people or of machines.
func offerMembers(s *session.Session, question, otherwise string) {
	b := s.State.Board
	var items []dialog.Item
	for _, t := range b.Tasks(s.Selection) {
		if !b.Runs(t) || len(items) > dialog.MostItems {
			continue
		}
		task := &b.Plan.Tasks[t]
		for _, use := range task.Modes[b.Schedule[t].ModeIndex()].Uses {
			for _, member := range b.Lanes[b.Lane(use.Resource)].Members {
				name, about := b.Lanes[member].Name, task.ID+", of "+use.Resource
				if slices.Contains(b.LanesOf(t), member) {
					about += ", as now"
				}
				items = append(items, dialog.Item{Name: name, About: about, Do: func() { To(s, plan.Pin{Task: task.ID, Member: name}) }})
			}
		}
	}
	if len(items) == 0 {
		s.Warn(s.Selection.Name() + otherwise)
		return
	}
	s.Dialogs.Show(dialog.NewList(question, items))
}

func pinRoute(s *session.Session) {
	b, job := s.State.Board, s.Selection.Job
	routes := b.Index.RoutesOf(b.Index.Job(job))
	if len(routes) < 2 {
		s.Warn(job + " has no choice of route.")
		return
	}
	var items []dialog.Item
	for _, route := range routes {
		var tasks []string
		taken := ""
		for _, t := range b.Index.TasksOf(b.Index.Job(job)) {
			if b.Plan.Tasks[t].Route != route {
				continue
			}
			tasks = append(tasks, b.Plan.Tasks[t].ID)
			if b.Runs(t) {
				taken = "as now: "
			}
		}
		items = append(items, dialog.Item{Name: route, About: taken + desk.Some(tasks, 4), Do: func() { To(s, plan.Pin{Job: job, Route: route}) }})
	}
	s.Dialogs.Show(dialog.NewList("Which route does "+job+" take?", items))
}
