package layout

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/solver/plan"
)

// A scanner reads numbers one by one. After its first error it returns zeros,
// so loops over what a file claims must test ok.
type scanner struct {
	text   string
	at     int
	end    int    // reading stops here: the end of the text, or of a section
	last   int    // where the last word began
	within string // what is being read, for messages: "job"
	number int    // and which one, from 1; 0 if they are not numbered
	tasks  int
	// odd is set by a layout that can read the file, but would not be written so.
	odd bool
	// spare lets one number follow the end, such as a best known value, and trailing is that number.
	spare    bool
	trailing string
	err      *fault.Error
}

func newScanner(text string) *scanner { return &scanner{text: text, end: len(text)} }

func (s *scanner) ok() bool { return s.err == nil }

func (s *scanner) reading(what string, number int) { s.within, s.number = what, number }

func (s *scanner) fail(format string, args ...any) {
	if !s.ok() {
		return
	}
	place := s.within
	if s.number > 0 {
		place += " " + strconv.Itoa(s.number)
	}
	line := 1 + strings.Count(s.text[:s.last], "\n")
	s.err = fault.At(line, "%s", strings.TrimPrefix(place+": ", ": ")+fmt.Sprintf(format, args...))
}

func separates(c byte) bool { return c <= ' ' || c == '[' || c == ']' || c == ';' }

// more skips to the next word, past comments, and reports whether there is one.
func (s *scanner) more() bool {
	for ; s.at < s.end && s.ok(); s.at++ {
		if c := s.text[s.at]; c == '#' {
			s.at = s.lineEnd()
		} else if !separates(c) {
			return true
		}
	}
	s.at = min(s.at, s.end)
	return false
}

func (s *scanner) lineEnd() int {
	if i := strings.IndexByte(s.text[s.at:s.end], '\n'); i >= 0 {
		return s.at + i
	}
	return s.end
}

// line takes the rest of the next line that says anything.
func (s *scanner) line() string {
	if !s.more() {
		return ""
	}
	s.last, s.at = s.at, s.lineEnd()
	return strings.TrimSpace(s.text[s.last:s.at])
}

func (s *scanner) peekLine() string {
	ahead := *s
	return ahead.line()
}

func (s *scanner) atNumber() bool {
	ahead := *s
	return ahead.more() && isNumber(ahead.word(""))
}

func (s *scanner) word(what string) string {
	if !s.more() && s.end < len(s.text) {
		s.fail("the section ends before %s", what)
	} else if !s.more() {
		s.fail("the file ends before %s", what)
	}
	if !s.ok() {
		return ""
	}
	for s.last = s.at; s.at < s.end && !separates(s.text[s.at]); {
		s.at++
	}
	return s.text[s.last:s.at]
}

// whole reads a whole number within bounds. After an error it returns least.
func (s *scanner) whole(what string, least, most int64) int64 {
	word := s.word(what)
	if !s.ok() {
		return least
	}
	digits, zeros, _ := strings.Cut(word, ".")
	n, err := strconv.ParseInt(digits, 10, 64)
	switch {
	case !isNumber(word) || strings.Trim(zeros, "0") != "" || strings.Contains(word, ","):
		s.fail("%s must be a whole number, not %s", what, words.Quote(word))
	case err != nil || n < least || n > most:
		s.fail("%s must be from %s to %s, not %s", what, words.Int(least), words.Int(most), word[:min(len(word), 30)])
	default:
		return n
	}
	return least
}

func (s *scanner) count(what string, least, most int) int {
	return int(s.whole(what, int64(least), int64(most)))
}

func (s *scanner) duration() plan.Time { return s.whole("a duration", 0, plan.MaxTime) }

func (s *scanner) instant(what string) plan.Time { return s.whole(what, -plan.MaxTime, plan.MaxTime) }

// weight reads a number that is not negative, with a decimal point or comma.
func (s *scanner) weight(what string) float64 {
	word := s.word(what)
	x, err := strconv.ParseFloat(strings.Replace(word, ",", ".", 1), 64)
	if s.ok() && (err != nil || !isNumber(word) || x < 0 || x > plan.MaxWeight) {
		s.fail("%s must be a number from 0 up, not %s", what, words.Quote(word))
	}
	return x
}

// lastWasDecimal reports whether the last number was written with a point.
func (s *scanner) lastWasDecimal() bool {
	return s.ok() && strings.ContainsAny(s.text[s.last:s.at], ".,")
}

// expect takes a number that can have only one value, such as a row's own.
func (s *scanner) expect(what string, want int) {
	if got := s.count(what, 0, plan.MaxTasks); got != want {
		s.fail("%s must be %d, not %d", what, want, got)
	}
}

// claim counts tasks against the limit, before anything is made for them.
func (s *scanner) claim(jobs, each int) {
	if total := int64(s.tasks) + int64(jobs)*int64(each); total > plan.MaxTasks {
		s.fail("that makes %s tasks, and the limit is %s", words.Int(total), words.Int(plan.MaxTasks))
	} else {
		s.tasks = int(total)
	}
}

// finish refuses what is left over: it means that the header does not fit the rest.
func (s *scanner) finish() {
	if !s.more() {
		return
	}
	s.reading("", 0)
	word := s.word("")
	if s.spare && isNumber(word) && !s.more() {
		s.trailing = word
		return
	}
	s.fail("%s follows all that the header announces", words.Quote(word))
}

// series reads up to n things, stopping at an error.
func series[T any](s *scanner, n int, read func(i int) T) []T {
	var items []T
	for i := 0; i < n && s.ok(); i++ {
		items = append(items, read(i))
	}
	return items
}

func isNumber(word string) bool {
	word = strings.TrimPrefix(word, "-")
	points := 0
	for _, c := range []byte(word) {
		if c == '.' || c == ',' {
			points++
		} else if c < '0' || c > '9' {
			return false
		}
	}
	return points <= 1 && len(word) > points
}

// width counts the numbers on a line, or returns 0 if it begins with a word that is none.
func width(line string) int {
	s, count := newScanner(line), 0
	for ; s.more(); count++ {
		if word := s.word(""); count == 0 && !isNumber(word) {
			return 0
		}
	}
	return count
}
