// Package jobs is the pane that lists the jobs, with their dates and costs.
package jobs

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/errand"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/theme"
)

// A Model is the pane. It implements pane.Model.
type Model struct {
	session *session.Session
	place   pane.Place
	table   table

	query, listed Query // what is wanted, and what the errand was last asked
	lister        errand.Latest
}

// New returns the pane.
func New(s *session.Session) *Model { return &Model{session: s} }

// Update implements pane.Model.
func (m *Model) Update(msg tea.Msg) bool {
	s := m.session
	switch msg := msg.(type) {
	case session.Opened:
		m.lister.Cancel()
		m.table, m.query = table{}, Query{}
	case session.Settled:
		m.list()
	case pane.Place:
		m.place = msg
		if msg.Shown() {
			m.table.arrange(s.Selection, msg.Height-theme.Borders, msg.InUse && !s.Search.Running())
		}
	case pane.Down:
		m.down(int(msg))
	case tea.MouseMsg:
		m.down(pane.Wheel(msg))
		if selection, ok := m.table.at(msg.Y); ok && pane.Pressed(msg) {
			s.Select(selection)
		}
	case pane.Back:
		filtered := m.query.Filter != ""
		m.query.Filter = ""
		return filtered
	default:
		return false
	}
	return true
}

func (m *Model) down(lines int) {
	if lines != 0 && m.table.Listing != nil {
		m.session.Select(m.table.down(m.session.Selection, lines))
	}
}

// list lets an errand under way finish, or a quick run on a large plan would cancel every one.
func (m *Model) list() {
	switch baseline := m.session.Baseline(); {
	case baseline != nil && m.query.Baseline == nil:
		m.query.Order = ByChange
	case baseline == nil && m.query.Order == ByChange:
		m.query.Order = ByCost
	}
	m.query.Board, m.query.Baseline = m.session.State.Shown(), m.session.Baseline()
	query := m.query
	if query == m.listed || m.lister.Busy() {
		return
	}
	m.listed = query
	m.lister.Start(m.session.Runner, func(_ context.Context, post func(errand.Reply)) {
		listing := List(query)
		post(func() { m.table.Listing = listing })
	})
}

// View implements pane.Model.
func (m *Model) View() string {
	s := m.session
	var marked board.Set
	if m.table.Listing != nil && m.table.Board.Index == s.State.Board.Index {
		marked = s.State.Marked
	}
	return m.table.view(m.place, s.Selection, marked, s.Theme)
}

// Commands returns the commands that sort and filter.
func (m *Model) Commands() []command.Command {
	return command.Group("Looking", []command.Command{
		{Keys: command.On("t"), Name: "sort", Help: "Sort jobs by cost, lateness, due, end or name", Hint: 2, HintIn: pane.Jobs, Needs: command.Plan, Run: m.sort},
		{Keys: command.On("F"), Name: "filter", Help: "List only some jobs", Hint: 2, HintIn: pane.Jobs, Needs: command.Plan, Run: m.filter},
	})
}

func (m *Model) sort(s *session.Session) {
	m.query.Order = m.query.Order.Next(s.Comparing)
	s.Send(pane.Use(pane.Jobs))
}

func (m *Model) filter(s *session.Session) {
	help := "Words that must all fit: late, early, pinned, changed, a resource, part of a name or a label, or customer=ost. Leave it empty to list all."
	s.Prompt("List which jobs?", help, m.query.Filter, func(text string) (dialog.Reading, error) {
		return dialog.Reading{Accept: func() {
			m.query.Filter = text
			s.Send(pane.Use(pane.Jobs))
		}}, nil
	})
}
