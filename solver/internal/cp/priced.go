package cp

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// addPriced gives each of the objective's variables a view.
func (b *builder) addPriced() {
	b.priced = make([]View, len(b.Model.Vars))
	for i, v := range b.Model.Vars {
		b.priced[i] = b.viewOf(v)
	}
}

func (b *builder) viewOf(v model.Var) View {
	switch v.Kind {
	case model.TaskStart, model.TaskEnd:
		return b.point(v.Of, v.Kind == model.TaskEnd)
	case model.TaskLength:
		return b.Tasks[v.Of].Length
	case model.JobStart, model.JobEnd:
		return b.jobPoint(v.Of, v.Kind == model.JobEnd)
	case model.JobLength:
		return b.newGap(b.jobPoint(v.Of, false), b.jobPoint(v.Of, true), b.shortestSpan(v.Of), b.Model.Horizon)
	case model.Lag:
		return b.newLag(v)
	case model.Height:
		return b.heightOf(v.Of, v.Other)
	case model.ModeNumber:
		t := &b.Tasks[v.Of]
		t.Number = b.newView(0, model.Never, t.Present)
		return t.Number
	case model.JobPresence:
		return b.presence[v.Of]
	default:
		return b.newLatestEnd()
	}
}

func (b *builder) heightOf(t, r int32) View {
	if x := b.Tasks[t].AmountOf(r); x != NoView {
		return x
	}
	return b.newView(0, 0, b.Tasks[t].Present)
}

// jobPoint returns a job's start or end.
func (b *builder) jobPoint(j int32, end bool) View {
	job, side, t := &b.Model.Jobs[j], 0, 0
	if end {
		side, t = 1, len(job.Tasks)-1
	}
	point := &b.jobSpans[j][side]
	switch {
	case *point != NoView:
	case job.Listed:
		*point = b.point(job.Tasks[t], end)
	case end:
		*point = b.newInstant(b.presence[j])
		b.addPeak(&peak{*point, job.Tasks}, true)
	default:
		*point = b.newInstant(b.presence[j])
		b.addPeak(&peak{point.Neg(), job.Tasks}, true)
	}
	return *point
}

func (b *builder) newLatestEnd() View {
	p := &peak{top: b.newInstant(b.Always), tasks: make([]int32, len(b.Tasks))}
	for t := range p.tasks {
		p.tasks[t] = int32(t)
	}
	b.addPeak(p, wantsLateFinish(b.Model))
	return p.top
}

// addPeak ties a peak to its tasks. Unless exact it may stay above them all, as nothing gains by that.
func (b *builder) addPeak(p *peak, exact bool) {
	id := b.Add(p, true)
	for _, t := range p.tasks {
		b.connect(after(p.part(b.Space, t), p.top, 0))
		if exact {
			b.Watch(id, p.part(b.Space, t), b.Tasks[t].Present)
		}
	}
	if exact {
		b.Watch(id, p.top)
		b.peaks = append(b.peaks, p)
	}
}

// shortestSpan is the least length of a job on any of its routes.
func (b *builder) shortestSpan(j int32) int64 {
	job, shortest := &b.Model.Jobs[j], model.Never
	for route := min(1, job.Routes); route <= job.Routes; route++ {
		var span, total int64
		onMachine := map[int32]int64{} // a job in any order has one of its own
		for _, t := range b.Model.TasksOn(j, route) {
			work := b.Model.Tasks[t].Shortest()
			span, total = max(span, work), min(model.Never, total+work)
			for _, x := range b.Tasks[t].Amounts {
				if b.Resources[x.Resource].Kind == model.Machine && alwaysUses(&b.Model.Tasks[t], x.Resource) {
					onMachine[x.Resource] = min(model.Never, onMachine[x.Resource]+work)
					span = max(span, onMachine[x.Resource])
				}
			}
		}
		if job.Listed || job.Chained {
			span = total
		}
		shortest = min(shortest, span)
	}
	return shortest
}

func alwaysUses(t *model.Task, r int32) bool {
	return !slices.ContainsFunc(t.Modes, func(mode model.Mode) bool {
		return !slices.ContainsFunc(mode.Uses, func(use model.Use) bool { return use.Resource == r && use.Min > 0 })
	})
}

// newLag starts from the limits of the links between the same two tasks.
func (b *builder) newLag(v model.Var) View {
	lo, hi := -b.Model.Horizon, b.Model.Horizon
	for _, l := range b.Model.Tasks[v.Of].Out {
		link := &b.Model.Links[l]
		if link.To != v.Other {
			continue
		}
		if (link.FromEnd || !v.FromEnd) && (!link.ToEnd || v.ToEnd) {
			lo = max(lo, link.Min)
		}
		if link.FromEnd == v.FromEnd && link.ToEnd == v.ToEnd {
			hi = min(hi, link.Max)
		}
	}
	return b.newGap(b.point(v.Of, v.FromEnd), b.point(v.Other, v.ToEnd), lo, hi)
}

// newGap takes limits that other rules imply, so it may leave a contradiction between them to those.
func (b *builder) newGap(from, to View, lo, hi int64) View {
	g := gap{from, to, b.newView(min(lo, hi), hi, b.owners[from.variable()][0])}
	b.owners[g.size.variable()][1] = b.owners[to.variable()][0]
	b.connectGap(g)
	b.Add(g, false, g.from, g.to, g.size)
	return g.size
}
