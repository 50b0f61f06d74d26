package flow

// A side is the tree of nodes that must go along when its root shifts one way.
type side struct {
	way      int
	sign     int64 // 1 for later, -1 for earlier
	visit    uint32
	nodes    []Node
	checked  int    // nodes before this have no spare
	expanded int    // nodes before this have had their ports followed
	fringe   []Port // ports with room, out of expanded nodes, that are not tight yet
}

const none = -1

func (n *Network) plant(way int, root Node) *side {
	n.visits++
	s := &n.sides[way]
	*s = side{way: way, sign: int64(1 - 2*way), visit: n.visits, nodes: append(s.nodes[:0], root), fringe: s.fringe[:0]}
	n.nodes[root].seen, n.nodes[root].via = s.visit, none
	return s
}

// spare returns how much more force a node can take before it gives way.
func (n *Network) spare(v Node, way int) int64 {
	nd := &n.nodes[v]
	switch at := &n.pieces[nd.piece]; {
	case nd.time == nd.bound[way&1]:
		return Hard
	case way == later:
		return at.slope - nd.net
	case nd.time == at.from:
		return nd.net - n.pieces[nd.piece-1].slope
	default:
		return nd.net - at.slope
	}
}

// grow extends a side until it holds a node with spare, and returns that node.
// It returns none when there is no such node, and then also the port through
// which it met the side with the visit other, if it did.
func (n *Network) grow(s *side, other uint32) (sink Node, met Port) {
	for {
		for ; s.checked < len(s.nodes); s.checked++ {
			if v := s.nodes[s.checked]; n.spare(v, s.way) > 0 {
				return v, none
			}
		}
		if s.expanded == len(s.nodes) {
			return none, none
		}
		from := &n.nodes[s.nodes[s.expanded]]
		s.expanded++
		n.Work += 16
		for p := from.first; p < from.last; p++ {
			port := &n.ports[p]
			if port.room[s.way&1] == 0 {
				continue
			}
			switch to := &n.nodes[port.to]; {
			case to.seen == s.visit:
			case to.time-from.time != port.gap:
				s.fringe = append(s.fringe, p)
			case to.seen == other:
				return none, p
			default:
				to.seen, to.via = s.visit, p
				s.nodes = append(s.nodes, port.to)
			}
		}
	}
}

// shift moves a whole side by at most some time, stopping where a slope changes
// or an arc turns tight. It returns the
// port through which it has met the other side, if any.
func (n *Network) shift(s *side, most int64, other uint32) (met Port) {
	by, force := n.freeway(s, most), int64(0)
	for i, v := range s.nodes {
		force += n.spare(v, s.way)
		nd := n.changeNode(v)
		if s.way == earlier && nd.time == n.pieces[nd.piece].from {
			nd.piece--
		}
		nd.time += s.sign * by
		if nd.time == n.pieces[nd.piece+1].from {
			nd.piece++
		}
		if nd.time == n.pieces[nd.piece].from || nd.time == nd.bound[s.way&1] {
			s.checked = min(s.checked, i)
		}
	}
	n.Cost += float64(float64(force) * float64(by))
	n.Work += int64(10 + 9*len(s.nodes) + 4*len(s.fringe))
	for _, p := range s.fringe {
		port := &n.ports[p]
		switch to := &n.nodes[port.to]; {
		case to.seen == s.visit || to.time-n.nodes[n.owners[p]].time != port.gap:
		case to.seen == other:
			return p
		default:
			to.seen, to.via = s.visit, p
			s.nodes = append(s.nodes, port.to)
		}
	}
	return none
}

// freeway returns how far a side can shift before anything changes.
func (n *Network) freeway(s *side, by int64) int64 {
	for _, v := range s.nodes {
		nd := &n.nodes[v]
		if s.way == later {
			by = min(by, min(n.pieces[nd.piece+1].from, nd.bound[later])-nd.time)
			continue
		}
		corner := n.pieces[nd.piece].from
		if corner == nd.time {
			corner = n.pieces[nd.piece-1].from
		}
		by = min(by, nd.time-max(corner, nd.bound[earlier]))
	}
	open := s.fringe[:0]
	for _, p := range s.fringe {
		if port := &n.ports[p]; n.nodes[port.to].seen != s.visit {
			open = append(open, p)
			by = min(by, s.sign*(n.nodes[port.to].time-n.nodes[n.owners[p]].time-port.gap))
		}
	}
	s.fringe = open
	return by
}

// narrowest returns the least room, up to most, on the way from a side's root to a node.
func (n *Network) narrowest(s *side, v Node, most int64) int64 {
	for p := n.nodes[v].via; p != none; p = n.nodes[n.owners[p]].via {
		most = min(most, n.ports[p].room[s.way&1])
	}
	return most
}

// send passes force from a side's root to a node, and reports whether the tree still stands.
func (n *Network) send(s *side, v Node, force int64) (stands bool) {
	n.changeNode(s.nodes[0]).net -= s.sign * force
	n.changeNode(v).net += s.sign * force
	stands = true
	for p := n.nodes[v].via; p != none; p = n.nodes[n.owners[p]].via {
		stands = n.pass(p, s.way, force) && stands
	}
	return stands
}

// pass uses up room in a port, and reports whether any is left.
func (n *Network) pass(p Port, way int, force int64) bool {
	n.Work += 12
	out := n.changePort(p)
	out.room[way&1] -= force
	out.room[1-way&1] += force
	n.changePort(out.twin).room = [2]int64{out.room[1], out.room[0]}
	return out.room[way&1] > 0
}
