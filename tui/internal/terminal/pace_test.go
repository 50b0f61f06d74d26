package terminal

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

// busyFrame differs from every other in its first line, and in some number of the rest.
func busyFrame(n, changing int) string {
	lines := slices.Repeat([]string{strings.Repeat("─", 100)}, 30)
	for y := range 1 + changing {
		lines[y] = fmt.Sprintf("%-99d|", n) + strings.Repeat("\x1b[0m", min(y, 1)*50)
	}
	return strings.Join(lines, "\n")
}

func TestARunKeepsToItsBytesAndItsFirstLineKeepsUp(t *testing.T) {
	const seconds, rate = 10, 10
	for changing, leastWhole := range map[int]int{4: seconds * rate * 9 / 10, 29: seconds} {
		var p pace
		now, sent, whole := time.Unix(100, 0), 0, 0
		p.offer(busyFrame(0, changing), now)
		for n := 1; n <= seconds*rate; n++ {
			before, frame := p.shown, busyFrame(n, changing)
			now = now.Add(time.Second / rate)
			p.offer(frame, now)
			for y, line := range p.shown {
				if line != before[y] {
					sent += len(line)
				}
			}
			if !strings.HasPrefix(frame, p.shown[0]) {
				t.Fatalf("the first line is behind at frame %d", n)
			}
			if slices.Equal(p.shown, p.latest) {
				whole++
			}
		}
		if sent > 20_000*seconds || whole < leastWhole {
			t.Errorf("with %d lines changing, %d bytes went in %d whole frames", changing, sent, whole)
		}
	}
}

func TestAKeyIsAnsweredAtOnceAndAHeldFrameIsNotLost(t *testing.T) {
	var p pace
	now := time.Unix(100, 0)
	p.offer(busyFrame(0, 29), now)
	if p.offer(busyFrame(1, 29), now) == nil || slices.Equal(p.shown, p.latest) {
		t.Fatal("a second large frame was not held for later")
	}
	if p.due(p.free); !slices.Equal(p.shown, p.latest) {
		t.Error("the held frame was not shown in its time")
	}
	p.input = now
	if p.offer(busyFrame(2, 29), now); !slices.Equal(p.shown, p.latest) {
		t.Error("the answer to a key was held")
	}
}
