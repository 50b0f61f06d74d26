package gantt

import (
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
)

// Commands returns the commands that change how the chart looks.
func (m *Model) Commands() []command.Command {
	return command.Group("Looking", []command.Command{
		{Keys: command.On("v"), Name: "view", Help: "Show the Gantt by resource or by job", Hint: 12, HintIn: pane.Gantt,
			Needs: command.Plan, Run: m.toggle(&m.chart.byJob)},
		{Keys: command.On("$"), Name: "prices", Help: "Shade the Gantt by what each hour is worth", Hint: 8, Needs: command.Schedule, Run: m.toggleShades},
		{Keys: command.On("z"), Name: "zoom to job", Help: "Fill the Gantt with the selected job", Needs: command.Scheduled, Run: zoomToJob},
		{Keys: command.On("Z"), Name: "closed time", Help: "Show nights and weekends, or fold them away", Needs: needsBreaks, Run: m.toggle(&m.chart.unfolded)},
		{Keys: command.On("W"), Name: "work centres", Help: "Fold each group into one row, or show its members", Needs: needsGroups, Run: m.toggle(&m.chart.byGroup)},
		{Keys: command.On("O"), Name: "row order", Help: "Keep the plan's order when not all rows fit", Needs: command.Plan, Run: m.toggle(&m.chart.asPlanned)},
	})
}

var needsGroups = command.When(func(s *session.Session) bool { return len(s.State.Board.Plan.Groups) > 0 }, "The plan has no groups.")

var needsBreaks = command.When(func(s *session.Session) bool { return len(s.State.Board.Breaks) > 0 },
	"There is no night or weekend when all shifts are off.")

func (m *Model) toggle(setting *bool) func(*session.Session) {
	return func(s *session.Session) {
		*setting = !*setting
		m.chart.width = 0 // As after a change of size, a view of the whole is fitted again.
		s.Send(session.Reveal{})
	}
}

func (m *Model) toggleShades(s *session.Session) {
	if missing := s.Pricing.Missing(); missing != "" && !m.shaded {
		s.Warn(missing)
		return
	}
	m.shaded, m.chart.byJob, m.chart.top = !m.shaded, false, 0
}

func zoomToJob(s *session.Session) {
	b := s.State.Board
	s.Send(session.RevealSpan(b.Rows[b.Row(s.Selection)].Span))
}
