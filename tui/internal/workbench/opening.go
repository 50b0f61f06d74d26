package workbench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/draft"
	"example.com/swale/tui/internal/errand"
	"example.com/swale/tui/internal/source"
)

// open reads a plan. Whatever is open stays so until the new one has been read.
func (m *Model) open(src source.Source, start plan.Schedule) {
	options, drafts := m.settings.Solver, m.settings.Drafts
	options.Start, m.opening = start, true
	m.pause()
	m.orders.Add(errand.Order{Doing: "Opening " + src.Name(), Work: func(ctx context.Context) errand.Reply {
		d, outcome, err := desk.Open(ctx, src, options)
		if err != nil {
			return func() { m.notOpened(src, start, err) }
		}
		state, left := d.State(), drafts.Of(src)
		return func() { m.opened(d, state, outcome, left) }
	}})
}

func (m *Model) opened(d *desk.Desk, state *desk.State, outcome desk.Outcome, left []draft.Draft) {
	if m.following != nil {
		m.following.cancel()
	}
	m.session = session{desk: d, focus: ganttPane, following: &following{}}
	m.see(state)
	if state.Status == solver.Feasible {
		outcome.Said = cmp.Or(outcome.Said, "This is a first schedule.")
		outcome.Changed.Brief = "Press space to improve it, and again to pause."
	}
	m.tell(outcome, nil)
	if state.Status == solver.Unknown {
		m.start(&run{untilSchedule: true})
	}
	typed := m.typedAhead
	m.opening, m.typedAhead = false, nil
	if len(left) > 0 {
		m.offerDraft(left)
		return // Keys typed before the question was seen are no answer to it.
	}
	m.arrange()
	m.pressAll(typed)
}

func (m *Model) notOpened(src source.Source, start plan.Schedule, err error) {
	m.opening, m.typedAhead = false, nil
	question, asks := errors.AsType[*files.Question](err)
	switch {
	case errors.Is(err, context.Canceled):
		m.say("Cancelled. Press o to open a plan.")
	case asks && src.File != "-": // Standard input cannot be read twice.
		m.settle(src, start, question)
	default:
		if src.File == m.settings.Source.File {
			m.failure = err
		}
		m.pick(folderOf(src), err.Error())
	}
}

// settle asks what a file leaves open, such as which instance or which column, and reads it again.
func (m *Model) settle(src source.Source, start plan.Schedule, question *files.Question) {
	answer := func(text string) (dialog.Reading, error) {
		options, err := src.Options.Answer(question, text)
		return dialog.Reading{Accept: func() { m.open(source.Source{File: src.File, Options: options}, start) }}, err
	}
	if len(question.Choices) == 0 {
		m.prompt(src.Name(), sentence(question.Text), "", answer)
		return
	}
	var items []dialog.Item
	for _, choice := range question.Choices {
		if reading, err := answer(choice); err == nil {
			items = append(items, dialog.Item{Name: choice, About: choiceWords[choice], Do: reading.Accept})
		}
	}
	list := dialog.NewList(src.Name(), items)
	list.Note, list.Tall = sentence(question.Text), m.state == nil
	if question.Topic == files.WhichColumn {
		list.Note += " Which column holds the " + question.Column + "?"
	}
	m.show(list)
}

var choiceWords = map[string]string{"dmy": "day first: 3/4 is 3 April", "mdy": "month first: 3/4 is March 4"}

func (m *Model) offerDraft(left []draft.Draft) {
	drafts, keeper, newest := m.settings.Drafts, m.keeper, left[0]
	m.show(&dialog.Question{
		Title: "Unsaved work", Escape: "decide next time",
		Text: fmt.Sprintf("Work on %s was left unsaved %s.", m.state.Source.Name(), ago(newest.Kept)),
		Answers: []dialog.Answer{
			{Key: "r", Label: "recover it", Do: func() {
				m.order("Recovering", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
					outcome, err := d.Recover(ctx, newest.Path)
					// The old draft goes only once the work is safe in a new one.
					keeper.note(d.State())
					if kept, _ := keeper.keep(); kept && err == nil {
						drafts.Discard(newest)
					}
					outcome.Moved = nil
					return outcome, err
				})
			}},
			{Key: "d", Label: "discard it", Do: func() {
				if drafts.Discard(newest); len(left) > 1 {
					m.offerDraft(left[1:])
				}
			}},
		},
	})
}

func ago(then time.Time) string {
	if time.Since(then) < 12*time.Hour {
		return "at " + then.Format("15:04")
	}
	return "on " + then.Format("Mon 2 Jan at 15:04")
}
