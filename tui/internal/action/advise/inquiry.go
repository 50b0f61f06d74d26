package advise

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"example.com/swale/solver"
	"example.com/swale/tui/internal/action/file"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/errand"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
)

// A choice is one answer, and what taking it does.
type choice struct {
	says string
	take session.Action
}

// answers are what has been found so far.
type answers struct {
	head    []string
	table   bool
	choices []choice
	none    string // said at the end if there is no choice
	// export, if not nil, writes them to a file of the kind that its path names.
	export func(w io.Writer, path string) error
}

// An inquiry is the report that answers come into, with a cursor on one of them.
type inquiry struct {
	session *session.Session
	report  *session.Report
	title   string
	answers answers
	cursor  int
	rounds  int
	failure error
	stop    context.CancelFunc // nil once the search has ended
}

// inquire pauses the run, and has search work on the state that it leaves. verb says what enter does.
func inquire(s *session.Session, title, verb string, search func(ctx context.Context, state *desk.State, show func(answers)) error) {
	s.WhenIdle(func() {
		state, q := s.State, &inquiry{session: s, title: title}
		stopped, stop := context.WithCancel(context.Background())
		q.stop = stop
		q.report = &session.Report{Of: state.Board, Closed: stop, Keys: []dialog.Answer{
			{Key: "enter", Label: verb, Do: q.take}, {Key: "backspace", Label: "stop", Do: stop},
			{Key: "up", Do: func() { q.move(-1) }}, {Key: "k", Do: func() { q.move(-1) }},
			{Key: "down", Do: func() { q.move(1) }}, {Key: "j", Do: func() { q.move(1) }},
		}}
		s.Send(pane.Enlarge(false))
		s.ShowReport(q.report)
		q.write()
		q.report.Writer.Start(s.Runner, func(ctx context.Context, post func(errand.Reply)) {
			ctx, cancel := context.WithCancel(ctx)
			defer cancel()
			defer context.AfterFunc(stopped, cancel)()
			err := search(ctx, state, func(found answers) { post(func() { q.receive(found) }) })
			post(func() {
				q.failure, q.stop = err, nil
				q.write()
			})
		})
	})
}

func (q *inquiry) receive(found answers) {
	if found.export != nil && q.answers.export == nil {
		q.report.Keys = append(q.report.Keys, dialog.Answer{Key: "x", Label: "export", Do: q.export})
	}
	q.answers, q.rounds = found, q.rounds+1
	q.move(0)
}

func (q *inquiry) move(by int) {
	q.cursor = max(min(q.cursor+by, len(q.answers.choices)-1), 0)
	q.write()
}

func (q *inquiry) write() {
	r, lines := q.report, slices.Clone(q.answers.head)
	r.Title, r.Cursor, r.Table = q.title, len(lines)+q.cursor+1, q.answers.table
	for i, c := range q.answers.choices {
		if i == q.cursor {
			lines = append(lines, session.Heading+"▸ "+c.says)
		} else {
			lines = append(lines, "  "+c.says)
		}
	}
	switch {
	case q.stop != nil:
		r.Title += fmt.Sprintf(" (searching, round %d)", q.rounds+1)
	case errors.Is(q.failure, context.Canceled):
		lines = append(lines, "Stopped.")
	case q.failure != nil:
		lines = append(lines, "✗ "+session.Sentence(q.failure.Error()))
	case len(q.answers.choices) == 0:
		lines = append(lines, q.answers.none)
	}
	if q.session.State.Keep != (solver.Keep{}) {
		lines = append(lines, "These answers may move work that is kept steady or frozen.")
	}
	r.Lines = lines
}

func (q *inquiry) take() {
	if len(q.answers.choices) > 0 {
		q.session.CloseReport()
		q.session.Order("Applying", q.answers.choices[q.cursor].take)
	}
}

func (q *inquiry) export() {
	write := q.answers.export
	file.AskPath(q.session, "-scenarios.xlsx", func(state *desk.State, path string) (desk.Outcome, error) {
		return state.Write(path, func(w io.Writer) error { return write(w, path) })
	})
}
