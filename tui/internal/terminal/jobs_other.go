//go:build !unix

package terminal

import (
	"os"

	tea "github.com/charmbracelet/bubbletea"
)

// These systems have no job control.

func (*signals) watchJobControl()             {}
func (*signals) jobControl(os.Signal) tea.Msg { return nil }
func (*signals) stop()                        {}
func canSuspend() bool                        { return false }
