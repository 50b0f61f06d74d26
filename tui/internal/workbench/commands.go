package workbench

import (
	"cmp"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/layout"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/terminal"
)

const movingGroup = "Moving about"

func moves(panes *layout.Model, msg tea.Msg) func(*session.Session) {
	return func(*session.Session) { panes.Move(msg) }
}

func viewCommands(panes *layout.Model) []command.Command {
	return command.Group("Looking", []command.Command{
		{Keys: command.On("+", "="), Name: "zoom in", Help: "Show less time on the Gantt or the landscape", Hint: 12, HintIn: pane.Gantt,
			Needs: command.Chart, Run: moves(panes, pane.Zoom(0.5))},
		{Keys: command.On("-"), Name: "zoom out", Help: "Show more time", Needs: command.Chart, Run: moves(panes, pane.Zoom(2))},
		{Keys: command.On("f"), Name: "fit", Help: "Show the whole schedule", Needs: command.Chart, Run: moves(panes, pane.Fit{})},
		{Keys: command.On("m"), Name: "maximise", Help: "Give the pane the whole screen, or share it", Needs: command.Plan,
			Run: func(s *session.Session) { s.Send(pane.Enlarge(!panes.Enlarged())) }},
		{Keys: command.On("M"), Name: "message", Help: "Show the last message whole", Run: showMessage},
	})
}

func showMessage(s *session.Session) {
	whole := s.Message.Text + "\n" + cmp.Or(s.Message.Changed.Full, s.Message.Changed.Brief)
	s.ShowReport(&session.Report{Title: "Last message", Lines: []string{strings.TrimSpace(whole)}})
}

func movingCommands(panes *layout.Model) []command.Command {
	const all = 1 << 30
	turn := func(by int) func(*session.Session) { return func(*session.Session) { panes.Turn(by) } }
	page := func(by int) func(*session.Session) {
		return func(*session.Session) { panes.Move(pane.Down(by * panes.Page())) }
	}
	return command.Group(movingGroup, []command.Command{
		{Keys: command.On("tab"), Name: "pane", Help: "Go to the next pane", Hint: 6, Needs: command.Plan, Run: turn(1)},
		{Keys: command.On("shift+tab"), Name: "pane before", Help: "Go to the pane before", Needs: command.Plan, Run: turn(-1)},
		{Keys: command.On("up", "k"), Name: "up", Help: "The row above, or another variable", Run: moves(panes, pane.Down(-1))},
		{Keys: command.On("down", "j"), Name: "down", Help: "The row below, or another variable", Run: moves(panes, pane.Down(1))},
		{Keys: command.On("left", "h"), Name: "left", Help: "The task before, or the cursor left", Needs: command.Plan, Run: moves(panes, pane.Along(-1))},
		{Keys: command.On("right", "l"), Name: "right", Help: "The task after, or the cursor right", Needs: command.Plan, Run: moves(panes, pane.Along(1))},
		{Keys: command.On("pgup"), Name: "page up", Help: "A page up", Run: page(-1)},
		{Keys: command.On("pgdown"), Name: "page down", Help: "A page down", Run: page(1)},
		{Keys: command.On("home", "g"), Name: "first", Help: "The first row", Run: moves(panes, pane.Down(-all))},
		{Keys: command.On("end", "G"), Name: "last", Help: "The last row", Run: moves(panes, pane.Down(all))},
		{Keys: command.On("H", "shift+left"), Name: "pan left", Help: "Show earlier times", Needs: command.Chart, Run: moves(panes, pane.Pan(-1))},
		{Keys: command.On("L", "shift+right"), Name: "pan right", Help: "Show later times", Needs: command.Chart, Run: moves(panes, pane.Pan(1))},
		{Keys: command.On("esc"), Name: "back", Help: "Close, cancel, or go from a task to its job", Run: func(s *session.Session) { back(s, panes) }},
	})
}

// generalCommands read the table that they are part of.
func generalCommands(table *command.Table) []command.Command {
	asks := func(cmd tea.Cmd) func(*session.Session) { return func(s *session.Session) { s.Send(cmd) } }
	return command.Group("The workbench", []command.Command{
		{Keys: command.On(":"), Name: "commands", Help: "List every command", Hint: 11, Run: func(s *session.Session) {
			table.Offer(s, "Commands", func(c command.Command) bool { return c.Group != movingGroup })
		}},
		{Keys: command.On("?"), Name: "help", Help: "Show the keys and signs", Hint: command.Always, Run: func(s *session.Session) { help(s, *table) }},
		{Keys: command.On("ctrl+l"), Name: "redraw", Help: "Draw the screen again", Run: asks(tea.ClearScreen)},
		{Keys: command.On("ctrl+z"), Name: "suspend", Help: "Go back to the shell until fg", Run: asks(terminal.Suspend)},
	})
}
