package tell

import (
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// MostNames is how many things a line names before it counts the rest.
const MostNames = 6

// A Writer puts a conflict into words. Each task's length comes with its first mention.
type Writer struct {
	*Conflict
	Clock   words.Clock
	Named   []bool      // by task
	Timed   []bool      // by task: its deadline has been told
	Ordered bool        // the order of the conflict's one job has been told
	modes   map[int]int // pinned in the conflict, by task
	lines   []string
}

// NewWriter returns a writer that has said nothing yet.
func NewWriter(c *Conflict) *Writer {
	p := c.Index.Plan
	w := &Writer{Conflict: c, Clock: words.ClockOf(p), Named: make([]bool, len(p.Tasks)), Timed: make([]bool, len(p.Tasks)), modes: map[int]int{}}
	for _, i := range c.Positions(Pins) {
		if pin := &p.Pins[i]; pin.Mode != 0 {
			w.modes[c.Index.Task(pin.Task)] = pin.Mode
		}
	}
	return w
}

// Section returns the lines that a function says.
func (w *Writer) Section(write func(*Writer)) []string {
	w.lines = nil
	write(w)
	return w.lines
}

func (w *Writer) Say(format string, args ...any) {
	w.lines = append(w.lines, fmt.Sprintf(format, args...))
}

// AsPinned returns a task with only the modes that the conflict's pins leave it.
func (w *Writer) AsPinned(t int) *plan.Task {
	task := w.Index.Plan.Tasks[t]
	if mode := w.modes[t]; mode != 0 {
		task.Modes = task.Modes[mode-1 : mode]
	}
	return &task
}

func (w *Writer) Task(t int) string {
	task := w.AsPinned(t)
	name, duration := words.Safe(task.ID), DurationOf(task)
	if w.Named[t] || duration.Max == 0 {
		return name
	}
	w.Named[t] = true
	if duration.Min == duration.Max {
		return fmt.Sprintf("%s (%s)", name, w.Clock.Length(duration.Min))
	}
	return fmt.Sprintf("%s (%s to %s)", name, w.Clock.Length(duration.Min), w.Clock.Length(duration.Max))
}

func (w *Writer) Tasks(tasks []int) string { return words.List(Some(tasks, "task", w.Task), "and") }

func (w *Writer) Job(j int) string { return words.Safe(w.Index.Plan.Jobs[j].ID) }

// MayAvoid reports whether one of some tasks has a mode without a resource.
func (w *Writer) MayAvoid(tasks []int, r *plan.Resource) bool {
	for _, t := range tasks {
		for _, mode := range w.AsPinned(t).Modes {
			if !slices.ContainsFunc(mode.Uses, func(use plan.Use) bool { return use.Resource == r.ID }) {
				return true
			}
		}
	}
	return false
}

// Need writes that tasks need a resource, or that they may.
func (w *Writer) Need(tasks []int, r *plan.Resource) string {
	if w.MayAvoid(tasks, r) {
		return w.Tasks(tasks) + " may need"
	}
	switch len(tasks) {
	case 1:
		return w.Tasks(tasks) + " needs"
	case 2:
		return w.Tasks(tasks) + " both need"
	default:
		return w.Tasks(tasks) + " all need"
	}
}

// WorkTime writes worked time in hours, since a day of it is no day of the calendar.
func (w *Writer) WorkTime(d plan.Time) string {
	if !w.Clock.Timed() || w.Clock.Step() > 3600 {
		return w.Clock.Length(d)
	}
	hour := 3600 / w.Clock.Step()
	if d < hour {
		return w.Clock.Length(d)
	}
	return words.Int(d/hour) + "h" + When(d%hour > 0, w.Clock.Length(d%hour))
}

func (w *Writer) WorkOf(tasks []int) (total plan.Time) {
	for _, t := range tasks {
		total += DurationOf(w.AsPinned(t)).Min
	}
	return total
}

// CommonDeadline writes " before 06:00" if all the tasks have that deadline in the conflict.
func (w *Writer) CommonDeadline(tasks []int) string {
	deadline := func(t int) *plan.Time { return When(w.Kept[TaskDeadlines][t], w.Index.Plan.Tasks[t].Deadline) }
	if slices.ContainsFunc(tasks, func(t int) bool { return deadline(t) == nil || *deadline(t) != *deadline(tasks[0]) }) {
		return ""
	}
	for _, t := range tasks {
		w.Timed[t] = true
	}
	return " before " + w.Clock.Instant(*deadline(tasks[0]))
}

// Some writes the first few items, and counts the rest.
func Some[T any](items []T, noun string, write func(T) string) []string {
	var texts []string
	for i, item := range items {
		if i == MostNames-1 && len(items) > MostNames {
			return append(texts, words.Count(len(items)-i, "more "+noun))
		}
		texts = append(texts, write(item))
	}
	return texts
}

// Grouped puts together the items with the same key, in order of first appearance.
func Grouped[K comparable](items []int, key func(int) K) (groups [][]int) {
	places := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, known := places[k]; !known {
			places[k], groups = len(groups), append(groups, nil)
		}
		groups[places[k]] = append(groups[places[k]], item)
	}
	return groups
}
