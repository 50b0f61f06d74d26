package list

import (
	"math"

	"example.com/swale/solver/internal/method/list/flow"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// reset starts from the schedule in from, which must be valid and match the sequence.
func (et *exactTimer) reset() score {
	et.builder.Reset()
	for t := range int32(len(et.order)) {
		et.addTask(t)
	}
	for _, link := range et.Links {
		if et.choices[link.From].absent || et.choices[link.To].absent {
			continue
		}
		from, to, offset := et.between(link.From, link.FromEnd, link.To, link.ToEnd)
		et.builder.Arc(from, to, link.Min-offset, flow.Hard)
		if link.Max < model.Never {
			et.builder.Arc(to, from, offset-link.Max, flow.Hard)
		}
	}
	for p := range et.Prices {
		if _, present := et.Value(et.Prices[p].Of, et.from); present {
			et.addPrice(&et.Prices[p])
		}
	}
	et.addMakespan()
	et.addHeads()
	et.builder.Build(&et.net)
	et.net.Cost = float64(et.scale * et.Cost(et.from))
	for _, tasks := range [...][]int32{et.order, et.primed} {
		for _, t := range tasks {
			et.joinNext(t, 0)
		}
	}
	et.net.Settle(math.Inf(1))
	et.keep()
	return et.score()
}

func (et *exactTimer) addTask(t int32) {
	task, b := &et.tasks[t], &et.builder
	*task = exactTask{next: model.None}
	if et.choices[t].absent {
		return
	}
	mode, own := et.modeOf(t), &et.Tasks[t]

	if mode.MinWork == mode.MaxWork {
		task.offset = mode.MinWork
		task.first = b.Node(et.from.Start[t], max(own.StartMin, own.EndMin-task.offset), min(own.StartMax, own.EndMax-task.offset))
		task.last = task.first
	} else {
		task.first, task.last = b.Node(et.from.Start[t], own.StartMin, own.StartMax), b.Node(et.from.End[t], own.EndMin, own.EndMax)
		b.Arc(task.first, task.last, mode.MinWork, flow.Hard)
		b.Arc(task.last, task.first, -mode.MaxWork, flow.Hard)
	}
	task.in, task.out = b.Port(task.first), b.Port(task.last)
}

// point returns the node for a task's start or end, and how far that lies after the node.
func (et *exactTimer) point(t int32, atEnd bool) (flow.Node, int64) {
	if atEnd {
		return et.tasks[t].last, et.tasks[t].offset
	}
	return et.tasks[t].first, 0
}

// between returns two nodes, and what to add to their distance to get the lag between two points.
func (et *exactTimer) between(a int32, aEnd bool, b int32, bEnd bool) (from, to flow.Node, offset int64) {
	from, fromOffset := et.point(a, aEnd)
	to, toOffset := et.point(b, bEnd)
	return from, to, toOffset - fromOffset
}

func (et *exactTimer) addPrice(p *precedence.Price) {
	v := p.Of
	first, last := v.Of, v.Of
	if v.Kind >= model.JobStart && v.Kind <= model.JobLength {
		tasks := et.Jobs[v.Of].Tasks
		first, last = tasks[0], tasks[len(tasks)-1]
	}
	switch v.Kind {
	case model.TaskStart, model.JobStart:
		et.addPointPrice(p, first, false)
	case model.TaskEnd, model.JobEnd:
		et.addPointPrice(p, last, true)
	case model.TaskLength, model.JobLength:
		et.addLagPrice(p, first, false, last, true)
	case model.Lag:
		et.addLagPrice(p, v.Of, v.FromEnd, v.Other, v.ToEnd)
	default:
	}
}

func (et *exactTimer) slope(p *precedence.Price, piece int) int64 {
	return whole(p.Sign*p.Curve.Pieces[piece].Slope, et.scale)
}

func (et *exactTimer) addPointPrice(p *precedence.Price, t int32, atEnd bool) {
	node, offset := et.point(t, atEnd)
	et.builder.Slope(node, et.slope(p, 0))
	for i := 1; i < len(p.Curve.Pieces); i++ {
		if rise := et.slope(p, i) - et.slope(p, i-1); rise > 0 {
			et.builder.Kink(node, p.Curve.Pieces[i].From-offset, rise)
		}
	}
}

// addLagPrice writes a convex curve as its last slope, plus a soft arc at each corner.
func (et *exactTimer) addLagPrice(p *precedence.Price, a int32, aEnd bool, b int32, bEnd bool) {
	from, to, offset := et.between(a, aEnd, b, bEnd)
	if from == to {
		return
	}
	last := et.slope(p, len(p.Curve.Pieces)-1)
	et.builder.Slope(to, last)
	et.builder.Slope(from, -last)
	for i := 1; i < len(p.Curve.Pieces); i++ {
		if rise := et.slope(p, i) - et.slope(p, i-1); rise > 0 {
			et.builder.Arc(from, to, p.Curve.Pieces[i].From-offset, rise)
		}
	}
}

func (et *exactTimer) addMakespan() {
	if et.Makespan == 0 {
		return
	}
	finish := et.builder.Node(et.from.LatestEnd(), 0, et.Horizon)
	et.builder.Slope(finish, whole(et.Sign*et.Makespan, et.scale))
	for t := range int32(len(et.order)) {
		followed := false
		for _, arc := range et.Of[t].After {
			followed = followed || arc.OwnEnd && arc.Lag >= 0 && !et.choices[arc.Other].absent
		}
		if !followed && !et.choices[t].absent {
			et.builder.Arc(et.tasks[t].last, finish, et.tasks[t].offset, flow.Hard)
		}
	}
}

func (et *exactTimer) addHeads() {
	et.primed = et.primed[:0]
	for r, resource := range et.Resources {
		if head := int32(len(et.order) + r); resource.Setups != nil && resource.Initial != model.None {
			et.tasks[head] = exactTask{out: et.builder.Port(et.builder.Node(0, 0, 0)), next: model.None}
			et.primed = append(et.primed, head)
		}
	}
}
