package list

import "example.com/swale/solver/internal/model"

func (lt *lotTimer) settleWaits(lo, hi int) {
	if !lt.HasWaits {
		return
	}
	for _, t := range lt.touched {
		lo = int(min(uint32(lo), uint32(lt.pos[lt.lots[t].before]), uint32(lt.pos[lt.rings[t].prev])))
	}
	first := lt.backward(lo, hi)
	lt.delay(first, hi)
}

// backward returns the first position that it reached. A batch is timed at its leader.
func (lt *lotTimer) backward(lo, hi int) int {
	lots := lt.lots
	reach, p := uint32(lo), hi
	for ; p >= int(reach); p-- {
		leader := lt.order[p]
		first := &lots[leader]
		if first.place > 1 {
			reach = min(reach, uint32(lt.pos[first.leader]))
			continue
		}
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
		for t := leader; t != model.None; t = lt.nextInBatch(t) {
			lt.set(&lots[t].late, late)
			lt.set(&lots[t].wanted, wanted)
			reach = min(reach, uint32(lt.pos[lots[t].before]))
		}
		reach = min(reach, uint32(lt.pos[lt.rings[leader].prev]))
	}
	lt.effort += int64(13 * (hi - p))
	return p + 1
}

func (lt *lotTimer) delay(lo, hi int) {
	lots := lt.lots
	reach, p := int32(hi), lo
	for ; p <= int(reach); p++ {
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
			reach = max(reach, lt.pos[l.after], lt.pos[r.next])
		}
		if waited := start - lots[l.before].final - lots[l.before].work; l.wait != nil && waited != l.waited {
			lt.countWait(l, -1)
			lt.set(&l.waited, waited)
			lt.countWait(l, 1)
		}
	}
	lt.effort += int64(11 * (p - lo))
}

func (lt *lotTimer) countWait(l *lot, sign float64) {
	if l.waited <= l.free && l.wait.Curve.Shape == model.Quadratic && l.free == l.wait.Curve.From {
		return
	}
	price := l.wait.At(l.waited)
	lt.now.waits += float64(sign * price)
	lt.now.eased += float64(sign * lt.weights.eased(l.wait, l.waited, l.free, price))
}
