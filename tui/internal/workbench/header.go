package workbench

import (
	"fmt"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/canvas"
)

// A phrase is a few words of a line. Phrases stand in order of importance, and those that do not fit are left out.
type phrase struct {
	text  string
	style canvas.Style
}

func drawPhrases(a canvas.Area, gap int, phrases []phrase) {
	x := 1
	for _, p := range phrases {
		if p.text != "" && (x == 1 || x+canvas.Width(p.text) <= a.W) {
			x = a.Text(x, 0, p.text, p.style) + gap
		}
	}
}

// drawHeader keeps all that ticks on the first line, since a terminal is sent whole lines.
func (m *Model) drawHeader(a canvas.Area) {
	th := m.settings.Theme
	if m.state == nil {
		drawPhrases(a, 2, []phrase{{"swale", th.Strong}, {"a scheduling workbench", th.Quiet}})
		return
	}
	s, name := m.state, canvas.Abridge(m.state.Source.Name(), max(a.W/4, 12))
	if s.Unsaved {
		name += "*"
	}
	phrases := []phrase{{name, th.Strong}, m.activity()}
	if s.Board.Schedule != nil {
		phrases = append(phrases, phrase{m.costWord() + " " + words.Number(s.Board.Objective), th.Strong})
	}
	if s.Bound != nil {
		phrases = append(phrases, phrase{text: "bound " + words.Number(*s.Bound)})
	}
	phrases = append(phrases, phrase{words.Count(s.Moves, "move"), th.Quiet}, phrase{stopwatch(s.Searched), th.Quiet})
	drawPhrases(a.Row(0), 2+min(a.W/100, 1), phrases)
	drawPhrases(a.Row(1), 2+min(a.W/100, 1), m.figures())
}

func (m *Model) costWord() string {
	if m.state.Board.Plan.Objective.Maximise {
		return "value"
	}
	return "cost"
}

func (m *Model) activity() phrase {
	switch th := m.settings.Theme; {
	case m.run != nil:
		return phrase{"● running", th.Good.Strong()}
	case m.state.Status == solver.Optimal:
		return phrase{"◆ optimal", th.Good}
	case m.state.Status == solver.Infeasible:
		return phrase{"✗ impossible", th.Bad.Strong()}
	default:
		return phrase{"○ paused", th.Warning}
	}
}

// figures are what a planner reports, and then what the search is held to.
func (m *Model) figures() []phrase {
	b, th, clock := m.state.Board, m.settings.Theme, words.ClockOf(m.state.Board.Plan)
	if b.Schedule == nil {
		return []phrase{{text: words.Count(len(b.Plan.Jobs), "job")}, {text: words.Count(len(b.Plan.Tasks), "task")}}
	}
	var phrases []phrase
	add := func(shown bool, text string, style canvas.Style) {
		if shown {
			phrases = append(phrases, phrase{text, style})
		}
	}
	add(b.Late > 0, words.Int(b.Late)+" of "+words.Int(b.Dues)+" late", th.Bad)
	add(b.Late > 0, "lateness "+clock.Length(b.Lateness), canvas.Style{})
	add(b.Late == 0 && b.Dues > 0, "none late", th.Good)
	add(true, "finish "+clock.Instant(b.Finish), canvas.Style{})
	add(len(b.Plan.Resources) > 0, fmt.Sprintf("load %.0f%%", 100*b.Load), canvas.Style{})
	add(b.Skipped > 0, words.Int(b.Skipped)+" left out", th.Warning)
	return phrases
}

// restraints says what the planner has told the search.
func (m *Model) restraints() []phrase {
	s, th := m.state, m.settings.Theme
	var phrases []phrase
	if len(s.Marks) > 0 {
		phrases = append(phrases, phrase{"~ only " + words.Count(len(s.Marks), "task"), th.Warning})
	}
	if s.Board.Pins > 0 {
		phrases = append(phrases, phrase{"⚑ " + words.Count(s.Board.Pins, "pin"), th.Accent})
	}
	if s.Steady > 0 {
		phrases = append(phrases, phrase{"steady " + words.Number(s.Steady), th.Accent})
	}
	if s.Baseline != nil {
		phrases = append(phrases, phrase{"baseline " + words.Signed(s.Board.Objective-s.Baseline.Objective), th.Accent})
	}
	return phrases
}

func stopwatch(d time.Duration) string {
	seconds := int(d.Seconds())
	return fmt.Sprintf("%d:%02d", seconds/60, seconds%60)
}
