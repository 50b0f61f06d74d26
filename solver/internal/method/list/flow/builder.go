package flow

import (
	"cmp"
	"slices"
)

// A Builder describes a network. Slopes and capacities together must stay far below Hard.
type Builder struct {
	nodes  []node
	slopes []int64
	kinks  []kink
	owners []Node
	arcs   []arc
}

type kink struct {
	node     Node
	at, rise int64
}

type arc struct {
	out, in       Port
	gap, capacity int64
}

// Reset empties the builder and keeps its memory.
func (b *Builder) Reset() {
	*b = Builder{b.nodes[:0], b.slopes[:0], b.kinks[:0], b.owners[:0], b.arcs[:0]}
}

// Node adds an instant with its present time and its bounds.
func (b *Builder) Node(time, earliest, latest int64) Node {
	b.nodes = append(b.nodes, node{state: state{time: time, bound: [2]int64{latest, earliest}}})
	b.slopes = append(b.slopes, 0)
	return Node(len(b.nodes) - 1)
}

// Slope adds a cost for each unit of a node's time.
func (b *Builder) Slope(v Node, slope int64) { b.slopes[v] += slope }

// Kink makes a node's cost steeper, by rise > 0, from a time on.
func (b *Builder) Kink(v Node, at, rise int64) { b.kinks = append(b.kinks, kink{v, at, rise}) }

// Port adds a free port to a node, for Join.
func (b *Builder) Port(v Node) Port {
	b.owners = append(b.owners, v)
	return Port(len(b.owners) - 1)
}

// Arc keeps one node at least gap after another, and returns its two ports.
// Each unit short costs capacity. The present times must keep a Hard arc.
func (b *Builder) Arc(from, to Node, gap, capacity int64) (out, in Port) {
	out, in = b.Port(from), b.Port(to)
	b.arcs = append(b.arcs, arc{out, in, gap, capacity})
	return out, in
}

// Build makes n the network described, with its cost at 0. Settle then finds the best times.
func (b *Builder) Build(n *Network) {
	n.nodes, n.restless, n.unsettled = append(n.nodes[:0], b.nodes...), n.restless[:0], n.unsettled[:0]
	b.layOutPorts(n)
	b.layOutPieces(n)
	for _, a := range b.arcs {
		from, to := b.owners[a.out], b.owners[a.in]
		var flow int64
		if n.nodes[to].time-n.nodes[from].time < a.gap {
			flow = a.capacity
		}
		n.nodes[from].net -= flow
		n.nodes[to].net += flow
		n.ports[n.slots[a.out]] = port{a.gap, [2]int64{a.capacity - flow, flow}, to, n.slots[a.in]}
		n.ports[n.slots[a.in]] = port{-a.gap, [2]int64{flow, a.capacity - flow}, from, n.slots[a.out]}
	}
	for v := range Node(len(n.nodes)) {
		n.restless = append(n.restless, v)
	}
	n.Cost, n.visits = 0, 0
	n.Work += int64(30 * (len(n.nodes) + len(n.ports)))
	n.Keep()
}

// layOutPorts stores each node's ports side by side.
func (b *Builder) layOutPorts(n *Network) {
	for _, v := range b.owners {
		n.nodes[v].last++
	}
	var next Port
	for v := range n.nodes {
		count := n.nodes[v].last
		n.nodes[v].first, n.nodes[v].last = next, next
		next += count
	}
	n.ports, n.owners, n.slots = slices.Grow(n.ports[:0], int(next))[:next], slices.Grow(n.owners[:0], int(next))[:next], n.slots[:0]
	clear(n.ports)
	for _, v := range b.owners {
		n.slots, n.owners[n.nodes[v].last] = append(n.slots, n.nodes[v].last), v
		n.nodes[v].last++
	}
}

func (b *Builder) layOutPieces(n *Network) {
	slices.SortFunc(b.kinks, func(x, y kink) int { return cmp.Or(cmp.Compare(x.node, y.node), cmp.Compare(x.at, y.at)) })
	kinks := b.kinks
	n.pieces = n.pieces[:0]
	for v := range n.nodes {
		n.nodes[v].piece = int32(len(n.pieces))
		n.pieces = append(n.pieces, piece{-Hard, b.slopes[v]})
		for ; len(kinks) > 0 && int(kinks[0].node) == v; kinks = kinks[1:] {
			if last := n.pieces[len(n.pieces)-1]; last.from != kinks[0].at {
				n.pieces = append(n.pieces, piece{kinks[0].at, last.slope})
			}
			n.pieces[len(n.pieces)-1].slope += kinks[0].rise
			if kinks[0].at <= n.nodes[v].time {
				n.nodes[v].piece = int32(len(n.pieces) - 1)
			}
		}
		n.pieces = append(n.pieces, piece{from: Hard})
	}
}
