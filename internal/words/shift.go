package words

import (
	"fmt"
	"strings"
	"time"
)

var shiftPattern = lazily(`^(\pL+)(?: ?[-–] ?(\pL+))? +(\d\d?):(\d\d) ?[-–] ?(\d\d?):(\d\d)$`)

// ParseShift reads weekly open times: "mon-fri 06:00-14:00" or "sat 22:00-06:00".
func ParseShift(text string) (shift, error) {
	parts := shiftPattern().FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil {
		return shift{}, fmt.Errorf(`%s is not a shift; write it as "mon-fri 06:00-14:00" or "sat 22:00-06:00"`, Quote(text))
	}
	if parts[2] == "" {
		parts[2] = parts[1]
	}
	var days [2]time.Weekday
	var times [2]time.Duration
	for i := range 2 {
		var known bool
		if days[i], known = ParseWeekday(parts[1+i]); !known {
			return shift{}, fmt.Errorf("%s is not a day; use mon, tue, wed, thu, fri, sat or sun", Quote(parts[1+i]))
		}
		hours, minutes := number(parts[3+2*i]), number(parts[4+2*i])
		if times[i] = time.Duration(hours*60+minutes) * time.Minute; minutes > 59 || times[i] > 24*time.Hour {
			return shift{}, fmt.Errorf("%02d:%02d in %s is not a time of day", hours, minutes, Quote(text))
		}
	}
	return shift{First: days[0], Last: days[1], From: times[0], To: times[1]}, nil
}

// Shift writes weekly open times as ParseShift reads them.
func Shift[S ~shift](weekly S) string {
	s := shift(weekly)
	days := s.First.String()[:3]
	if s.Last != s.First {
		days += "-" + s.Last.String()[:3]
	}
	from, to := int(s.From/time.Minute), int(s.To/time.Minute)
	return fmt.Sprintf("%s %02d:%02d-%02d:%02d", strings.ToLower(days), from/60, from%60, to/60, to%60)
}
