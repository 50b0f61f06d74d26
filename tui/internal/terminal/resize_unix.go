//go:build unix

package terminal

import (
	"os"
	"os/signal"
	"syscall"
)

// OnResize calls resized, from another goroutine, whenever the screen's size changes.
func (t *Terminal) OnResize(resized func()) {
	changed := make(chan os.Signal, 1)
	signal.Notify(changed, syscall.SIGWINCH)
	go func() {
		defer signal.Stop(changed)
		for {
			select {
			case <-t.closed:
				return
			case <-changed:
				resized()
			}
		}
	}()
}
