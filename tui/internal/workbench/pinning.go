package workbench

import (
	"context"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/gantt"
)

func (m *Model) clock() words.Clock { return m.state.Board.Clock() }

// examples says how times may be typed, in a plan with dates or without.
func (m *Model) examples(dated, plain string) string {
	if m.clock().Dated() {
		return "Such as " + dated + "."
	}
	return "Such as " + plain + "."
}

func (m *Model) pin() {
	selection, state := m.selection, m.state
	if _, hasCursor := m.price.Cursor(); hasCursor && m.focus == pricePane {
		m.pinAtCursor()
		return
	}
	var seen *board.Board
	if m.run != nil {
		seen = state.Board
	}
	m.order("Pinning", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
		if state.Conflict == nil || len(state.Conflict.Pins) == 0 {
			return d.TogglePin(ctx, selection, seen)
		}
		var pins []plan.Pin
		for _, i := range state.Conflict.Pins {
			pins = append(pins, state.Board.Plan.Pins[i])
		}
		return d.Lift(ctx, pins)
	})
}

func (m *Model) pinTo(pin plan.Pin) {
	m.order("Pinning", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Pin(ctx, pin) })
}

func (m *Model) blankPin() plan.Pin {
	subject := m.selection.Subject()
	return plan.Pin{Job: subject.Job, Task: subject.Task}
}

func (m *Model) promise() {
	pin, clock := m.blankPin(), m.clock()
	span, _ := m.state.Board.SpanOf(m.selection)
	help := m.examples("thu, thu 14:00, 14 jan 16:00 or -2h. A day alone means its end", "450, or -30 from where it ends")
	m.prompt("Promise "+m.selection.Name()+" by when?", help, clock.Editable(span.To), func(text string) (dialog.Reading, error) {
		by, err := clock.ParseDeadline(text, span.To)
		if err != nil {
			return dialog.Reading{}, err
		}
		pin.End = &plan.Range{Max: by}
		return dialog.Reading{Means: "by " + board.Deadline(inFull(clock), by), Accept: func() { m.pinTo(pin) }}, nil
	})
}

// inFull returns a clock that writes every instant with its date, which is how a typed weekday is checked.
func inFull(clock words.Clock) words.Clock { return clock.Until(30 * 86400) }

func (m *Model) pinStart() {
	span, _ := m.state.Board.SpanOf(m.selection)
	m.pinWindow("start", span.From, func(pin *plan.Pin, window plan.Range) { pin.Start = &window })
}

func (m *Model) pinEnd() {
	span, _ := m.state.Board.SpanOf(m.selection)
	m.pinWindow("end", span.To, func(pin *plan.Pin, window plan.Range) { pin.End = &window })
}

func (m *Model) pinWindow(point string, near plan.Time, set func(*plan.Pin, plan.Range)) {
	pin, clock := m.blankPin(), m.clock()
	help := m.examples("thu 14:00, +2h, thu 08:00..12:00, from thu, or thu for any time that day", "450, +30, 400..500 or from 400")
	m.prompt("When must "+m.selection.Name()+" "+point+"?", help, clock.Editable(near), func(text string) (dialog.Reading, error) {
		window, err := clock.ParseWindow(text, near)
		if err != nil {
			return dialog.Reading{}, err
		}
		set(&pin, window)
		return dialog.Reading{Means: inFull(clock).Window(window), Accept: func() { m.pinTo(pin) }}, nil
	})
}

func (m *Model) pinMachine() {
	b, clock := m.state.Board, m.clock()
	tasks := slices.DeleteFunc(slices.Clone(b.Tasks(m.selection)), func(t int) bool { return len(b.Plan.Tasks[t].Modes) < 2 })
	if len(tasks) == 0 {
		m.warn(m.selection.Name() + " has no choice of machine.")
		return
	}
	var items []dialog.Item
	for _, t := range tasks[:min(len(tasks), mostFound)] {
		task := &b.Plan.Tasks[t]
		for i, mode := range task.Modes {
			about := task.ID + ", " + clock.Length(mode.Duration.Min)
			if b.Runs(t) && b.Schedule[t].ModeIndex() == i {
				about += ", where it runs now"
			}
			items = append(items, dialog.Item{Name: desk.ModeName(task, i+1), About: about, Do: func() {
				m.pinTo(plan.Pin{Task: task.ID, Mode: i + 1})
			}})
		}
	}
	m.show(dialog.NewList("Run on which machine?", items))
}

func (m *Model) pinNoWorse() {
	selection := m.selection
	m.order("Pinning", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.PinNoWorse(ctx, selection) })
}

func (m *Model) pinPresence() {
	b := m.state.Board
	job := b.Index.Job(m.selection.Job)
	if b.Plan.Jobs[job].Skip == nil {
		m.warn(m.selection.Job + " is not optional. To see the plan without it, press c and drop it.")
		return
	}
	m.pinTo(plan.Pin{Job: m.selection.Job, Present: new(b.Rows[job].Last < 0)})
}

func (m *Model) liftAll() {
	m.order("Unpinning", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.LiftAll(ctx) })
}

// nudge moves by about a cell of the Gantt, so zooming in makes it finer.
func (m *Model) nudge(direction plan.Time) {
	selection, by := m.selection, direction*gantt.Round(m.state.Board.Plan, m.gantt.Cell())
	m.order("Repairing", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Nudge(ctx, selection, by) })
}

func (m *Model) pinAtCursor() {
	at, _ := m.price.Cursor()
	quantity := m.price.Quantity()
	if pin, ok := quantity.Pin(at); ok {
		m.price.DropCursor()
		m.pinTo(pin)
	} else {
		m.warn(quantity.Name + " cannot be pinned. Only a start, an end, a mode or a presence can.")
	}
}

func (m *Model) adopt() {
	_, hasCursor := m.price.Cursor()
	switch found, inquiry := m.price.Chosen(), m.price.Inquiry(); {
	case !hasCursor:
		m.say("Move the cursor with ← and → first. It stops at each what-if point.")
	case found == nil || found.Schedule == nil:
		m.pinAtCursor()
	default:
		m.price.DropCursor()
		m.order("Adopting", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
			return d.Adopt(ctx, inquiry.Board, inquiry.Subject, *found)
		})
	}
}
