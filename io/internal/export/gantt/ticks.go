package gantt

import (
	"math"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// A Tick is a round value on an axis.
type Tick struct {
	At    int64
	Label string
}

const day = 86400

var roundSeconds = []int64{1, 5, 15, 30, 60, 300, 600, 900, 1800, 3600, 2 * 3600, 3 * 3600, 6 * 3600, 12 * 3600, day, 2 * day, 7 * day, 14 * day, 28 * day}

// Numbers returns round whole numbers, at most about so many.
func Numbers(from, to int64, most float64) []Tick {
	return every(from, to, roundStep(float64(to-from)/most, 1), 0, words.Int[int64])
}

func roundStep(least float64, base int64) int64 {
	for ; ; base *= 10 {
		for _, step := range []int64{base, 2 * base, 5 * base} {
			if float64(step) >= least || base > math.MaxInt64/100 {
				return step
			}
		}
	}
}

func every(from, to, step, zero int64, label func(int64) string) (ticks []Tick) {
	for at := from + ((zero-from)%step+step)%step; at <= to; at += step {
		ticks = append(ticks, Tick{at, label(at)})
	}
	return ticks
}

// timeStep returns a round length in a plan's unit, which is at least some number of seconds.
func timeStep(p *plan.Plan, seconds float64) int64 {
	unit := p.Unit.Seconds()
	for _, step := range roundSeconds {
		if float64(step) >= seconds && step%unit == 0 {
			return step / unit
		}
	}
	return roundStep(seconds/float64(unit), 28*day/unit)
}

// monday returns the first instant at or after the start of the origin's week.
func monday(p *plan.Plan) plan.Time {
	hour, minute, second := p.Origin.Clock()
	return -int64((int(p.Origin.Weekday())+6)%7*day+hour*3600+minute*60+second) / p.Unit.Seconds()
}

// Lengths returns round lengths of time, at most about so many.
func Lengths(p *plan.Plan, from, to plan.Time, most float64) []Tick {
	clock := words.ClockOf(p)
	if !clock.Timed() {
		return Numbers(from, to, most)
	}
	return every(from, to, timeStep(p, float64(to-from)*float64(p.Unit.Seconds())/most), 0, clock.Length)
}

// Instants returns the ticks of a time axis so many pixels wide: days, and hours if there is room.
// A plan without dates has only the second kind.
func Instants(p *plan.Plan, from, to plan.Time, pixels float64) (days, hours []Tick) {
	const dayWidth, hourWidth = 74, 46
	clock := words.ClockOf(p)
	if !clock.Dated() || !clock.OnCalendar(from) || !clock.OnCalendar(to) {
		return nil, Numbers(from, to, pixels/(24+widthOf(words.Int(to))))
	}
	perPixel := float64(to-from) * float64(p.Unit.Seconds()) / pixels
	room := max(dayWidth, widthOf(clock.Date(to))+12)
	days = every(from, to, timeStep(p, max(day, perPixel*room)), monday(p), clock.Date)
	if len(days) == 0 || float64(days[0].At-from)/float64(to-from)*pixels >= room {
		days = append([]Tick{{from, clock.Date(from)}}, days...)
	}
	if step := timeStep(p, perPixel*max(hourWidth, widthOf(clock.TimeOfDay(from+1))+12)); step*p.Unit.Seconds() < day {
		hours = every(from, to, step, monday(p), clock.TimeOfDay)
	}
	return days, hours
}
