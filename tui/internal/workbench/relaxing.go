package workbench

import (
	"context"
	"errors"
	"slices"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/gantt"
)

func (m *Model) relax(what string, choose desk.Choice) {
	m.lit = spotlight{}
	m.order("Marking", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Relax(ctx, what, choose) })
}

func (m *Model) relaxSelection() {
	selection := m.selection
	m.relax(selection.Name(), func(b *board.Board) []int { return b.Tasks(selection) })
}

func (m *Model) relaxResource() {
	m.askResource("Reorder the work of which resource?", func(id string) {
		m.relax(id, func(b *board.Board) []int {
			if r := b.Index.Resource(id); r >= 0 {
				return b.Lanes[r].Tasks
			}
			return nil
		})
	})
}

func (m *Model) relaxSpan() {
	m.askSpan("Reorder which span of time?", m.gantt.InSight(), func(span plan.Span) {
		m.relax(m.clock().Span(span), func(b *board.Board) (tasks []int) {
			for t, slot := range b.Schedule {
				if !slot.Absent && slot.Start < span.To && max(slot.End, slot.Start+1) > span.From {
					tasks = append(tasks, t)
				}
			}
			return tasks
		})
	})
}

func (m *Model) relaxLate() {
	m.relax("the late jobs", func(b *board.Board) (tasks []int) {
		for i := range b.Rows {
			if b.Rows[i].Late() {
				tasks = append(tasks, b.Rows[i].Tasks...)
			}
		}
		return tasks
	})
}

func (m *Model) unmark() {
	m.order("", func(_ context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Unmark(), nil })
}

// askResource lists the resources, the selection's own first.
func (m *Model) askResource(title string, then func(id string)) {
	var items []dialog.Item
	own := gantt.Lane(m.scene())
	for r, resource := range m.state.Board.Plan.Resources {
		item := dialog.Item{Name: resource.ID, Do: func() { then(resource.ID) }}
		if r == own {
			items = slices.Insert(items, 0, item)
		} else if resource.Kind != plan.Budget {
			items = append(items, item)
		}
	}
	m.show(dialog.NewList(title, items))
}

func (m *Model) askSpan(question string, suggestion plan.Span, then func(plan.Span)) {
	clock := m.clock()
	help := m.examples("tue 08:00..14:00, now..+4h, or wed for all that day", "100..250, or 100..+50")
	m.prompt(question, help, clock.Editable(suggestion.From)+".."+clock.Editable(suggestion.To), func(text string) (dialog.Reading, error) {
		window, err := clock.ParseWindow(text, suggestion.From)
		if err != nil {
			return dialog.Reading{}, err
		}
		span := plan.Span{From: window.Min, To: window.Max}
		if end, err := clock.ParseDeadline(text, suggestion.From); err == nil {
			span.To = end // A day alone lasts until midnight.
		}
		if span.From >= span.To {
			return dialog.Reading{}, errors.New("give both ends, with .. between them")
		}
		return dialog.Reading{Means: inFull(clock).Span(span), Accept: func() { then(span) }}, nil
	})
}
