// Package file has the commands that open, save, export and edit, and keeps unsaved work against a crash.
package file

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/draft"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/source"
)

// A Controller is the screen's dealings with the disk.
type Controller struct {
	s       *session.Session
	options solver.Options
	keeper  *keeper

	first   string // the file first asked for
	failure error  // why that could not be opened
	leaving bool
	freeze  plan.Time // the minutes of the frozen zone, as last asked for
}

// New starts to open a plan. With no file, the picker is shown.
func New(s *session.Session, src source.Source, options solver.Options, drafts *draft.Store) *Controller {
	c := &Controller{s: s, options: options, keeper: &keeper{drafts: drafts}, first: src.File, freeze: 8 * 60}
	if src.File != "" {
		c.open(src, options.Start)
	}
	return c
}

// Update follows the session.
func (c *Controller) Update(msg tea.Msg) {
	if _, settled := msg.(session.Settled); !settled {
		return
	}
	c.keeper.note(c.s.State)
	if s := c.s; s.State == nil && s.Dialogs.Open() == nil && s.Report == nil && !s.Opening && !c.leaving {
		c.pick(".", "") // With no plan, there is nothing behind the picker.
	}
}

var needsFile = command.When(func(s *session.Session) bool { return s.State.Source.OnDisk() },
	"This plan is no file. Press x and write it as .toml, then open that.")

// Commands returns the commands on files.
func (c *Controller) Commands() []command.Command {
	return command.Group("Files", []command.Command{
		{Keys: command.On("w"), Name: "save", Help: "Write NAME.swale.json beside the plan", Hint: 10, Needs: command.Plan, Run: plain(c.save)},
		{Keys: command.On("x"), Name: "export", Help: "Write a sheet, a page, a picture or the plan", Hint: 13, Needs: command.Plan, Run: plain(c.export)},
		{Keys: command.On("o"), Name: "open", Help: "Open another plan", Hint: 14, Run: plain(c.openAnother)},
		{Keys: command.On("e"), Name: "edit", Help: "Open the plan in $EDITOR", Needs: needsFile, Run: plain(c.edit)},
		{Name: "reload", Help: "Read the plan's file again", Needs: needsFile, Run: plain(c.reload)},
		{Name: "load saved work", Help: "Go back to what is saved beside the plan", Needs: command.Plan, Run: plain(c.loadSaved)},
		{Keys: command.On("T"), Name: "tables", Help: "Say what the tables and columns of an export are", Needs: needsTables, Run: plain(c.tables)},
		{Keys: command.On("N"), Name: "notes", Help: "Show how the file was read", Needs: command.Plan, Run: showNotes},
		{Keys: command.On("q", "ctrl+c"), Name: "quit", Help: "Leave, asking first about unsaved work", Hint: command.Always + 1, Run: plain(c.quit)},
	})
}

func plain(run func()) func(*session.Session) { return func(*session.Session) { run() } }

func showNotes(s *session.Session) {
	opened := s.State.Opened
	about := fmt.Sprintf("Read as %s: %s, %s and %s.", opened.Format, words.Count(len(opened.Plan.Jobs), "job"),
		words.Count(len(opened.Plan.Tasks), "task"), words.Count(len(opened.Plan.Resources), "resource"))
	saved := "Work is saved as " + s.State.Source.WorkPath() + "."
	s.ShowReport(&session.Report{Title: "Notes", Lines: slices.Concat([]string{about}, opened.Notes, []string{saved})})
}
