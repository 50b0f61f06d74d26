package overload

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

// A window is where a task must lie, by its limits, its calendars and its links to tasks that are sure to run.
type window struct {
	startMin, endMin int64
	startMax, endMax int64
	opener, closer   int32 // the tasks whose own limits set its two sides
	sure             bool  // it runs in every schedule
}

type windows struct {
	*precedence.Graph
	of []window
}

func newWindows(ix *plan.Index, g *precedence.Graph) *windows {
	w := &windows{Graph: g, of: make([]window, len(g.Tasks))}
	for t := range int32(len(g.Tasks)) {
		task := &g.Tasks[t]
		sure := !g.Optional(t) && ix.Plan.Tasks[t].Route == "" && len(task.Modes) > 0
		w.of[t] = window{task.StartMin, task.EndMin, task.StartMax, task.EndMax, t, t, sure}
	}
	for _, t := range g.Order {
		if w.of[t].sure {
			w.follow(t, g.Of[t].Before)
			w.fitEarliest(t)
		}
	}
	for _, t := range slices.Backward(g.Order) {
		if w.of[t].sure {
			w.precede(t, g.Of[t].After)
			w.fitLatest(t)
		}
	}
	return w
}

// follow raises a task's earliest times by arcs that lead to it.
func (w *windows) follow(t int32, arcs []precedence.Arc) {
	own := &w.of[t]
	for _, arc := range arcs {
		other := &w.of[arc.Other]
		from, bound := other.startMin, &own.startMin
		if arc.OtherEnd {
			from = other.endMin
		}
		if arc.OwnEnd {
			bound = &own.endMin
		}
		if other.sure && from+arc.Lag > *bound {
			*bound, own.opener = min(from+arc.Lag, model.Never), other.opener
		}
	}
}

// precede lowers a task's latest times by arcs that lead from it.
func (w *windows) precede(t int32, arcs []precedence.Arc) {
	own := &w.of[t]
	for _, arc := range arcs {
		other := &w.of[arc.Other]
		until, bound := other.startMax, &own.startMax
		if arc.OtherEnd {
			until = other.endMax
		}
		if arc.OwnEnd {
			bound = &own.endMax
		}
		if other.sure && until-arc.Lag < *bound {
			*bound, own.closer = max(until-arc.Lag, -1), other.closer
		}
	}
}

// stretchKnown is false where resources that are yet to be picked can make a task pause for longer.
func stretchKnown(task *model.Task, mode *model.Mode) bool { return !task.Pause || !mode.Picks }

func (w *windows) fitEarliest(t int32) {
	own, task := &w.of[t], &w.Tasks[t]
	firstStart, firstEnd := model.Never, model.Never
	for k := 0; k < len(task.Modes) && max(own.startMin, own.endMin) < model.Never; k++ {
		mode, from := &task.Modes[k], own.startMin
		if stretchKnown(task, mode) {
			from = max(from, min(own.endMin, mode.Calendar.StartToEndFrom(own.endMin, mode.MaxWork, task.Pause)))
		}
		start, end := mode.Calendar.Earliest(from, mode.MinWork, task.Pause)
		firstStart, firstEnd = min(firstStart, start), min(firstEnd, end)
	}
	own.startMin, own.endMin = firstStart, max(own.endMin, firstEnd)
}

func (w *windows) fitLatest(t int32) {
	own, task := &w.of[t], &w.Tasks[t]
	lastStart, lastEnd := int64(-1), int64(-1)
	for k := range task.Modes {
		mode, by := &task.Modes[k], own.endMax
		if stretchKnown(task, mode) {
			by = min(by, max(own.startMax, mode.Calendar.EndToStartBy(own.startMax, mode.MaxWork, task.Pause)))
		}
		start, end := mode.Calendar.Latest(by, mode.MinWork, task.Pause)
		lastStart, lastEnd = max(lastStart, start), max(lastEnd, end)
	}
	own.startMax, own.endMax = min(own.startMax, lastStart), lastEnd
}
