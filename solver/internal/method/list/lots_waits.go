package list

import "example.com/swale/solver/internal/model"

// settleWaits follows forward. It is given the tasks whose choices or neighbours have changed.
func (lt *lotTimer) settleWaits(touched []int32) {
	if !lt.HasWaits {
		return
	}
	for _, t := range touched {
		lt.reachRegrouped(t)
	}
	for _, was := range lt.earlies {
		if l := &lt.lots[was.task]; l.place != was.place || l.leader != was.leader {
			lt.reachRegrouped(was.task)
		} else {
			lt.back.add(lt.pos[l.leader])
		}
	}
	lt.effort += int64(8*len(touched) + 3*len(lt.earlies))
	lt.backward()
	lt.delay()
}

// leaderAt returns the position at which a task's batch is timed.
func (lt *lotTimer) leaderAt(t int32) int32 { return lt.pos[lt.lots[t].leader] }

// reachRegrouped puts on both agendas what depends on a task that may be in another batch.
func (lt *lotTimer) reachRegrouped(t int32) {
	for _, p := range [...]int32{lt.leaderAt(t), lt.leaderAt(lt.rings[t].prev)} {
		lt.back.add(p)
		lt.onward.add(p)
	}
	lt.onward.add(lt.pos[t])
	lt.reachFollowers(t)
}

func (lt *lotTimer) reachFollowers(t int32) {
	after := lt.lots[t].after
	lt.onward.add(lt.pos[lt.rings[t].next])
	lt.onward.add(lt.pos[after])
	lt.onward.add(lt.leaderAt(after))
}

// backward finds how late each batch on its agenda could start, and how late its waits want it to.
func (lt *lotTimer) backward() {
	lots := lt.lots
	for p := lt.back.takeLast(int32(len(lt.order) - 1)); p >= 0; p = lt.back.takeLast(p) {
		leader := lt.order[p]
		first := &lots[leader]
		lt.effort += 18
		late, wanted, last, same := model.Never, first.early, leader, true
		for t := leader; t != model.None; last, t = t, lt.nextInBatch(t) {
			l := &lots[t]
			after := &lots[l.after]
			late = min(late, after.late-after.lag-l.work, l.startMax, lt.choices[t].aim-l.work)
			if after.wait != nil {
				wanted = max(wanted, after.wanted-after.free-l.work)
			}
			same = same && l.late == first.late && l.wanted == first.wanted
		}
		next := &lots[lt.rings[last].next]
		late = max(first.early, min(late, next.late-next.setup-first.work))
		wanted = min(wanted, late)
		if same && late == first.late && wanted == first.wanted {
			continue
		}
		if !same || wanted != first.wanted {
			lt.onward.add(p)
		}
		for t := leader; t != model.None; t = lt.nextInBatch(t) {
			lt.set(&lots[t].late, late)
			lt.set(&lots[t].wanted, wanted)
			lt.back.add(lt.leaderAt(lots[t].before))
		}
		lt.back.add(lt.leaderAt(lt.rings[leader].prev))
	}
}

// delay gives the tasks on its agenda their final starts, and prices their waits.
func (lt *lotTimer) delay() {
	lots := lt.lots
	for p := lt.onward.takeFirst(0); p >= 0; p = lt.onward.takeFirst(p) {
		lt.effort += 14
		t := lt.order[p]
		l, r := &lots[t], &lt.rings[t]
		start := lots[r.prev].final
		if l.place == 1 {
			start = max(l.wanted, start+lots[r.prev].work+l.setup)
			for member := t; member != model.None; member = lt.nextInBatch(member) {
				before := &lots[lots[member].before]
				start = max(start, before.final+before.work+lots[member].lag)
			}
		}
		if start != l.final {
			lt.set(&l.final, start)
			lt.reachFollowers(t)
		}
		if waited := start - lots[l.before].final - lots[l.before].work; l.wait != nil && waited != l.waited {
			lt.countWait(l, -1)
			lt.set(&l.waited, waited)
			lt.countWait(l, 1)
		}
	}
}

func (lt *lotTimer) countWait(l *lot, sign float64) {
	if l.waited <= l.free && l.wait.Curve.Shape == model.Quadratic && l.free == l.wait.Curve.From {
		return
	}
	price := l.wait.At(l.waited)
	lt.now.waits += float64(sign * price)
	lt.now.eased += float64(sign * lt.weights.eased(l.wait, l.waited, l.free, price))
}
