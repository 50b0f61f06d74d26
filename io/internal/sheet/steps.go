package sheet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/solver/plan"
)

// arrange puts a job's tasks in order, makes one task of the rows that give a time for each machine, and gives them their ids.
func (l *jobList) arrange(j *job, ids map[string]*task) {
	steps := j.tasks[0].at.Table.ByRole[header.Step]
	stepped := steps != nil && steps.Filled > 0
	if stepped {
		slices.SortStableFunc(j.tasks, func(a, b *task) int { return cmp.Compare(a.step, b.step) })
	}
	l.mergeChoices(j, stepped)
	uses := make(map[string]int, len(j.tasks))
	for _, t := range j.tasks {
		uses[t.name]++
	}
	for i, t := range j.tasks {
		if !stepped {
			t.step = float64(i + 1)
		}
		number := strconv.FormatFloat(t.step, 'f', -1, 64)
		switch {
		case !t.at.Table.Has(header.Job) && l.table == nil:
			t.id = j.id
		case t.name == "" && t.description != "" && (i > 0 && j.tasks[i-1].step == t.step || i+1 < len(j.tasks) && j.tasks[i+1].step == t.step):
			t.id = j.id + "/" + t.description + " " + number
		case t.name == "":
			t.id = j.id + "/" + number
		case uses[t.name] > 1 && stepped:
			t.id = j.id + "/" + t.name + " " + number
		default:
			t.id = j.id + "/" + t.name
		}
		if i > 0 {
			l.checkOrder(j.tasks[i-1], t, stepped)
		}
		if twin := ids[t.id]; twin != nil {
			l.log.Blame(t.at.Under(cmp.Or(t.at.In(header.Task).Column, steps)), "task %s is in row %d too", words.Quote(t.id), twin.at.Row.Number)
		}
		ids[t.id] = t
	}
}

func (l *jobList) checkOrder(before, t *task, stepped bool) {
	number := func(t *task) string { return strings.TrimLeft(cell.Key(t.at.In(header.Step).Cell().Shown()), "0") }
	switch {
	case stepped && before.step == t.step && number(before) != number(t) && strings.Contains(number(t), "."):
		l.log.Blame(t.at.In(header.Step), "steps %s and %s are the same number: number them so that their order is plain", number(before), number(t))
	case !stepped && t.at.Table.Has(header.Task) && !t.at.Table.Has(header.After) && numberedBefore(t.name, before.name):
		l.log.Note("tasks run in row order, though their numbers do not rise; --column %q orders them by number", "step="+t.at.In(header.Task).Column.Text)
	}
}

func numberedBefore(a, b string) bool {
	if a == "" || a[0] > '9' {
		return false
	}
	x, errA := strconv.Atoi(a)
	y, errB := strconv.Atoi(b)
	return errA == nil && errB == nil && x < y
}

// mergeChoices finds the rows that give one task again on another machine.
func (l *jobList) mergeChoices(j *job, stepped bool) {
	kept := j.tasks[:0]
	for _, t := range j.tasks {
		first := -1
		for i := len(kept) - 1; i >= max(0, len(kept)-plan.MaxModes) && kept[i].step == t.step; i-- {
			if other := kept[i]; other.name == t.name && other.description == t.description && (stepped || t.name != "") && shown(other.at.In(header.Step)) == shown(t.at.In(header.Step)) {
				first = i
			}
			if !stepped {
				break
			}
		}
		if first < 0 || slices.ContainsFunc(kept[first].rows(), func(other *task) bool { return other.machineText() == t.machineText() }) {
			kept = append(kept, t)
			continue
		}
		kept[first].choices = append(kept[first].choices, t)
		l.log.CountRow("read as another machine for the task above, with its own time", t.at)
	}
	j.tasks = kept
}

func shown(at table.Place) string { return at.Cell().Shown() }
