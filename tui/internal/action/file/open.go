package file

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
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/source"
)

// open reads a plan. Whatever is open stays so until the new one has been read.
func (c *Controller) open(src source.Source, start plan.Schedule) {
	options, drafts := c.options, c.keeper.drafts
	options.Start, c.s.Opening = start, true
	c.s.Search.Pause()
	c.s.Orders.Add(errand.Order{Doing: "Opening " + src.Name(), Work: func(ctx context.Context) errand.Reply {
		d, outcome, err := desk.Open(ctx, src, options)
		if err != nil {
			return func() { c.notOpened(src, start, err) }
		}
		state, left := d.State(), drafts.Of(src)
		return func() { c.opened(d, state, outcome, left) }
	}})
}

func (c *Controller) opened(d *desk.Desk, state *desk.State, outcome desk.Outcome, left []draft.Draft) {
	c.s.Opening = false
	c.s.Begin(d, state)
	if state.Status == solver.Feasible {
		outcome.Said = cmp.Or(outcome.Said, "This is a first schedule.")
		outcome.Changed.Brief = "Press space to improve it, and again to pause."
	}
	c.s.Tell(outcome, nil)
	if state.Status == solver.Unknown {
		c.s.Search.Start(session.Run{UntilSchedule: true})
	}
	if len(left) > 0 {
		c.offerDraft(left)
	}
}

func (c *Controller) notOpened(src source.Source, start plan.Schedule, err error) {
	c.s.Opening = false
	question, asks := errors.AsType[*files.Question](err)
	switch {
	case errors.Is(err, context.Canceled):
		c.s.Say("Cancelled. Press o to open a plan.")
	case asks && src.File != "-": // Standard input cannot be read twice.
		c.settle(src, start, question)
	default:
		if src.File == c.first {
			c.failure = err
		}
		c.pick(folderOf(src), err.Error())
	}
}

// settle asks what a file leaves open, such as which instance or which column, and reads it again.
func (c *Controller) settle(src source.Source, start plan.Schedule, question *files.Question) {
	answer := func(text string) (dialog.Reading, error) {
		options, err := src.Options.Answer(question, text)
		return dialog.Reading{Accept: func() { c.open(source.Source{File: src.File, Options: options}, start) }}, err
	}
	if len(question.Choices) == 0 {
		c.s.Prompt(src.Name(), session.Sentence(question.Text), "", answer)
		return
	}
	var items []dialog.Item
	for _, choice := range question.Choices {
		if reading, err := answer(choice); err == nil {
			items = append(items, dialog.Item{Name: choice, About: choiceWords[choice], Do: reading.Accept})
		}
	}
	list := dialog.NewList(src.Name(), items)
	list.Note, list.Tall = session.Sentence(question.Text), c.s.State == nil
	if question.Topic == files.WhichColumn {
		list.Note += " Which column holds the " + question.Column + "?"
	}
	c.s.Dialogs.Show(list)
}

var choiceWords = map[string]string{"dmy": "day first: 3/4 is 3 April", "mdy": "month first: 3/4 is March 4"}

func (c *Controller) offerDraft(left []draft.Draft) {
	drafts, keeper, newest := c.keeper.drafts, c.keeper, left[0]
	c.s.Dialogs.Show(&dialog.Question{
		Title: "Unsaved work", Escape: "decide next time",
		Text: fmt.Sprintf("Work on %s was left unsaved %s.", c.s.State.Source.Name(), ago(newest.Kept)),
		Answers: []dialog.Answer{
			{Key: "r", Label: "recover it", Do: func() {
				c.s.Order("Recovering", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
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
					c.offerDraft(left[1:])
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
