package line

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// A slot is a task at its place in a sequence.
type slot struct {
	hinge
	length, end float64
	setup       float64 // just before it
	pressure    float64 // what it costs to delay this task and all before it by one unit
	cost        float64 // of this task and all before it
	task        int32
	row, column int32 // of the table of setups
}

func (s *slot) start() float64 { return s.end - s.length }

// A sequence runs its tasks without idle time. Its first slot stands for
// the machine's initial state, and its last bears the price of the makespan.
type sequence struct {
	slots     []slot
	place     []int32 // by task
	setups    []float64
	hasSetups bool
	meanSetup float64
}

func newSequence(s *shop) sequence {
	n := len(s.Tasks)
	q := sequence{slots: make([]slot, n+2), place: make([]int32, n+1), hasSetups: s.machine.Setups != nil}
	families := int32(1)
	for t := range s.Tasks {
		own := slot{hinge: s.hinges[t], length: float64(s.length(t)), task: int32(t)}
		if q.hasSetups {
			own.column = s.Tasks[t].Family
		}
		q.slots[t+1], families = own, max(families, own.column+1)
	}
	width := families + 1
	q.setups = make([]float64, width*width)
	for to := range families {
		q.setups[families*width+to] = float64(max(s.release, s.machine.Setup(s.machine.Initial, to)))
		for from := range families {
			q.setups[from*width+to] = float64(s.machine.Setup(from, to))
			q.meanSetup += q.setups[from*width+to] / float64(families*families)
		}
	}
	for i := range q.slots {
		q.slots[i].row = q.slots[i].column * width
	}
	q.slots[0] = slot{task: int32(n), row: families * width}
	q.slots[n+1] = slot{hinge: hinge{slope: s.Sign * s.Makespan}, task: int32(n), column: families}
	q.retime(1)
	return q
}

// tail is the place after the last task.
func (q *sequence) tail() int { return len(q.slots) - 1 }

func (q *sequence) cost() float64 { return q.slots[q.tail()].cost }

func (q *sequence) between(a, b *slot) float64 { return q.setups[a.row+b.column] }

// retime brings the slots from one place on up to date.
func (q *sequence) retime(from int) {
	before := &q.slots[from-1]
	end, pressure, cost := before.end, before.pressure, before.cost
	for i := from; i < len(q.slots); i++ {
		own := &q.slots[i]
		own.setup = q.between(before, own)
		end += own.setup + own.length
		pressure += own.slope
		if end > own.due {
			pressure += own.bend
		}
		cost += own.at(end)
		own.end, own.pressure, own.cost = end, pressure, cost
		q.place[own.task], before = int32(i), own
	}
}

// exchange lets the block from j up to k go before the block from i up to j. It does not retime.
func (q *sequence) exchange(i, j, k int) {
	slices.Reverse(q.slots[i:j])
	slices.Reverse(q.slots[j:k])
	slices.Reverse(q.slots[i:k])
}

func (q *sequence) restore(slots []slot) {
	copy(q.slots, slots)
	for i := range slots {
		q.place[slots[i].task] = int32(i)
	}
}

func writeSlots(slots []slot, s *model.Solution) {
	for i := 1; i < len(slots)-1; i++ {
		s.Start[slots[i].task], s.End[slots[i].task] = int64(slots[i].start()), int64(slots[i].end)
	}
}
