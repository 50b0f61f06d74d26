package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/swale/internal/words"
)

// note says something once.
func (r *reader) note(format string, args ...any) {
	const most = 40
	if text := fmt.Sprintf(format, args...); len(r.notes) < most && !slices.Contains(r.notes, text) {
		r.notes = append(r.notes, text)
	}
}

// A tally makes one note of something that may happen in many rows.
type tally struct {
	what     string
	count    int
	examples []string
}

const mostExamples = 4

func (r *reader) count(what string, example func() string) {
	i := slices.IndexFunc(r.tallies, func(t *tally) bool { return t.what == what })
	if i < 0 {
		i, r.tallies = len(r.tallies), append(r.tallies, &tally{what: what})
	}
	t := r.tallies[i]
	if len(t.examples) < mostExamples {
		text := example()
		if slices.Contains(t.examples, text) {
			return
		}
		t.examples = append(t.examples, text)
	}
	t.count++
}

func (r *reader) countRow(what string, at place) {
	r.count(what, func() string { return strings.TrimSpace(at.table.sheet.Name + " row " + strconv.Itoa(at.row.Number)) })
}

func (r *reader) countName(what, name string) {
	r.count(what, func() string { return words.Quote(name) })
}

// account returns the notes: the columns first, then what was decided, then what was met.
func (r *reader) account() []string {
	var notes []string
	for _, t := range r.tables {
		notes = append(notes, t.account())
	}
	notes = append(notes, r.notes...)
	for _, t := range r.tallies {
		notes = append(notes, t.what+": "+some(t.examples, t.count))
	}
	for i, note := range notes {
		notes[i] = strings.ToUpper(note[:1]) + note[1:] + "."
	}
	return notes
}

func (t *table) account() string {
	const most = 16
	var used, ignored []string
	for _, c := range t.columns {
		switch {
		case c.use == "":
			ignored = append(ignored, c.name())
		case c.use == stageUse:
			used = append(used, c.name())
		case strings.EqualFold(c.use, c.Text):
			used = append(used, c.use)
		default:
			used = append(used, c.name()+" as "+c.use)
		}
	}
	text := "columns used"
	if t.sheet.Name != "" {
		text = "sheet " + words.Quote(t.sheet.Name) + ", " + text
	}
	if t.head > 1 {
		text += fmt.Sprintf(" (header in row %d)", t.head)
	}
	text += ": " + some(used[:min(len(used), most)], len(used))
	if len(ignored) > 0 {
		text += "; ignored: " + some(ignored[:min(len(ignored), most)], len(ignored))
	}
	return text
}

// some lists the first of a number of things.
func some(first []string, count int) string {
	text := strings.Join(first, ", ")
	if count > len(first) {
		text += " and " + words.Int(count-len(first)) + " more"
	}
	return text
}
