package cell

import (
	"errors"
	"strings"
	"time"

	"example.com/swale/io/internal/grid"
)

// ErrNoHours completes a sentence that begins with the cell's text.
var ErrNoHours = errors.New("is not open times, such as 07:00 - 12:00; 12:30 - 16:00")

// Hours are open from one time of day to another, which if it is not later is on the next day.
type Hours struct{ From, To time.Duration }

const timeOfDay = `(\d{1,2})(?:[:.h]?(\d\d)(?::00)?)? ?(?:([ap])\.?m\.?|h|uhr)?`

var span = grid.Pattern(`^` + timeOfDay + ` ?(?:-+|~|to|bis|à|a|tot|do|\.\.) ?` + timeOfDay + `(?:[ ,;/&|+]+(?:and )?|$)`)

// ReadHours reads one day's open times: "07:00 - 12:00; 19:00 - 01:00", "6am-2pm", "24h" or "closed".
func ReadHours(text string) ([]Hours, error) {
	text = strings.ReplaceAll(Fold(text), "23:59", "24:00")
	switch strings.ReplaceAll(text, " ", "") {
	case "closed", "off", "0", "geschlossen", "frei", "fermé", "cerrado", "chiuso", "fechado", "gesloten", "zamknięte", "wolne":
		return nil, nil
	case "24h", "24", "24/7", "24hours", "allday":
		return []Hours{{0, 24 * time.Hour}}, nil
	}
	if IsNone(text) {
		return nil, nil
	}
	var open []Hours
	for text != "" {
		m := span().FindStringSubmatch(text)
		if m == nil || (m[3] == "") != (m[6] == "") {
			return nil, ErrNoHours
		}
		from, fromOK := hourOf(m[1], m[2], m[3])
		to, toOK := hourOf(m[4], m[5], m[6])
		if !fromOK || !toOK {
			return nil, ErrNoHours
		}
		// 9-5 is more likely an office day than twenty hours.
		if m[2]+m[3]+m[5]+m[6] == "" && to < from && from <= 12*time.Hour {
			return nil, errors.New("could end in the afternoon or on the next day: write it as 09:00 - 17:00")
		}
		open, text = append(open, Hours{from % (24 * time.Hour), to}), text[len(m[0]):]
	}
	return open, nil
}

func hourOf(hourText, minuteText, half string) (time.Duration, bool) {
	hour, minute := atoi(hourText), atoi(minuteText)
	if half != "" && hour > 12 {
		return 0, false
	}
	if half != "" {
		hour %= 12
	}
	if half == "p" {
		hour += 12
	}
	clock := time.Duration(hour*60+minute) * time.Minute
	return clock, minute < 60 && clock <= 24*time.Hour
}
