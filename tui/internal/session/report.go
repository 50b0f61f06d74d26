package session

import (
	"context"

	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/errand"
	"example.com/swale/tui/internal/pane"
)

// Heading begins a line of a report that is drawn in bold. The mark itself is not drawn.
const Heading = "\f"

// A Report is anything longer than a message. It is shown under the Gantt.
type Report struct {
	Title  string
	Table  bool // its lines are cut, not wrapped
	Lines  []string
	Cursor int // a line that is kept in sight, counted from 1

	Of     *board.Board // if set, the report closes when this is no longer the board
	Whole  bool         // it takes the whole screen
	Beside pane.ID      // if set, that pane stays beside it on a wide screen
	// Keys go before all others while the report is in use.
	Keys []dialog.Answer
	// Topic lets the command that opened it know it again.
	Topic string
	// Follow, if set, is called after each key or reply, and Closed at the end.
	Follow, Closed func()
	// Writer is the errand that writes it, and is cancelled when it closes.
	Writer errand.Latest
}

// Failure is the topic of a report of an error.
const Failure = "failure"

// ShowReport opens a report in place of any other.
func (s *Session) ShowReport(r *Report) {
	s.CloseReport()
	s.Report = r
}

// Reporting reports whether the open report has a topic.
func (s *Session) Reporting(topic string) bool { return s.Report != nil && s.Report.Topic == topic }

// Compose opens a report on the present board. It is written away from the screen, and may be shown several times as it grows.
func (s *Session) Compose(title string, write func(ctx context.Context, show func([]string))) {
	r := &Report{Title: title, Lines: []string{"…"}, Of: s.State.Board}
	s.ShowReport(r)
	r.Writer.Start(s.Runner, func(ctx context.Context, post func(errand.Reply)) {
		write(ctx, func(lines []string) { post(func() { r.Lines = lines }) })
	})
}

// CloseReport closes the open report, if there is one.
func (s *Session) CloseReport() {
	r := s.Report
	if r == nil {
		return
	}
	s.Report = nil
	r.Writer.Cancel()
	if r.Closed != nil {
		r.Closed()
	}
}
