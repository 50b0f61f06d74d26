package conflict

import (
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// A long conflict is cut short, as nobody reads it whole.
const (
	mostLines   = 12
	mostOfAKind = 3
	mostNames   = 6
)

// A writer puts a selection into words. Each task's length comes with its first mention.
type writer struct {
	ix    *plan.Index
	kept  *selection
	clock words.Clock
	named []bool      // by task
	timed []bool      // by task: its deadline has been told
	modes map[int]int // pinned in the conflict, by task
	lines []string

	longJobTold bool
}

func newWriter(ix *plan.Index, kept *selection) *writer {
	n := len(ix.Plan.Tasks)
	w := &writer{ix: ix, kept: kept, clock: words.ClockOf(ix.Plan), named: make([]bool, n), timed: make([]bool, n)}
	w.modes = map[int]int{}
	for _, i := range kept.positions(pinRule) {
		if pin := &ix.Plan.Pins[i]; pin.Mode != 0 {
			w.modes[ix.Task(pin.Task)] = pin.Mode
		}
	}
	return w
}

func describe(ix *plan.Index, kept *selection) []string {
	w := newWriter(ix, kept)
	// The pins are written last, so that lengths come with the rules that they matter to, but shown first.
	others := [][]string{w.section(w.longJob), w.section(w.resources), w.section(w.calendars)}
	for i, own := range kept.words {
		others = append(others, own.Say(kept.has[kinds+kind(i)], kept.positions(taskRule)))
	}
	others = append(others, w.section(w.routes), w.section(w.orders), w.section(w.links), w.section(w.releases), w.section(w.deadlines))
	sections := append([][]string{w.section(w.pins)}, others...)
	lines := slices.Concat(sections...)
	switch {
	case len(lines) == 0:
		return []string{"the plan's rules cannot all hold"}
	case len(lines) > mostLines:
		for i := range sections {
			sections[i] = shortened(sections[i])
		}
	}
	return slices.Concat(sections...)
}

func (w *writer) section(write func()) []string {
	w.lines = nil
	write()
	return w.lines
}

func shortened(lines []string) []string {
	if len(lines) <= mostOfAKind {
		return lines
	}
	return append(lines[:mostOfAKind-1], "and "+words.Count(len(lines)-mostOfAKind+1, "more rule")+" of that kind")
}

func (w *writer) say(format string, args ...any) {
	w.lines = append(w.lines, fmt.Sprintf(format, args...))
}

// asPinned returns a task with only the modes that the conflict's pins leave it.
func (w *writer) asPinned(t int) *plan.Task {
	task := w.ix.Plan.Tasks[t]
	if mode := w.modes[t]; mode != 0 {
		task.Modes = task.Modes[mode-1 : mode]
	}
	return &task
}

func (w *writer) task(t int) string {
	task := w.asPinned(t)
	name, duration := words.Safe(task.ID), durationOf(task)
	if w.named[t] || duration.Max == 0 {
		return name
	}
	w.named[t] = true
	if duration.Min == duration.Max {
		return fmt.Sprintf("%s (%s)", name, w.clock.Length(duration.Min))
	}
	return fmt.Sprintf("%s (%s to %s)", name, w.clock.Length(duration.Min), w.clock.Length(duration.Max))
}

// some writes the first few items, and counts the rest.
func some[T any](items []T, noun string, write func(T) string) []string {
	var texts []string
	for i, item := range items {
		if i == mostNames-1 && len(items) > mostNames {
			return append(texts, words.Count(len(items)-i, "more "+noun))
		}
		texts = append(texts, write(item))
	}
	return texts
}

func (w *writer) tasks(tasks []int) string { return words.List(some(tasks, "task", w.task), "and") }

func (w *writer) job(j int) string { return words.Safe(w.ix.Plan.Jobs[j].ID) }

func (w *writer) pins() {
	for _, i := range w.kept.positions(pinRule) {
		pin := &w.ix.Plan.Pins[i]
		subject := "job " + words.Safe(pin.Job)
		if pin.Task != "" {
			subject = w.task(w.ix.Task(pin.Task))
		}
		var parts []string
		if pin.Start != nil {
			parts = append(parts, "to start "+w.window(*pin.Start))
		}
		if pin.End != nil {
			parts = append(parts, "to end "+w.window(*pin.End))
		}
		if pin.Mode != 0 {
			parts = append(parts, w.mode(pin))
		}
		if pin.Member != "" {
			parts = append(parts, "to "+words.Safe(pin.Member))
		}
		if pin.Route != "" {
			parts = append(parts, "to route "+words.Safe(pin.Route))
		}
		if pin.Present != nil && !*pin.Present {
			parts = append(parts, "to be left out")
		} else if len(parts) == 0 {
			parts = append(parts, "to be done")
		}
		w.say("%s is pinned %s", subject, words.List(parts, "and"))
	}
}

func (w *writer) window(r plan.Range) string {
	switch text := w.clock.Window(r); {
	case r.Min == r.Max:
		return "at " + text
	case r.Min <= 0 || r.Max >= plan.MaxTime:
		return text
	default:
		return "within " + text
	}
}

func (w *writer) mode(pin *plan.Pin) string {
	mode := &w.ix.Plan.Tasks[w.ix.Task(pin.Task)].Modes[pin.Mode-1]
	if len(mode.Uses) == 0 {
		return fmt.Sprintf("to mode %d", pin.Mode)
	}
	on := some(mode.Uses, "resource", func(use plan.Use) string { return words.Safe(use.Resource) })
	return fmt.Sprintf("to mode %d (on %s)", pin.Mode, words.List(on, "and"))
}

func (w *writer) orders() {
	for _, j := range w.kept.positions(orderRule) {
		switch tasks := w.kept.among(w.ix.TasksOf(j)); {
		case w.longJobTold:
		case w.ix.Plan.Jobs[j].Order == plan.AnyOrder:
			w.say("job %s runs %s one at a time", w.job(j), w.tasks(tasks))
		case len(tasks) == 2:
			w.say("job %s runs %s before %s", w.job(j), w.task(tasks[0]), w.task(tasks[1]))
		default:
			w.say("job %s runs %s in that order", w.job(j), w.tasks(tasks))
		}
	}
}

func (w *writer) links() {
	for i := range w.kept.links {
		link := &w.kept.links[i]
		if w.kept.has[minLag][i] {
			w.lag(link, link.Min, "at least", "at most", "no earlier than")
		}
		if w.kept.has[maxLag][i] {
			w.lag(link, *link.Max, "at most", "at least", "no later than")
		}
	}
}

// lag takes the words for a limit above, below and at zero.
func (w *writer) lag(l *link, limit plan.Time, above, below, zero string) {
	fromEnd, toEnd := l.Type.Ends()
	point := map[bool]string{false: "start", true: "end"}
	relation := zero
	if limit > 0 {
		relation = fmt.Sprintf("%s %s after", above, w.clock.Length(limit))
	} else if limit < 0 {
		relation = fmt.Sprintf("%s %s before", below, w.clock.Length(-limit))
	}
	w.say("%s must %s %s %s %ss", w.task(l.to), point[toEnd], relation, w.task(l.from), point[fromEnd])
}
