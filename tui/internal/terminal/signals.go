package terminal

import (
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"
)

// signals ends the screen when the process is told to end, and follows the shell's job control.
type signals struct {
	ending, control chan os.Signal
	released        chan struct{}
	continued       chan struct{}
	lent, stopping  atomic.Bool
}

// fromKeys are the signals that ctrl+c and ctrl+\ send to every program on the terminal, once it is not raw.
var fromKeys = []os.Signal{os.Interrupt, syscall.SIGQUIT}

func watchSignals(end func(), send func(tea.Msg)) *signals {
	s := &signals{
		ending: make(chan os.Signal, 1), control: make(chan os.Signal, 4),
		released: make(chan struct{}), continued: make(chan struct{}, 1),
	}
	signal.Notify(s.ending, syscall.SIGHUP, syscall.SIGTERM, os.Interrupt, syscall.SIGQUIT)
	s.watchJobControl()
	go func() {
		for {
			select {
			case <-s.released:
				return
			case <-s.ending:
				end()
			case received := <-s.control:
				if msg := s.jobControl(received); msg != nil {
					go send(msg)
				}
			}
		}
	}()
	return s
}

// lend leaves the keys' signals to a guest, until the function that it returns is called.
func (s *signals) lend() (takeBack func()) {
	guests, others := make(chan os.Signal, 1), make(chan os.Signal, 1)
	signal.Notify(guests, fromKeys...)
	signal.Notify(others, syscall.SIGHUP, syscall.SIGTERM)
	signal.Stop(s.ending)
	s.lent.Store(true)
	return func() {
		s.lent.Store(false)
		// Stop returns once no signal is on its way, so the one that ended the guest cannot arrive late.
		flush := make(chan os.Signal, 1)
		signal.Notify(flush, fromKeys...)
		signal.Stop(flush)
		signal.Notify(s.ending, syscall.SIGHUP, syscall.SIGTERM, os.Interrupt, syscall.SIGQUIT)
		signal.Stop(guests)
		signal.Stop(others)
		if len(others) > 0 {
			s.ending <- <-others
		}
	}
}

func (s *signals) release() {
	signal.Stop(s.ending)
	signal.Stop(s.control)
	close(s.released)
}
