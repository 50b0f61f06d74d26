package line

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// fewTasks is the most for which a worker does better by its own path than by following the best schedule.
const fewTasks = 200

// A descent is an iterated local search. It looks only at tasks whose neighbours have changed.
type descent struct {
	sequence
	awake   []int32
	isAwake []bool // by task
	swept   bool   // all tasks were woken since the last shake

	kept, best []slot // where shakes start from, and the best so far
	bestCost   float64
	unoffered  bool
	pace
	builder
	pool       pool
	cycleSlots []slot // the best of this cycle
}

func newDescent(s *shop) *descent {
	d := &descent{sequence: newSequence(s), bestCost: math.Inf(1), awake: make([]int32, 0, len(s.Tasks)), isAwake: make([]bool, len(s.Tasks)+1)}
	d.isAwake[len(s.Tasks)] = true // so the two ends never join the queue
	d.kept, d.best = slices.Clone(d.slots), slices.Clone(d.slots)
	d.cycleSlots, d.pool = slices.Clone(d.slots), newPool(len(d.slots))
	if !d.hasSetups {
		d.builder = builder{slices.Clone(d.slots), len(s.Tasks), d.slots[d.tail()].end}
	}
	d.startAfresh()
	return d
}

func (d *descent) adopt(s *model.Solution) {
	if d.shakes == 0 || len(s.End) > fewTasks {
		slices.SortFunc(d.slots[1:d.tail()], func(a, b slot) int { return cmp.Compare(s.End[a.task], s.End[b.task]) })
		d.retime(1)
		if d.shakes == 0 {
			d.wakeAll()
		}
		copy(d.kept, d.slots)
		d.record()
	}
}

func (d *descent) startAfresh() {
	d.kept[d.tail()].cost, d.cycleBest = math.Inf(1), math.Inf(1)
	d.wakeAll()
}

// run reports whether it has a new best sequence to write.
func (d *descent) run(turn *method.Turn) bool {
	for turn.Going() {
		switch {
		case d.unplaced > 0:
			d.build()
			turn.Spend(improve, int64(4*len(d.slots)))
		case len(d.awake) > 0:
			gain := d.improve(turn.Rand)
			turn.Count(improve, d.spent(), gain)
		default:
			d.settle(turn.Rand)
			turn.Count(shake, d.spent(), 0)
		}
	}
	d.record()
	fresh := d.unoffered
	d.unoffered = false
	return fresh
}

// spent returns the work of a move, which weighs a task against every place, and with setups many stretches too.
func (d *descent) spent() int64 {
	if d.hasSetups {
		return int64(100 + 50*len(d.slots))
	}
	return int64(100 + 12*len(d.slots))
}

func (d *descent) write(s *model.Solution) { writeSlots(d.best, s) }

func (d *descent) record() {
	if method.Below(d.cost(), d.bestCost) {
		copy(d.best, d.slots)
		d.bestCost, d.unoffered = d.cost(), true
	}
}

// improve makes the best move of one waking task, and returns its gain.
func (d *descent) improve(rand *method.Rand) float64 {
	pick, last := rand.Intn(len(d.awake)), len(d.awake)-1
	task := d.awake[pick]
	d.awake[pick], d.isAwake[task] = d.awake[last], false
	d.awake = d.awake[:last]
	best, found := d.bestChange(int(d.place[task]))
	if !found {
		return 0
	}
	before := d.cost()
	d.wake(task)
	d.apply(best)
	d.retime(best.i)
	if d.cost() >= before || d.cost() == d.kept[d.tail()].cost && !d.swept {
		d.sleep() // rounding misled it, or it has only undone the shake
	}
	return before - d.cost()
}

// apply makes a change and wakes the tasks at its cuts. It does not retime.
func (d *descent) apply(c change) {
	d.wakeAt(c.i)
	d.wakeAt(c.j)
	if c.k > 0 {
		d.wakeAt(c.k)
		d.exchange(c.i, c.j, c.k)
		return
	}
	d.wakeAt(c.i + 1)
	d.wakeAt(c.j + 1)
	d.slots[c.i], d.slots[c.j] = d.slots[c.j], d.slots[c.i]
}

func (d *descent) wake(task int32) {
	if !d.isAwake[task] {
		d.isAwake[task], d.awake = true, append(d.awake, task)
	}
}

func (d *descent) wakeAt(cut int) {
	d.wake(d.slots[cut-1].task)
	d.wake(d.slots[cut].task)
}

func (d *descent) wakeAll() {
	for task := range int32(len(d.isAwake)) {
		d.wake(task)
	}
	d.swept = true
}

func (d *descent) sleep() {
	for _, task := range d.awake {
		d.isAwake[task] = false
	}
	d.awake = d.awake[:0]
}
