package file

import (
	"context"
	"errors"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
)

func (c *Controller) save() { c.saveThen(false, func() {}) }

func (c *Controller) saveThen(force bool, then func()) {
	c.s.OrderThen("Saving", func(_ context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Save(force) }, func(outcome desk.Outcome, err error) {
		switch {
		case errors.Is(err, desk.ErrSavedElsewhere):
			c.askToOverwrite(then)
		case err != nil:
			c.s.Warn(session.Sentence(err.Error()) + " The old file is as it was. Press x to write the work somewhere else.")
		default:
			c.s.Tell(outcome, nil)
			then()
		}
	})
}

func (c *Controller) askToOverwrite(then func()) {
	c.s.Dialogs.Show(&dialog.Question{
		Title: "Not saved",
		Text:  c.s.State.Source.WorkPath() + " holds work that you have not seen. Someone else may have saved it.",
		Answers: []dialog.Answer{
			{Key: "l", Label: "load theirs (u brings yours back)", Do: c.loadSaved},
			{Key: "k", Label: "keep both: write yours under another name", Do: func() { c.exportAs("-mine.swale.json") }},
			{Key: "o", Label: "overwrite theirs", Do: func() { c.saveThen(true, then) }},
		},
	})
}

func (c *Controller) loadSaved() {
	c.s.Search.Pause()
	c.s.Order("Loading", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.LoadSaved(ctx) })
}

// leave goes on from the open plan to something else, asking first if that would lose work.
func (c *Controller) leave(what string, then func()) {
	if c.s.State == nil {
		then()
		return
	}
	c.s.WhenIdle(func() {
		if !c.s.State.Unsaved {
			then()
			return
		}
		c.s.Dialogs.Show(&dialog.Question{Title: "Unsaved work", Text: "The work on " + c.s.State.Source.Name() + " is not saved.", Escape: "stay", Answers: []dialog.Answer{
			{Key: "w", Label: "save, then " + what, Do: func() { c.saveThen(false, then) }},
			{Key: "d", Label: "discard it, and " + what, Do: func() {
				c.keeper.discard(c.s.State)
				then()
			}},
		}})
	})
}

func (c *Controller) quit() {
	if c.s.Opening {
		c.s.Cancel()
	}
	c.leave("quit", func() {
		c.leaving = true
		c.s.Send(tea.Cmd(tea.Quit))
	})
}
