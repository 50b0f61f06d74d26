package file

import (
	"context"
	"errors"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/ask"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
)

// askMorning asks when an export was taken, and how much of the last schedule is frozen.
func (c *Controller) askMorning(name string, export *desk.NewExport, then func(now time.Time, freeze time.Duration)) {
	clock := words.NewClock(export.Suggested, plan.Minute)
	help := "Such as 08:00, or tue 06:00. Nothing new starts earlier, and nothing moves until you answer."
	c.s.Prompt("When was "+name+" exported?", help, clock.Editable(0), func(text string) (dialog.Reading, error) {
		at, err := clock.ParseInstant(text, 0)
		if err != nil {
			return dialog.Reading{}, err
		}
		if !clock.OnCalendar(at) {
			return dialog.Reading{}, errors.New("that is not on the calendar")
		}
		return dialog.Reading{Means: ask.InFull(clock).Instant(at), Accept: func() {
			if export.Follows {
				c.askFreeze(clock.Wall(at), then)
			} else {
				then(clock.Wall(at), 0)
			}
		}}, nil
	})
}

func (c *Controller) askFreeze(now time.Time, then func(time.Time, time.Duration)) {
	const longest = 366 * 24 * 60
	clock := words.NewClock(now, plan.Minute)
	help := "Work in it keeps its machines, people and order. Later work keeps its machines and people. 0 freezes nothing."
	c.s.Prompt("How long is the frozen zone?", help, clock.Length(c.freeze), func(text string) (dialog.Reading, error) {
		length, err := clock.ParseLength(text)
		if err == nil && (length < 0 || length > longest) {
			err = errors.New("give a length from 0 to a year")
		}
		return dialog.Reading{Means: "until " + clock.Instant(length), Accept: func() {
			c.freeze = length
			then(now, time.Duration(length)*time.Minute)
		}}, err
	})
}

// takeExport brings a new export into the open plan.
func (c *Controller) takeExport(export *desk.NewExport) {
	c.s.Say("There is a new export. To take it later, press : and choose reload.")
	c.askMorning(c.s.State.Source.Name(), export, func(now time.Time, freeze time.Duration) {
		c.s.OrderThen("Planning again", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
			return d.NextMorning(ctx, now, freeze)
		}, func(outcome desk.Outcome, err error) {
			c.s.Tell(outcome, err)
			c.s.Send(session.RevealTime(c.s.State.Board.Plan.Now))
		})
	})
}
