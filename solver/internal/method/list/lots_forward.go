package list

// forward times the tasks on the agenda, and those that their changes reach. Past the move's last position it may give up.
func (lt *lotTimer) forward(last int32, limit float64) bool {
	room := limit - lt.now.eased + min(lt.now.eased, lt.weights.recoverable)
	check, stride := last, int32(8)
	for p := lt.onward.takeFirst(0); p >= 0; p = lt.onward.takeFirst(p) {
		if p > check {
			if lt.rising() > room+lt.weights.recoverable {
				clear(lt.onward)
				return false
			}
			check, stride = check+stride, stride*2
		}
		t := lt.order[p]
		l := &lt.lots[t]
		lt.effort += 10
		if start, place, leader := lt.earliest(t); start != l.early || leader != l.leader || place != l.place {
			lt.move(t, start, place, leader)
			lt.onward.add(lt.pos[lt.rings[t].next])
			lt.onward.add(lt.pos[l.after])
			lt.reachLeaders(l.after, p)
		}
	}
	return lt.rising() <= room
}

// rising returns what the forward pass has found the list to weigh.
func (lt *lotTimer) rising() float64 {
	return lt.now.ends + float64(lt.weights.penalty*float64(lt.now.overrun))
}

// reachAround puts a task on the agenda, with all that read its length or its position.
func (lt *lotTimer) reachAround(t int32) {
	after := lt.lots[t].after
	lt.onward.add(lt.pos[t])
	lt.onward.add(lt.pos[after])
	lt.reachLeaders(after, -1)
	for next, place := lt.rings[t].next, int64(2); ; next, place = lt.rings[next].next, place+1 {
		lt.onward.add(lt.pos[next])
		if place >= lt.lots[next].capacity {
			return
		}
	}
}

// reachLeaders puts on the agenda the tasks beyond a position that could lead a batch with t, and so wait for it.
func (lt *lotTimer) reachLeaders(t, beyond int32) {
	for place := int64(1); place < lt.lots[t].capacity; place++ {
		t = lt.rings[t].prev
		if lt.pos[t] <= beyond {
			return
		}
		lt.onward.add(lt.pos[t])
	}
}

// earliest returns when a task can start, and its place in which batch.
func (lt *lotTimer) earliest(t int32) (start, place, leader int64) {
	lots := lt.lots
	l, r := &lots[t], &lt.rings[t]
	before, prev := &lots[l.before], &lots[r.prev]
	start = max(l.startMin, before.early+before.work+l.lag)
	if l.capacity > 1 && prev.place < l.capacity && prev.early >= start && lt.pos[l.before] < lt.pos[prev.leader] {
		return prev.early, prev.place + 1, prev.leader
	}
	start = max(start, prev.early+prev.work+l.setup)
	if lots[r.next].capacity > 1 {
		start = max(start, lt.awaitedBy(t))
	}
	return start, 1, int64(t)
}

func (lt *lotTimer) move(t int32, start, place, leader int64) {
	l := &lt.lots[t]
	lt.earlies = append(lt.earlies, earlyChange{t, l.early, l.place, l.leader})
	was := l.early
	l.early, l.place, l.leader = start, place, leader
	lt.now.ends += float64(l.flow*float64(start-was)) + float64(l.tardy*float64(max(start, l.due-l.work)-max(was, l.due-l.work)))
	lt.now.overrun += max(start, l.startMax) - max(was, l.startMax)
}

// awaitedBy returns when the tasks that want to join a batch are ready.
func (lt *lotTimer) awaitedBy(leader int32) (ready int64) {
	for t, place := lt.rings[leader].next, int64(1); place < lt.lots[t].capacity && lt.choices[t].awaited; t, place = lt.rings[t].next, place+1 {
		l := &lt.lots[t]
		if lt.pos[l.before] >= lt.pos[leader] {
			break
		}
		ready = max(ready, l.startMin, lt.lots[l.before].early+lt.lots[l.before].work+l.lag)
	}
	return ready
}
