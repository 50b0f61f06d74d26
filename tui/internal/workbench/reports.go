package workbench

import (
	"context"
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/errand"
	"example.com/swale/tui/internal/gantt"
	"example.com/swale/tui/internal/report"
)

// A topic is what the open report is about.
type topic struct {
	of      *board.Board // the report closes when this is no longer the board
	whole   bool         // it takes the whole screen
	failure bool         // a good reload closes it

	// A report on why follows the selection and the schedule. These are what it last explained.
	why      bool
	whyBoard *board.Board
	whyJob   string

	before pane // had the keys
}

func (m *Model) showReport(title string, lines []string, t topic) {
	m.closeReport()
	t.before = m.focus
	m.report, m.topic, m.focus = report.New(title, lines), t, reportPane
}

func (m *Model) closeReport() {
	if m.report == nil {
		return
	}
	if m.following != nil {
		m.following.report.Cancel()
	}
	if m.focus == reportPane {
		m.focus = m.topic.before
	}
	if m.topic.why {
		m.lit = spotlight{}
	}
	m.report, m.topic = nil, topic{}
}

// compose opens a report that is written away from the screen, and may be shown several times as it grows.
func (m *Model) compose(title string, t topic, write func(ctx context.Context, show func([]string))) {
	m.showReport(title, []string{"…"}, t)
	pane := m.report
	m.following.report.Start(m.runner, func(ctx context.Context, post func(errand.Reply)) {
		write(ctx, func(lines []string) { post(func() { pane.Rewrite(lines) }) })
	})
}

func (m *Model) showNotes() {
	s := m.state
	about := fmt.Sprintf("Read as %s: %s, %s and %s.", s.Opened.Format, words.Count(len(s.Opened.Plan.Jobs), "job"),
		words.Count(len(s.Opened.Plan.Tasks), "task"), words.Count(len(s.Opened.Plan.Resources), "resource"))
	m.showReport("Notes", slices.Concat([]string{about}, s.Opened.Notes, []string{"Work is saved as " + s.Source.WorkPath() + "."}), topic{})
}

func (m *Model) why() {
	switch {
	case m.topic.why:
		m.closeReport()
	case m.selection.Job == "":
		m.warn("Select a job first.")
	default:
		m.enlarged = false
		m.showReport("Why", []string{"…"}, topic{why: true})
	}
}

func (m *Model) followWhy() {
	b, job, pane := m.state.Board, m.selection.Job, m.report
	if !m.topic.why || b.Schedule == nil || b.Index.Job(job) < 0 || m.following.report.Busy() || m.topic.whyBoard == b && m.topic.whyJob == job {
		return
	}
	first := m.topic.whyBoard == nil
	m.topic.whyBoard, m.topic.whyJob = b, job
	m.following.report.Start(m.runner, func(_ context.Context, post func(errand.Reply)) {
		lines, chain, span := explain(b, b.Index.Job(job))
		post(func() {
			pane.Title = "Why " + job + " ends when it does"
			pane.Rewrite(lines)
			if m.lit = (spotlight{on: b, chain: chain}); first && span.From < span.To && b.Rows[b.Index.Job(job)].Last >= 0 {
				m.arrange()
				m.gantt.Reveal(gantt.Scene{Board: b, Selection: b.SelectTask(b.Rows[b.Index.Job(job)].Last)})
				m.gantt.Show(span)
			}
		})
	})
}

// explain returns the chain that holds a job: in words, as tasks, and the time that its nearest links cover.
func explain(b *board.Board, job int) (lines []string, chain board.Set, span plan.Span) {
	explanation := solver.Explain(b.Index, b.Schedule, job)
	lines, span = []string{report.Heading + explanation.Summary}, b.Rows[job].Span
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

const (
	mostBottlenecks = 5
	mostPrices      = 30
)

func (m *Model) bottlenecks() {
	m.whenIdle(func() {
		state := m.state
		m.compose("Bottlenecks and pins", topic{of: state.Board}, func(ctx context.Context, show func([]string)) {
			lines := []string{report.Heading + "The busiest resources"}
			found := solver.Bottlenecks(state.Board.Index, state.Board.Schedule)
			for _, bottleneck := range found[:min(len(found), mostBottlenecks)] {
				lines = append(lines, "  "+bottleneck.Text)
			}
			if state.Board.Pins == 0 {
				show(append(lines, "Nothing is pinned."))
				return
			}
			pricePins(ctx, state, func(prices []string) { show(slices.Concat(prices, lines)) })
		})
	})
}

// pricePins shows the list again as each price comes in.
func pricePins(ctx context.Context, state *desk.State, show func([]string)) {
	b, lines := state.Board, []string{report.Heading + "What each pin costs to keep"}
	for i, pin := range b.Plan.Pins {
		if b.Started(pin) {
			continue
		}
		if len(lines) > mostPrices {
			lines = append(lines, "  and "+words.Int(b.Pins-mostPrices)+" more")
			break
		}
		line := "  " + pin.Job + pin.Task + " " + desk.PinTerms(b, pin) + ": "
		show(append(slices.Clip(lines), line+"…"))
		switch price, err := state.Solver.PinPrice(ctx, []int{i}); {
		case ctx.Err() != nil:
			return
		case err != nil:
			line += err.Error()
		case price > 0:
			line += "about " + words.Number(price)
		default:
			line += "nothing that a short search could find"
		}
		lines = append(lines, line)
	}
	show(lines)
}
