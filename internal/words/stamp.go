package words

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
)

// lazily compiles a pattern when it is first used, to keep start-up short.
func lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var stampPattern = lazily(`^(\d{4})-(\d\d?)-(\d\d?)(?:(?:[Tt]| +)(\d\d?):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)? ?([Zz]|[+-]\d\d(?::?\d\d)?)?$`)

// IsStamp reports whether text begins as a date does, and so is no length.
func IsStamp(text string) bool {
	return len(text) > 4 && text[4] == '-' && strings.Trim(text[:4], "0123456789") == ""
}

// ParseWall reads a date with perhaps a time of day, and no time zone:
// "2027-01-11", "2027-01-11T07:30:00" or "2027-01-11 07:30". The result is in UTC.
func ParseWall(text string) (time.Time, error) {
	parts := stampPattern().FindStringSubmatch(strings.TrimSpace(text))
	switch {
	case parts == nil:
		return time.Time{}, fmt.Errorf("%s is not a date; write it as 2027-01-11T07:30:00", Quote(text))
	case parts[8] != "":
		return time.Time{}, fmt.Errorf("%s has a time zone; write the time on the wall clock, without the %s", Quote(text), parts[8])
	case strings.Trim(parts[7], "0") != "":
		return time.Time{}, fmt.Errorf("%s has a fraction of a second", Quote(text))
	}
	var n [6]int
	for i := range n {
		n[i], _ = strconv.Atoi(parts[i+1]) // digits, or empty for 0
	}
	date, exists := calendarDay(n[0], n[1], n[2])
	seconds := n[3]*hour + n[4]*minute + n[5]
	if !exists || n[0] < 1000 || n[4] > 59 || n[5] > 59 || seconds > day {
		return time.Time{}, fmt.Errorf("%s is not on the calendar", Quote(text))
	}
	return date.Add(time.Duration(seconds) * time.Second), nil
}

func calendarDay(year, month, dayOfMonth int) (date time.Time, exists bool) {
	date = time.Date(year, time.Month(month), dayOfMonth, 0, 0, 0, 0, time.UTC)
	return date, int(date.Month()) == month && date.Day() == dayOfMonth
}

// FromWall returns the instant of a wall-clock reading, whose location is ignored.
func (c Clock) FromWall(wall time.Time) (int64, error) {
	if !c.dated {
		return 0, fmt.Errorf("%s needs the plan to have an origin, such as origin = %sT00:00:00",
			wall.Format("2006-01-02T15:04:05"), wall.Format("2006-01-02"))
	}
	seconds := wallSeconds(wall) - c.origin
	if seconds%c.Step() != 0 {
		return 0, fmt.Errorf("%s is no whole number of %ss from the origin; %s",
			wall.Format("2006-01-02T15:04:05"), c.unitName(), finerUnit(seconds))
	}
	return seconds / c.Step(), nil
}

// ParseStamp reads an instant as files hold it: a date, or a length after instant 0.
func (c Clock) ParseStamp(text string) (int64, error) {
	if !IsStamp(strings.TrimSpace(text)) {
		t, err := c.ParseLength(text)
		if errors.Is(err, errNoLength) {
			err = fmt.Errorf("%s is not a time; write a date such as 2027-01-11T07:30:00, or a number of %ss", Quote(text), c.Unit())
		}
		return t, err
	}
	wall, err := ParseWall(text)
	if err != nil {
		return 0, err
	}
	return c.FromWall(wall)
}

func finerUnit(seconds int64) string {
	switch {
	case seconds%hour == 0:
		return `it needs unit = "hour"`
	case seconds%minute == 0:
		return `it needs unit = "minute"`
	default:
		return `it needs unit = "second"`
	}
}
