package file

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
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
			var tables []files.Table
			if src.OnDisk() && ctx.Err() == nil && !errors.As(err, new(*desk.NewExport)) {
				tables, _ = files.Tables(src.File, src.Options) // What is no spreadsheet has none.
			}
			return func() { c.notOpened(src, start, err, tables) }
		}
		state, left := d.State(), drafts.Of(src)
		return func() { c.opened(d, state, outcome, left) }
	}})
}

func (c *Controller) opened(d *desk.Desk, state *desk.State, outcome desk.Outcome, left []draft.Draft) {
	c.s.Opening = false
	c.s.Begin(d, state)
	if state.Status == solver.Feasible && outcome.Title == "" {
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

func (c *Controller) notOpened(src source.Source, start plan.Schedule, err error, tables []files.Table) {
	c.s.Opening = false
	question, asks := errors.AsType[*files.Question](err)
	export, isNew := errors.AsType[*desk.NewExport](err)
	var all []dialog.Item
	if len(tables) > 0 {
		all = []dialog.Item{{Name: "all the tables", About: "see their first rows, and say what each table and column is", Do: func() {
			c.interview(src, func(src source.Source) { c.open(src, start) })
		}}}
	}
	switch {
	case isNew:
		c.askMorning(src.Name(), export, func(now time.Time, freeze time.Duration) {
			src.Options.Now, src.Freeze = now, freeze
			c.open(src, start)
		})
	case errors.Is(err, context.Canceled):
		c.s.Say("Cancelled. Press o to open a plan.")
	case asks && src.File != "-": // Standard input cannot be read twice.
		c.settle(src, start, question, tables, all)
	default:
		if src.File == c.first {
			c.failure = err
		}
		c.pick(folderOf(src), err.Error(), all...)
	}
}

// settle asks what a file leaves open, such as which instance or which column, and reads it again.
func (c *Controller) settle(src source.Source, start plan.Schedule, question *files.Question, tables []files.Table, more []dialog.Item) {
	about := slices.IndexFunc(tables, func(t files.Table) bool { return slices.Equal(t.Told.Headers, question.Headers) })
	answer := func(text string) (dialog.Reading, error) {
		if about >= 0 && len(src.Options.Columns) == 0 {
			return dialog.Reading{Accept: func() { c.open(keepAnswers(c.s, answered(src, question, text)), start) }}, nil
		}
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
			item := dialog.Item{Name: choice, About: choiceWords[choice], Do: reading.Accept}
			if about >= 0 && slices.Contains(tables[about].Names, choice) {
				item.About = firstRows(&tables[about], slices.Index(tables[about].Names, choice))
			}
			items = append(items, item)
		}
	}
	list := dialog.NewList(src.Name(), append(items, more...))
	list.Note, list.Tall = session.Sentence(question.Text), c.s.State == nil
	if question.Topic == files.WhichColumn {
		list.Note += " Which column holds the " + question.Column + "?"
	}
	c.s.Dialogs.Show(list)
}

// answered adds an answer about one table, of the kind that is kept for the next export.
func answered(src source.Source, question *files.Question, text string) source.Source {
	answer := files.Answer{Headers: question.Headers, Dates: text}
	if question.Topic == files.WhichColumn {
		answer.Dates, answer.Columns = "", map[string]string{question.Column: text}
	}
	src.Options.Answers = append(slices.Clip(src.Options.Answers), answer)
	return src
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
