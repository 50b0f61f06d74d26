package file

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/terminal"
)

func (c *Controller) edit() {
	if c.s.State.Opened.Format == "xlsx" {
		c.s.Say("Edit the workbook in your spreadsheet program. It is reloaded here when you save it.")
		return
	}
	if c.s.State.Opened.Format == "folder" {
		c.s.Say("Edit its files in your spreadsheet program. They are reloaded here when you save one.")
		return
	}
	path := c.s.State.Source.Absolute().File
	c.s.WhenIdle(func() {
		lend := terminal.Lend{To: editor(path), Back: func(err error) tea.Msg { return session.Resume(func() { c.edited(err) }) }}
		c.s.Send(tea.Cmd(func() tea.Msg { return lend }))
	})
}

func (c *Controller) edited(err error) {
	if err != nil {
		c.s.Warn(fmt.Sprintf("The editor failed: %v. Set EDITOR to the one that you use.", err))
	}
	c.lookAtDisk(false)
}

// editor goes through the shell, since the setting may hold arguments, as in "code --wait".
func editor(path string) *exec.Cmd {
	chosen := cmp.Or(os.Getenv("VISUAL"), os.Getenv("EDITOR"))
	if runtime.GOOS == "windows" {
		return exec.Command(cmp.Or(chosen, "notepad"), path)
	}
	if _, err := exec.LookPath("nano"); err == nil {
		chosen = cmp.Or(chosen, "nano")
	}
	// An editor may use ctrl+c itself, and the shell must then outlive it.
	return exec.Command("/bin/sh", "-c", "trap : INT QUIT; "+cmp.Or(chosen, "vi")+` "$1"`, "sh", path)
}

func (c *Controller) reload() {
	c.s.Say("The file has not changed.")
	c.lookAtDisk(true)
}

// lookAtDisk reloads the plan if it has changed, and says so if someone else has saved work on it.
func (c *Controller) lookAtDisk(asked bool) {
	var savedElsewhere bool
	c.s.OrderThen("", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
		savedElsewhere = d.SavedElsewhere()
		return d.Reload(ctx, asked)
	}, func(outcome desk.Outcome, err error) {
		if export, ok := errors.AsType[*desk.NewExport](err); ok {
			c.takeExport(export)
			return
		}
		if err == nil && outcome.Said != "" && c.s.Reporting(session.Failure) {
			c.s.CloseReport()
		}
		c.s.Tell(outcome, err)
		if savedElsewhere {
			c.s.Warn("Someone else has saved work on this plan. To see it, press : and choose load saved work.")
		}
	})
}
