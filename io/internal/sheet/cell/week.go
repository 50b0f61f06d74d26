package cell

import (
	"slices"
	"strings"
	"time"
	"unicode"

	"example.com/swale/io/internal/grid"
)

// A Language has the days' names, from Sunday, without accents.
type Language [7]string

var languages = []Language{
	{"sunday", "monday", "tuesday", "wednesday weds", "thursday", "friday", "saturday"},
	{"sonntag", "montag", "dienstag", "mittwoch", "donnerstag", "freitag", "samstag sonnabend"},
	{"dimanche", "lundi", "mardi", "mercredi", "jeudi", "vendredi", "samedi"},
	{"domingo", "lunes", "martes", "miercoles", "jueves", "viernes", "sabado"},
	{"domenica", "lunedi", "martedi", "mercoledi", "giovedi", "venerdi", "sabato"},
	{"domingo", "segunda", "terca", "quarta", "quinta", "sexta", "sabado"},
	{"zondag", "maandag", "dinsdag", "woensdag", "donderdag", "vrijdag", "zaterdag"},
	{"niedziela nd ndz", "poniedzialek pn", "wtorek", "sroda", "czwartek", "piatek pt", "sobota sb"},
}

// LanguageOf returns the language in which most of some texts' words are days.
// One word cannot tell: Di is Tuesday in German and Sunday in French.
func LanguageOf(texts []string) *Language {
	best, most := &languages[0], 0
	for i := range languages {
		count := 0
		for _, text := range texts {
			for _, word := range strings.FieldsFunc(Plain(text), func(r rune) bool { return !unicode.IsLetter(r) }) {
				if _, ok := languages[i].day(word); ok {
					count++
				}
			}
		}
		if count > most {
			best, most = &languages[i], count
		}
	}
	return best
}

// day reads a name, or its first two letters or more if no other day has them.
func (l *Language) day(word string) (day time.Weekday, ok bool) {
	count := 0
	for i, names := range l {
		if len(word) >= 2 && strings.Contains(" "+names, " "+word) {
			day, count = time.Weekday(i), count+1
		}
	}
	return day, count == 1
}

// Weekday reads a folded name, or its first two letters or more, in any language.
func Weekday(word string) (time.Weekday, bool) { return LanguageOf([]string{word}).day(Plain(word)) }

// IsDayName reports whether a word is a weekday wherever it stands: a whole name, or three letters of an English one.
func IsDayName(word string) bool {
	if _, ok := languages[0].day(word); ok && len(word) > 2 {
		return true
	}
	return len(word) > 4 && slices.ContainsFunc(languages, func(l Language) bool { return slices.Contains(strings.Fields(strings.Join(l[:], " ")), word) })
}

var dayToken = grid.Pattern(`\pL+|\d|-|\.\.`)

// Days reads "Mon-Thu", "Mo, Mi, Fr", "lundi à vendredi", "daily" or "1-5", where Monday is 1.
func (l *Language) Days(text string) (days []time.Weekday, ok bool) {
	text = strings.NewReplacer("-feira", "", " feira", "").Replace(Plain(text))
	switch text {
	case "daily", "all", "every day", "taglich", "tous les jours", "diario", "ogni giorno", "dagelijks", "codziennie":
		text = "1-7"
	case "weekdays", "workdays", "werktags", "werkdagen", "feriali", "laborables":
		text = "1-5"
	case "weekend", "weekends", "wochenende":
		text = "6-7"
	}
	through := false
	for _, word := range dayToken().FindAllString(strings.ReplaceAll(text, "t/m", "-"), 30) {
		day, known := l.day(word)
		if word >= "1" && word <= "7" {
			day, known = time.Weekday(word[0]-'0')%7, true
		}
		switch {
		case known && through:
			for last := days[len(days)-1]; last != day; {
				last = (last + 1) % 7
				days = append(days, last)
			}
			through = false
		case known:
			days = append(days, day)
		case len(days) > 0 && slices.Contains([]string{"-", "..", "to", "thru", "through", "bis", "a", "au", "al", "ate", "tot", "do"}, word):
			through = true
		case !slices.Contains([]string{"and", "und", "et", "y", "e", "en", "i"}, word):
			return nil, false
		}
	}
	return days, len(days) > 0 && !through
}
