package words

import (
	"errors"
	"fmt"
	"strings"
	"time"
)

// A moment is what someone typed of a date and a time. Parts left out are 0.
type moment struct {
	year, month, day int
	weekday          int // 1 for Sunday
	fromToday        int // 1 for today, 2 for tomorrow
	seconds          int
	timed            bool
}

var (
	timeAtEnd = lazily(`^(.*?)(?:^| |(\d)t)(?:(\d\d?):(\d\d)(?::(\d\d))? ?([ap]m)?|(\d\d?) ?([ap]m)|(noon))$`)
	isoDate   = lazily(`^(\d{4})-(\d\d?)-(\d\d?)$`)
)

func isNoLength(err error) bool { return errors.Is(err, errNoLength) }

func readMoment(text string) (m moment, ok bool) {
	text = strings.Join(strings.Fields(strings.ToLower(strings.ReplaceAll(text, ",", " "))), " ")
	if parts := timeAtEnd().FindStringSubmatch(text); parts != nil {
		if text = parts[1] + parts[2]; !m.readTime(parts[3:]) {
			return m, false
		}
	}
	for word := range strings.FieldsSeq(text) {
		if !m.readWord(word) {
			return m, false
		}
	}
	dated := m.day != 0
	return m, dated == (m.month != 0) && (dated || m.year == 0) && m != moment{}
}

// readTime takes hours, minutes, seconds and am or pm; or hours and am or pm; or noon.
func (m *moment) readTime(parts []string) bool {
	hours, minutes, seconds, half := number(parts[0]+parts[4]), number(parts[1]), number(parts[2]), parts[3]+parts[5]
	switch {
	case parts[6] != "":
		hours = 12
	case half != "" && (hours < 1 || hours > 12):
		return false
	case half == "am":
		hours %= 12
	case half == "pm":
		hours = hours%12 + 12
	}
	m.seconds, m.timed = hours*hour+minutes*minute+seconds, true
	return minutes < 60 && seconds < 60 && m.seconds <= day
}

func (m *moment) readWord(word string) bool {
	once := func(part *int, value int) bool {
		first := *part == 0
		*part = value
		return first && value > 0
	}
	if parts := isoDate().FindStringSubmatch(word); parts != nil {
		return once(&m.year, number(parts[1])) && once(&m.month, number(parts[2])) && once(&m.day, number(parts[3]))
	}
	if weekday, ok := ParseWeekday(word); ok {
		return once(&m.weekday, int(weekday)+1)
	}
	for month := time.January; month <= time.December; month++ {
		if abbreviates(word, month.String()) {
			return once(&m.month, int(month))
		}
	}
	switch {
	case word == "at":
		return true
	case word == "today":
		return once(&m.fromToday, 1)
	case word == "tomorrow":
		return once(&m.fromToday, 2)
	case len(word) == 4:
		return once(&m.year, number(word))
	default:
		return len(word) <= 2 && once(&m.day, number(word))
	}
}

// ParseWeekday reads a day's English name, or its first three letters or more.
func ParseWeekday(word string) (time.Weekday, bool) {
	for weekday := time.Sunday; weekday <= time.Saturday; weekday++ {
		if abbreviates(word, weekday.String()) {
			return weekday, true
		}
	}
	return 0, false
}

func abbreviates(word, name string) bool {
	return 3 <= len(word) && len(word) <= len(name) && strings.EqualFold(word, name[:len(word)])
}

// dateOf returns the midnight that begins a moment's day.
func (c Clock) dateOf(m moment, near int64, onward bool) (time.Time, error) {
	if !c.OnCalendar(near) {
		near = 0
	}
	days := c.dayOf(near)
	passed := onward && m.timed && days*day+int64(m.seconds) <= c.Wall(near).Unix()
	switch {
	case m.day != 0:
		return m.closestTo(c.Wall(near))
	case m.fromToday != 0:
		days = c.dayOf(c.now) + int64(m.fromToday-1)
	case m.weekday != 0:
		ahead := int64(m.weekday-1-int(c.Wall(near).Weekday())+7) % 7
		switch {
		case ahead == 0 && passed:
			ahead = 7
		case ahead > 3 && !onward && days+ahead-7 >= c.dayOf(max(0, c.now)):
			ahead -= 7
		}
		days += ahead
	case passed:
		days++
	}
	return time.Unix(days*day, 0).UTC(), nil
}

func (m moment) closestTo(near time.Time) (time.Time, error) {
	years := []int{m.year}
	if m.year == 0 {
		years = []int{near.Year(), near.Year() + 1, near.Year() - 1}
	}
	var best time.Time
	for _, year := range years {
		date, exists := calendarDay(year, m.month, m.day)
		if exists && (best.IsZero() || date.Sub(near).Abs() < best.Sub(near).Abs()) {
			best = date
		}
	}
	switch {
	case best.IsZero():
		return best, errors.New("is not on the calendar")
	case m.weekday != 0 && int(best.Weekday()) != m.weekday-1:
		return best, fmt.Errorf("names the wrong day: %s is a %s", best.Format("2 Jan 2006"), best.Weekday())
	default:
		return best, nil
	}
}
