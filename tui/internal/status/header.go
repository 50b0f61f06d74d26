// Package status draws the lines above and below the panes.
package status

import (
	"fmt"
	"strings"
	"time"

	"github.com/charmbracelet/lipgloss"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/cost"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/text"
)

// A phrase is a few words of a line. Phrases stand in order of importance, and those that do not fit are left out.
type phrase struct {
	text  string
	style lipgloss.Style
}

func line(width, gap int, phrases []phrase) string {
	var out strings.Builder
	before := 1
	for _, p := range phrases {
		if needed := before + text.Width(p.text); p.text != "" && (out.Len() == 0 || needed <= width) {
			out.WriteString(strings.Repeat(" ", before) + p.style.Render(text.Cut(p.text, width-before)))
			width, before = width-needed, gap
		}
	}
	return out.String()
}

// Header returns two lines. All that ticks is on the first, since a terminal is sent whole lines.
func Header(s *session.Session, width int) string {
	th, state, gap := s.Theme, s.State, 2+min(width/100, 1)
	if state == nil {
		return line(width, gap, []phrase{{"swale", th.Strong}, {"a scheduling workbench", th.Quiet}})
	}
	name := text.Abridge(state.Source.Name(), max(width/4, 12))
	if state.Unsaved {
		name += "*"
	}
	phrases := []phrase{{name, th.Strong}, activity(s)}
	switch b := state.Board; {
	case b.Schedule == nil:
		if state.Nearest != nil {
			phrases = append(phrases, phrase{"the nearest breaks " + words.Count(len(state.Nearest.Breaches), "limit"), th.Bad})
		}
	case len(b.Plan.Goals) > 0:
		phrases = append(phrases, phrase{goals(b, width-text.Width(name+activity(s).text)-2*gap-1), th.Strong})
	default:
		phrases = append(phrases, phrase{costWord(s) + " " + words.Number(b.Objective), th.Strong}, phrase{cost.Proven(state, width < 100), th.Plain})
	}
	phrases = append(phrases, phrase{words.Count(state.Moves, "move"), th.Quiet}, phrase{stopwatch(state.Searched), th.Quiet})
	return line(width, gap, phrases) + "\n" + line(width, gap, figures(s))
}

// goals stand in for the cost, as many as fit from the highest down.
func goals(b *board.Board, width int) string {
	var told string
	for g, goal := range b.Plan.Goals {
		more := strings.TrimPrefix(told+", "+solver.TellGoal(b.Plan, goal, b.Goals[g]), ", ")
		if g > 0 && text.Width(more) > width {
			break
		}
		told = more
	}
	return text.Cut(told, width)
}

func costWord(s *session.Session) string {
	if s.State.Board.Plan.Objective.Maximise {
		return "value"
	}
	return "cost"
}

func activity(s *session.Session) phrase {
	switch th := s.Theme; {
	case s.Search.Running():
		return phrase{"● running", th.Good.Bold(true)}
	case s.State.Status == solver.Optimal:
		return phrase{"◆ optimal", th.Good}
	case s.State.Status == solver.Infeasible:
		return phrase{"✗ impossible", th.Bad.Bold(true)}
	default:
		return phrase{"○ paused", th.Warning}
	}
}

// figures are what a planner reports, and then what the search is held to.
func figures(s *session.Session) []phrase {
	b, th, clock := s.State.Board, s.Theme, words.ClockOf(s.State.Board.Plan)
	if b.Schedule == nil {
		return []phrase{{words.Count(len(b.Plan.Jobs), "job"), th.Plain}, {words.Count(len(b.Plan.Tasks), "task"), th.Plain}}
	}
	var phrases []phrase
	add := func(shown bool, text string, style lipgloss.Style) {
		if shown {
			phrases = append(phrases, phrase{text, style})
		}
	}
	add(b.Late > 0, words.Int(b.Late)+" of "+words.Int(b.Dues)+" late", th.Bad)
	add(b.Late > 0, "lateness "+clock.Length(b.Lateness), th.Plain)
	add(b.Late == 0 && b.Dues > 0, "none late", th.Good)
	add(true, "finish "+clock.Instant(b.Finish), th.Plain)
	add(len(b.Plan.Resources) > 0, fmt.Sprintf("load %.0f%%", 100*b.Load), th.Plain)
	add(b.Setups > 0 && len(b.Plan.Goals) == 0, words.Count(b.Setups, "changeover"), th.Plain)
	add(len(b.Plan.Goals) > 0, costWord(s)+" "+words.Number(b.Objective), th.Plain)
	add(b.Skipped > 0, words.Int(b.Skipped)+" left out", th.Warning)
	return phrases
}

// restraints says what the planner has told the search.
func restraints(s *session.Session) []phrase {
	state, th := s.State, s.Theme
	var phrases []phrase
	if len(state.Marks) > 0 {
		phrases = append(phrases, phrase{"~ only " + words.Count(len(state.Marks), "task"), th.Warning})
	}
	if state.Board.Pins > 0 {
		phrases = append(phrases, phrase{"⚑ " + words.Count(state.Board.Pins, "pin"), th.Accent})
	}
	if state.Steady > 0 {
		phrases = append(phrases, phrase{"steady " + words.Number(state.Steady), th.Accent})
	}
	if state.Baseline != nil {
		phrases = append(phrases, phrase{"baseline " + words.Signed(state.Board.Objective-state.Baseline.Objective), th.Accent})
	}
	return phrases
}

func stopwatch(d time.Duration) string {
	seconds := int(d.Seconds())
	return fmt.Sprintf("%d:%02d", seconds/60, seconds%60)
}
