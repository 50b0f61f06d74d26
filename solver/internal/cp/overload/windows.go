package overload

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

// A window is where a task must lie, by its limits, its calendars and its links to tasks that are sure to run.
type window struct {
	sides [2]side
	sure  bool // it runs in every schedule
}

// A side is the earliest start and end, or the latest.
type side struct {
	start, end int64
	setBy      int32 // the task whose own limits lead to it
}

const earliest, latest = 0, 1

func (s *side) point(end bool) *int64 {
	if end {
		return &s.end
	}
	return &s.start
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
		w.of[t] = window{[2]side{{task.StartMin, task.EndMin, t}, {task.StartMax, task.EndMax, t}}, sure}
	}
	for _, t := range g.Order {
		if w.of[t].sure {
			w.narrow(t, earliest, g.Of[t].Before)
			w.fitEarliest(t)
		}
	}
	for _, t := range slices.Backward(g.Order) {
		if w.of[t].sure {
			w.narrow(t, latest, g.Of[t].After)
			w.fitLatest(t)
		}
	}
	return w
}

// narrow raises a task's earliest times by arcs that lead to it, or lowers its latest by arcs that lead from it.
func (w *windows) narrow(t int32, which int, arcs []precedence.Arc) {
	own, inward := &w.of[t].sides[which], int64(1-2*which)
	for _, arc := range arcs {
		other, bound := &w.of[arc.Other].sides[which], own.point(arc.OwnEnd)
		if to := *other.point(arc.OtherEnd) + inward*arc.Lag; w.of[arc.Other].sure && inward*(to-*bound) > 0 {
			*bound, own.setBy = max(-1, min(to, model.Never)), other.setBy
		}
	}
}

// stretchKnown is false where resources that are yet to be picked can make a task pause for longer.
func stretchKnown(task *model.Task, mode *model.Mode) bool { return !task.Pause || !mode.Picks }

func (w *windows) fitEarliest(t int32) {
	own, task := &w.of[t].sides[earliest], &w.Tasks[t]
	firstStart, firstEnd := model.Never, model.Never
	for k := 0; k < len(task.Modes) && max(own.start, own.end) < model.Never; k++ {
		mode, from := &task.Modes[k], own.start
		if stretchKnown(task, mode) {
			from = max(from, min(own.end, mode.Calendar.StartToEndFrom(own.end, mode.MaxWork, task.Pause)))
		}
		start, end := mode.Calendar.Earliest(from, mode.MinWork, task.Pause)
		firstStart, firstEnd = min(firstStart, start), min(firstEnd, end)
	}
	own.start, own.end = firstStart, max(own.end, firstEnd)
}

func (w *windows) fitLatest(t int32) {
	own, task := &w.of[t].sides[latest], &w.Tasks[t]
	lastStart, lastEnd := int64(-1), int64(-1)
	for k := range task.Modes {
		mode, by := &task.Modes[k], own.end
		if stretchKnown(task, mode) {
			by = min(by, max(own.start, mode.Calendar.EndToStartBy(own.start, mode.MaxWork, task.Pause)))
		}
		start, end := mode.Calendar.Latest(by, mode.MinWork, task.Pause)
		lastStart, lastEnd = max(lastStart, start), max(lastEnd, end)
	}
	own.start, own.end = min(own.start, lastStart), lastEnd
}
