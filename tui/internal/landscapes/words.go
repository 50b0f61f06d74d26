package landscapes

import (
	"fmt"
	"strings"

	"example.com/swale/internal/chart"
	"example.com/swale/internal/words"
	"example.com/swale/landscape"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/text"
)

func (p *picture) title(q *Quantity) []string {
	verdict := "what-if"
	switch v := q.Variable; {
	case q.Priced != nil:
		verdict = "priced"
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
	if q.Priced != nil {
		return parts[0] + " · " + p.key(q)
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
	parts = append(parts, "alone saves "+words.Number(in.Gain))
	if in.GainRate > 0 && (q.isInstant() || q.isLength()) {
		parts = append(parts, words.Number(in.GainRate)+"/"+clock.Unit())
	}
	return strings.Join(parts, " · ")
}

// key names the lines of a priced chart.
func (p *picture) key(q *Quantity) string {
	switch {
	case p.Details || len(p.drawn()) > 1:
		return "priced"
	case q.Variable == nil:
		return "─ priced ◆ real"
	default:
		return "─ priced ╌ own ◆ real"
	}
}

func (p *picture) readout(q *Quantity, at int64) string {
	var parts []string
	read := func(name string, v *solver.Variable) {
		switch {
		case v == nil:
		case !v.Landscape.Possible(at):
			parts = []string{"ruled out"}
		case q.Present:
			parts = append(parts, name+" "+words.Signed(p.sense()*(v.Landscape.AtWithHoles(at)-v.Landscape.AtWithHoles(q.Value))))
		default:
			parts = append(parts, name+" "+words.Number(v.Landscape.AtWithHoles(at)))
		}
	}
	read("own", q.Variable)
	read("priced", q.Priced)
	if found := p.Chosen(); found != nil && found.Schedule == nil {
		parts = append(parts, "no schedule found")
	} else if found != nil {
		parts = append(parts, "real "+words.Signed(found.Objective-p.survey.Board.Objective))
	}
	return p.value(q, at) + ": " + strings.Join(parts, " · ")
}

// told is the last sentence that the prices were asked for.
type told struct {
	of       *solver.Variable
	to       int64
	sentence string
}

// sentence reads the priced curve out: at the cursor, else where the selection itself would like to be, else at its bottom.
func (p *picture) sentence(q *Quantity) string {
	to, hasCursor := p.Cursor()
	if !hasCursor {
		to = q.ownBest()
	}
	if !hasCursor && to == q.Value {
		to = chart.Cheapest(q.Priced.Landscape, q.Value)
	}
	switch {
	case to == q.Value && hasCursor:
		return "This is where it is now."
	case to == q.Value:
		return "No other time is cheaper, for it or for the shop."
	case p.told.of != q.Priced || p.told.to != to:
		p.told = told{q.Priced, to, p.survey.Prices.TellShift(q.Priced, q.Value, to)}
	}
	return p.told.sentence
}

// offer says what adopting the schedule under the cursor would do to other jobs, or "" if there is none.
func (p *picture) offer() string {
	const mostNames = 6
	found := p.Chosen()
	if found == nil || found.Schedule == nil {
		return ""
	}
	late := "no job"
	if len(found.NowLate) > 0 {
		late = desk.Some(found.NowLate, mostNames)
	}
	return "◆ makes " + late + " late. Enter adopts it."
}

// explanation reads a priced curve out, or says why a landscape is flat or inexact, or else what the chart shows.
func (p *picture) explanation(q *Quantity) string {
	switch {
	case q.Priced != nil && q.Present && q.isInstant():
		return p.sentence(q)
	case q.Variable == nil:
		return "◆ the whole plan's cost at each end"
	case q.Variable.Reason != "":
		return q.Variable.Reason
	case p.sense() < 0:
		return "The value is negated: lower is better."
	case q.Priced != nil:
		return "─ its cost at the shop's prices   ╌ its own"
	case len(p.curve()) > 0:
		return "─ its own cost   ◆ the whole plan's"
	default:
		return "─ its own cost"
	}
}
