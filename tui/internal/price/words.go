package price

import (
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/landscape"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/canvas"
	"example.com/swale/tui/internal/theme"
)

func (p *Pane) title(q *Quantity) []string {
	verdict := "what-if"
	switch v := q.Variable; {
	case v == nil:
	case v.Flat:
		verdict = "flat"
	case v.Exact:
		verdict = "exact"
	default:
		verdict = "inexact"
	}
	name := q.Name
	if n := len(p.survey.Quantities); n > 1 {
		name += fmt.Sprintf(" %d/%d", p.shown+1, n)
	}
	if p.survey.Unpinned {
		return []string{"If unpinned", name, verdict}
	}
	return []string{"Landscape", name, verdict}
}

func (p *Pane) value(q *Quantity, value int64) string {
	switch clock := words.ClockOf(p.survey.Board.Plan); {
	case q.isInstant():
		return clock.Instant(value)
	case q.isLength():
		return clock.Length(value)
	case q.Kind == solver.ModeVariable:
		return "mode " + words.Int(value)
	case q.Kind == solver.PresenceVariable && value == 0:
		return "left out"
	case q.Kind == solver.PresenceVariable:
		return "done"
	default:
		return words.Int(value)
	}
}

func (p *Pane) interval(q *Quantity, in landscape.Interval) string {
	switch {
	case in.Min > in.Max:
		return "nothing"
	case in.Min == in.Max:
		return p.value(q, in.Min)
	default:
		return p.value(q, in.Min) + ".." + p.value(q, in.Max)
	}
}

// footer keeps as many of the summary's phrases as fit.
func (p *Pane) footer(q *Quantity, width int) string {
	text := p.summary(q)
	for canvas.Width(text) > width && p.cursor == nil && strings.Contains(text, " · ") {
		text = text[:strings.LastIndex(text, " · ")]
	}
	return text
}

// summary says in plain words how the quantity stands, or what is under the cursor.
func (p *Pane) summary(q *Quantity) string {
	switch {
	case p.cursor != nil:
		return p.readout(q, *p.cursor)
	case !q.Present:
		return "not in the schedule"
	}
	b, clock := p.survey.Board, words.ClockOf(p.survey.Board.Plan)
	parts := []string{p.value(q, q.Value)}
	if job := b.Index.Job(q.Of.Job); job >= 0 && q.Kind == solver.EndVariable && b.Rows[job].Due != nil {
		switch late := q.Value - *b.Rows[job].Due; {
		case late > 0:
			parts[0] = clock.Length(late) + " late"
		case late < 0:
			parts[0] = clock.Length(-late) + " early"
		default:
			parts[0] = "on time"
		}
	}
	if q.Variable == nil {
		return parts[0] + " · no cost of its own"
	}
	l := q.Variable.Landscape
	switch {
	case l.Domain().Min == l.Domain().Max:
		return parts[0] + " · fixed here"
	case q.Variable.Flat:
		return parts[0] + " · any value costs the same"
	}
	in := l.Indicators(q.Value, l.Domain())
	if in.Gain <= 0 {
		return parts[0] + " · at its best"
	}
	parts = append(parts, "could save "+words.Number(in.Gain))
	if in.GainRate > 0 && (q.isInstant() || q.isLength()) {
		parts = append(parts, words.Number(in.GainRate)+"/"+clock.Unit())
	}
	return strings.Join(parts, " · ")
}

func (p *Pane) readout(q *Quantity, at int64) string {
	text := p.value(q, at) + ":"
	switch v := q.Variable; {
	case v == nil:
	case at < v.Landscape.Domain().Min || at > v.Landscape.Domain().Max:
		text += " ruled out"
	case q.Present:
		text += " alone " + words.Signed(p.sense()*(p.level(q, at)-p.level(q, q.Value)))
	default:
		text += " " + words.Number(p.level(q, at))
	}
	switch found := p.Chosen(); {
	case found == nil:
		return text
	case found.Schedule == nil:
		return text + " · no schedule found"
	default:
		return text + " · in all " + words.Signed(found.Objective-p.survey.Board.Objective)
	}
}

// explanation says why a landscape is flat or inexact, or else what the chart shows.
func (p *Pane) explanation(q *Quantity) string {
	switch {
	case q.Variable == nil:
		return "◆ the whole plan's cost at each end"
	case q.Variable.Reason != "":
		return q.Variable.Reason
	case p.sense() < 0:
		return "The value is negated: lower is better."
	case len(p.curve()) > 0:
		return "─ its own cost   ◆ the whole plan's"
	default:
		return "─ its own cost"
	}
}

// drawDetails lists the indicators of the paper's Fig. 9, what the last move held, and the sampled cuts.
func (p *Pane) drawDetails(a canvas.Area, q *Quantity, last *solver.Step, th *theme.Theme) {
	y := 0
	pair := func(sign, meaning, value string) {
		a.Text(0, y, sign, th.Accent)
		x := a.Text(max(2, canvas.Width(sign)+1), y, meaning, th.Quiet)
		a.Right(a.W, y, canvas.Cut(value, a.W-x-1), canvas.Style{})
		y++
	}
	prose := func(text string) {
		for _, line := range canvas.Wrap(text, a.W) {
			a.Text(0, y, line, canvas.Style{})
			y++
		}
	}
	if q.Variable == nil {
		prose(p.explanation(q))
		return
	}
	l := q.Variable.Landscape
	if q.Present {
		in := l.Indicators(q.Value, l.Domain())
		pair("X", "value", p.value(q, q.Value))
		pair("l", "level", words.Number(in.Level))
		pair("o", "most to gain", words.Number(in.Gain))
		pair("p", "most to lose", words.Number(in.Risk))
		pair("ω", "gain of one step", words.Number(in.GainRate))
		pair("π", "loss of one step", words.Number(in.RiskRate))
		pair("═", "no worse", p.interval(q, in.NoWorse))
	}
	pair("Z", "floor", words.Number(p.survey.Floor))
	if last != nil {
		held := "no"
		if at := slices.IndexFunc(last.Held, func(h solver.Hold) bool { return h.Variable == q.Name }); at >= 0 {
			held = p.interval(q, landscape.Interval(last.Held[at].Window))
		}
		pair("", "last held", held)
	}
	if q.Variable.Reason != "" {
		prose(q.Variable.Reason)
	}
	cuts := l.Cuts()
	a.Text(0, y, words.Count(len(cuts), "cut")+", and the bounds each left", th.Strong)
	y++
	shown := min(len(cuts), a.H-y)
	for i := range max(shown, 0) {
		cut := cuts[i*(len(cuts)-1)/max(shown-1, 1)]
		pair("z", words.Number(cut.Z), p.interval(q, cut.Bounds))
	}
}
