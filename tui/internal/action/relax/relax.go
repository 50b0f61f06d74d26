// Package relax has the commands that mark what moves may reorder.
package relax

import (
	"context"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/ask"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/session"
)

// Commands returns them. inSight gives the time that the Gantt shows.
func Commands(inSight func() plan.Span) []command.Command {
	return command.Group("Reordering", []command.Command{
		{Keys: command.On("r"), Menu: "relax more", Name: "relax", Help: "Mark the selection for reordering, or unmark it", Hint: 5,
			Needs: command.Scheduled, Run: relaxSelection},
		{Keys: command.On("R"), Name: "relax more", Help: "Mark a resource, a span or the late jobs", Needs: command.Schedule, Opens: "Reorder only: %s"},
		{Menu: "relax more", Name: "relax resource", Help: "Mark all the work of one resource", Needs: command.Resource, Run: relaxResource},
		{Menu: "relax more", Name: "relax span", Help: "Mark all the work in a span of time", Needs: command.Schedule, Run: func(s *session.Session) { relaxSpan(s, inSight()) }},
		{Menu: "relax more", Name: "relax late jobs", Help: "Mark every job that is late", Needs: command.Schedule, Run: relaxLate},
		{Menu: "relax more", Name: "clear marks", Help: "Let moves reorder everything again", Needs: needsMarks, Run: unmark},
	})
}

var needsMarks = command.Soon(func(s *session.Session) bool { return len(s.State.Marks) > 0 }, "Nothing is marked.")

func relax(s *session.Session, what string, choose desk.Choice) {
	s.Lit = session.Spotlight{}
	s.Order("Marking", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Relax(ctx, what, choose) })
}

func relaxSelection(s *session.Session) {
	selection := s.Selection
	relax(s, selection.Name(), func(b *board.Board) []int { return b.Tasks(selection) })
}

func relaxResource(s *session.Session) {
	ask.Resource(s, "Reorder the work of which resource?", func(id string) {
		relax(s, id, func(b *board.Board) []int {
			if r := b.Index.Resource(id); r >= 0 {
				return b.Lanes[r].Tasks
			}
			return nil
		})
	})
}

func relaxSpan(s *session.Session, inSight plan.Span) {
	ask.Span(s, "Reorder which span of time?", inSight, func(span plan.Span) {
		relax(s, s.Clock().Span(span), func(b *board.Board) (tasks []int) {
			for t, slot := range b.Schedule {
				if !slot.Absent && slot.Start < span.To && max(slot.End, slot.Start+1) > span.From {
					tasks = append(tasks, t)
				}
			}
			return tasks
		})
	})
}

func relaxLate(s *session.Session) {
	relax(s, "the late jobs", func(b *board.Board) (tasks []int) {
		for i := range b.Rows {
			if b.Rows[i].Late() {
				tasks = append(tasks, b.Rows[i].Tasks...)
			}
		}
		return tasks
	})
}

func unmark(s *session.Session) {
	s.Order("", func(_ context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Unmark(), nil })
}
