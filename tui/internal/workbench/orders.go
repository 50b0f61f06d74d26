package workbench

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/swale/internal/words"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/errand"
)

// An action is work for the desk. It runs on another goroutine, so it must not touch the Model.
type action func(ctx context.Context, d *desk.Desk) (desk.Outcome, error)

// order has the desk act and shows the outcome. A run makes way for it, and goes on after.
func (m *Model) order(doing string, act action) { m.orderThen(doing, act, m.tell) }

func (m *Model) orderThen(doing string, act action, then func(desk.Outcome, error)) {
	m.orders.Add(m.errandFor(doing, act, then))
}

func (m *Model) errandFor(doing string, act action, then func(desk.Outcome, error)) errand.Order {
	d := m.desk
	return errand.Order{Doing: doing, Work: func(ctx context.Context) errand.Reply {
		outcome, err := act(ctx, d)
		if crash, ok := errors.AsType[*errand.Crash](err); ok {
			panic(crash)
		}
		state := d.State()
		return func() {
			if d == m.desk {
				m.see(state)
				then(outcome, err)
			}
			m.resume()
		}
	}}
}

func (m *Model) cancelOrders() {
	m.orders.Cancel()
	m.run, m.typedAhead, m.opening = nil, nil, false
}

// see makes a state the one on the screen.
func (m *Model) see(state *desk.State) {
	b := state.Board
	// With no schedule nothing was costliest, so a selection left as it was opened is made again.
	if old := m.state; old != nil && old.Board.Schedule == nil && m.selection == old.Board.SelectRow(old.Board.Costliest) {
		m.selection = board.Selection{}
	}
	m.state = state
	m.keeper.note(state)
	if b.Index.Task(m.selection.Task) < 0 {
		m.selection.Task = ""
	}
	if b.Row(m.selection) < 0 {
		m.selection = b.SelectRow(b.Costliest)
	}
	if m.comparing && state.Baseline == nil {
		m.compare()
	}
	if m.topic.of != nil && m.topic.of != b {
		m.closeReport()
	}
}

// tell shows what an action did, or why it could not.
func (m *Model) tell(outcome desk.Outcome, err error) {
	if refusal, ok := errors.AsType[*desk.Refusal](err); ok {
		m.refuse(refusal)
		return
	}
	if err != nil {
		m.fail(err)
		return
	}
	if outcome.Repaired && m.run == nil {
		outcome.Changed.Brief += " Space may find better."
	}
	if outcome.Said != "" {
		m.message = message{shown: true, text: outcome.Said, changed: outcome.Changed}
	}
	if outcome.Moved != nil || outcome.Relaxed != nil {
		m.lit = spotlight{on: m.state.Board, moved: outcome.Moved, relaxed: outcome.Relaxed}
	}
	if outcome.Select != (board.Selection{}) {
		m.selection = outcome.Select
	}
	if len(outcome.Notes) > 0 {
		m.showReport("Notes", outcome.Notes, topic{of: m.state.Board})
	}
	switch m.arrange(); {
	case outcome.Relaxed != nil:
		m.gantt.Visit(m.scene(), m.state.LastStep.Relaxed)
	case outcome.Moved != nil || outcome.Select != (board.Selection{}):
		m.gantt.Reveal(m.scene())
	}
}

func (m *Model) fail(err error) {
	switch text := err.Error(); {
	case errors.Is(err, context.Canceled):
		m.say("Cancelled. Nothing was changed.")
	case strings.Contains(text, "\n"):
		m.showReport("Error", []string{text}, topic{failure: true})
	default:
		m.warn(sentence(text))
	}
}

// refuse shows the rules that clash, and offers to lift the pins among them.
func (m *Model) refuse(r *desk.Refusal) {
	question := &dialog.Question{
		Title: "Refused", Escape: "keep the schedule as it is",
		Text: sentence(r.What+" cannot hold") + " These clash:\n  " + strings.Join(r.Rules, "\n  "),
	}
	if r.Lift != nil {
		question.Answers = []dialog.Answer{{
			Key: "l", Label: "lift " + words.Count(len(r.Pins), "pin") + " (" + desk.NamePins(r.Pins) + ") and try again",
			Do: func() {
				m.order("Repairing", func(ctx context.Context, _ *desk.Desk) (desk.Outcome, error) { return r.Lift(ctx) })
			},
		}}
	}
	m.warn(sentence(r.What + " cannot hold, so the schedule stays"))
	m.message.changed.Full = question.Text
	m.show(question)
}

var openers = strings.Fields("the there no not nothing now closing adding dropping moving relaxing unpinning")

// sentence gives an error's text a full stop, and a capital if it starts with a word of ours and not with a name.
func sentence(text string) string {
	first, _, _ := strings.Cut(text, " ")
	if slices.Contains(openers, first) {
		r, size := utf8.DecodeRuneInString(text)
		text = string(unicode.ToUpper(r)) + text[size:]
	}
	if strings.HasSuffix(text, "?") {
		return text
	}
	return strings.TrimSuffix(text, ".") + "."
}
