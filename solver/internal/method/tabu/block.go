package tabu

const (
	reach       = 128 // how many tasks a move may pass
	setupReach  = 12  // the same inside a block, which can pay only where there are setups
	setupStarts = 512 // about how many tasks of a path are tried inside their blocks
)

// A stretch sums up the longest paths over some tasks in a row, so that
// a move is estimated in constant time however many tasks it passes.
type stretch struct {
	through int64 // from the first start to the last end
	end     int64 // from time 0, in by the side, to the last end
	tail    int64 // from the first start, out by the side, to the end of the schedule
	across  int64 // in and out by the side
}

func (a stretch) then(gap int64, b stretch) stretch {
	return stretch{
		a.through + gap + b.through,
		max(a.end+gap+b.through, b.end),
		max(a.tail, a.through+gap+b.tail),
		max(a.across, b.across, a.end+gap+b.tail),
	}
}

// between returns the longest path when so much comes before and after.
func (a stretch) between(before, after int64) int64 {
	return max(before+a.through+after, a.end+after, before+a.tail, a.across)
}

// A block is a part of the longest path that runs on one machine without a break.
type block struct {
	tasks   []int32
	alone   []stretch // of each task
	lane    int
	machine int32
}

// weighBlock weighs the moves of N7 (Zhang, Li, Guan and Rao, 2007): a task
// goes to either end of the block, or a task at an end goes inside.
func (w *walk) weighBlock(tasks []int32, lane int) {
	b := block{tasks, w.alone[:len(tasks)], lane, w.nodes[tasks[0]].machine[lane]}
	for i, t := range tasks {
		nd := &w.nodes[t]
		in := max(nd.ready, w.nodes[nd.prev[1-lane]].end+nd.before[1-lane])
		out := max(nd.rest, w.nodes[nd.next[1-lane]].tail+nd.after[1-lane])
		b.alone[i] = stretch{nd.length, in + nd.length, nd.length + out, in + nd.length + out}
	}
	last := len(tasks) - 1
	if w.hasSetups(b.machine) {
		stride := 1 + len(w.path)/setupStarts
		for i := w.rand.Intn(stride); i < last; i += stride {
			w.weighAfter(&b, i, min(last, i+setupReach))
		}
		return
	}
	// Nothing is gained at an end of the block that is an end of the schedule.
	first, final := &w.nodes[tasks[0]], &w.nodes[tasks[last]]
	front, back := first.end > first.length, final.tail > final.length
	if front {
		w.weighAfter(&b, 0, min(last, reach))
	}
	switch {
	case back && front:
		w.weighBefore(&b, max(1, last-reach))
	case back:
		w.weighBefore(&b, max(0, last-reach))
	}
}

// weighAfter weighs putting task i after each later task up to j, and each of those before task i.
func (w *walk) weighAfter(b *block, i, j int) {
	u := b.tasks[i]
	prev := w.nodes[u].prev[b.lane]
	before := w.nodes[prev].end
	passed, ahead := b.alone[i+1], b.alone[i]
	for k := i + 1; k <= j; k++ {
		v, behind := b.tasks[k], b.tasks[k-1]
		next, gap := w.nodes[v].next[b.lane], w.nodes[v].before[b.lane]
		after := w.nodes[next].tail
		if k > i+1 {
			passed = passed.then(gap, b.alone[k])
			estimate := b.alone[k].then(w.setup(b.machine, v, u), ahead).
				between(before+w.setup(b.machine, prev, v), after+w.setup(b.machine, behind, next))
			if estimate <= w.pick.estimate && w.canLead(b.lane, v, u) {
				w.weigh(move{v, w.option[v], prev, u, b.lane}, estimate, b.tasks[i:k], false)
			}
		}
		estimate := passed.then(w.setup(b.machine, v, u), b.alone[i]).
			between(before+w.setup(b.machine, prev, b.tasks[i+1]), after+w.setup(b.machine, u, next))
		if estimate <= w.pick.estimate && w.canFollow(b.lane, u, v) {
			w.weigh(move{u, w.option[u], v, next, b.lane}, estimate, b.tasks[i+1:k+1], true)
		}
		ahead = ahead.then(gap, b.alone[k])
	}
}

// weighBefore weighs putting the block's last task before each earlier one from j on, and each of those
// after it. The machine has no setups.
func (w *walk) weighBefore(b *block, j int) {
	i := len(b.tasks) - 1
	u := b.tasks[i]
	next := w.nodes[u].next[b.lane]
	after := w.nodes[next].tail
	passed, behind := b.alone[i-1], b.alone[i]
	for k := i - 1; k >= j; k-- {
		v := b.tasks[k]
		prev := w.nodes[v].prev[b.lane]
		before := w.nodes[prev].end
		if k < i-1 {
			passed = b.alone[k].then(0, passed)
			if estimate := behind.then(0, b.alone[k]).between(before, after); estimate <= w.pick.estimate && w.canFollow(b.lane, v, u) {
				w.weigh(move{v, w.option[v], u, next, b.lane}, estimate, b.tasks[k+1:], true)
			}
		}
		if estimate := b.alone[i].then(0, passed).between(before, after); estimate <= w.pick.estimate && w.canLead(b.lane, u, v) {
			w.weigh(move{u, w.option[u], prev, v, b.lane}, estimate, b.tasks[k:i], false)
		}
		behind = b.alone[k].then(0, behind)
	}
}
