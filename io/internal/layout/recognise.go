package layout

import (
	"slices"
	"strconv"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/solver/plan"
)

// A look is what a file's opening shows.
type look struct {
	opening       string
	lines         [3]string // the first that say anything
	start         int       // where its numbers begin, after any title
	titled        bool
	rows          [3]string // the first lines from there
	widths        [3]int
	first, second int // its first two numbers
}

func lookAt(text string) *look {
	const enough, longestTitle = 1 << 18, 8
	l := &look{opening: text[:min(len(text), enough)]}
	s := newScanner(l.opening)
	for i, ahead := 0, *s; i < len(l.lines); i++ {
		l.lines[i] = ahead.line()
	}
	for i := 0; i < longestTitle && s.more() && !s.atNumber(); i++ {
		s.line()
		l.titled = true
	}
	l.start = s.at
	for i := range l.rows {
		l.rows[i] = s.line()
		l.widths[i] = width(l.rows[i])
	}
	head := newScanner(l.rows[0])
	l.first, _ = strconv.Atoi(head.word(""))
	l.second = head.count("", 0, plan.MaxTasks)
	return l
}

// bare reports whether the file is numbers alone. Under a title they must
// look like a layout, or a sheet's header and rows would pass.
func (l *look) bare() bool {
	if !l.titled {
		return l.widths[0] > 0 && (l.widths[1] > 0 || l.rows[1] == "")
	}
	return l.widths[0] == 2 && l.widths[1] > 2 && slices.ContainsFunc(layouts, func(f layout) bool { return f.usual != nil && f.usual(l) })
}

func (l *look) markedAs() int {
	return slices.IndexFunc(layouts, func(f layout) bool { return f.marked != nil && f.marked(l) })
}

// Fits reports whether a text is meant as one of the layouts, even if it has mistakes.
func Fits(text string) bool {
	l := lookAt(tidy(text[:min(len(text), 1<<18)]))
	return l.markedAs() >= 0 || l.bare()
}

// An attempt is a file read as one layout.
type attempt struct {
	*layout
	*scanner
	instances []instance
	likely    bool
	variant   string // how the file differs from the layout, if it does
}

// try reads a text as a layout or one of its variants. If none fits, the mistake is the layout's own.
func try(f *layout, text string, l *look) *attempt {
	plain := tryVariant(f, variant{read: f.read}, text, l)
	for i := 0; i < len(f.variants) && !plain.ok(); i++ {
		if a := tryVariant(f, f.variants[i], text, l); a.ok() {
			return a
		}
	}
	return plain
}

func tryVariant(f *layout, v variant, text string, l *look) *attempt {
	a := &attempt{layout: f, scanner: newScanner(text), variant: v.says}
	a.spare = true
	if f.usual != nil {
		a.at, a.likely = l.start, f.usual(l)
	}
	a.instances = v.read(a.scanner)
	if len(a.instances) > mostInstances {
		a.fail("the file holds more than the limit of %s instances", words.Int(mostInstances))
	}
	a.finish()
	if !a.ok() {
		a.instances = nil
	}
	return a
}

func (a *attempt) exact() bool { return a.variant == "" && a.trailing == "" }

// recognise reads a text as the one layout that it fits. If there is none, it
// returns the failed attempt at the layout that the file was most likely meant as.
func recognise(text string, l *look) (*attempt, error) {
	if i := l.markedAs(); i >= 0 {
		return try(&layouts[i], text, l), nil
	}
	var fitting []*attempt
	var failed *attempt
	for i := range layouts {
		if layouts[i].usual == nil {
			continue
		}
		if a := try(&layouts[i], text, l); a.ok() {
			fitting = append(fitting, a)
		} else if a.likely && (failed == nil || a.last > failed.last || a.last == failed.last && failed.odd) {
			failed = a
		}
	}
	// Half of a job shop has as many numbers as an open shop, and must not pass for one.
	fitting = slices.DeleteFunc(fitting, func(a *attempt) bool { return a.lax && !a.likely && (failed != nil || !a.exact()) })
	fitting = prefer(fitting, func(a *attempt) bool { return a.likely && (a.exact() || !a.odd) })
	fitting = prefer(fitting, (*attempt).exact)
	fitting = prefer(fitting, func(a *attempt) bool { return !a.odd })
	switch {
	case len(fitting) == 1:
		return fitting[0], nil
	case len(fitting) > 1:
		return nil, ambiguity(fitting)
	case failed != nil:
		return failed, nil
	default:
		return nil, fault.At(0, "its numbers fit no benchmark layout that is known; to see why, name the layout with --format: %s",
			words.List(Names(), "or"))
	}
}

// prefer keeps the attempts that pass a test, unless none does.
func prefer(attempts []*attempt, good func(*attempt) bool) []*attempt {
	if !slices.ContainsFunc(attempts, good) {
		return attempts
	}
	return slices.DeleteFunc(attempts, func(a *attempt) bool { return !good(a) })
}

func ambiguity(fitting []*attempt) error {
	var names, titles, flags []string
	for _, a := range fitting {
		names, titles, flags = append(names, a.name), append(titles, a.name+" ("+a.title+")"), append(flags, "--format "+a.name)
	}
	return &fault.Question{
		Topic: fault.WhichFormat, Choices: names,
		Text: "the file can be read as " + words.List(titles, "or as"), Hint: "choose with " + words.List(flags, "or"),
	}
}

// tidy undoes what a web page or a spreadsheet does to a file of numbers.
func tidy(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return r > '~' }) {
		text = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u3000", " ", "\u200b", "", "\u2212", "-", "\ufeff", "").Replace(text)
	}
	// A header's first number is whole, so a comma after it can only separate.
	first := newScanner(text).peekLine()
	if rest := strings.TrimLeft(first, "0123456789"); rest != first && strings.HasPrefix(rest, ",") {
		text = strings.ReplaceAll(text, ",", " ")
	}
	return text
}
