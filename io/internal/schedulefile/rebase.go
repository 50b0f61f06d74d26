package schedulefile

import (
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// A rebase carries times from the clock of one plan to that of another, so
// that Tuesday noon stays Tuesday noon. It rounds down where the unit has grown.
type rebase struct {
	from, to int64 // the units, in seconds
	shift    int64 // seconds from the new origin to the old
}

// OnClockOf returns the file with its times counted as a plan counts them, and
// whether any differ. A file that names no origin and no unit is taken to fit.
func (f *File) OnClockOf(p *plan.Plan) (moved *File, differs bool) {
	old, now := words.NewClock(f.Origin, f.Unit), words.ClockOf(p)
	r := rebase{from: f.Unit.Seconds(), to: p.Unit.Seconds()}
	if old.Dated() && now.Dated() {
		r.shift = old.Wall(0).Unix() - now.Wall(0).Unix()
	}
	moved = new(*f)
	moved.Origin, moved.Unit = p.Origin, p.Unit
	if !old.Timed() || r.from == r.to && r.shift == 0 {
		return moved, false
	}
	moved.Steady = r.weight(f.Steady)
	if f.Keep.Until > 0 {
		moved.Keep.Until = max(0, r.instant(f.Keep.Until))
	}
	moved.Schedule, moved.Nearest, moved.Changes = r.schedule(f.Schedule), r.schedule(f.Nearest), r.changes(f.Changes)
	moved.Scenarios = slices.Clone(f.Scenarios)
	for i, s := range f.Scenarios {
		moved.Scenarios[i].Changes, moved.Scenarios[i].Schedule = r.changes(s.Changes), r.schedule(s.Schedule)
	}
	return moved, true
}

func (r rebase) changes(old []plan.Change) []plan.Change {
	moved := slices.Clone(old)
	for i := range moved {
		r.change(&moved[i])
	}
	return moved
}

func (r rebase) schedule(old plan.Schedule) plan.Schedule {
	moved := slices.Clone(old)
	for i := range moved {
		slot := &moved[i]
		slot.Start, slot.End = r.instant(slot.Start), r.instant(slot.End)
		slot.Changeovers = slices.Clone(slot.Changeovers)
		for k, c := range slot.Changeovers {
			slot.Changeovers[k].Start, slot.Changeovers[k].End = r.instant(c.Start), r.instant(c.End)
		}
	}
	return moved
}

func (r rebase) change(c *plan.Change) {
	switch c.Kind {
	case plan.SetDue, plan.SetNow, plan.SetRelease, plan.SetReceipt:
		c.Time = r.instant(c.Time)
	case plan.SetDuration, plan.SplitTask:
		c.Time = r.length(c.Time)
	case plan.AddOrder:
		c.Order = r.order(c.Order)
	case plan.SetLate, plan.SetEarly:
		c.Weight = r.weight(c.Weight)
	case plan.Close, plan.Open, plan.MoveReceipt:
		c.Span = plan.Span{From: r.instant(c.Span.From), To: r.instant(c.Span.To)}
	case plan.AddPin:
		c.Pin.Start, c.Pin.End = r.window(c.Pin.Start), r.window(c.Pin.End)
	default:
	}
}

func (r rebase) window(w *plan.Range) *plan.Range {
	if w == nil {
		return nil
	}
	return &plan.Range{Min: r.instant(w.Min), Max: r.instant(w.Max)}
}

func (r rebase) instant(t plan.Time) plan.Time {
	if t >= plan.MaxTime { // the open end of a window
		return plan.MaxTime
	}
	seconds := clamp(t)*r.from + r.shift
	return clamp((seconds - (seconds%r.to+r.to)%r.to) / r.to)
}

func (r rebase) length(d plan.Time) plan.Time { return (clamp(d)*r.from + r.to - 1) / r.to }

func (r rebase) weight(perUnit float64) float64 { return perUnit * float64(r.to) / float64(r.from) }

func clamp(t plan.Time) plan.Time { return max(-plan.MaxTime, min(t, plan.MaxTime)) }
