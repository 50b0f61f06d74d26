package terminal

import (
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
)

// A pace keeps a busy run from filling a slow link. Bubble Tea sends each line that differs, whole.
// The first line, which has the cost and the counters, always follows at once, and so does the answer
// to a key. The rest of a frame waits until the bytes sent before it have had their time.
type pace struct {
	shown, latest []string
	cells         int
	input         time.Time // when the user last did anything
	free          time.Time // when all that was sent has had its time
	waiting       bool      // for a dueMsg
}

type dueMsg struct{}

const (
	// bytesACell is what a second may send for each cell of the screen: at 100×30, 15 KB.
	bytesACell = 5
	// echo is how long after a key new frames still count as its answer.
	echo = 150 * time.Millisecond
)

func (p *pace) offer(frame string, now time.Time) tea.Cmd {
	p.latest = strings.Split(frame, "\n")
	p.cells = len(p.latest) * lipgloss.Width(p.latest[0])
	for y, line := range p.latest {
		p.latest[y] = strings.TrimRight(line, " ") // Erasing the rest of a line is shorter.
	}
	return p.advance(now)
}

func (p *pace) due(now time.Time) tea.Cmd {
	p.waiting = false
	return p.advance(now)
}

func (p *pace) advance(now time.Time) tea.Cmd {
	switch {
	case now.Sub(p.input) < echo || len(p.shown) != len(p.latest):
		p.show(p.latest, now)
		if latest := now.Add(time.Second); p.free.After(latest) {
			p.free = latest // A key that was held down must not stall what follows.
		}
	case !now.Before(p.free):
		p.show(p.latest, now)
	default:
		p.show(slices.Concat(p.latest[:1], p.shown[1:]), now)
	}
	if p.waiting || slices.Equal(p.shown, p.latest) {
		return nil
	}
	p.waiting = true
	return tea.Tick(p.free.Sub(now), func(time.Time) tea.Msg { return dueMsg{} })
}

func (p *pace) show(lines []string, now time.Time) {
	sent := 0
	for y, line := range lines {
		if y >= len(p.shown) || line != p.shown[y] {
			sent += len(line)
		}
	}
	p.shown = lines
	if sent == 0 {
		return
	}
	if p.free.Before(now) {
		p.free = now
	}
	const leastCells = 80 * 24 // so that the first line alone can never take it all
	sent += len(lines) + 10    // to pass over the other lines
	p.free = p.free.Add(time.Duration(float64(sent) / (bytesACell * float64(max(p.cells, leastCells))) * float64(time.Second)))
}
