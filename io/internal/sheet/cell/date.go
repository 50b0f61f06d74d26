package cell

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"example.com/swale/io/internal/grid"
)

// An Order says whether the day or the month comes first in a date.
type Order string

// With NoOrder, a date such as 03/02/2027 cannot be read.
const (
	NoOrder    Order = ""
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
)

// Errors complete a sentence that begins with the cell's text.
var (
	ErrNoDate       = errors.New("is not a date with a year, such as 2027-01-18 or 2027-01-18 06:00")
	ErrUnclearOrder = errors.New("could have the day or the month first")
)

// A Date is a reading of the wall clock, kept in UTC.
type Date struct {
	Wall  time.Time
	Bare  bool   // it names a day and no time
	Zone  string // an offset that followed it, which is not applied
	Order Order  // of a date in figures with the year last
}

var (
	clockPart = grid.Pattern(`(?:^|[ ,t]+|at )(\d{1,2})(?:[:h](\d\d)(?::(\d\d)(?:[.,](\d+))?)?|\.(\d\d)(?:\.(\d\d))?)? ?(?:([ap])\.? ?m\.?|h|uhr)? ?(z|utc|gmt|[+-]\d\d:?\d\d|[+-]\d\d)?$`)
	dateWords = grid.Pattern(`\d+(?:st|nd|rd|th)?|\pL+`)
)

// ReadDate reads a date in figures or with its month's name, and perhaps a time of day.
func ReadDate(text string, order Order) (Date, error) {
	text = Fold(text)
	for _, layout := range []string{"2006-01-02 15:04", "2006-01-02t15:04:05", time.DateTime} {
		if len(text) == len(layout) && text[4] == '-' {
			if wall, err := time.Parse(layout, text); err == nil && inRange(wall.Year()) {
				return Date{Wall: wall}, nil
			}
		}
	}
	if day, clock, zone, ok := cutClock(text); ok {
		if date, err := readDay(day, order); !errors.Is(err, ErrNoDate) {
			return Date{Wall: date.Wall.Add(clock), Zone: zone, Order: date.Order}, err
		}
	}
	return readDay(text, order)
}

// ReadClock reads a time of day alone: 14:30 or 2:30 PM.
func ReadClock(text string) (time.Duration, bool) {
	day, clock, zone, ok := cutClock(Fold(text))
	return clock, ok && day == "" && zone == "" && (strings.Contains(text, ":") || strings.ContainsAny(text, "apAP"))
}

func cutClock(text string) (day string, clock time.Duration, zone string, ok bool) {
	m := clockPart().FindStringSubmatch(text)
	if m == nil {
		return "", 0, "", false
	}
	hour, minute, second := atoi(m[1]), atoi(m[2]+m[5]), atoi(m[3]+m[6])
	if m[4] >= "5" {
		second++ // 59.999 is how some programs write a whole minute
	}
	if half := m[7]; half != "" {
		if hour > 12 {
			return "", 0, "", false
		}
		hour %= 12
		if half == "p" {
			hour += 12
		}
	}
	clock = time.Duration(hour*3600+minute*60+second) * time.Second
	ok = (m[2] != "" || m[5] != "" || m[7] != "") && minute < 60 && second <= 60 && clock <= 24*time.Hour
	return text[:len(text)-len(m[0])], clock, m[8], ok
}

func readDay(text string, order Order) (Date, error) {
	numbers, month, ok := dayParts(text)
	switch {
	case !ok:
	case month == 0 && len(numbers) == 1 && len(numbers[0]) == 8:
		return dayOf(numbers[0][:4], atoi(numbers[0][4:6]), atoi(numbers[0][6:]), NoOrder)
	case month != 0 && len(numbers) == 2 && len(numbers[0]) == 4:
		return dayOf(numbers[0], month, atoi(numbers[1]), NoOrder)
	case month != 0 && len(numbers) == 2:
		return dayOf(numbers[1], month, atoi(numbers[0]), NoOrder)
	case month == 0 && len(numbers) == 3 && len(numbers[0]) == 4:
		return dayOf(numbers[0], atoi(numbers[1]), atoi(numbers[2]), NoOrder)
	case month == 0 && len(numbers) == 3:
		return yearLast(atoi(numbers[0]), atoi(numbers[1]), numbers[2], order)
	}
	return Date{}, ErrNoDate
}

func dayParts(text string) (numbers []string, month int, ok bool) {
	if strings.Contains(text, ":") {
		return nil, 0, false
	}
	for _, word := range dateWords().FindAllString(text, 9) {
		if word[0] <= '9' {
			numbers = append(numbers, strings.TrimRight(word, "stndrh"))
			continue
		}
		_, weekday := Weekday(word)
		switch named := monthOf(word); {
		case named != 0 && month == 0:
			month = named
		case !weekday && word != "of" && word != "de" && word != "年" && word != "月" && word != "日":
			return nil, 0, false
		}
	}
	return numbers, month, true
}

func yearLast(first, second int, year string, order Order) (Date, error) {
	dmy, dmyErr := dayOf(year, second, first, DayFirst)
	mdy, mdyErr := dayOf(year, first, second, MonthFirst)
	switch {
	case first == second:
		dmy.Order = NoOrder
		return dmy, dmyErr
	case dmyErr != nil, mdyErr == nil && order == MonthFirst:
		return mdy, mdyErr
	case mdyErr == nil && order == NoOrder:
		return Date{}, ErrUnclearOrder
	}
	return dmy, nil
}

func dayOf(yearText string, month, day int, order Order) (Date, error) {
	year := atoi(yearText)
	if len(yearText) == 2 {
		year += 2000
	}
	wall := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if !inRange(year) || int(wall.Month()) != month || wall.Day() != day {
		return Date{}, ErrNoDate
	}
	return Date{Wall: wall, Bare: true, Order: order}, nil
}

func inRange(year int) bool { return year >= 1900 && year <= 9999 }

// Serial reads a spreadsheet's count of days, to the nearest second.
func Serial(days float64, from1904 bool) (Date, error) {
	const lastDay = 2958465 // of the year 9999
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	if days < 366 || days >= lastDay+1 {
		return Date{}, ErrNoDate
	}
	seconds := int64(math.Round(days * 86400))
	return Date{Wall: time.Unix(epoch.Unix()+seconds, 0).UTC(), Bare: seconds%86400 == 0}, nil
}

// months holds the names in the languages of the weekdays, without accents.
var months = [12]string{
	" january januar janvier enero gennaio janeiro januari styczen stycznia", " february februar fevrier febrero febbraio fevereiro februari luty lutego",
	" march marz mrz mars marzo marco maart mrt marzec marca", " april avril abril aprile kwiecien kwietnia",
	" may mai mayo maggio maio mei maja", " june juni juin junio giugno junho czerwiec czerwca",
	" july juli juillet julio luglio julho lipiec lipca", " august aout agosto augustus sierpien sierpnia",
	" september septembre septiembre settembre setembro wrzesien wrzesnia", " october oktober octobre octubre ottobre outubro pazdziernika",
	" november novembre noviembre novembro listopada", " december dezember decembre diciembre dicembre dezembro grudzien grudnia",
}

func monthOf(word string) int {
	word = Plain(word)
	for i, names := range months {
		if len(word) >= 3 && word != "jui" && strings.Contains(names, " "+word) {
			return i + 1
		}
	}
	return 0
}

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
