package priced

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/model"
)

// A Pricer raises the bound of a model round by round. In a round every chain is timed at
// one set of prices, which gives a bound and new choices; the mix then finds the next prices.
// It counts work and reads no clock, so the same calls give the same prices on any machine.
type Pricer struct {
	mix     mix
	pass    pass
	pace    pace
	margins [][2]int64 // by chain and side: how far the pass looks beyond the chain's choices
	round   round
	best    *Prices
	err     error
}

// A round is the state of one, which may take several turns.
type round struct {
	prices []float64
	least  []float64 // by chain, as far as they are timed: none costs less
	doubt  float64   // what rounding may have added to those
	excess float64   // what the mix paid above them

	begun, timed int64   // the work done before the round, and before its sweeps
	sweeps, next int     // of the mix over all chains: those done, and the chain that this one has reached
	left         float64 // the excess that this sweep has met
}

// New returns a pricer, or the reason why the model has no prices.
// Its horizon must leave room for a best schedule with any one value fixed.
func New(m *model.Model) (*Pricer, error) {
	r, err := relax(m)
	if err != nil {
		return nil, err
	}
	p := &Pricer{margins: make([][2]int64, len(r.chains)), pace: newPace(r)}
	p.mix.choices = make([][]choice, len(r.chains))
	g := r.newGrid(0)
	p.mix.regrid(g, make([]float64, g.cells()))
	p.beginRound()
	return p, nil
}

// Best returns the prices with the highest bound so far, or nil before the first round is over.
func (p *Pricer) Best() *Prices { return p.best }

// Err says that the pricer has found the model to have no schedule.
func (p *Pricer) Err() error { return p.err }

// Settled reports whether more rounds would gain next to nothing.
func (p *Pricer) Settled() bool { return p.pace.settled || p.err != nil }

// work is in about nanoseconds, as the search counts it.
func (p *Pricer) work() int64 { return 9*p.pass.pieces + 3*p.mix.work/2 }

// Advance does about so much work, and returns what it did.
func (p *Pricer) Advance(work int64) int64 {
	begun := p.work()
	for !p.Settled() && p.work()-begun < work {
		if len(p.round.least) < len(p.mix.chains) {
			p.timeChain(len(p.round.least))
		} else {
			p.sweep()
		}
		p.mix.work += 20
	}
	return p.work() - begun
}

func (p *Pricer) beginRound() {
	p.round = round{prices: slices.Clone(p.mix.prices), least: make([]float64, 0, len(p.mix.chains)), begun: p.work()}
	p.pass.use(p.mix.grid, p.round.prices)
	if len(p.mix.chains) == 0 {
		p.conclude()
		p.pace.settled = true
	}
}

// timeChain finds a chain's cheapest choice at the round's prices.
func (p *Pricer) timeChain(c int) {
	r := &p.round
	p.pass.begin(&p.mix.chains[c])
	least := p.addCheapest(c)
	if len(p.mix.choices[c]) == 0 {
		p.err = ErrNoSchedule
		return
	}
	for _, ch := range p.mix.choices[c] {
		r.excess += float64(ch.weight * (ch.priced - least))
	}
	r.least, r.doubt = append(r.least, least), r.doubt+p.pass.doubt()
	if len(r.least) == len(p.mix.chains) {
		p.conclude()
	}
}

// trifleOfExcess is the share of the last round's excess that a round may leave, rather than look far and wide.
const trifleOfExcess = 0.5

// addCheapest returns a lower bound on a chain's cost, and gives the mix the choice that has it, if that is new.
func (p *Pricer) addCheapest(c int) float64 {
	chain, prices, skipped := p.pass.chain, p.round.prices, p.pass.skipped()
	known := math.Inf(1)
	if cheapest := p.mix.read(c, prices); cheapest != nil {
		known = cheapest.priced
	}
	if known <= chain.lowest+p.pass.doubt() {
		return chain.lowest
	}
	least := math.Inf(1)
	if near := p.pass.lookAround(p.mix.choices[c]); near != nil {
		var slots []slot
		least, slots = p.pass.cheapest(near, &p.margins[c], min(known, skipped), trifleOfExcess*p.pace.open/float64(len(p.margins)))
		if slots != nil {
			p.mix.add(c, slots, least, prices)
			return least
		}
	}
	if skipped < known-p.pass.doubt() {
		p.mix.add(c, nil, skipped, prices)
	}
	return min(least, skipped)
}

// conclude takes the bound of a round whose chains are all timed, and decides how to go on.
func (p *Pricer) conclude() {
	x, r := &p.mix, &p.round
	total, size := x.constant, math.Abs(x.constant)
	for _, least := range r.least {
		total, size = total+least, size+math.Abs(least)
	}
	for cell, price := range r.prices {
		total, size = total-float64(price*x.capacities[cell]), size+price
	}
	proven := total - r.doubt - float64(float64(len(r.least)+len(r.prices)+16)*float64(0x1p-52*size))
	if p.best == nil || proven > p.best.proven {
		p.best = &Prices{Bound: x.roundUp(proven), Aims: x.aims(), proven: proven, grid: x.grid, prices: r.prices, least: r.least, step: p.pace.step}
	}
	if p.pace.judge(total, r.excess, r.doubt) {
		x.centre = r.prices
	}
	if p.pace.levelDone(x.grid) {
		p.refine()
	}
	r.timed = p.work()
	x.settle(p.pace.step)
}

func (p *Pricer) refine() {
	finer := p.pace.nextGrid(p.mix.grid)
	if finer != nil {
		p.mix.regrid(finer, finer.resample(p.mix.grid, p.mix.centre, func(row int) int { return row }))
	}
}

// A sweep costs far less than timing the chains. So the mix goes on until it has used the round's
// choices well, or has taken some times as long.
const (
	mostSweeps     = 40
	sweepsToTiming = 2
	leftByTheMix   = 0.1
)

// sweep lets the mix improve its next chain.
func (p *Pricer) sweep() {
	r := &p.round
	r.left += p.mix.improve(r.next)
	r.next++
	if r.next < len(p.mix.chains) {
		return
	}
	r.sweeps++
	long := r.sweeps >= mostSweeps || p.work()-r.timed > sweepsToTiming*max(r.timed-r.begun, p.pace.usualWork)
	if r.sweeps < 2 || !long && r.left > float64(leftByTheMix*r.excess) {
		r.next, r.left = 0, 0
		return
	}
	p.pace.usualWork += (r.timed - r.begun - p.pace.usualWork) / 8
	for c := range p.mix.chains {
		p.mix.forget(c)
	}
	p.beginRound()
}

// roundUp raises a bound to the next cost that a schedule can have.
func (r *relaxation) roundUp(bound float64) float64 {
	if r.quantum == 0 {
		return bound
	}
	steps := bound / r.quantum
	return max(bound, float64(math.Ceil(steps-1e-6-float64(1e-12*math.Abs(steps)))*r.quantum)) + 0 // adding 0 turns -0 into 0
}
