package session

import (
	"cmp"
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
)

// A Message is what the last action had to say. It is shown until the next key, and kept for M.
type Message struct {
	Shown, Bad bool
	Text       string
	Changed    desk.Change
}

// Say shows a message.
func (s *Session) Say(text string) { s.Message = Message{Shown: true, Text: text} }

// Warn shows that something could not be done.
func (s *Session) Warn(text string) { s.Message = Message{Shown: true, Bad: true, Text: "✗ " + text} }

// Prompt asks for a line of text: see dialog.NewPrompt.
func (s *Session) Prompt(question, help, suggestion string, read func(string) (dialog.Reading, error)) {
	s.Dialogs.Show(dialog.NewPrompt(question, help, suggestion, read))
}

// Tell shows what an action did, or why it could not.
func (s *Session) Tell(outcome desk.Outcome, err error) {
	if refusal, ok := errors.AsType[*desk.Refusal](err); ok {
		s.refuse(refusal)
		return
	}
	if err != nil {
		s.Fail(err)
		return
	}
	if outcome.Repaired && !s.Search.Running() {
		outcome.Changed.Brief += " Space may find better."
	}
	if outcome.Said != "" {
		s.Message = Message{Shown: true, Text: outcome.Said, Changed: outcome.Changed}
	}
	if outcome.Moved != nil || outcome.Relaxed != nil {
		s.Lit = Spotlight{On: s.State.Board, Moved: outcome.Moved, Relaxed: outcome.Relaxed}
	}
	if outcome.Select != (board.Selection{}) {
		s.Selection = outcome.Select
	}
	if len(outcome.Notes) > 0 {
		s.ShowReport(&Report{Title: cmp.Or(outcome.Title, "Notes"), Lines: outcome.Notes, Of: s.State.Board})
	}
	switch {
	case outcome.Relaxed != nil:
		s.Send(RevealTasks(s.State.LastStep.Relaxed))
	case outcome.Moved != nil || outcome.Select != (board.Selection{}):
		s.Send(Reveal{})
	}
}

// Fail shows an error.
func (s *Session) Fail(err error) {
	switch text := err.Error(); {
	case errors.Is(err, context.Canceled):
		s.Say("Cancelled. Nothing was changed.")
	case strings.Contains(text, "\n"):
		s.ShowReport(&Report{Title: "Error", Lines: []string{text}, Topic: Failure})
	default:
		s.Warn(Sentence(text))
	}
}

// refuse shows the rules that clash, and offers to lift the pins among them.
func (s *Session) refuse(r *desk.Refusal) {
	question := &dialog.Question{
		Title: "Refused", Escape: "keep the schedule as it is",
		Text: Sentence(r.What+" cannot hold") + " These clash:\n  " + strings.Join(r.Rules, "\n  "),
	}
	if r.Lift != nil {
		question.Answers = []dialog.Answer{{
			Key: "l", Label: "lift " + words.Count(len(r.Pins), "pin") + " (" + desk.NamePins(r.Pins) + ") and try again",
			Do: func() {
				s.Order("Repairing", func(ctx context.Context, _ *desk.Desk) (desk.Outcome, error) { return r.Lift(ctx) })
			},
		}}
	}
	s.Warn(Sentence(r.What + " cannot hold, so the schedule stays"))
	s.Message.Changed.Full = question.Text
	s.Dialogs.Show(question)
}

var openers = strings.Fields("the there no not nothing now closing adding dropping moving relaxing unpinning")

// Sentence gives an error's text a full stop, and a capital if it starts with a word of ours and not with a name.
func Sentence(text string) string {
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
