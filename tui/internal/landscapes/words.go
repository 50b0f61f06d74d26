package landscapes

import (
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/landscape"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/text"
	"example.com/swale/tui/internal/theme"
)

func (p *picture) title(q *Quantity) []string {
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

func (p *picture) value(q *Quantity, value int64) string {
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

func (p *picture) interval(q *Quantity, in landscape.Interval) string {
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
func (p *picture) footer(q *Quantity, width int) string {
	summary := p.summary(q)
	for text.Width(summary) > width && p.cursor == nil && strings.Contains(summary, " · ") {
		summary = summary[:strings.LastIndex(summary, " · ")]
	}
	return summary
}

// summary says in plain words how the quantity stands, or what is under the cursor.
func (p *picture) summary(q *Quantity) string {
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

func (p *picture) readout(q *Quantity, at int64) string {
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
func (p *picture) explanation(q *Quantity) string {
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

// details lists the indicators of the paper's Fig. 9, what the last move held, and the sampled cuts.
func (p *picture) details(width, height int, q *Quantity, last *solver.Step, th *theme.Theme) (lines []string) {
	pair := func(sign, meaning, value string) {
		sign = text.Left(sign, 2)
		lines = append(lines, th.Accent.Render(sign)+th.Quiet.Render(meaning)+" "+text.Right(value, width-text.Width(sign+meaning)-1))
	}
	prose := func(words string) { lines = append(lines, text.Wrap(words, width)...) }
	if q.Variable == nil {
		prose(p.explanation(q))
		return lines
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
	lines = append(lines, th.Strong.Render(words.Count(len(cuts), "cut")+", and the bounds each left"))
	shown := min(len(cuts), height-len(lines))
	for i := range max(shown, 0) {
		cut := cuts[i*(len(cuts)-1)/max(shown-1, 1)]
		pair("z", words.Number(cut.Z), p.interval(q, cut.Bounds))
	}
	return lines
}
