package words

import (
	"cmp"
	"strconv"
	"time"
)

const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
)

// maxTime is the plan's limit on times, which also stands for the open end of a window.
const maxTime int64 = 1_000_000_000_000

// These have no type of their own, so the plan's Range, Span and Shift can be
// passed and assigned as they are, and this package need not know the plan.
type (
	window = struct{ Min, Max int64 }
	span   = struct{ From, To int64 }
	shift  = struct {
		First, Last time.Weekday
		From, To    time.Duration
	}
)

func instant(t int64) window { return window{t, t} }

// A Plan is what a clock is read from.
type Plan interface {
	Clock() (origin time.Time, unit string, seconds, now int64)
}

// A Unit is the name of one step of time, and knows its length.
type Unit interface {
	~string
	Seconds() int64
}

// A Clock turns a plan's whole units into dates and lengths, and back. It knows
// only the wall clock: every day has 24 hours, whatever the time zone.
// The zero Clock writes plain numbers.
type Clock struct {
	origin int64 // seconds since 1970, as if the wall clock were in UTC
	unit   string
	step   int64 // seconds in a unit
	now    int64
	dated  bool
	long   bool // a weekday alone would not tell which week is meant
}

// ClockOf returns a plan's clock, at no cost.
func ClockOf(p Plan) Clock { return newClock(p.Clock()) }

// NewClock returns the clock for an origin and a unit, either of which may be left out.
func NewClock[U Unit](origin time.Time, unit U) Clock {
	return newClock(origin, string(unit), unit.Seconds(), 0)
}

func newClock(origin time.Time, unit string, step, now int64) Clock {
	if origin.IsZero() {
		return Clock{unit: unit, step: step, now: now}
	}
	return Clock{origin: wallSeconds(origin), unit: unit, step: step, now: now, dated: true}
}

// Step returns the seconds in one unit.
func (c Clock) Step() int64 { return cmp.Or(c.step, minute) }

// Until returns a clock for showing instants up to last side by side: if that
// one needs its date, they all get theirs.
func (c Clock) Until(last int64) Clock {
	c.long = c.dated && !c.inFirstWeek(last)
	return c
}

// Dated reports whether instants are dates, and not plain numbers.
func (c Clock) Dated() bool { return c.dated }

// Timed reports whether lengths are hours and minutes, and not plain numbers.
func (c Clock) Timed() bool { return c.dated || c.unit != "" }

// Unit names one step of time: "minute", or "unit" when the plan does not say.
func (c Clock) Unit() string {
	if !c.Timed() {
		return "unit"
	}
	return c.unitName()
}

// Wall returns the wall-clock reading at an instant, in UTC. The clock must be Dated.
func (c Clock) Wall(t int64) time.Time {
	return time.Unix(c.origin+t*c.Step(), 0).UTC()
}

// Instant writes "Mon 07:30" in the plan's first week and "Mon 18 Jan 07:30"
// after it, with the year if that is not the origin's. Without dates: "1,450".
func (c Clock) Instant(t int64) string {
	switch {
	case !c.OnCalendar(t):
		return Int(t)
	case c.step == day && c.origin%day == 0:
		return c.Date(t)
	case c.long || !c.inFirstWeek(t):
		return c.Date(t) + " " + c.TimeOfDay(t)
	default:
		return c.Wall(t).Format("Mon ") + c.TimeOfDay(t)
	}
}

// EndsDay reports whether an instant is a midnight that is better told as the end of the day before.
func (c Clock) EndsDay(t int64) bool {
	return c.OnCalendar(t) && c.Step() < day && c.Wall(t).Unix()%day == 0
}

// Due is Instant for a due date, where a day alone means its end: "Tue 19 Jan" for Wednesday 00:00.
func (c Clock) Due(t int64) string {
	if c.EndsDay(t) {
		return c.Date(t - 1)
	}
	return c.Instant(t)
}

// Date writes "Mon 18 Jan", with the year if that is not the origin's.
func (c Clock) Date(t int64) string {
	switch {
	case !c.OnCalendar(t):
		return Int(t)
	case c.Wall(t).Year() != c.Wall(0).Year():
		return c.Wall(t).Format("Mon 2 Jan 2006")
	default:
		return c.Wall(t).Format("Mon 2 Jan")
	}
}

// TimeOfDay writes "07:30", with the seconds if there are any.
func (c Clock) TimeOfDay(t int64) string {
	switch {
	case !c.OnCalendar(t):
		return Int(t)
	case c.Wall(t).Second() != 0:
		return c.Wall(t).Format("15:04:05")
	default:
		return c.Wall(t).Format("15:04")
	}
}

// Stamp writes an instant as files hold it: "2027-01-11T07:30:00", or "450".
func (c Clock) Stamp(t int64) string {
	if !c.OnCalendar(t) {
		return strconv.FormatInt(t, 10)
	}
	return c.Wall(t).Format("2006-01-02T15:04:05")
}

// Editable writes an instant for a prompt, so that ParseInstant reads it back
// unchanged whatever it is near: "2027-01-11 07:30", or "450".
func (c Clock) Editable(t int64) string {
	if !c.OnCalendar(t) {
		return strconv.FormatInt(t, 10)
	}
	return c.Wall(t).Format("2006-01-02 ") + c.TimeOfDay(t)
}

// Window writes a range of instants, both included: "Mon 07:30..09:00",
// "Mon 07:30" if it holds just one, "from Mon 07:30" or "by Mon 09:00" if one side is open.
func (c Clock) Window(r window) string {
	switch {
	case r.Min == r.Max:
		return c.Instant(r.Min)
	case r.Max >= maxTime:
		return "from " + c.Instant(r.Min)
	case r.Min <= 0:
		return "by " + c.Instant(r.Max)
	default:
		return c.Span(span{From: r.Min, To: r.Max})
	}
}

// Span writes "Mon 07:30..09:00", naming the second day only if it is another.
func (c Clock) Span(s span) string {
	if c.OnCalendar(s.From) && c.OnCalendar(s.To) && c.dayOf(s.From) == c.dayOf(s.To) {
		return c.Instant(s.From) + ".." + c.TimeOfDay(s.To)
	}
	c = c.Until(s.To)
	return c.Instant(s.From) + ".." + c.Instant(s.To)
}

// Length writes "1h30m", "2d4h" or "-15m"; without a unit, "1,450".
func (c Clock) Length(d int64) string {
	const most = 1 << 46 // so that days still fit in seconds
	if !c.Timed() || d > most || d < -most {
		return Int(d)
	}
	if d == 0 {
		return "0" + c.unitName()[:1]
	}
	var text []byte
	if d < 0 {
		text, d = append(text, '-'), -d
	}
	left := d * c.Step()
	for i, size := range [...]int64{day, hour, minute, 1} {
		if left >= size {
			text = append(strconv.AppendInt(text, left/size, 10), "dhms"[i])
			left %= size
		}
	}
	return string(text)
}

// OnCalendar reports whether an instant has a date, with a year of four digits.
func (c Clock) OnCalendar(t int64) bool {
	const year1000, year10000 = -30610224000, 253402300800
	if !c.dated || t > maxTime || t < -maxTime {
		return false
	}
	at := c.origin + t*c.Step()
	return year1000 <= at && at < year10000
}

func (c Clock) unitName() string { return cmp.Or(c.unit, "minute") }

func (c Clock) inFirstWeek(t int64) bool {
	days := c.dayOf(t) - c.dayOf(0)
	return c.OnCalendar(t) && 0 <= days && days < 7
}

// dayOf counts days since 1970.
func (c Clock) dayOf(t int64) int64 {
	at := c.origin + t*c.Step()
	return (at - (at%day+day)%day) / day
}

func wallSeconds(t time.Time) int64 {
	_, offset := t.Zone()
	return t.Unix() + int64(offset)
}
