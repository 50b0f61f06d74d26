// Package cost draws how the best schedule's cost has gone: as a sparkline, and as a chart with the bound.
package cost

import (
	"cmp"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/internal/chart"
	"example.com/swale/internal/words"
	"example.com/swale/landscape"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/plot"
	"example.com/swale/tui/internal/session"
)

// A Model is the pane of the cost against the moves made. It implements pane.Model.
type Model struct {
	session *session.Session
	place   pane.Place
}

// New returns the pane.
func New(s *session.Session) *Model { return &Model{session: s} }

// Update implements pane.Model.
func (m *Model) Update(msg tea.Msg) bool {
	if place, ok := msg.(pane.Place); ok {
		m.place = place
	}
	_, down := msg.(pane.Down)
	return down // It has no rows, and the Gantt's must not move unasked.
}

// View implements pane.Model.
func (m *Model) View() string {
	s, th, title := m.session.State, m.session.Theme, []string{"Cost", "by moves"}
	if len(s.History) == 0 {
		return th.Framed(m.place.Frame(title, nil), th.Quiet.Render(" There is no schedule yet."))
	}
	footer := []string{words.Number(s.History[0].Cost) + " → " + words.Number(s.History[len(s.History)-1].Cost), Proven(s, m.place.Width < 60)}
	width, height := m.place.Inside()
	return th.Framed(m.place.Frame(title, footer), plot.View(chartOf(s, width, height), th))
}

func chartOf(s *desk.State, width, height int) chart.Chart {
	// A change makes no moves, so its cost needs some room at the right to show.
	latest := s.History[len(s.History)-1].Moves
	end := max(s.Moves, latest+latest/16+1)
	best := chart.Series{Name: "best"}
	for i, r := range s.History {
		until := end
		if i+1 < len(s.History) {
			until = s.History[i+1].Moves - 1
		}
		if until >= r.Moves {
			best.Points = append(best.Points, landscape.Point{Value: r.Moves, Level: r.Cost})
		}
		if until > r.Moves {
			best.Points = append(best.Points, landscape.Point{Value: until, Level: r.Cost})
		}
	}
	c := chart.Chart{Width: width, Height: height, Series: []chart.Series{best}, View: landscape.Interval{Max: end}, Legend: height > 5}
	if !s.Board.Plan.Objective.Maximise {
		c.Top = ceiling(s)
	}
	if s.Bound != nil {
		c.Series = append(c.Series, chart.Series{Name: "bound " + words.Number(*s.Bound), Faint: true, Points: []landscape.Point{{Level: *s.Bound}, {Value: end, Level: *s.Bound}}})
	}
	return c
}

// ceiling cuts off the first tenth of a search, whose large gains would press the rest flat.
func ceiling(s *desk.State) *float64 {
	at, _ := slices.BinarySearchFunc(s.History, s.Moves/10+1, func(r desk.Reading, moves int64) int { return cmp.Compare(r.Moves, moves) })
	top := slices.MaxFunc(s.History[max(at-1, 0):], func(a, b desk.Reading) int { return cmp.Compare(a.Cost, b.Cost) }).Cost
	if s.Bound != nil {
		top += (top - *s.Bound) / 4
	}
	return &top
}

// Proven says how near the best possible the schedule is proven to be, or "" if the bound adds nothing.
func Proven(s *desk.State, brief bool) string {
	if s.Bound == nil || s.Status == solver.Optimal {
		return ""
	}
	switch gap := words.Gap(s.Board.Objective, *s.Bound); {
	case s.Board.Schedule != nil && gap != "" && brief:
		return gap + " of best"
	case s.Board.Schedule != nil && gap != "":
		return gap + " of the best possible"
	case *s.Bound == 0:
		return ""
	case s.Board.Plan.Objective.Maximise:
		return "none above " + words.Number(*s.Bound)
	default:
		return "none below " + words.Number(*s.Bound)
	}
}
