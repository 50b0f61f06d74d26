package tabu

import "sort"

const (
	mostReassigned = 200 // tasks of the path that one step tries on other machines
	mostPlaces     = 64  // in one queue
)

// weighMachines weighs doing tasks of the longest path another way.
func (w *walk) weighMachines() {
	path := w.path
	if spare := len(path) - mostReassigned; spare > 0 {
		path = path[w.rand.Intn(spare+1):][:mostReassigned]
	}
	for _, t := range path {
		for option := range int32(len(w.Options[t])) {
			if option != w.option[t] {
				w.weighOption(t, option)
			}
		}
	}
}

// weighOption weighs the places in a queue among which the best must be (Mastrolilli and
// Gambardella, 2000): after all that ends before the task is ready, and before all that can wait for it.
func (w *walk) weighOption(t, option int32) {
	nodes, nd, o := w.nodes, &w.nodes[t], &w.Options[t][option]
	in := max(o.Release, nodes[nd.prev[jobLane]].end+nd.before[jobLane])
	out := max(o.Margin(w.target), nodes[nd.next[jobLane]].tail+nd.after[jobLane])
	if nd.linked {
		in, out = w.readyAfter(t, in), w.restBefore(t, out)
	}
	if in+o.Length+out > w.pick.estimate {
		return
	}
	machine, left, right := w.machines[t][option], nd.prev[machineLane], nd.next[machineLane]
	if machine == nd.machine[machineLane] {
		estimate := max(in, nodes[left].end+nd.before[machineLane]) + o.Length + max(out, nodes[right].tail+nd.after[machineLane])
		w.weigh(move{t, option, left, right, machineLane}, estimate, nil, false)
		return
	}
	closed := nodes[left].end + w.setup(nd.machine[machineLane], left, right) + nodes[right].tail
	if closed > w.pick.estimate {
		return
	}
	queue := w.queues[machine]
	first := sort.Search(len(queue), func(i int) bool { return nodes[queue[i]].end > in })
	for i := first; i <= min(len(queue), first+mostPlaces); i++ {
		prev, next := w.at(queue, i-1), w.at(queue, i)
		estimate := max(closed, max(in, nodes[prev].end+w.setup(machine, prev, t))+o.Length+max(out, nodes[next].tail+w.setup(machine, t, next)))
		if estimate <= w.pick.estimate && w.canFollow(machineLane, t, prev) && w.canLead(machineLane, t, next) {
			w.weigh(move{t, option, prev, next, machineLane}, estimate, nil, false)
		}
		if nodes[next].tail <= out {
			break
		}
	}
}
