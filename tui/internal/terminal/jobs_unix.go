//go:build unix

package terminal

import (
	"os"
	"os/signal"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/sys/unix"
)

func (s *signals) watchJobControl() { signal.Notify(s.control, syscall.SIGTSTP, syscall.SIGCONT) }

// jobControl returns what the screen must do about a signal, or nil.
func (s *signals) jobControl(received os.Signal) tea.Msg {
	switch {
	case received == syscall.SIGCONT && s.stopping.Load():
		select {
		case s.continued <- struct{}{}:
		default:
		}
	case !s.lent.Load() && received == syscall.SIGCONT:
		return continuedMsg{}
	case !s.lent.Load():
		return suspendMsg{}
	case received == syscall.SIGTSTP && canSuspend():
		// The guest has stopped, and the shell waits for this process to stop too.
		_ = syscall.Kill(os.Getpid(), syscall.SIGSTOP)
	}
	return nil
}

// canSuspend is false where no shell has made this a job, as under ssh -t or as a window's own command.
func canSuspend() bool {
	session, _ := unix.Getsid(0)
	group, _ := unix.Getpgid(0)
	return group != session
}

// stop stops the whole job, as ctrl+z would, and returns when it goes on.
func (s *signals) stop() {
	s.stopping.Store(true)
	defer s.stopping.Store(false)
	if syscall.Kill(0, syscall.SIGSTOP) == nil {
		<-s.continued
	}
}
