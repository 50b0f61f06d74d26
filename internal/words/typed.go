package words

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// ParseInstant reads an instant as a planner types it. What the text leaves out
// comes from near, which is usually the value being changed:
//
//	07:30, 2pm, noon   on near's day
//	thu 14:00          the Thursday closest to near that is not past
//	14 jan 14:00       in the year closest to near
//	2027-01-14 14:00
//	now, tomorrow 8:00 by the plan's now
//	+2h, -30m          from near
//	90m, 450           from instant 0
//
// A day without a time means its start.
func (c Clock) ParseInstant(text string, near int64) (int64, error) {
	r, err := c.parseMoment(text, near, false)
	return r.Min, err
}

// ParseDeadline is ParseInstant, except that a day without a time means its end.
func (c Clock) ParseDeadline(text string, near int64) (int64, error) {
	r, err := c.parseMoment(text, near, false)
	return r.Max, err
}

// ParseWindow reads "a..b", with each side as for ParseInstant and b taken
// onward from a: "thu 22:00..06:00", "14:00..+2h". "..b" and "by b" start at 0,
// "a.." and "from a" end at the limit on times. An instant alone is a window of one,
// and a day alone is all of it.
func (c Clock) ParseWindow(text string, near int64) (window, error) {
	first, second, two := splitWindow(text)
	if !two || first == "" && second == "" {
		return c.parseMoment(text, near, false)
	}
	both := window{Max: maxTime}
	if first != "" {
		from, err := c.parseMoment(first, near, false)
		if err != nil {
			return window{}, err
		}
		both.Min, near = from.Min, from.Min
	}
	if second != "" {
		to, err := c.parseMoment(second, near, first != "")
		if err != nil {
			return window{}, err
		}
		both.Max = to.Max
	}
	if both.Min > both.Max {
		return window{}, fmt.Errorf("%s ends before it starts", Quote(text))
	}
	return both, nil
}

var hyphenatedTimes = lazily(`^(.*\d:\d\d) ?[-–] ?(\d\d?:\d\d)$`)

func splitWindow(text string) (first, second string, two bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	text, from := strings.CutPrefix(text, "from ")
	if rest, by := strings.CutPrefix(text, "by "); by {
		return "", rest, true
	}
	for _, separator := range []string{"..", " to "} {
		if first, second, two = strings.Cut(text, separator); two {
			return strings.TrimSpace(first), strings.TrimSpace(second), true
		}
	}
	if parts := hyphenatedTimes().FindStringSubmatch(text); parts != nil {
		return parts[1], parts[2], true
	}
	return text, "", from
}

// parseMoment returns one instant, or a whole day. With onward, it is not before near.
func (c Clock) parseMoment(text string, near int64, onward bool) (window, error) {
	text = strings.TrimSpace(text)
	if strings.EqualFold(text, "now") {
		return instant(c.now), nil
	}
	relative := strings.HasPrefix(text, "+") || strings.HasPrefix(text, "-")
	if length, err := c.ParseLength(text); relative || err == nil || !isNoLength(err) {
		if relative {
			length += near
		}
		return instant(length), err
	}
	m, understood := readMoment(text)
	switch {
	case !c.dated:
		return window{}, fmt.Errorf("%s is not a time in this plan, which has no dates; type a number such as 450, or +30", Quote(text))
	case !understood:
		return window{}, fmt.Errorf("%s is not a time; type it as thu 14:00, 07:30, 2027-01-14 or +2h", Quote(text))
	}
	date, err := c.dateOf(m, near, onward)
	if err != nil {
		return window{}, fmt.Errorf("%s %w", Quote(text), err)
	}
	if !m.timed {
		return c.wholeDay(date), nil
	}
	t, err := c.FromWall(date.Add(time.Duration(m.seconds) * time.Second))
	return instant(t), err
}

// wholeDay returns the first and last instants from a midnight to the next.
func (c Clock) wholeDay(midnight time.Time) window {
	unit, from := c.Step(), midnight.Unix()-c.origin
	first := (from + (unit-from%unit)%unit) / unit
	if from%unit == 0 {
		return window{Min: first, Max: first + day/unit}
	}
	return window{Min: first, Max: first + day/unit - 1}
}

func number(digits string) int {
	n, _ := strconv.Atoi(digits) // matched as digits, or empty for 0
	return n
}
