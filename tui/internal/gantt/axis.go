package gantt

import (
	"math"
	"strconv"
	"time"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/canvas"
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

var roundSeconds = []int64{
	1, 5, 15, 30, minute, 5 * minute, 10 * minute, 15 * minute, 30 * minute,
	hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour, day, 2 * day, week, 2 * week, 4 * week, 8 * week, 13 * week, 26 * week, 52 * week,
}

// Round returns the shortest round length, such as 15 minutes or 50 units, of at least some units.
func Round(p *plan.Plan, atLeast float64) plan.Time {
	if unit := p.Unit.Seconds(); !p.Origin.IsZero() {
		for _, seconds := range roundSeconds {
			if seconds%unit == 0 && float64(seconds/unit) >= atLeast {
				return seconds / unit
			}
		}
	}
	power := math.Pow(10, math.Floor(math.Log10(max(atLeast, 1))))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= atLeast {
			return plan.Time(multiple * power)
		}
	}
	return plan.Time(10 * power)
}

// axis writes the times along the top, after the due date and now have had their places.
func (p *painter) axis(corner, a canvas.Area) {
	if p.row >= 0 && p.Rows[p.row].Due != nil {
		p.flag(a, *p.Rows[p.row].Due, "due", p.theme.Warning)
	}
	if p.Plan.Now > 0 {
		p.flag(a, p.Plan.Now, "now", p.theme.Accent)
	}
	sight, unit := p.InSight(), p.Plan.Unit.Seconds()
	dated := !p.Plan.Origin.IsZero() && sight.To < lastDate/unit
	step := Round(p.Plan, p.scale*float64(max(tickGap, len(strconv.FormatInt(sight.To, 10))+3)))
	var offset plan.Time
	if dated {
		layout := "Mon 2"
		if step*unit >= week {
			layout = "2006"
		} else if step*unit >= day {
			layout = "Jan"
		}
		corner.Text(1, 0, p.date(sight.From).Format(layout), p.theme.Quiet)
		const firstMonday = 4 * day // of the Unix epoch, so that weeks start on Mondays
		offset = (p.date(0).Unix() - firstMonday) / unit % step
	}
	for t := (sight.From+offset)/step*step - offset; t <= sight.To; t += step {
		label := "╎" + strconv.FormatInt(t, 10)
		if dated {
			label = "╎" + tickLabel(p.date(t), step*unit)
		}
		if x := p.column(t); t >= 0 && a.Blank(x, x+canvas.Width(label), 0) {
			a.Text(x, 0, label, p.theme.Quiet)
		}
	}
}

func (p *painter) flag(a canvas.Area, at plan.Time, word string, style canvas.Style) {
	switch x := p.column(at); {
	case x < 0:
		a.Text(0, 0, "◂"+word, style)
	case x >= a.W:
		a.Right(a.W, 0, word+"▸", style)
	case x+len(word) >= a.W:
		a.Right(x+1, 0, word+"▾", style)
	default:
		a.Text(x, 0, "▾"+word, style)
	}
}

// rules draws now and the selected job's due date down the chart, behind the bars.
func (p *painter) rules(a canvas.Area) {
	rule := func(at plan.Time, glyph string, style canvas.Style) {
		for x, y := p.column(at), 0; y < a.H; y++ {
			if a.Blank(x, x+1, y) {
				a.Text(x, y, glyph, style)
			}
		}
	}
	if p.Plan.Now > 0 {
		rule(p.Plan.Now, "│", p.theme.Accent)
	}
	if p.row >= 0 && p.Rows[p.row].Due != nil {
		rule(*p.Rows[p.row].Due, "┊", p.theme.Warning)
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
