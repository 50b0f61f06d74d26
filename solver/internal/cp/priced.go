package cp

import "example.com/swale/solver/internal/model"

// addPriced gives each of the objective's variables a view.
func (b *builder) addPriced() {
	b.priced = make([]view, len(b.m.Vars))
	for i, v := range b.m.Vars {
		b.priced[i] = b.viewOf(v)
	}
}

func (b *builder) viewOf(v model.Var) view {
	switch v.Kind {
	case model.TaskStart, model.TaskEnd:
		return b.point(v.Of, v.Kind == model.TaskEnd)
	case model.TaskLength:
		return b.tasks[v.Of].length
	case model.JobStart, model.JobEnd:
		return b.jobPoint(v.Of, v.Kind == model.JobEnd)
	case model.JobLength:
		return b.newGap(b.jobPoint(v.Of, false), b.jobPoint(v.Of, true), b.shortestSpan(&b.m.Jobs[v.Of]), b.m.Horizon)
	case model.Lag:
		return b.newLag(v)
	case model.Height:
		return b.heightOf(v.Of, v.Other)
	case model.ModeNumber:
		t := &b.tasks[v.Of]
		t.number = b.newView(0, model.Never, t.present)
		return t.number
	case model.JobPresence:
		return b.presence[v.Of]
	default:
		return b.newLatestEnd()
	}
}

func (b *builder) heightOf(t, r int32) view {
	if x := b.tasks[t].amountOf(r); x != noView {
		return x
	}
	return b.newView(0, 0, b.tasks[t].present)
}

// jobPoint returns a job's start or end.
func (b *builder) jobPoint(j int32, end bool) view {
	job, side, t := &b.m.Jobs[j], 0, 0
	if end {
		side, t = 1, len(job.Tasks)-1
	}
	point := &b.jobSpans[j][side]
	switch {
	case *point != noView:
	case job.Listed:
		*point = b.point(job.Tasks[t], end)
	case end:
		*point = b.newInstant(b.presence[j])
		b.addPeak(&peak{*point, job.Tasks}, true)
	default:
		*point = b.newInstant(b.presence[j])
		b.addPeak(&peak{point.neg(), job.Tasks}, true)
	}
	return *point
}

func (b *builder) newLatestEnd() view {
	p := &peak{top: b.newInstant(b.always), tasks: make([]int32, len(b.tasks))}
	for t := range p.tasks {
		p.tasks[t] = int32(t)
	}
	b.addPeak(p, b.m.Sign*b.m.Makespan < 0)
	return p.top
}

// addPeak ties a peak to its tasks. Unless exact it may stay above them all, as nothing gains by that.
func (b *builder) addPeak(p *peak, exact bool) {
	id := b.addRule(p, true)
	for _, t := range p.tasks {
		b.connect(after(p.part(b.space, t), p.top, 0))
		if exact {
			b.watch(id, p.part(b.space, t), b.tasks[t].present)
		}
	}
	if exact {
		b.watch(id, p.top)
		b.peaks = append(b.peaks, p)
	}
}

func (b *builder) shortestSpan(job *model.Job) (span int64) {
	for _, t := range job.Tasks {
		if work := shortestWork(&b.m.Tasks[t]); job.Listed {
			span = min(model.Never, span+work)
		} else {
			span = max(span, work)
		}
	}
	return span
}

func shortestWork(t *model.Task) int64 {
	work := model.Never
	for k := range t.Modes {
		work = min(work, t.Modes[k].MinWork)
	}
	return work
}

// newLag starts from the limits of the links between the same two tasks.
func (b *builder) newLag(v model.Var) view {
	lo, hi := -b.m.Horizon, b.m.Horizon
	for _, l := range b.m.Tasks[v.Of].Out {
		link := &b.m.Links[l]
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
func (b *builder) newGap(from, to view, lo, hi int64) view {
	g := gap{from, to, b.newView(min(lo, hi), hi, b.owners[from.variable()][0])}
	b.owners[g.size.variable()][1] = b.owners[to.variable()][0]
	b.connectGap(g)
	b.addRule(g, false, g.from, g.to, g.size)
	return g.size
}
