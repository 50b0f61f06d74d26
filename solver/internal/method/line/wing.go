package line

// A load is some tasks' total length and slope.
type load struct{ length, slope float64 }

// A wing is the tasks on one side of the common time.
// Each two of them cost the nearer one's length times the farther one's slope.
type wing struct {
	*ranking
	total load
}

func newWing(loads []load) wing { return wing{ranking: newRanking(loads)} }

func (w *wing) add(t int32, sign float64) {
	w.ranking.add(t, sign)
	w.total.length += float64(sign * w.loads[t].length)
	w.total.slope += float64(sign * w.loads[t].slope)
}

// withAll returns what a task costs together with each other one here.
func (w *wing) withAll(t int32, present bool) float64 {
	nearer := w.nearer(t)
	own, farther := w.loads[t], w.total.slope-nearer.slope
	if present {
		farther -= own.slope
	}
	return float64(own.slope*nearer.length) + float64(own.length*farther)
}

// together returns what two tasks cost when both are here.
func (w *wing) together(a, b int32) float64 {
	return min(float64(w.loads[a].length*w.loads[b].slope), float64(w.loads[b].length*w.loads[a].slope))
}
