package workbench

import (
	"image"
	"strconv"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/hinshun/vt10x"
)

// A display is an emulated terminal that Bubble Tea's own renderer draws on. The story hands it each frame,
// and keeps the model to itself, so that it can tell when all errands are done.
type display struct {
	program  *tea.Program
	emulator vt10x.Terminal
	wrote    chan struct{}
	size     image.Point
	frame    string
	serial   int
}

// A relay is the model whose view is the last frame that it was sent.
type relay string

func (relay) Init() tea.Cmd  { return nil }
func (r relay) View() string { return string(r) }

func (r relay) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if frame, ok := msg.(relay); ok {
		return frame, nil
	}
	return r, nil
}

func newDisplay(t testing.TB) *display {
	d := &display{emulator: vt10x.New(), wrote: make(chan struct{}, 1)}
	d.program = tea.NewProgram(relay(""), tea.WithInput(nil), tea.WithOutput(d), tea.WithAltScreen(),
		tea.WithFPS(120), tea.WithoutSignalHandler(), tea.WithContext(t.Context()))
	go func() { _, _ = d.program.Run() }() // The end of the test ends it.
	return d
}

func (d *display) Write(data []byte) (int, error) {
	n, err := d.emulator.Write(data)
	select {
	case d.wrote <- struct{}{}:
	default:
	}
	return n, err
}

// show has a frame drawn, and returns the terminal's text. A window title at the frame's end tells when it has arrived.
func (d *display) show(size image.Point, frame string) string {
	if size != d.size {
		d.emulator.Resize(size.X, size.Y)
		d.program.Send(tea.WindowSizeMsg{Width: size.X, Height: size.Y})
	}
	if size != d.size || frame != d.frame {
		d.size, d.frame, d.serial = size, frame, d.serial+1
		d.program.Send(relay(frame + ansi.SetWindowTitle(strconv.Itoa(d.serial))))
	}
	for d.title() != strconv.Itoa(d.serial) {
		<-d.wrote
	}
	return d.emulator.String()
}

func (d *display) title() string {
	d.emulator.Lock()
	defer d.emulator.Unlock()
	return d.emulator.Title()
}
