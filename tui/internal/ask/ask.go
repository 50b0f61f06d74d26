// Package ask has the questions that several commands put: a resource, a span of time.
package ask

import (
	"errors"
	"math"
	"slices"
	"strconv"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
)

// Examples says how times may be typed, in a plan with dates or without.
func Examples(s *session.Session, dated, plain string) string {
	if s.Clock().Dated() {
		return "Such as " + dated + "."
	}
	return "Such as " + plain + "."
}

// InFull returns a clock that writes every instant with its date, which is how a typed weekday is checked.
func InFull(clock words.Clock) words.Clock { return clock.Until(30 * 86400) }

// Resource lists the resources, the selection's own first.
func Resource(s *session.Session, title string, then func(id string)) {
	var items []dialog.Item
	own := s.State.Board.LaneOf(s.Selection)
	for r, resource := range s.State.Board.Plan.Resources {
		item := dialog.Item{Name: resource.ID, Do: func() { then(resource.ID) }}
		if r == own {
			items = slices.Insert(items, 0, item)
		} else if resource.Kind != plan.Budget {
			items = append(items, item)
		}
	}
	s.Dialogs.Show(dialog.NewList(title, items))
}

// Span asks for a span of time.
func Span(s *session.Session, question string, suggestion plan.Span, then func(plan.Span)) {
	clock := s.Clock()
	help := Examples(s, "tue 08:00..14:00, now..+4h, or wed for all that day", "100..250, or 100..+50")
	s.Prompt(question, help, clock.Editable(suggestion.From)+".."+clock.Editable(suggestion.To), func(text string) (dialog.Reading, error) {
		window, err := clock.ParseWindow(text, suggestion.From)
		if err != nil {
			return dialog.Reading{}, err
		}
		span := plan.Span{From: window.Min, To: window.Max}
		if end, err := clock.ParseDeadline(text, suggestion.From); err == nil {
			span.To = end // A day alone lasts until midnight.
		}
		if span.From >= span.To {
			return dialog.Reading{}, errors.New("give both ends, with .. between them")
		}
		return dialog.Reading{Means: InFull(clock).Span(span), Accept: func() { then(span) }}, nil
	})
}

// Number asks for a number that is 0 or more.
func Number(s *session.Session, question, help string, suggestion float64, then func(float64)) {
	s.Prompt(question, help, strconv.FormatFloat(suggestion, 'f', -1, 64), func(text string) (dialog.Reading, error) {
		number, err := strconv.ParseFloat(text, 64)
		if err != nil || number < 0 || math.IsInf(number, 0) || math.IsNaN(number) {
			return dialog.Reading{}, errors.New("give a number that is 0 or more, such as 2.5")
		}
		return dialog.Reading{Accept: func() { then(number) }}, nil
	})
}
