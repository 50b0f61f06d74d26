package flow

// noVisit matches no node, for a side that grows alone.
const noVisit = ^uint32(0)

// Settle brings every node to rest, which makes the times optimal.
func (n *Network) Settle() {
	n.renewVisits()
	for _, v := range n.restless {
		for way := range 2 {
			n.relieve(v, way)
		}
	}
	n.restless = n.restless[:0]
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
			n.shift(s, Hard, 0, noVisit)
		} else if !n.send(s, sink, n.narrowest(s, sink, min(excess, n.spare(sink, way)))) {
			s = nil
		}
	}
}

// Force adds a hard arc between two free ports of a settled network, and keeps
// it settled. It presses the two nodes apart ever harder, so the cost only
// rises. It gives up once that passes limit, or when nothing can give way:
// Undo must then follow.
func (n *Network) Force(from, to Port, gap int64, limit float64) bool {
	out, in := n.slots[from], n.slots[to]
	first, second := n.owners[out], n.owners[in]
	if first == second {
		return gap <= 0
	}
	var pressure int64
	var ahead, behind *side
	for {
		short := gap - (n.nodes[second].time - n.nodes[first].time)
		if short <= 0 {
			n.connect(out, in, gap, pressure)
			return true
		}
		if ahead == nil {
			ahead, behind = n.plant(later, second), n.plant(earlier, first)
		}
		force, stands := n.press(ahead, behind, short, pressure)
		if force >= Hard/2 || n.Cost > limit {
			return false
		}
		if force > 0 {
			pressure += force
			n.changeNode(first).net -= force
			n.changeNode(second).net += force
		}
		if !stands {
			ahead = nil
		}
	}
}

// press takes one step of Force: a side that can give way shifts, or else more force passes through both.
func (n *Network) press(ahead, behind *side, short, pressure int64) (force int64, stands bool) {
	var sinks [2]Node
	for way, s := range [...]*side{ahead, behind} {
		other := &n.sides[1-way]
		sink, met := n.grow(s, other.visit)
		if sink == none && met == none {
			return 0, n.shift(s, short, pressure, other.visit) == none
		}
		if met != none {
			return n.circulate(s, other, met), false
		}
		sinks[way] = sink
	}
	force = min(n.spare(sinks[later], later), n.spare(sinks[earlier], earlier))
	if force = n.narrowest(ahead, sinks[later], n.narrowest(behind, sinks[earlier], force)); force >= Hard/2 {
		return force, false
	}
	stands = n.send(ahead, sinks[later], force)
	return force, n.send(behind, sinks[earlier], force) && stands
}

// circulate passes force round the cycle that the new arc closes, where two sides meet.
func (n *Network) circulate(s, other *side, met Port) int64 {
	near, far := n.owners[met], n.ports[met].to
	force := n.narrowest(s, near, n.narrowest(other, far, n.ports[met].room[s.way&1]))
	if force < Hard/2 {
		n.send(s, near, force)
		n.send(other, far, force)
		n.pass(met, s.way, force)
		n.changeNode(near).net -= s.sign * force
		n.changeNode(far).net += s.sign * force
	}
	return force
}
