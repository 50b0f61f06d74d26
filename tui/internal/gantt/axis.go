package gantt

import (
	"strconv"
	"time"

	"github.com/charmbracelet/lipgloss"

	"example.com/swale/internal/ruler"
	"example.com/swale/solver/plan"
)

const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
	week   = 7 * day

	// tickGap is the fewest cells from one label to the next.
	tickGap = 9
	// lastDate keeps dates within four-digit years.
	lastDate = 5000 * 365 * day
)

// axis writes the times along the top, after the due date and now have had their places.
func (p *painter) axis(corner, a strip) {
	if p.row >= 0 && p.Rows[p.row].Due != nil {
		p.flag(a, *p.Rows[p.row].Due, "due", &p.theme.Warning)
	}
	if p.Plan.Now > 0 {
		p.flag(a, p.Plan.Now, "now", &p.theme.Accent)
	}
	sight, unit := p.inSight(), p.Plan.Unit.Seconds()
	dated := !p.Plan.Origin.IsZero() && sight.To < lastDate/unit
	step := p.Round(p.ruler.Scale * float64(max(tickGap, len(strconv.FormatInt(sight.To, 10))+3)))
	var offset plan.Time
	if dated {
		layout := "Mon 2"
		if step*unit >= week {
			layout = "2006"
		} else if step*unit >= day {
			layout = "Jan"
		}
		corner.write(1, p.date(sight.From).Format(layout), &p.theme.Quiet)
		const firstMonday = 4 * day // of the Unix epoch, so that weeks start on Mondays
		offset = (p.date(0).Unix() - firstMonday) / unit % step
	}
	// A midnight that is folded away gives its label to the morning.
	for _, span := range p.ruler.Within(ruler.Span(sight)) {
		if dated && step*unit < week {
			p.tick(a, span.To, p.date(span.To).Format("Mon 2"))
		}
	}
	for t := (sight.From+offset)/step*step - offset; t <= sight.To; t += step {
		label := strconv.FormatInt(t, 10)
		if dated {
			label = tickLabel(p.date(t), step*unit)
		}
		if t >= 0 && (step*unit >= week || len(p.ruler.Within(ruler.Span{From: t, To: t + 1})) == 0) {
			p.tick(a, t, label)
		}
	}
}

func (p *painter) tick(a strip, at plan.Time, label string) {
	if x := p.column(at); a.blank(max(x-1, min(x, 0)), min(x+len(label)+2, max(len(a), x+len(label)+1))) {
		a.write(x, "╎"+label, &p.theme.Quiet)
	}
}

func (p *painter) flag(a strip, at plan.Time, word string, style *lipgloss.Style) {
	switch x := p.column(at); {
	case x < 0:
		a.write(0, "◂"+word, style)
	case x >= len(a):
		a.writeBefore(len(a), word+"▸", style)
	case x+len(word) >= len(a):
		a.writeBefore(x+1, word+"▾", style)
	default:
		a.write(x, "▾"+word, style)
	}
}

// rules draws the folds, now and the selected job's due date across a line, behind its bars and over its load.
func (p *painter) rules(a strip) {
	rule := func(x int, glyph string, style *lipgloss.Style) {
		if x >= 0 && x < len(a) && (a.blank(x, x+1) || a[x].style == &p.theme.Load || a.shows(x, "░")) {
			a.write(x, glyph, style)
		}
	}
	for _, span := range p.ruler.Within(ruler.Span(p.inSight())) {
		if x := p.column(span.From); x < p.column(span.To) {
			rule(x, "░", &p.theme.Quiet)
		}
	}
	if p.Plan.Now > 0 {
		rule(p.column(p.Plan.Now), "│", &p.theme.Accent)
	}
	if p.row >= 0 && p.Rows[p.row].Due != nil {
		rule(p.column(*p.Rows[p.row].Due), "┊", &p.theme.Warning)
	}
}

func (p *painter) date(t plan.Time) time.Time {
	o := p.Plan.Origin
	origin := time.Date(o.Year(), o.Month(), o.Day(), o.Hour(), o.Minute(), o.Second(), 0, time.UTC)
	return time.Unix(origin.Unix()+t*p.Plan.Unit.Seconds(), 0).UTC()
}

func tickLabel(at time.Time, stepSeconds int64) string {
	switch {
	case stepSeconds >= 26*week:
		return at.Format("Jan 2006")
	case stepSeconds >= week:
		return at.Format("2 Jan")
	case stepSeconds >= day || at.Unix()%day == 0:
		return at.Format("Mon 2")
	case stepSeconds >= minute:
		return at.Format("15:04")
	default:
		return at.Format("15:04:05")
	}
}
