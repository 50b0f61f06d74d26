package line

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/solver/internal/model"
)

// Where a task runs, against the common time.
const (
	early uint8 = iota
	late
	across
)

// A vee is a schedule without idle time about a common best time: two wings, and one task between them
// that starts, ends or runs at that time. Some vee is optimal (Biskup and Feldmann, 2001).
type vee struct {
	wings  [2]wing
	sides  []uint8 // by task
	middle int32
	due    int64
	room   float64 // between the release and the common time
	inner  float64 // the wings' cost, were both to touch the common time
	cost   float64
	annealer
}

// A crossing takes a task to another side.
type crossing struct {
	task int32
	to   uint8
}

// newVee starts with every task late.
func newVee(s *shop) *vee {
	before, after, due := make([]load, len(s.Tasks)), make([]load, len(s.Tasks)), s.release
	for t, h := range s.hinges {
		before[t], after[t] = load{float64(s.length(t)), -h.slope}, load{float64(s.length(t)), h.slope + h.bend}
		due = max(due, int64(h.due))
	}
	v := &vee{wings: [2]wing{newWing(before), newWing(after)}, sides: make([]uint8, len(s.Tasks)), due: due, room: float64(due - s.release)}
	v.sides[0] = across
	for task := int32(1); int(task) < len(v.sides); task++ {
		v.sides[task] = across
		v.commit([]crossing{{task, late}})
	}
	v.annealer = newAnnealer(v)
	// The tasks that lean most to the early side are offered it first.
	leaning := func(t int32) float64 { return before[t].slope / max(1e-300, before[t].slope+after[t].slope) }
	slices.SortStableFunc(v.untried, func(x, y int32) int { return cmp.Compare(leaning(x), leaning(y)) })
	return v
}

// bridge returns what the middle task adds to the wings' cost, and how much of it then runs before the common time.
// The cost is linear in that part, so it is best at nothing or at all that there is room for.
func (v *vee) bridge(middle int32, before load, lateSlope float64) (cost, lead float64) {
	if before.length > v.room {
		return math.Inf(1), 0
	}
	own := v.wings[late].loads[middle]
	lateSlope += own.slope
	if before.slope < lateSlope {
		lead = min(own.length, v.room-before.length)
	}
	return float64(lead*before.slope) + float64((own.length-lead)*lateSlope), lead
}

// weigh returns the wings' cost and the whole cost after some different tasks have crossed.
func (v *vee) weigh(move []crossing) (inner, cost float64) {
	var signs [2][3]float64
	totals, middle := [2]load{v.wings[early].total, v.wings[late].total}, v.middle
	for i, c := range move {
		if from := v.sides[c.task]; from != across {
			signs[from][i]--
		}
		if c.to == across {
			middle = c.task
		} else {
			signs[c.to][i]++
		}
		for side := range totals {
			totals[side].length += float64(signs[side][i] * v.wings[side].loads[c.task].length)
			totals[side].slope += float64(signs[side][i] * v.wings[side].loads[c.task].slope)
		}
	}
	cost, _ = v.bridge(middle, totals[early], totals[late].slope)
	if math.IsInf(cost, 1) {
		return 0, cost
	}
	inner = v.inner
	for i, c := range move {
		own := v.wings[late].loads[c.task]
		inner += float64(signs[late][i] * float64(own.length*own.slope)) // a late task also waits for itself
		for side := range v.wings {
			if sign := signs[side][i]; sign != 0 {
				inner += float64(sign * v.wings[side].withAll(c.task, sign < 0))
				for j := range i {
					inner += float64(sign * signs[side][j] * v.wings[side].together(c.task, move[j].task))
				}
			}
		}
	}
	return inner, inner + cost
}

func (v *vee) commit(move []crossing) {
	v.inner, v.cost = v.weigh(move)
	for _, c := range move {
		if from := v.sides[c.task]; from != across {
			v.wings[from].add(c.task, -1)
		}
		v.sides[c.task] = c.to
		if c.to == across {
			v.middle = c.task
		} else {
			v.wings[c.to].add(c.task, 1)
		}
	}
}

// write times the best sides so far.
func (v *vee) write(s *model.Solution) {
	var totals [3]load
	var middle int32
	for t, side := range v.bestSides {
		own := v.wings[min(side, late)].loads[t]
		totals[side] = load{totals[side].length + own.length, totals[side].slope + own.slope}
		if side == across {
			middle = int32(t)
		}
	}
	_, lead := v.bridge(middle, totals[early], totals[late].slope)
	first := v.due - int64(lead)
	last := first + int64(totals[across].length)
	s.Start[middle], s.End[middle] = first, last
	for _, t := range v.wings[early].tasks {
		if v.bestSides[t] == early {
			s.Start[t], s.End[t] = first-int64(v.wings[early].loads[t].length), first
			first = s.Start[t]
		}
	}
	for _, t := range v.wings[late].tasks {
		if v.bestSides[t] == late {
			s.Start[t], s.End[t] = last, last+int64(v.wings[late].loads[t].length)
			last = s.End[t]
		}
	}
}
