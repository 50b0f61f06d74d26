// Package why has the commands that explain a schedule.
package why

import (
	"context"
	"fmt"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/errand"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
)

// Commands returns them.
func Commands() []command.Command {
	return command.Group("Asking why", []command.Command{
		{Keys: command.On("y", "enter"), Name: "why", Help: "Show the chain that holds the selected job", Hint: 7, Needs: command.Schedule, Run: why},
		{Name: "shortages", Help: "List the tasks that wait for material", Needs: command.Schedule, Run: shortages},
		{Keys: command.On("b"), Name: "bottlenecks", Help: "Rank resources by worth, and price the pins", Needs: command.Schedule, Run: bottlenecks},
	})
}

const topic = "why"

// A chain is the report on what holds the selected job. It follows the selection and the schedule.
type chain struct {
	session *session.Session
	report  *session.Report
	// What it last explained:
	board *board.Board
	job   string
}

func why(s *session.Session) {
	switch {
	case s.Reporting(topic):
		s.CloseReport()
	case s.Selection.Job == "":
		s.Warn("Select a job first.")
	default:
		c := &chain{session: s}
		c.report = &session.Report{Title: "Why", Lines: []string{"…"}, Topic: topic, Follow: c.follow, Closed: func() { s.Lit = session.Spotlight{} }}
		s.Send(pane.Enlarge(false))
		s.ShowReport(c.report)
	}
}

func (c *chain) follow() {
	s := c.session
	b, job := s.State.Board, s.Selection.Job
	if b.Schedule == nil || b.Index.Job(job) < 0 || c.report.Writer.Busy() || c.board == b && c.job == job {
		return
	}
	first := c.board == nil
	c.board, c.job = b, job
	c.report.Writer.Start(s.Runner, func(_ context.Context, post func(errand.Reply)) {
		lines, tasks, span := explain(b, b.Index.Job(job))
		post(func() {
			c.report.Title, c.report.Lines = "Why "+job+" ends when it does", lines
			s.Lit = session.Spotlight{On: b, Chain: tasks}
			if first && span.From < span.To {
				s.Send(session.Reveal{})
				s.Send(session.RevealSpan(span))
			}
		})
	})
}

// explain returns the chain that holds a job: in words, as tasks, and the time that its nearest links cover.
func explain(b *board.Board, job int) (lines []string, chain board.Set, span plan.Span) {
	explanation := solver.Explain(b.Index, b.Schedule, job)
	lines, span = []string{session.Heading + explanation.Summary}, b.Rows[job].Span
	var tasks []int
	for i, reason := range explanation.Chain {
		lines = append(lines, fmt.Sprintf("%2d. %s", i+1, reason.Text))
		tasks = append(tasks, reason.Tasks...)
		if reason.Span.From < reason.Span.To && span.To-reason.Span.From < 60*b.Typical {
			span.From = min(span.From, reason.Span.From)
		}
	}
	if due := b.Rows[job].Due; due != nil && max(*due-span.To, span.From-*due) < span.To-span.From {
		span = plan.Span{From: min(span.From, *due), To: max(span.To, *due)}
	}
	return lines, b.SetOf(tasks), span
}
