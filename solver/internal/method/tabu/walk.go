package tabu

import (
	"math/bits"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// A step forbids its undoing for a random number of steps within these limits.
const (
	shortestOrderBan, longestOrderBan   = 4, 9
	shortestOptionBan, longestOptionBan = 8, 18
)

// A walk is a tabu search. Each step makes the move on a longest path that promises
// most, unless it would bring back an order of two tasks, or an option, given up a few steps ago.
type walk struct {
	*graph
	rand   *method.Rand
	record int64 // a move that promises less than this is never forbidden

	steps int64
	bans  []int64 // the step until which a pair is forbidden, by its hash
	shift uint

	path         []int32
	lanes        []int8
	alone        []stretch
	pick, banned candidate
}

// A candidate is the move chosen so far among some that are as good.
type candidate struct {
	move
	estimate int64
	extra    int64   // the length that it adds, which settles ties
	passed   []int32 // the tasks that it overtakes or lets by
	later    bool
	ties     int
}

func newWalk(g *graph) *walk {
	n := len(g.Tasks)
	size := min(14, bits.Len(uint(n))+6)
	return &walk{
		graph: g, bans: make([]int64, 1<<size), shift: uint(64 - size),
		path: make([]int32, 0, n), lanes: make([]int8, 0, n), alone: make([]stretch, n),
	}
}

// step makes one move and returns its kind, or false if the path allows none.
func (w *walk) step() (kind int, moved bool) {
	w.steps++
	w.pick.estimate, w.pick.ties, w.banned.ties = model.Never, 0, 0
	w.tracePath()
	for from, to := 0, 1; to < len(w.path); to++ {
		switch lane := w.lanes[to]; {
		case lane == byLink:
			from = to
		case to+1 == len(w.path) || w.lanes[to+1] != lane:
			w.weighBlock(w.path[from:to+1], int(lane))
			from = to
		}
	}
	if w.flexible {
		w.weighMachines()
	}
	c := &w.pick
	if c.ties == 0 {
		c = &w.banned
		if c.ties == 0 {
			return reorder, false
		}
	}
	kind = w.forbidReturn(c)
	w.apply(c.move)
	return kind, true
}

// weigh takes a move whose estimate may be the lowest so far.
func (w *walk) weigh(m move, estimate int64, passed []int32, later bool) {
	extra := w.Options[m.task][m.option].Length - w.nodes[m.task].length
	if estimate > w.pick.estimate || estimate == w.pick.estimate && extra > w.pick.extra {
		return
	}
	c := &w.pick
	switch {
	case estimate >= w.record && w.forbidden(m, passed, later):
		c = &w.banned
	case estimate < c.estimate || extra < c.extra:
		c.ties = 0
	}
	c.ties++
	if w.rand.Intn(c.ties) == 0 {
		*c = candidate{m, estimate, extra, passed, later, c.ties}
	}
}

func (w *walk) forbidden(m move, passed []int32, later bool) bool {
	if passed == nil {
		return *w.ban(m.task, ^m.option) > w.steps
	}
	for _, other := range passed {
		if later && *w.ban(other, m.task) > w.steps || !later && *w.ban(m.task, other) > w.steps {
			return true
		}
	}
	return false
}

func (w *walk) forbidReturn(c *candidate) (kind int) {
	if c.passed == nil {
		*w.ban(c.task, ^w.option[c.task]) = w.steps + w.rand.Between(shortestOptionBan, longestOptionBan)
		return reassign
	}
	until := w.steps + w.rand.Between(shortestOrderBan, longestOrderBan)
	for _, other := range c.passed {
		if c.later {
			*w.ban(c.task, other) = until
		} else {
			*w.ban(other, c.task) = until
		}
	}
	return reorder
}

// ban finds the entry for one task before another, or for a task and the complement of an option.
// Pairs that share an entry only forbid a little too much.
func (w *walk) ban(first, second int32) *int64 {
	return &w.bans[(uint64(first)<<32|uint64(uint32(second)))*0x9e3779b97f4a7c15>>w.shift]
}
