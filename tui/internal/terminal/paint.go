package terminal

import (
	"strings"
	"time"

	"github.com/charmbracelet/x/ansi"
)

type frame struct {
	text   string
	urgent bool
}

// Show has a frame painted, in place of any that still waits, and never waits
// itself. An urgent frame answers a key. It belongs to one goroutine.
func (t *Terminal) Show(text string, urgent bool) {
	select {
	case old := <-t.frames:
		urgent = urgent || old.urgent
	default:
	}
	t.frames <- frame{text, urgent}
}

// Forget makes the next frame paint every line.
func (t *Terminal) Forget() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.shown = nil
}

// bytesACell is what each period may send for each cell of the screen: at 100×30 and three frames a second, 15 KB/s.
const bytesACell = 5.0 / 3

// paintFrames rests after each frame for as long as its bytes take, so that a busy run cannot fill a slow link.
func (t *Terminal) paintFrames(period time.Duration) {
	var waiting *frame
	var resting <-chan time.Time
	for {
		select {
		case <-t.closed:
			return
		case next := <-t.frames:
			waiting = &next
		case <-resting:
			resting = nil
		}
		if waiting == nil || resting != nil && !waiting.urgent {
			continue
		}
		if sent := t.paint(waiting.text); sent > 0 {
			width, height := t.Size()
			resting = time.After(time.Duration(float64(period) * float64(sent) / (bytesACell * float64(width*height))))
		}
		waiting = nil
	}
}

func (t *Terminal) paint(text string) (sent int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	lines := strings.Split(text, "\n")
	width, _ := t.Size()
	out := changes(t.shown, lines, width)
	if t.restore == nil || out == "" {
		return 0
	}
	t.write(out)
	t.shown = lines
	return len(out)
}

// changes returns what turns one frame into the next: the lines that differ.
func changes(shown, lines []string, width int) string {
	var out strings.Builder
	for y, line := range lines {
		if y < len(shown) && shown[y] == line {
			continue
		}
		// Erasing after a full line would take its last cell, and erasing before any line would flicker.
		if out.WriteString(ansi.CursorPosition(1, y+1) + line); ansi.StringWidth(line) < width {
			out.WriteString(ansi.EraseLineRight)
		}
	}
	return out.String()
}
