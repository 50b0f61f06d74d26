package priced

import "math"

// A pace decides how far prices may move in a round, when their cells are halved, and when they have settled.
type pace struct {
	step      float64 // for a cell one unit of time long
	firstStep float64
	atCentre  float64   // the bound there
	bounds    []float64 // that after each round on this grid
	before    float64   // that when this grid began
	open      float64   // what the last round has left unexplained
	last      bool      // no grid follows this one
	usualWork int64     // of timing all chains
	settled   bool
}

const (
	// A grid has done its part when so many rounds gained only a share of the bound, or of what it has gained.
	patience                  = 4
	shareOfBound, shareOfGain = 0.002, 0.1
	// The last grid gets longer, for smaller gains.
	lastPatience, lastShareOfBound = 12, 0.0002
	mostRounds, mostLastRounds     = 60, 200
	// Halving the cells ends when it has gained less than this share of the bound.
	worthHalving = 0.002
)

func newPace(r *relaxation) pace {
	rate := r.typicalRate()
	return pace{step: rate, firstStep: rate, atCentre: math.Inf(-1), before: math.Inf(-1)}
}

// judge takes a round's bound, and by how much the mix had overrated it. It reports whether the centre moves there.
func (p *pace) judge(bound, excess, doubt float64) bool {
	gain := bound - p.atCentre
	promised := gain + excess
	switch {
	case math.IsInf(gain, 1):
		p.before = bound
	case gain > 0 && gain > excess:
		p.step *= 1.5
	case -gain > promised+doubt:
		p.step *= 0.7
	}
	p.atCentre, p.open = max(p.atCentre, bound), excess-2*doubt
	p.bounds = append(p.bounds, p.atCentre-float64(float64(len(p.bounds))*doubt))
	return gain > 0
}

// levelDone reports whether more rounds on this grid would gain little.
func (p *pace) levelDone(g *grid) bool {
	rounds, most := patience, mostRounds
	enough := float64(shareOfBound*math.Abs(p.atCentre)) + float64(shareOfGain*(p.atCentre-p.before))
	if p.last || g.finer() == nil {
		rounds, most, enough = lastPatience, mostLastRounds, float64(lastShareOfBound*math.Abs(p.atCentre))
	}
	n := len(p.bounds) - 1
	return n >= most || n >= rounds && p.bounds[n]-p.bounds[n-rounds] <= enough && p.open <= float64(4*enough)
}

// nextGrid returns the grid that follows one that is done, or nil to stay on it or to stop.
func (p *pace) nextGrid(g *grid) *grid {
	finer := g.finer()
	switch {
	case p.last || finer == nil:
		p.settled = true
		return nil
	case !g.coarse() && p.atCentre-p.before <= float64(worthHalving*math.Abs(p.atCentre)):
		p.last = true
		return nil
	default:
		// The mix has yet to learn of the overloads within the old cells.
		p.step, p.before, p.bounds = max(p.step/2, p.firstStep/32), p.atCentre, p.bounds[:0]
		return finer
	}
}

// typicalRate is about what one unit of time is worth to a chain.
func (r *relaxation) typicalRate() float64 {
	var total, count float64
	for c := range r.chains {
		chain := &r.chains[c]
		var rate, work float64
		for _, id := range chain.nodes {
			rate, work = rate+r.rateOf(&r.nodes[id]), work+float64(r.nodes[id].unpaid.work)
		}
		if !math.IsInf(chain.skip, 1) {
			rate += (chain.skip - chain.lowest) / (work + 1)
		}
		if rate > 0 && !math.IsInf(rate, 1) {
			total, count = total+rate, count+1
		}
	}
	if count == 0 {
		return 1
	}
	return total / count
}

// rateOf returns what it costs a node, for each unit of time, to move by its own length or to change its option.
func (r *relaxation) rateOf(n *node) (rate float64) {
	length := n.unpaid.work + r.grain
	for _, cost := range n.cost {
		if len(cost) > 0 {
			best, lowest := cost.Best(0, 0)
			moved := max(cost.At(min(cost.Last(), best+length)), cost.At(max(cost.First(), best-length)))
			rate += (moved - lowest) / float64(length)
		}
	}
	var dearest float64
	for _, o := range n.options {
		dearest = max(dearest, o.cost+r.sizeOf(o.stretch, false)-n.unpaid.cost)
	}
	return rate + dearest/float64(length)
}
