package workbench

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/desk"
)

func (m *Model) edit() {
	if m.state.Opened.Format == "xlsx" {
		m.say("Edit the workbook in your spreadsheet program. It is reloaded here when you save it.")
		return
	}
	path := m.state.Source.Absolute().File
	m.whenIdle(func() {
		m.request(Lend{To: editor(path), Back: func(err error) tea.Msg { return doMsg(func() { m.edited(err) }) }})
	})
}

func (m *Model) edited(err error) {
	if err != nil {
		m.warn(fmt.Sprintf("The editor failed: %v. Set EDITOR to the one that you use.", err))
	}
	m.lookAtDisk()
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
	return exec.Command("/bin/sh", "-c", cmp.Or(chosen, "vi")+` "$1"`, "sh", path)
}

func (m *Model) reload() {
	m.say("The file has not changed.")
	m.lookAtDisk()
}

// lookAtDisk reloads the plan if it has changed, and says so if someone else has saved work on it.
func (m *Model) lookAtDisk() {
	var savedElsewhere bool
	m.orderThen("", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
		savedElsewhere = d.SavedElsewhere()
		return d.Reload(ctx)
	}, func(outcome desk.Outcome, err error) {
		if err == nil && outcome.Said != "" && m.topic.failure {
			m.closeReport()
		}
		if m.tell(outcome, err); savedElsewhere {
			m.warn("Someone else has saved work on this plan. To see it, press : and choose load saved work.")
		}
	})
}
