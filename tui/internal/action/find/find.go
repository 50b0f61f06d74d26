// Package find selects a job, a task or a resource by its name.
package find

import (
	"slices"
	"strings"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
)

// Commands returns its one command.
func Commands() []command.Command {
	return command.Group("Looking", []command.Command{
		{Keys: command.On("/"), Name: "find", Help: "Select a job, a task or a resource by name or label", Hint: 11, Needs: command.Plan, Run: find},
	})
}

func find(s *session.Session) {
	s.Dialogs.Show(dialog.NewSearch("Find a job, task or resource", func(text string) []dialog.Item { return found(s, text) }))
}

// found lists exact matches first, then jobs, resources and tasks whose names or labels hold a text.
func found(s *session.Session, text string) []dialog.Item {
	b, lower := s.State.Board, strings.ToLower(text)
	kinds := []struct {
		count, exact int
		name         func(int) (string, *plan.Labels)
		item         func(int) dialog.Item
	}{
		{len(b.Plan.Jobs), b.Index.Job(text), func(j int) (string, *plan.Labels) { return b.Plan.Jobs[j].ID, b.Plan.Jobs[j].Labels },
			func(j int) dialog.Item { return selecting(s, "job", b.SelectRow(j)) }},
		{len(b.Plan.Resources) + len(b.Plan.Groups) + len(b.Plan.Stocks), b.Lane(text), func(r int) (string, *plan.Labels) { return laneName(b, r) },
			func(r int) dialog.Item { return selectingLane(s, r) }},
		{len(b.Plan.Tasks), b.Index.Task(text), func(t int) (string, *plan.Labels) { return b.Plan.Tasks[t].ID, b.Plan.Tasks[t].Labels },
			func(t int) dialog.Item { return selecting(s, "task", b.SelectTask(t)) }},
	}
	var exact, items []dialog.Item
	for _, kind := range kinds {
		if kind.exact >= 0 {
			exact = append(exact, kind.item(kind.exact))
		}
		for i := 0; i < kind.count && len(items) < dialog.MostItems; i++ {
			name, labels := kind.name(i)
			if i != kind.exact && (strings.Contains(strings.ToLower(name), lower) || board.Fits(labels, lower)) {
				item := kind.item(i)
				item.About = strings.TrimSuffix(item.About+", "+board.Tell(labels), ", ")
				items = append(items, item)
			}
		}
	}
	// What only a label fits comes last.
	rank := func(item dialog.Item) int {
		if at := strings.Index(strings.ToLower(item.Name), lower); at >= 0 {
			return min(at, 1)
		}
		return 2
	}
	slices.SortStableFunc(items, func(a, b dialog.Item) int { return rank(a) - rank(b) })
	return append(exact, items...)
}

func laneName(b *board.Board, lane int) (string, *plan.Labels) {
	if lane < len(b.Plan.Resources) {
		return b.Lanes[lane].Name, b.Plan.Resources[lane].Labels
	}
	return b.Lanes[lane].Name, nil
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

func selectingLane(s *session.Session, lane int) dialog.Item {
	b := s.State.Board
	id, kind := b.Lanes[lane].Name, "resource"
	if b.Index.Group(id) >= 0 {
		kind = "group"
	} else if b.Index.Stock(id) >= 0 {
		kind = "stock"
	}
	return dialog.Item{Name: id, About: kind, Do: func() {
		s.Send(pane.Use(pane.Gantt))
		s.Send(session.RevealResource(id))
	}}
}
