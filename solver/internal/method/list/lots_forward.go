package list

// forward times the list from lo to least, and on while times change. From hi on it may give up.
func (lt *lotTimer) forward(lo, hi, least int, limit float64) (int, bool) {
	lots, rings, pos := lt.lots, lt.rings, lt.pos
	room := limit - lt.now.eased + min(lt.now.eased, lt.weights.recoverable)
	reach, p, check, stride := int32(least), lo, hi, 8
	for ; p <= int(reach); p++ {
		t := lt.order[p]
		l, r := &lots[t], &rings[t]
		if start, place, leader := lt.earliest(t); start != l.early || leader != l.leader || place != l.place {
			lt.move(t, start, place, leader)
			reach = max(reach, pos[l.after], pos[r.next])
		}
		if p == check {
			if lt.now.ends+float64(lt.weights.penalty*float64(lt.now.overrun)) > room+lt.weights.recoverable {
				break
			}
			check, stride = check+stride, stride*2
		}
	}
	lt.effort += int64(7*(p-lo) + 3*len(lt.earlies))
	return int(reach), p > int(reach) && lt.now.ends+float64(lt.weights.penalty*float64(lt.now.overrun)) <= room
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
