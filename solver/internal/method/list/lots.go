package list

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A lotTimer is the quick timer for chains of tasks through batching machines,
// where a job costs more the later it ends and waits between its tasks may be
// priced. A pass forward finds the earliest times and the batches. With waits, a
// pass back finds how late each batch could start at no cost, and a third
// delays it as far as its waits want. Each pass times only the tasks that a change has reached.
type lotTimer struct {
	*sequence
	weights  *weights
	lots     []lot // with the heads
	now, was lotTotals
	log      []lotChange
	earlies  []earlyChange
	settings []settingChange

	onward, back agenda // of the passes forward, and of the one back
}

type lot struct {
	early, late, wanted, final int64 // starts
	place                      int64 // in its batch, from 1
	leader                     int64
	waited                     int64 // since the task before it, where that is priced

	setting
	lag           int64
	due           int64
	flow, tardy   float64
	before, after int32
	wait          *precedence.Price
	free          int64 // the longest wait that costs least
}

// A setting is what a task's choice and its neighbour on the machine decide.
type setting struct {
	work, setup        int64
	startMin, startMax int64
	capacity           int64 // 1 unless it could join the run before it
}

type settingChange struct {
	task int32
	was  setting
}

type earlyChange struct {
	task                 int32
	early, place, leader int64
}

type lotTotals struct {
	ends, waits, eased float64
	overrun            int64
}

type lotChange struct {
	field *int64
	was   int64
}

// suitsLots reports whether a lotTimer can time a plan.
func suitsLots(g *precedence.Graph) bool {
	if !g.HasOnly(lotFeatures) || !oneLaneEach(g) || !plainChains(g) {
		return false
	}
	for t := range g.Of {
		ends, waits := 0, 0
		for _, p := range g.Of[t].Prices {
			_, left, _, isVee := slopesOf(&g.Prices[p])
			switch v, before := g.Prices[p].Of, g.Of[t].Before; {
			case isVee && left >= 0:
				ends++
			case v.Kind != model.Lag || !v.FromEnd || v.ToEnd || v.Of == v.Other:
				return false
			case int(v.Other) == t && (len(before) == 0 || before[0].Other != v.Of):
				return false
			case int(v.Other) == t:
				waits++
			}
		}
		if ends > 1 || waits > 1 {
			return false
		}
	}
	return true
}

func newLotTimer(s *sequence, j *weights) *lotTimer {
	lt := &lotTimer{sequence: s, weights: j, lots: make([]lot, len(s.pos)), onward: newAgenda(len(s.order)), back: newAgenda(len(s.order))}
	for t := range lt.lots {
		l := &lt.lots[t]
		l.before, l.after = s.nowhere, s.nowhere
		if !s.isTask(int32(t)) {
			l.late, l.leader = model.Never, int64(t)
			continue
		}
		for _, arc := range s.Of[t].Before {
			l.before, l.lag = arc.Other, arc.Lag
		}
		for _, arc := range s.Of[t].After {
			l.after = arc.Other
		}
		for _, p := range s.Of[t].Prices {
			if price := &s.Prices[p]; price.Of.Kind != model.Lag {
				var right float64
				l.due, l.flow, right, _ = slopesOf(price)
				l.tardy = right - l.flow
			} else if int(price.Of.Other) == t {
				l.wait, l.free = price, freeWait(s.Graph, price)
			}
		}
	}
	return lt
}

func (lt *lotTimer) set(field *int64, value int64) {
	lt.log = append(lt.log, lotChange{field, *field})
	*field = value
}

// refresh copies what a task's neighbour on the machine decides.
func (lt *lotTimer) refresh(t int32) {
	l, r := &lt.lots[t], lt.rings[t]
	lt.settings = append(lt.settings, settingChange{t, l.setting})
	l.setup, l.capacity = lt.setupBefore(t), 1
	if lt.isTask(r.prev) && lt.Tasks[r.prev].Family == lt.Tasks[t].Family && lt.choices[r.prev].work == lt.choices[t].work {
		l.capacity = lt.Resources[int(r.head)-len(lt.order)].Capacity
	}
}

// refreshChoice follows refresh, which has logged the setting.
func (lt *lotTimer) refreshChoice(t int32) {
	l, c, task := &lt.lots[t], &lt.choices[t], &lt.Tasks[t]
	lt.count(l, -1)
	l.work = c.work
	l.startMin, l.startMax = max(task.StartMin, task.EndMin-c.work), min(task.StartMax, task.EndMax-c.work)
	lt.count(l, 1)
}

func (lt *lotTimer) count(l *lot, sign int64) {
	end := l.early + l.work
	lt.now.ends += float64(float64(sign) * (float64(l.flow*float64(end)) + float64(l.tardy*float64(max(0, end-l.due)))))
	lt.now.overrun += sign * max(0, l.early-l.startMax)
}

func (lt *lotTimer) reset() score {
	for p, t := range lt.order {
		lt.refresh(t)
		lt.refreshChoice(t)
		lt.onward.add(int32(p))
	}
	lt.forward(0, math.Inf(1))
	lt.settleWaits(lt.order)
	lt.now = lotTotals{}
	for _, t := range lt.order {
		l := &lt.lots[t]
		lt.count(l, 1)
		if l.wait != nil {
			lt.countWait(l, 1)
		}
	}
	for p := range lt.Prices { // what the slopes leave out
		if due, left, _, isVee := slopesOf(&lt.Prices[p]); isVee {
			lt.now.ends += lt.Prices[p].At(due) - float64(left*float64(due))
		}
	}
	lt.keep()
	return lt.score()
}

func (lt *lotTimer) score() score {
	return score{lt.now.ends + lt.now.waits, float64(lt.now.overrun), lt.now.eased - lt.now.waits}
}

func (lt *lotTimer) try(limit float64) (score, bool) {
	for _, t := range lt.touched {
		lt.refresh(t)
	}
	for _, change := range lt.choiceLog {
		lt.refreshChoice(change.task)
		if next := lt.rings[change.task].next; lt.isTask(next) {
			lt.refresh(next)
		}
	}
	lt.effort += int64(15 * len(lt.settings))
	last := int32(lt.hi)
	for _, t := range lt.touched {
		lt.reachAround(t)
		lt.reachLeaders(t, -1)
		last = max(last, lt.pos[t])
	}
	// Whether a task can join a batch depends on the list's order too.
	for _, t := range lt.shifted {
		lt.reachAround(t)
	}
	lt.effort += int64(12 * (len(lt.touched) + len(lt.shifted)))
	if !lt.forward(last, limit) {
		return score{}, false
	}
	lt.settleWaits(lt.touched)
	return lt.score(), true
}

// nextInBatch returns the task that shares t's batch and follows it, or None.
func (lt *lotTimer) nextInBatch(t int32) int32 {
	if next := lt.rings[t].next; lt.lots[next].place > 1 {
		return next
	}
	return model.None
}

func (lt *lotTimer) keep() {
	lt.log, lt.earlies, lt.settings, lt.was = lt.log[:0], lt.earlies[:0], lt.settings[:0], lt.now
	for p := lt.lo; p <= lt.hi && !lt.midMove; p++ {
		// Once together, tasks stay together when one of them is ready sooner.
		t := lt.order[p]
		lt.choices[t].awaited = lt.lots[t].place > 1 || lt.nextInBatch(t) != model.None
	}
}

func (lt *lotTimer) undo() {
	for i := len(lt.log) - 1; i >= 0; i-- {
		*lt.log[i].field = lt.log[i].was
	}
	for _, change := range lt.earlies {
		l := &lt.lots[change.task]
		l.early, l.place, l.leader = change.early, change.place, change.leader
	}
	for i := len(lt.settings) - 1; i >= 0; i-- {
		lt.lots[lt.settings[i].task].setting = lt.settings[i].was
	}
	lt.effort += int64(len(lt.log) + len(lt.earlies) + 3*len(lt.settings))
	lt.log, lt.earlies, lt.settings, lt.now = lt.log[:0], lt.earlies[:0], lt.settings[:0], lt.was
}

func (lt *lotTimer) end(t int32) int64 {
	if lt.HasWaits {
		return lt.lots[t].final + lt.lots[t].work
	}
	return lt.lots[t].early + lt.lots[t].work
}

func (lt *lotTimer) write(into *model.Solution) {
	lt.writeChoices(into)
	for _, t := range lt.order {
		into.Start[t], into.End[t] = lt.end(t)-lt.lots[t].work, lt.end(t)
	}
}

func (lt *lotTimer) length(t int32) int64  { return lt.choices[t].work }
func (lt *lotTimer) sortKey(t int32) int64 { return lt.lots[t].early }
