package cell

import (
	"errors"
	"math"
	"slices"
	"strings"
	"unicode"
)

// A Unit is a length in minutes. 0 is no unit.
type Unit float64

// The units of time. A day has 24 hours.
const (
	Second Unit = 1.0 / 60
	Minute Unit = 1
	Hour   Unit = 60
	Day    Unit = 24 * Hour
	Week   Unit = 7 * Day
)

// UnitOf returns the unit that a folded word names, or 0.
func UnitOf(word string) Unit {
	switch Plain(strings.TrimSuffix(word, ".")) {
	case "s", "sec", "secs", "second", "seconds", "sek", "sekunden", "secondes", "seg", "segundos", "secondi", "seconden", "sekundy", "秒":
		return Second
	case "m", "mn", "min", "mins", "minute", "minutes", "minuten", "minutos", "minuto", "minuti", "minuut", "minuty", "minut", "分":
		return Minute
	case "h", "hr", "hrs", "hour", "hours", "std", "stunden", "heure", "heures", "horas", "stunde", "hora", "ore", "uur", "uren", "godz", "godziny", "godzin", "hur", "時間":
		return Hour
	case "d", "day", "days", "tage", "jours", "dias", "giorni", "gg", "dagen", "dni", "edays", "eday":
		return Day
	case "w", "wk", "wks", "week", "weeks", "wochen", "semaines", "semanas", "settimane", "weken", "tygodnie":
		return Week
	}
	return 0
}

func (u Unit) String() string {
	switch u {
	case Second:
		return "seconds"
	case Hour:
		return "hours"
	case Day:
		return "days of 24 hours"
	case Week:
		return "weeks of 7 days"
	}
	return "minutes"
}

// ErrNoLength completes a sentence that begins with the cell's text.
var ErrNoLength = errors.New("is not a length of time, such as 90, 1h30 or 1:30")

// A Length is a cell's time in minutes, not yet rounded.
type Length struct {
	Minutes float64
	Own     Unit // the largest unit that the cell itself names; 0 for a plain number
}

// ReadLength reads 90, 1.5 h, 1h30, 1:30, PT1H30M or "1 day, 2:00:00". unit is
// the header's, for a plain number; with Second, 1:30 is minutes and seconds.
func ReadLength(text string, unit Unit, mark Mark) (Length, error) {
	text = Fold(text)
	if sure, ok := strings.CutSuffix(text, "?"); ok && strings.TrimRightFunc(sure, unicode.IsLetter) != sure {
		text = sure // "2 days?" is how project planners mark an estimate
	}
	if number, err := Number(text, mark); !errors.Is(err, ErrNoNumber) {
		return Length{Minutes: number * float64(unit)}, err
	}
	if iso, ok := strings.CutPrefix(text, "p"); ok {
		days, clock, _ := strings.Cut(iso, "t")
		if strings.Contains(days, "m") {
			return Length{}, ErrNoLength // months
		}
		text = days + clock
	}
	var length Length
	for last := Unit(0); ; {
		part, own, rest, err := lengthPart(text, last, unit, mark)
		if err != nil {
			return Length{}, err
		}
		length = Length{length.Minutes + part, max(length.Own, own)}
		text, last = strings.TrimLeft(rest, ", "), own
		if text == "" {
			return length, nil
		}
	}
}

// lengthPart reads one number and its unit, which must be smaller than the last.
func lengthPart(text string, last, header Unit, mark Mark) (minutes float64, unit Unit, rest string, err error) {
	number := text[:len(text)-len(strings.TrimLeftFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }))]
	rest = strings.TrimLeftFunc(text[len(number):], func(r rune) bool { return unicode.IsLetter(r) || r == '.' })
	word := text[len(number) : len(text)-len(rest)]
	number, unit = strings.TrimSpace(number), UnitOf(word)
	if slices.Contains([]string{"tag", "jour", "dia", "día", "giorno", "dag", "dzień"}, word) {
		unit = Day // only after a number: in a header these words mean other things
	}
	switch {
	case strings.Contains(number, ":"):
		if rest != "" || last != 0 && last < Day || word != "" && unit != Hour && unit != Minute {
			return 0, 0, "", ErrNoLength
		}
		if unit == 0 && header == Second {
			unit = Minute
		}
		minutes, err = clockLength(number, unit == Minute)
		return minutes, Hour, "", err
	case word == "" && last == Hour && len(number) <= 2:
		unit = Minute // 1h30
	}
	value, err := Number(number, mark)
	if errors.Is(err, ErrNoNumber) || unit == 0 || last != 0 && (unit >= last || value < 0) || value < 0 && rest != "" {
		err = ErrNoLength
	}
	return value * float64(unit), unit, rest, err
}

func clockLength(text string, fromMinutes bool) (minutes float64, err error) {
	parts := strings.Split(text, ":")
	unit := Hour
	if fromMinutes && len(parts) == 2 {
		unit = Minute
	}
	for i, part := range parts {
		value, ok := withMark(strings.Replace(part, ",", ".", 1), Point)
		if !ok || i > 2 || i > 0 && value >= 60 || i < len(parts)-1 && !isDigits(part) {
			return 0, ErrNoLength
		}
		minutes, unit = minutes+value*float64(unit), unit/60
	}
	return minutes, nil
}

// noise is the part of a minute that is taken for an accident of arithmetic:
// 0.1 h is a little over 6 minutes in binary, and 0.666667 h a little over 40.
const noise = 1e-4

// RoundUp returns whole minutes, and whether anything real was added.
func RoundUp(minutes float64) (whole float64, rounded bool) {
	if near := math.Round(minutes); math.Abs(minutes-near) < noise && (near != 0 || minutes <= 0) {
		return near, false
	}
	return math.Ceil(minutes), true
}

// Short returns a word that UnitOf reads.
func (u Unit) Short() string {
	word, _, _ := strings.Cut(u.String(), " ")
	return word
}
