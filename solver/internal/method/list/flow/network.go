// Package flow finds the cheapest times for a set of instants under convex
// costs and distance constraints, and repairs them when a few constraints change.
//
// The problem is the dual of a minimum-cost flow. Arcs that are tight carry a
// flow, the force with which one instant presses on the next. An instant is at
// rest when inflow − outflow lies between its cost's left and right slopes, and
// the times are optimal when all are. One that is not passes its excess along
// tight arcs; where no path is left, all that was reached shifts together until
// a slope changes or another arc turns tight.
package flow

// Hard is the capacity of an arc that may never be broken.
const Hard int64 = 1 << 60

// A Node is an instant.
type Node = int32

// A Port is one end of an arc.
type Port = int32

// A Network holds instants, their costs and the arcs between them.
type Network struct {
	// Cost is that of the times once they are settled. Its owner sets where it counts from.
	Cost float64
	// Work counts the steps taken, in about nanoseconds.
	Work int64

	nodes  []node
	ports  []port
	pieces []piece
	slots  []Port // by the number that the builder gave out
	owners []Node // by port

	nodeTrail []nodeChange
	portTrail []portChange
	keptCost  float64

	restless  []Node
	unsettled []joint
	sides     [2]side
	visits    uint32
}

type node struct {
	state
	first, last Port
	seen        uint32 // the visit of the side that holds it
	via         Port   // the port, at its parent, through which that side reached it
}

// state is the part of a node that undoing restores.
type state struct {
	time, net int64
	bound     [2]int64 // the latest time, and the earliest
	piece     int32    // the one that holds time
}

// A piece is a slope that holds from a time until the next piece's.
type piece struct{ from, slope int64 }

// A port leads from its node to another that should be at least gap later.
// room[later] is how much more flow may leave through it, and room[earlier] how much may come in.
type port struct {
	gap  int64
	room [2]int64
	to   Node
	twin Port
}

// The directions of time. Each rule is written once, for either.
const (
	later   = 0
	earlier = 1
)

// A joint is a new arc that the times break, or that is slack under pressure.
// Until its turn comes it acts as a fixed force.
type joint struct {
	out, in       Port
	gap, pressure int64
}

type nodeChange struct {
	node Node
	was  state
}

type portChange struct {
	port Port
	was  port
}

// Time returns a node's time.
func (n *Network) Time(v Node) int64 { return n.nodes[v].time }

// Pressure returns the flow that leaves through a port: what a unit more of its gap would cost.
func (n *Network) Pressure(p Port) int64 { return n.ports[n.slots[p]].room[earlier] }

// PressureInto returns the flow that comes in through a port.
func (n *Network) PressureInto(p Port) int64 { return n.ports[n.slots[p]].room[later] }

// Keep makes the present state the one that Undo returns to.
func (n *Network) Keep() {
	n.nodeTrail, n.portTrail, n.keptCost = n.nodeTrail[:0], n.portTrail[:0], n.Cost
}

// Undo takes back every change since Keep.
func (n *Network) Undo() {
	for i := len(n.nodeTrail) - 1; i >= 0; i-- {
		n.nodes[n.nodeTrail[i].node].state = n.nodeTrail[i].was
	}
	for i := len(n.portTrail) - 1; i >= 0; i-- {
		n.ports[n.portTrail[i].port] = n.portTrail[i].was
	}
	n.Work += int64(2 * (len(n.nodeTrail) + len(n.portTrail)))
	n.Cost, n.restless, n.unsettled = n.keptCost, n.restless[:0], n.unsettled[:0]
	n.Keep()
}

func (n *Network) changeNode(v Node) *node {
	n.nodeTrail = append(n.nodeTrail, nodeChange{v, n.nodes[v].state})
	return &n.nodes[v]
}

func (n *Network) changePort(p Port) *port {
	n.portTrail = append(n.portTrail, portChange{p, n.ports[p]})
	return &n.ports[p]
}

// Cut removes the hard arc that leaves through a port. Settle follows.
func (n *Network) Cut(from Port) {
	out := n.changePort(n.slots[from])
	in := n.changePort(out.twin)
	if pressure := out.room[earlier]; pressure > 0 {
		n.changeNode(in.to).net += pressure
		n.changeNode(out.to).net -= pressure
		n.restless = append(n.restless, in.to, out.to)
	}
	out.room, in.room = [2]int64{}, [2]int64{}
}

// Join adds a hard arc between two free ports, with a guess at its pressure.
// Any guess gives the same times in the end, and a good one gives them soon. Settle follows.
func (n *Network) Join(from, to Port, gap, pressure int64) {
	out, in := n.slots[from], n.slots[to]
	first, second := n.owners[out], n.owners[in]
	short := gap - (n.nodes[second].time - n.nodes[first].time)
	if pressure > 0 {
		n.changeNode(first).net -= pressure
		n.changeNode(second).net += pressure
		n.restless = append(n.restless, first, second)
		n.Cost += float64(float64(pressure) * float64(short))
	}
	if short == 0 || short < 0 && pressure == 0 {
		n.connect(out, in, gap, pressure)
	} else {
		n.unsettled = append(n.unsettled, joint{out, in, gap, pressure})
	}
}

func (n *Network) connect(out, in Port, gap, pressure int64) {
	*n.changePort(out) = port{gap, [2]int64{Hard, pressure}, n.owners[in], in}
	*n.changePort(in) = port{-gap, [2]int64{pressure, Hard}, n.owners[out], out}
}
