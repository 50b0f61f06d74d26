package cp

import (
	"math"
	"slices"
	"sort"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A placer finds the cheapest place for one task among those that the bounds leave, and puts it there.
type placer struct {
	*pusher
	graph   *precedence.Graph
	rng     *method.Rand
	current *model.Solution
	lines   [][]run

	haste   float64 // what the task pays for each unit of time that it ends later
	noise   float64 // the mean of what is taken off each score
	evicted int32   // a task that may not go back to where it was, or None
	changed bool    // some task has not gone back to where it was

	task int32
	best place
}

// A place is a mode, and a position in the line of its machine, if it has one: before a run, or in it.
type place struct {
	mode, resource int32
	at             int
	joins          bool
	score          float64
}

const (
	mostPlaces = 24 // that a task tries on one machine
	// blinking is the chance of passing over a place (Christiaens and Vanden Berghe, 2020).
	blinking = 0.03
)

// place tries the places from some time of the current schedule on, and reports whether there was one.
func (p *placer) place(t int32, from int64) bool {
	p.task, p.best = t, place{mode: model.None, score: math.Inf(1)}
	task, modes := &p.Tasks[t], len(p.graph.Tasks[t].Modes)
	for i, first := 0, p.rng.Intn(modes); i < modes; i++ {
		if k := (first + i) % modes; task.Modes == nil || !p.RuledOut(task.Modes[k]) {
			p.tryMode(int32(k), from)
		}
	}
	return p.best.mode != model.None && p.apply() && p.put(p.best)
}

// lineOf returns the use of a mode's first batch resource, or else of its first machine, or nil.
func (p *placer) lineOf(mode *model.Mode) (line *model.Use) {
	for u := range mode.Uses {
		switch use := &mode.Uses[u]; {
		case use.Min == 0 || mode.MinWork == 0:
		case p.Resources[use.Resource].Kind == model.Batch:
			return use
		case p.Resources[use.Resource].Kind == model.Machine && line == nil:
			line = use
		}
	}
	return line
}

func (p *placer) tryMode(k int32, from int64) {
	task, own := &p.Tasks[p.task], &p.graph.Tasks[p.task]
	mode := &own.Modes[k]
	at, use := place{mode: k, resource: model.None, score: p.excess(task.Number, int64(mode.Number))}, p.lineOf(mode)
	if use == nil {
		start, end := mode.Calendar.Earliest(p.Min(task.Start), mode.MinWork, own.Pause)
		p.weigh(at, start, end, NoView, 0, NoView, 0)
		return
	}
	at.resource = use.Resource
	line, batches := p.lines[at.resource], p.Resources[at.resource].Kind == model.Batch
	ready, latest := p.Min(task.Start), p.Max(task.Start)
	first := sort.Search(len(line), func(i int) bool {
		end := p.Min(p.Tasks[line[i].task].End)
		return end > ready && (max(end, line[i].end) > from || end > latest)
	})
	for at.at = max(0, first-2); at.at <= min(len(line), first+mostPlaces); at.at++ {
		if at.at >= first && !p.tryBefore(at) {
			return
		}
		if batches && at.at < len(line) {
			p.tryJoining(at, use.Min)
		}
	}
}

// tryBefore reports whether a later place could still be better.
func (p *placer) tryBefore(at place) bool {
	task, own, r, line := &p.Tasks[p.task], &p.graph.Tasks[p.task], &p.Resources[at.resource], p.lines[at.resource]
	mode := &own.Modes[at.mode]
	free, family, before := int64(0), r.Initial, NoView
	if at.at > 0 {
		before, family = p.Tasks[line[at.at-1].task].End, p.graph.Tasks[line[at.at-1].task].Family
		free = p.Min(before)
	}
	if free > p.Max(task.Start) || at.score+float64(p.haste*float64(free+mode.MinWork)) >= p.best.score {
		return false
	}
	start, end := mode.Calendar.Earliest(max(p.Min(task.Start), r.ReadyFor(free, family, own.Family)), mode.MinWork, own.Pause)
	if mode.Calendar == nil {
		start = max(start, p.Min(task.End)-mode.MaxWork)
	}
	end = max(end, p.Min(task.End))
	room, after, setup := p.Max(task.End), NoView, int64(0)
	if at.at < len(line) {
		next := line[at.at].task
		after, setup = p.Tasks[next].Start, r.ReadyFor(end, own.Family, p.graph.Tasks[next].Family)-end
		room = min(room, p.Max(after)-setup)
	}
	if end > room || p.passesOver(at) {
		return true
	}
	at.score += p.shortfall(task.Length, min(mode.MaxWork, room-start)) - float64(p.noise*p.rng.Exp())
	// A task that would be early waits for its best time, or for as long as pushes no other.
	wait := max(0, min(room, p.bottomOf(task.End))-end)
	p.weigh(at, start+wait, end+wait, before, r.NeededBy(start+wait, family, own.Family), after, end+wait+setup)
	if wait > 0 && after != NoView {
		if snug := max(0, max(p.Min(after), line[at.at].start)-end-setup); snug < wait {
			p.weigh(at, start+snug, end+snug, before, r.NeededBy(start+snug, family, own.Family), after, end+snug+setup)
		}
	}
	return true
}

func (p *placer) tryJoining(at place, load int64) {
	task, own, batch := &p.Tasks[p.task], &p.graph.Tasks[p.task], p.lines[at.resource][at.at]
	mode, leader := &own.Modes[at.mode], &p.Tasks[batch.task]
	at.joins = true
	if own.Family != p.graph.Tasks[batch.task].Family || batch.load+load > p.Resources[at.resource].Capacity ||
		mode.MinWork > p.Max(leader.Length) || mode.Calendar == nil && mode.MaxWork < p.Min(leader.Length) || p.passesOver(at) {
		return
	}
	at.score -= float64(p.noise * p.rng.Exp())
	start := max(p.Min(task.Start), p.Min(leader.Start))
	p.weigh(at, start, start+max(mode.MinWork, p.Min(leader.Length)), leader.Start, start, leader.Start, start)
}

func (p *placer) passesOver(at place) bool {
	return p.task == p.evicted && p.isOld(at) || p.best.mode != model.None && p.rng.Float() < blinking
}

// isOld reports whether a place is the one that the task has in the current schedule.
func (p *placer) isOld(at place) bool {
	if at.mode != p.current.Mode[p.task] || at.resource == model.None {
		return false
	}
	line, start, end := p.lines[at.resource], p.current.Start[p.task], p.current.End[p.task]
	if at.joins {
		return line[at.at].start == start
	}
	return (at.at == 0 || line[at.at-1].end <= start) && (at.at == len(line) || line[at.at].start >= end)
}

// weigh tries the task at some times, which need one instant to stay by a time and push another to one.
func (p *placer) weigh(at place, start, end int64, stays View, by int64, pushed View, to int64) {
	task := &p.Tasks[p.task]
	at.score += float64(p.haste*float64(end)) + p.shortfall(task.End, end)
	p.begin()
	p.raise(task.Start, start)
	p.raise(task.End, end)
	if pushed != NoView {
		p.raise(pushed, to)
	}
	if p.carry(p.best.score-at.score, task.Start, stays, by) {
		at.score += p.cost
		p.best = at
		p.remember()
	}
}

func (p *placer) put(at place) bool {
	t := p.task
	task, own := &p.Tasks[t], &p.graph.Tasks[t]
	p.changed = p.changed || !p.isOld(at)
	if task.Modes != nil && !p.Raise(task.Modes[at.mode], 1) {
		return false
	}
	if at.resource == model.None {
		return true
	}
	r, line := &p.Resources[at.resource], p.lines[at.resource]
	added := run{t, p.lineOf(&own.Modes[at.mode]).Min, p.current.Start[t], p.current.End[t]}
	if at.joins {
		p.joinBatch(line[at.at].task, t)
		line[at.at].load += added.load
		return true
	}
	// Its times are kept between those of its neighbours, so that the line stays sorted.
	if at.at < len(line) {
		next := line[at.at]
		p.leaveOpenTime(r, t, next.task, r.Setup(own.Family, p.graph.Tasks[next.task].Family))
		added.start, added.end = min(added.start, next.start), min(added.end, next.end)
	}
	if at.at > 0 {
		before := line[at.at-1]
		p.leaveOpenTime(r, before.task, t, r.Setup(p.graph.Tasks[before.task].Family, own.Family))
		added.start, added.end = max(added.start, before.start), max(added.end, before.end)
	}
	p.lines[at.resource] = slices.Insert(line, at.at, added)
	return at.at > 0 || p.Raise(task.Start, r.ReadyFor(0, r.Initial, own.Family))
}
