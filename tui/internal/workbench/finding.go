package workbench

import (
	"strings"

	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/dialog"
)

// mostFound keeps the list quick at any size. Typing more reaches the rest.
const mostFound = 200

func (m *Model) find() {
	var list *dialog.List
	list = dialog.NewSearch("Find a job, task or resource", func(text string) { list.Show(m.found(text)) })
	list.Show(m.found(""))
	m.show(list)
}

// found lists exact matches first, then jobs, resources and tasks whose names hold a text.
func (m *Model) found(text string) []dialog.Item {
	b, lower := m.state.Board, strings.ToLower(text)
	kinds := []struct {
		count, exact int
		name         func(int) string
		item         func(int) dialog.Item
	}{
		{len(b.Plan.Jobs), b.Index.Job(text), func(j int) string { return b.Plan.Jobs[j].ID },
			func(j int) dialog.Item { return m.selecting("job", b.SelectRow(j)) }},
		{len(b.Plan.Resources), b.Index.Resource(text), func(r int) string { return b.Plan.Resources[r].ID },
			func(r int) dialog.Item { return m.selectingResource(b.Plan.Resources[r].ID) }},
		{len(b.Plan.Tasks), b.Index.Task(text), func(t int) string { return b.Plan.Tasks[t].ID },
			func(t int) dialog.Item { return m.selecting("task", b.SelectTask(t)) }},
	}
	var exact, items []dialog.Item
	for _, kind := range kinds {
		if kind.exact >= 0 {
			exact = append(exact, kind.item(kind.exact))
		}
		for i := 0; i < kind.count && len(items) < mostFound; i++ {
			if i != kind.exact && strings.Contains(strings.ToLower(kind.name(i)), lower) {
				items = append(items, kind.item(i))
			}
		}
	}
	return append(exact, dialog.Matching(items, text)...)
}

func (m *Model) selecting(kind string, s board.Selection) dialog.Item {
	if span, runs := m.state.Board.SpanOf(s); runs {
		kind += ", " + m.clock().Span(span)
	}
	return dialog.Item{Name: s.Name(), About: kind, Do: func() {
		if m.state.Board.Row(s) >= 0 { // The plan may have been reloaded meanwhile.
			m.choose(s)
		}
	}}
}

func (m *Model) selectingResource(id string) dialog.Item {
	return dialog.Item{Name: id, About: "resource", Do: func() {
		if lane := m.state.Board.Index.Resource(id); lane >= 0 {
			m.gantt.ByJob = false
			m.use(ganttPane)
			m.choose(m.gantt.Enter(m.scene(), lane))
		}
	}}
}
