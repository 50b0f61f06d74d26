// Package find selects a job, a task or a resource by its name.
package find

import (
	"strings"

	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
)

// Commands returns its one command.
func Commands() []command.Command {
	return command.Group("Looking", []command.Command{
		{Keys: command.On("/"), Name: "find", Help: "Select a job, a task or a resource by name", Hint: 11, Needs: command.Plan, Run: find},
	})
}

func find(s *session.Session) {
	s.Dialogs.Show(dialog.NewSearch("Find a job, task or resource", func(text string) []dialog.Item { return found(s, text) }))
}

// found lists exact matches first, then jobs, resources and tasks whose names hold a text.
func found(s *session.Session, text string) []dialog.Item {
	b, lower := s.State.Board, strings.ToLower(text)
	kinds := []struct {
		count, exact int
		name         func(int) string
		item         func(int) dialog.Item
	}{
		{len(b.Plan.Jobs), b.Index.Job(text), func(j int) string { return b.Plan.Jobs[j].ID },
			func(j int) dialog.Item { return selecting(s, "job", b.SelectRow(j)) }},
		{len(b.Plan.Resources), b.Index.Resource(text), func(r int) string { return b.Plan.Resources[r].ID },
			func(r int) dialog.Item { return selectingResource(s, b.Plan.Resources[r].ID) }},
		{len(b.Plan.Tasks), b.Index.Task(text), func(t int) string { return b.Plan.Tasks[t].ID },
			func(t int) dialog.Item { return selecting(s, "task", b.SelectTask(t)) }},
	}
	var exact, items []dialog.Item
	for _, kind := range kinds {
		if kind.exact >= 0 {
			exact = append(exact, kind.item(kind.exact))
		}
		for i := 0; i < kind.count && len(items) < dialog.MostItems; i++ {
			if i != kind.exact && strings.Contains(strings.ToLower(kind.name(i)), lower) {
				items = append(items, kind.item(i))
			}
		}
	}
	return append(exact, dialog.Matching(items, text)...)
}

func selecting(s *session.Session, kind string, selection board.Selection) dialog.Item {
	if span, runs := s.State.Board.SpanOf(selection); runs {
		kind += ", " + s.Clock().Span(span)
	}
	return dialog.Item{Name: selection.Name(), About: kind, Do: func() {
		if s.State.Board.Row(selection) >= 0 { // The plan may have been reloaded meanwhile.
			s.Select(selection)
		}
	}}
}

func selectingResource(s *session.Session, id string) dialog.Item {
	return dialog.Item{Name: id, About: "resource", Do: func() {
		s.Send(pane.Use(pane.Gantt))
		s.Send(session.RevealResource(id))
	}}
}
