package line

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/method"
)

// An annealer is the state of the search over a vee's sides.
type annealer struct {
	cooling   method.Cooling
	hot, cold float64
	untried   []int32 // tasks that the first, greedy pass has yet to offer the early side
	movers    []int32 // tasks that crossed lately: most others are firmly on their side
	effort    int64   // of weighing one crossing
	bestSides []uint8
	bestCost  float64
}

// movesAtOneHeat spares working out the temperature for each move.
const movesAtOneHeat = 256

func newAnnealer(v *vee) annealer {
	n := len(v.sides)
	before, after := v.wings[early].loads, v.wings[late].loads
	var length, slope float64
	for t := range n {
		length, slope = length+before[t].length, slope+before[t].slope+after[t].slope
	}
	unit := max(1e-9, length*slope/float64(2*n*n))
	return annealer{
		cooling: method.Cooling{First: 20_000 * int64(n), Longest: 1_000_000 * int64(n)},
		hot:     unit * math.Sqrt(float64(n)) / 3, cold: unit / 30,
		untried: slices.Clone(v.wings[late].tasks), movers: make([]int32, 16+n/8),
		effort: v.wings[late].effort(), bestSides: make([]uint8, n), bestCost: math.Inf(1),
	}
}

// run reports whether it has new best sides to write.
func (v *vee) run(turn *method.Turn) bool {
	before := v.bestCost
	var room [3]crossing
	for ; len(v.untried) > 0 && turn.Going(); v.untried = v.untried[1:] {
		if t := v.untried[0]; t != v.middle {
			v.try(turn, append(room[:0], crossing{t, early}), 0)
		}
	}
	for turn.Going() {
		progress, work := v.cooling.Progress(turn), turn.Work
		if progress >= 1 {
			v.cooling.Next(turn)
			progress = 0
		}
		heat := method.Between(v.hot, v.cold, progress)
		for i := 0; i < movesAtOneHeat && turn.Going(); i++ {
			v.try(turn, v.draw(room[:0], turn.Rand), float64(heat*turn.Rand.Exp()))
		}
		v.cooling.Spend(work - turn.Work)
	}
	v.record()
	return v.bestCost < before
}

func (v *vee) record() {
	if method.Below(v.cost, v.bestCost) {
		copy(v.bestSides, v.sides)
		v.bestCost = v.cost
	}
}

func (v *vee) try(turn *method.Turn, move []crossing, allowed float64) {
	before, work := v.cost, 35+v.effort*int64(len(move))
	if _, cost := v.weigh(move); len(move) > 0 && cost <= before+allowed {
		if cost > before {
			v.record()
		}
		v.commit(move)
		for _, c := range move {
			v.movers[turn.Rand.Intn(len(v.movers))] = c.task
		}
		work *= 3
	}
	turn.Count(cross, work, before-v.cost)
}

// draw appends up to three crossings. Where the early side is full, only several at once can fit.
func (v *vee) draw(move []crossing, rand *method.Rand) []crossing {
	count := 1 + rand.Intn(3)
	if rand.Intn(8) == 0 {
		if t := int32(rand.Intn(len(v.sides))); t != v.middle {
			move = append(move, crossing{t, across}, crossing{v.middle, uint8(rand.Intn(2))})
		}
	}
	for tries := 0; len(move) < count && tries < 6; tries++ {
		t := v.movers[rand.Intn(len(v.movers))]
		if rand.Coin() {
			t = int32(rand.Intn(len(v.sides)))
		}
		to := early + late - v.sides[t]
		if t != v.middle && (len(move) != 1 || move[0].to != to) && !slices.ContainsFunc(move, func(c crossing) bool { return c.task == t }) {
			move = append(move, crossing{t, to})
		}
	}
	return move
}
