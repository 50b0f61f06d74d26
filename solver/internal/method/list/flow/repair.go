package flow

// noVisit matches no node, for a side that grows alone.
const noVisit = ^uint32(0)

// Settle makes the times optimal. Once every node is at rest, Cost is a lower
// bound that only rises as the new arcs are worked in. So it can give up as soon
// as that passes limit, or when nothing can give way: Undo must then follow.
func (n *Network) Settle(limit float64) bool {
	n.renewVisits()
	for _, v := range n.restless {
		for way := range 2 {
			n.relieve(v, way)
		}
	}
	n.Work += int64(6 * len(n.restless))
	for _, j := range n.unsettled {
		if n.Cost > limit || !n.workIn(j, limit) {
			return false
		}
	}
	n.restless, n.unsettled = n.restless[:0], n.unsettled[:0]
	return n.Cost <= limit
}

// renewVisits starts counting again long before the counter could wrap.
func (n *Network) renewVisits() {
	if n.visits > 1<<31 {
		for v := range n.nodes {
			n.nodes[v].seen = 0
		}
		n.visits = 0
	}
}

func (n *Network) relieve(v Node, way int) {
	var s *side
	for excess := -n.spare(v, way); excess > 0; excess = -n.spare(v, way) {
		if s == nil {
			s = n.plant(way, v)
		}
		sink, _ := n.grow(s, noVisit)
		if sink == none {
			n.shift(s, Hard, noVisit)
		} else if !n.send(s, sink, n.narrowest(s, sink, min(excess, n.spare(sink, way)))) {
			s = nil
		}
	}
}

// workIn presses a joint's nodes apart ever harder until its gap holds, or
// eases its pressure until they have closed up or none is left.
func (n *Network) workIn(j joint, limit float64) bool {
	pushed, pulled := n.owners[j.in], n.owners[j.out]
	sign := int64(1)
	if n.nodes[pushed].time-n.nodes[pulled].time > j.gap {
		pushed, pulled, sign = pulled, pushed, -1
	}
	for stands := false; ; {
		off, most := sign*j.gap-(n.nodes[pushed].time-n.nodes[pulled].time), Hard
		if sign < 0 {
			most = j.pressure
		}
		if off == 0 || most == 0 {
			n.connect(j.out, j.in, j.gap, j.pressure)
			return true
		}
		if !stands {
			n.plant(later, pushed)
			n.plant(earlier, pulled)
		}
		var force int64
		force, stands = n.press(off, most)
		if force >= Hard/2 {
			return false
		}
		if force > 0 {
			j.pressure += sign * force
			n.changeNode(pulled).net -= force
			n.changeNode(pushed).net += force
			n.Cost += float64(float64(force) * float64(off))
			if n.Cost > limit {
				return false
			}
		}
	}
}

// press takes one step of workIn: a side that can give way shifts, or else more force passes through both.
func (n *Network) press(off, most int64) (force int64, stands bool) {
	var sinks [2]Node
	for way := range n.sides {
		s, other := &n.sides[way], &n.sides[1-way]
		sink, met := n.grow(s, other.visit)
		if met != none {
			return n.circulate(s, other, met, most), false
		}
		if sink == none {
			return 0, n.shift(s, off, other.visit) == none
		}
		sinks[way] = sink
	}
	ahead, behind := &n.sides[later], &n.sides[earlier]
	force = min(most, n.spare(sinks[later], later), n.spare(sinks[earlier], earlier))
	force = n.narrowest(ahead, sinks[later], n.narrowest(behind, sinks[earlier], force))
	if force >= Hard/2 {
		return force, false
	}
	stands = n.send(ahead, sinks[later], force)
	return force, n.send(behind, sinks[earlier], force) && stands
}

// circulate passes force round the cycle that the new arc closes, where two sides meet.
func (n *Network) circulate(s, other *side, met Port, most int64) int64 {
	near, far := n.owners[met], n.ports[met].to
	force := n.narrowest(s, near, n.narrowest(other, far, min(most, n.ports[met].room[s.way&1])))
	if force < Hard/2 {
		n.send(s, near, force)
		n.send(other, far, force)
		n.pass(met, s.way, force)
		n.changeNode(near).net -= s.sign * force
		n.changeNode(far).net += s.sign * force
	}
	return force
}
