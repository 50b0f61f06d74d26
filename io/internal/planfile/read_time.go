package planfile

import (
	"strconv"
	"time"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/tree"
	"example.com/swale/solver/plan"
)

// Clock reads a document's origin and unit, by which all its times are then read.
func (r *Reader) Clock(root tree.Value) (origin time.Time, unit plan.Unit) {
	if v, given := root.Field("unit"); given {
		unit = oneOf(r, v, plan.Second, plan.Minute, plan.Hour, plan.Day)
		r.unsure = unit == ""
	}
	if v, given := root.Field("origin"); given {
		var err error
		if origin, err = words.ParseWall(v.String()); err != nil {
			r.unsure = true
			r.Fail(v, "%v", err)
		}
	}
	r.clock = words.NewClock(origin, unit)
	return origin, unit
}

// Instant reads a number of units, a date, or a length after instant 0.
func (r *Reader) Instant(v tree.Value) plan.Time {
	if kind := v.Kind(); kind != tree.Text && kind != tree.Date {
		return r.units(v, "a date or a number")
	}
	t, err := r.clock.ParseStamp(v.String())
	r.failTime(v, err)
	return t
}

// Length reads a number of units, or a text such as "1h30m".
func (r *Reader) Length(v tree.Value) plan.Time {
	if v.Kind() != tree.Text {
		return r.units(v, `a number or a length such as "1h30m"`)
	}
	t, err := r.clock.ParseLength(v.String())
	r.failTime(v, err)
	return t
}

func (r *Reader) units(v tree.Value, wanted string) plan.Time {
	if n, whole := v.Whole(); whole {
		return n
	}
	if v.Kind() != tree.Number {
		r.Wrong(v, wanted)
		return 0
	}
	t, err := r.clock.ParseLength(strconv.FormatFloat(r.Float(v), 'f', -1, 64))
	r.failTime(v, err)
	return t
}

func (r *Reader) failTime(v tree.Value, err error) {
	if err != nil && !r.unsure {
		r.Fail(v, "%v", err)
	}
}

// Span reads [from, to].
func (r *Reader) Span(v tree.Value) plan.Span {
	from, to, ok := r.Pair(v, "[from, to]")
	if !ok {
		return plan.Span{}
	}
	return plan.Span{From: r.Instant(from), To: r.Instant(to)}
}

// rangeOf reads one value, or [min, max].
func (r *Reader) rangeOf(v tree.Value, read func(tree.Value) int64) plan.Range {
	if v.Kind() != tree.List {
		return plan.Exactly(read(v))
	}
	least, most, ok := r.Pair(v, "one value or [min, max]")
	if !ok {
		return plan.Range{}
	}
	return plan.Range{Min: read(least), Max: read(most)}
}

// oneOf reads one of a few words, or returns "".
func oneOf[T ~string](r *Reader, v tree.Value, choices ...T) T {
	for _, choice := range choices {
		if v.Kind() == tree.Text && v.String() == string(choice) {
			return choice
		}
	}
	if r.Is(v, tree.Text) {
		names := make([]string, len(choices))
		for i, choice := range choices {
			names[i] = string(choice)
		}
		r.Fail(v, "%s is not known%s", words.Quote(v.String()), near.Choice(v.String(), names...))
	}
	return ""
}
