package plan

import (
	"errors"
	"fmt"
	"slices"
	"time"
)

const (
	day  = 24 * time.Hour
	week = 7 * day
	// The shift that stands for overtime is closed in so many other weeks, by the plan's size.
	fewestWeeks, mostWeeks = 52, 520
)

func (e *editor) changeHours(c *Change) error {
	at, err := e.resources.find(e.Resources, c.Resource)
	if err != nil {
		return err
	}
	r := e.Resources[at]
	switch {
	case c.Kind == Open:
		err = e.open(at, &r, c.Span)
	case e.Origin.IsZero():
		err = errors.New("shifts need a plan with dates")
	case c.Kind == DropShift:
		err = dropShift(&r, c.Shift)
	case len(r.Shifts) == 0:
		err = fmt.Errorf("%s has no shifts, and works day and night already", quote(r.ID))
	default:
		r.Shifts = append(slices.Clip(r.Shifts), c.Shift)
		r.Closed = e.reopened(r.Closed, c.Shift)
	}
	if err != nil {
		return err
	}
	return e.resources.edit(&e.Resources, c.Resource, func(old *Resource) { *old = r })
}

// open has to say a single stretch in weekly shifts, since the format has no other way to open a resource.
func (e *editor) open(at int, r *Resource, span Span) error {
	span.From = max(span.From, 0)
	open, length := e.Week(at)
	if span.From >= span.To || span.To > MaxTime {
		return errors.New("the time to open must end after it begins, and after the start of the plan")
	}
	closed := slices.Clone(r.Closed)
	if len(open) > 0 {
		weeks := e.weeksToClose(length)
		if span.To > weeks*length {
			return errors.New("the time to open lies long after all the plan's work")
		}
		from, to := span.From%length, span.From%length+min(length, span.To-span.From)
		for _, added := range less([]Span{{From: from, To: min(to, length)}, {To: to - length}}, open...) {
			r.Shifts = slices.Concat(r.Shifts, shiftsOf(e.weekly(added.From), e.weekly(added.To)))
			for w := range weeks {
				closed = append(closed, Span{From: added.From + w*length, To: added.To + w*length})
			}
		}
	}
	r.Closed = less(closed, span)
	return nil
}

// reopened takes back what open has closed week after week, as far as a new shift covers it. Holidays stay.
func (e *editor) reopened(closed []Span, shift Shift) []Span {
	alone := Plan{Origin: e.Origin, Unit: e.Unit, Resources: []Resource{{Shifts: []Shift{shift}}}}
	open, length := alone.Week(0)
	inWeek := func(s Span) Span { return Span{From: s.From % length, To: s.From%length + s.To - s.From} }
	repeats := map[Span]int{}
	for _, span := range closed {
		repeats[inWeek(span)]++
	}
	var weekly, kept []Span
	for span, count := range repeats { // in any order, since less sorts them
		if count >= fewestWeeks/2 {
			weekly = append(weekly, span, Span{From: span.From - length, To: span.To - length}, Span{From: span.From + length, To: span.To + length})
		}
	}
	for _, span := range slices.Clone(open) { // a closed time may run into the next week
		open = append(open, Span{From: span.From + length, To: span.To + length})
	}
	for _, span := range closed {
		if len(less([]Span{inWeek(span)}, weekly...)) > 0 {
			kept = append(kept, span)
			continue
		}
		start := span.From - span.From%length
		for _, left := range less([]Span{inWeek(span)}, open...) {
			kept = append(kept, Span{From: start + left.From, To: start + left.To})
		}
	}
	return kept
}

// weeksToClose reaches past the plan's last date by as long as all its tasks would take one after another.
func (e *editor) weeksToClose(length Time) int64 {
	last, work := e.Now, Time(0)
	for j := range e.Jobs {
		last = max(last, e.Jobs[j].Release, valueOr(e.Jobs[j].Due, 0))
	}
	for t := range e.Tasks {
		if modes := e.Tasks[t].Modes; len(modes) > 0 {
			work += modes[0].Duration.Min
		}
	}
	return min(mostWeeks, fewestWeeks+max(0, last+work)/length)
}

// weekly returns how long after the Sunday midnight before the origin an instant lies.
func (e *editor) weekly(t Time) time.Duration {
	hour, minute, second := e.Origin.Clock()
	return time.Duration(int64(e.Origin.Weekday())*secondsADay+int64(hour*3600+minute*60+second)+t*e.Unit.Seconds()) * time.Second
}

// shiftsOf cuts a stretch, counted from a Sunday midnight, into shifts of a day at most.
func shiftsOf(from, to time.Duration) (shifts []Shift) {
	for ; from < to; from += day {
		weekday, end := time.Weekday(from/day%7), min(to, from+day)%day
		if end == 0 {
			end = day
		}
		shifts = append(shifts, Shift{First: weekday, Last: weekday, From: from % day, To: end})
	}
	return shifts
}

// stretchesOf returns a shift's times in the week that begins on Sunday, as durations.
func stretchesOf(s Shift) (spans []Span) {
	if s.To <= s.From {
		s.To += day
	}
	for d := range (s.Last-s.First+7)%7 + 1 {
		from := (time.Duration(s.First+d)*day + s.From) % week
		to := from + s.To - s.From
		spans = append(spans, Span{From: Time(from), To: Time(min(to, week))}, Span{To: Time(to - week)})
	}
	return spans
}

func dropShift(r *Resource, dropped Shift) error {
	shifts := r.Shifts
	if len(shifts) == 0 {
		shifts = []Shift{{First: time.Sunday, Last: time.Saturday, To: day}}
	}
	r.Shifts = nil
	for _, shift := range shifts {
		was := merged(stretchesOf(shift))
		left := less(was, stretchesOf(dropped)...)
		if slices.Equal(left, was) {
			r.Shifts = append(r.Shifts, shift)
			continue
		}
		for _, span := range left {
			r.Shifts = append(r.Shifts, shiftsOf(time.Duration(span.From), time.Duration(span.To))...)
		}
	}
	switch {
	case len(r.Shifts) == 0:
		return fmt.Errorf("%s would never work: remove it instead", quote(r.ID))
	case slices.Equal(r.Shifts, shifts):
		return fmt.Errorf("%s does not work then anyway", quote(r.ID))
	}
	return nil
}

// less returns the parts of some spans that lie outside others, in order and merged.
func less(spans []Span, others ...Span) []Span {
	spans = merged(slices.Clone(spans))
	for _, other := range merged(slices.Clone(others)) {
		var left []Span
		for _, s := range spans {
			left = append(left, Span{From: s.From, To: min(s.To, other.From)}, Span{From: max(s.From, other.To), To: s.To})
		}
		spans = merged(left)
	}
	return spans
}
