// Package advise puts the three questions that a planner is asked: what would help,
// when we can deliver, and which option is best. The answers come in while the keys go on working.
package advise

import (
	"cmp"
	"context"
	"errors"
	"strconv"

	"example.com/swale/internal/words"
	"example.com/swale/solver/advice"
	"example.com/swale/tui/internal/ask"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
)

// An Adviser remembers what was last asked.
type Adviser struct {
	Options  advice.Options
	hourCost float64
}

// Commands returns its commands.
func (a *Adviser) Commands() []command.Command {
	const help, scenarios = "advise", "scenarios"
	return command.Group("Advice", []command.Command{
		{Keys: command.On("A"), Name: help, Help: "Find what would help", Hint: 9, Needs: command.Schedule, Opens: "What would help?"},
		{Menu: help, Name: "help the plan", Help: "Rank remedies for the whole plan", Needs: command.Schedule, Run: func(s *session.Session) { a.advise(s, "") }},
		{Menu: help, Name: "help this job", Help: "Rank remedies for the selected job", Needs: needsLate, Run: func(s *session.Session) { a.advise(s, s.Selection.Job) }},
		{Menu: help, Name: "overtime cost", Help: "Give the cost of an hour, to rank by net gain", Needs: command.Schedule, Run: a.askHourCost},
		{Keys: command.On("Q"), Name: "quote", Help: "Find when one more order can be delivered", Needs: command.Schedule, Run: a.askOrder},
		{Keys: command.On("V"), Name: scenarios, Help: "Name, compare and go between sets of changes", Needs: command.Plan, Opens: "Scenarios"},
		{Menu: scenarios, Name: "compare scenarios", Help: "Search them alike, and set them side by side", Needs: needsOptions, Run: a.compare},
		{Menu: scenarios, Name: "name scenario", Help: "Keep the present changes under a name", Needs: command.Plan, Run: name},
		{Menu: scenarios, Name: "go to scenario", Help: "Replace the present changes with another's", Needs: command.Plan, Run: goTo},
		{Menu: scenarios, Name: "drop scenario", Help: "Forget one", Needs: needsScenarios, Run: drop},
	})
}

var needsLate = command.When(func(s *session.Session) bool {
	job := s.State.Board.Index.Job(s.Selection.Job)
	return job >= 0 && s.State.Board.Rows[job].Late()
}, "Select a job that is late.")

func (a *Adviser) askHourCost(s *session.Session) {
	ask.Number(s, "What does an hour of overtime cost?", "For one machine or person, in the plan's costs.", a.hourCost, func(cost float64) {
		a.hourCost = cost
		a.advise(s, "")
	})
}

func (a *Adviser) advise(s *session.Session, job string) {
	question, options := advice.Question{Job: job, HourCost: a.hourCost}, a.Options
	inquire(s, "What would help "+cmp.Or(job, "the plan"), "apply", func(ctx context.Context, state *desk.State, show func(answers)) error {
		b := state.Board
		tell := func(found *advice.Advice) {
			told := answers{none: "Nothing that was tried clearly helps."}
			if unchanged := found.Unchanged; unchanged.Schedule != nil && b.Worse(b.Objective, unchanged.Report.Objective) {
				told.head = []string{"A search alone reaches " + words.Number(unchanged.Report.Objective) + ". Each saving is beyond that."}
			}
			for _, remedy := range found.Remedies {
				told.choices = append(told.choices, accepting(b, "the remedy", remedy.Outcome, ""))
			}
			show(told)
		}
		found, err := advice.Advise(ctx, b.Index, b.Schedule, question, options, tell)
		if err == nil {
			tell(found)
		}
		return err
	})
}

// accepting is the choice that makes an answer's changes, and selects a job if it is given one.
func accepting(of *board.Board, what string, answer advice.Outcome, job string) choice {
	return choice{answer.Says, func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
		outcome, err := d.Accept(ctx, of, what, answer)
		outcome.Select.Job = job
		return outcome, err
	}}
}

func (a *Adviser) askOrder(s *session.Session) {
	s.Prompt("One more order of what?", "An item, or a job that it is like.", s.Selection.Job, func(text string) (dialog.Reading, error) {
		b, request := s.State.Board, advice.Request{Item: text, Routing: s.State.Opened.Order}
		means, quantity := "an item", 1.0
		if job := b.Index.Job(text); job >= 0 {
			request.Like, request.Item, means = text, "", "like that job"
			label, _ := b.Plan.Jobs[job].Labels.Get("quantity")
			if own, err := strconv.ParseFloat(label.Value, 64); err == nil {
				quantity = own
			}
		}
		if text == "" {
			return dialog.Reading{}, errors.New("name an item or a job")
		}
		return dialog.Reading{Means: means, Accept: func() {
			ask.Number(s, "How many?", "", quantity, func(quantity float64) {
				request.Quantity = quantity
				a.promise(s, request)
			})
		}}, nil
	})
}

func (a *Adviser) promise(s *session.Session, request advice.Request) {
	options := a.Options
	inquire(s, "When one more "+request.Like+request.Item+" can be delivered", "promise", func(ctx context.Context, state *desk.State, show func(answers)) error {
		tell := func(offers []advice.Offer) {
			var told answers
			for _, offer := range offers {
				told.choices = append(told.choices, accepting(state.Board, "the promise", offer.Outcome, offer.Job))
			}
			show(told)
		}
		offers, err := advice.Promise(ctx, state.Board.Index, state.Board.Schedule, request, options, tell)
		if err == nil {
			tell(offers)
		}
		return err
	})
}
