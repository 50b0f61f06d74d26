//go:build !unix

package terminal

// OnResize does nothing here: a Windows console reports its size among the keys.
func (*Terminal) OnResize(func()) {}
