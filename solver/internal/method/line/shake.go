package line

import "example.com/swale/solver/internal/method"

const (
	hot, cold  = 0.12, 0.03 // times the usual setback
	swaps      = 4          // a shake without setups makes from 2 to one more than this
	swapSpan   = 100        // within so many places
	block      = 8          // the longest outer block of a bridge
	bridgeSpan = 20         // and the longest inner one
)

// A pace decides which local optima to go on from. It cools in cycles.
type pace struct {
	shakes, cycleStart, cycleEnd int
	cycleBest                    float64
	setback                      float64 // a running median of what a shake loses, when it does
}

func (p *pace) accepts(loss float64, rand *method.Rand) bool {
	switch {
	case loss <= 0:
		return true
	case p.setback == 0:
		p.setback = loss
	case loss > p.setback:
		p.setback *= 1.02
	default:
		p.setback *= 0.98
	}
	progress := float64(p.shakes-p.cycleStart) / float64(max(1, p.cycleEnd-p.cycleStart))
	return loss < p.setback*method.Between(hot, cold, progress)*rand.Exp()
}

// settle judges a local optimum, and shakes the sequence that it goes on from.
func (d *descent) settle(rand *method.Rand) {
	tasks := d.tail() - 1
	if method.Below(d.cost(), d.cycleBest) {
		d.record()
		copy(d.cycleSlots, d.slots)
		// Moves shift the tasks between their cuts, which may then have moves of their own.
		d.cycleBest = d.cost()
		if !d.swept && (tasks <= fewTasks || rand.Intn(tasks) < 10) {
			d.wakeAll()
			return
		}
	}
	if d.accepts(d.cost()-d.kept[d.tail()].cost, rand) {
		d.tidy()
		copy(d.kept, d.slots)
	} else {
		d.restore(d.kept)
	}
	d.swept = false
	d.shakes++
	if d.shakes > d.cycleEnd {
		d.nextCycle(rand)
		return
	}
	d.shake(rand)
}

// nextCycle starts a short sequence again from the pool, and a long one from its best.
func (d *descent) nextCycle(rand *method.Rand) {
	tasks := d.tail() - 1
	length := 4 * tasks
	switch {
	case d.shakes == 1:
	case tasks <= fewTasks:
		d.restore(d.cycleSlots)
		d.pool.offer(&d.sequence)
		d.pool.breed(&d.sequence, rand)
		d.retime(1)
		length = tasks * min(8, 2+d.pool.emptied) / 3
	default:
		d.restore(d.best)
		length = min(100*tasks, d.shakes)
	}
	d.cycleStart, d.cycleEnd = d.shakes, d.shakes+length
	d.startAfresh()
}

// tidy puts neighbours that cost nothing in order of due date, which is free
// and leaves the most room for other moves (Congram, Potts and van de Velde, 2002).
func (d *descent) tidy() {
	if d.hasSetups {
		return
	}
	s, first := d.slots, d.tail()
	free := func(i int) bool { return s[i].slope == 0 && s[i].end <= s[i].due }
	for i := 2; i < d.tail(); i++ {
		for j := i; j > 1 && s[j].due < s[j-1].due && free(j) && free(j-1); j-- {
			s[j], s[j-1] = s[j-1], s[j]
			s[j].end, s[j-1].end = s[j-1].end, s[j-1].end-s[j].length
			first = min(first, j-1)
		}
	}
	d.retime(first)
}

func (d *descent) shake(rand *method.Rand) {
	tasks := d.tail() - 1
	if d.hasSetups && tasks > 3 {
		d.retime(d.bridge(rand))
		return
	}
	width := min(tasks, 2+rand.Intn(swapSpan))
	from := 1 + min(tasks-width, max(0, rand.Intn(tasks+width)-width))
	for range 2 + rand.Intn(swaps) {
		d.apply(change{i: from + rand.Intn(width), j: from + rand.Intn(width)})
	}
	d.retime(from)
}

// bridge reverses the order of three blocks, which no single move undoes. It returns where they begin.
func (d *descent) bridge(rand *method.Rand) int {
	tasks := d.tail() - 1
	longest := min(block, tasks/3)
	a, b, c := 1+rand.Intn(longest), 1+rand.Intn(longest), 1+rand.Intn(longest)
	if room := min(bridgeSpan, tasks-a-c); rand.Coin() {
		b = 1 + rand.Intn(room)
	}
	i := 1 + rand.Intn(tasks-a-b-c+1)
	d.apply(change{i: i, j: i + a, k: i + a + b})
	d.apply(change{i: i, j: i + a + b, k: i + a + b + c})
	return i
}
