package workbench

import (
	"strings"

	"example.com/swale/solver"
	"example.com/swale/tui/internal/dialog"
)

// A command is one thing that the user can do.
type command struct {
	keys []string // none for one that only a list offers
	name string
	help string
	pane pane // where its keys work
	menu menu // the short list that offers it, beside the list of all

	// hint orders the hint line, where 0 has no place. hintIn keeps it to one pane.
	hint   int
	hintIn pane

	whyNot func(*Model) string // what stops it just now, or "" if it can run
	run    func(*Model)

	group string
}

// always is the hint of the commands that end every hint line.
const always = 99

// A menu is a short list of commands, named by its title.
type menu string

const (
	pinMenu    menu = "Pin"
	relaxMenu  menu = "Reorder only"
	changeMenu menu = "What if"
)

// word is the command's name on the hint line.
func (c command) word() string {
	word, _, _ := strings.Cut(c.name, " ")
	return word
}

func (m *Model) offer(title string, wanted func(command) bool) {
	var items []dialog.Item
	for _, c := range commands() {
		if wanted(c) {
			item := dialog.Item{Name: c.name, About: c.help, Dim: c.whyNot(m) != "", Do: func() {
				if c.pane != anyPane && m.state != nil {
					m.use(c.pane)
				}
				m.do(c)
			}}
			if len(c.keys) > 0 {
				item.Key = c.keys[0]
			}
			items = append(items, item)
		}
	}
	m.show(dialog.NewList(title, items))
}

func (m *Model) listCommands() {
	m.offer("Commands", func(c command) bool { return c.group != movingGroup })
}

func opens(which menu) func(*Model) {
	return func(m *Model) {
		m.offer(string(which)+": "+m.selection.Name(), func(c command) bool { return c.menu == which })
	}
}

func (m *Model) prompt(question, help, suggestion string, read func(string) (dialog.Reading, error)) {
	m.show(dialog.NewPrompt(question, help, suggestion, read))
}

func needsNothing(*Model) string { return "" }

func needsPlan(m *Model) string {
	if m.state == nil {
		return "No plan is open. Press o to open one."
	}
	return ""
}

// needs makes a condition on an open plan.
func needs(holds func(*Model) bool, otherwise string) func(*Model) string {
	return func(m *Model) string {
		if reason := needsPlan(m); reason != "" || holds(m) {
			return reason
		}
		return otherwise
	}
}

// Conditions on the desk's history hold while orders wait, since one of those may make them true.
var (
	needsSchedule = needs(func(m *Model) bool { return m.state.Board.Schedule != nil }, "There is no schedule yet.")
	needsPlace    = needs(func(m *Model) bool { _, runs := m.state.Board.SpanOf(m.selection); return runs },
		"The selection is not in the schedule.")
	needsJob       = needs(func(m *Model) bool { return m.selection.Job != "" }, "Select a job first.")
	needsSelection = needs(func(m *Model) bool { return m.selection.Name() != "" }, "The plan has no tasks.")
	needsResource  = needs(func(m *Model) bool { return len(m.state.Board.Plan.Resources) > 0 }, "The plan has no resources.")
	needsFile      = needs(func(m *Model) bool { return m.state.Source.OnDisk() },
		"This plan is no file. Press x and write it as .toml, then open that.")
	needsSearch = needs(func(m *Model) bool { return m.state.Status != solver.Infeasible || !m.orders.Idle() },
		"No schedule is possible, so there is nothing to search.")
	needsUndo     = needs(func(m *Model) bool { return m.state.CanUndo || !m.orders.Idle() }, "There is nothing to undo.")
	needsRedo     = needs(func(m *Model) bool { return m.state.CanRedo || !m.orders.Idle() }, "There is nothing to redo.")
	needsMarks    = needs(func(m *Model) bool { return len(m.state.Marks) > 0 || !m.orders.Idle() }, "Nothing is marked.")
	needsBaseline = needs(func(m *Model) bool { return m.state.Baseline != nil }, "There is no baseline. Press B to keep one.")
)
