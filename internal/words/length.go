package words

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

var errNoLength = errors.New(`is not a length; write it as 90, "45m", "1h30m" or "2d"`)

// thousands matches a whole number as Int writes it.
var thousands = lazily(`^[1-9]\d{0,2}(,\d{3})+$`)

// ParseLength reads "1h30m", "1.5h", "2 days", "1h30", "-15m", or a plain number
// of units. A length that is no whole number of units is an error, never rounded.
func (c Clock) ParseLength(text string) (int64, error) {
	rest, sign := strings.ToLower(strings.TrimSpace(text)), int64(1)
	if after, negative := strings.CutPrefix(rest, "-"); negative {
		rest, sign = after, -1
	} else {
		rest = strings.TrimPrefix(rest, "+")
	}
	if !c.Timed() && strings.Contains(rest, ",") && thousands().MatchString(rest) {
		rest = strings.ReplaceAll(rest, ",", "")
	}
	seconds, ok := c.secondsIn(strings.TrimSpace(rest))
	if !ok {
		return 0, fmt.Errorf("%s %w", Quote(text), errNoLength)
	}
	unit := c.Step()
	switch {
	case seconds.rough > float64(maxTime*unit):
		return 0, fmt.Errorf("%s is more than the limit of %s %ss", Quote(text), Int(maxTime), c.Unit())
	case math.Abs(seconds.fraction-math.Round(seconds.fraction)) > 1e-7:
		return 0, fmt.Errorf("%s is no whole number of seconds, the finest unit", Quote(text))
	}
	total := seconds.whole + int64(math.Round(seconds.fraction))
	if total%unit != 0 {
		return 0, fmt.Errorf("%s is no whole number of %ss; %s", Quote(text), c.unitName(), finerUnit(total))
	}
	return sign * total / unit, nil
}

// A tally keeps whole seconds exact. They have overflowed if rough is past the limit.
type tally struct {
	whole           int64
	fraction, rough float64
}

func (t *tally) add(number string, size int64) bool {
	rough, err := strconv.ParseFloat(number, 64)
	if err != nil {
		return false
	}
	digits, decimals, _ := strings.Cut(number, ".")
	whole, _ := strconv.ParseInt(digits, 10, 64)
	fraction, _ := strconv.ParseFloat("0."+decimals, 64)
	t.whole += whole * size
	t.fraction += float64(fraction * float64(size))
	t.rough += float64(rough * float64(size))
	return true
}

func (c Clock) secondsIn(text string) (seconds tally, ok bool) {
	var last int64
	for text != "" {
		afterNumber := strings.TrimLeft(text, "0123456789.")
		number := text[:len(text)-len(afterNumber)]
		afterNumber = strings.TrimSpace(afterNumber)
		afterName := strings.TrimLeft(afterNumber, "abcdefghijklmnopqrstuvwxyz")
		size := sizeOf(afterNumber[:len(afterNumber)-len(afterName)])
		switch {
		case afterNumber != "":
		case last == 0:
			size = c.Step()
		case last == hour && len(number) == 2:
			size = minute
		}
		if size == 0 || !seconds.add(number, size) {
			return seconds, false
		}
		text, last = strings.TrimSpace(afterName), size
	}
	return seconds, last != 0
}

func sizeOf(unit string) int64 {
	switch unit {
	case "s", "sec", "secs", "second", "seconds":
		return 1
	case "m", "min", "mins", "minute", "minutes":
		return minute
	case "h", "hr", "hrs", "hour", "hours":
		return hour
	case "d", "day", "days":
		return day
	case "w", "week", "weeks":
		return 7 * day
	default:
		return 0
	}
}
