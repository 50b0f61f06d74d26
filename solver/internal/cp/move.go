package cp

import (
	"math"

	"example.com/swale/solver/internal/method"
)

// A move can span turns, since on a large plan one takes longer than a turn.
type move struct {
	going                      bool
	neighbourhood, style, hold int
	before                     float64
	work                       int64
	failures                   int64 // that it may meet
	nodesLeft                  int
	finished                   bool // it came to a schedule or ran out of them
}

// The styles in which a fragment is completed.
var styles = [...]style{{placing: true}, {}, {byBlame: true}}

var holdShares = [...]float64{0, 0.3, 0.6, 0.9}

const (
	firstFragment = 15 // tasks
	resizing      = 1.05
	nodesPerTask  = 40
	spareNodes    = 200
	moveFailures  = 10
	mostNoise     = 2     // usual lengths
	strictShare   = 0.1   // of moves, which must lower the cost
	longStall     = 120   // moves
	usualSetback  = 0.015 // of the cost
)

func (c *Completer) begin() {
	t := c.tree
	t.follow(c.landscapes)
	t.Thorough = false
	if c.current == nil || len(t.Tasks) == 0 {
		c.beginDive()
		return
	}
	c.move = move{going: true, before: c.cost, neighbourhood: c.choice.Pick(t.rng), style: c.style.Pick(t.rng), failures: moveFailures}
	t.mustBeat(c.threshold())
	s := styles[c.move.style]
	s.modeRule, s.skipping, s.noise, s.looksAhead = modeRule(t.rng.Intn(int(modeRules))), t.rng.Float()/2, mostNoise*t.rng.Float(), t.rng.Coin()
	t.restart(s)
	c.relax(neighbourhoods[c.move.neighbourhood].relax, c.shares[c.move.neighbourhood][c.move.style])
	c.move.nodesLeft = spareNodes + nodesPerTask*len(c.free.tasks)
	t.alive = c.kept.keep(t.Space, c.current, c.byStart, &c.free)
	if c.isSoft {
		t.alive = t.alive && c.holdExcess()
	} else if t.landscapes != nil && len(c.m.Terms) > 0 {
		c.move.hold = c.holding.Pick(t.rng)
		t.alive = t.alive && c.hold(holdShares[c.move.hold])
	}
}

// beginDive looks for a first schedule. For a soft search, the limits give way further as dives fail.
func (c *Completer) beginDive() {
	t := c.tree
	c.move = move{going: true, before: math.Inf(1), neighbourhood: len(neighbourhoods) - 1, failures: firstRun, nodesLeft: math.MaxInt}
	if c.isSoft {
		t.mustBeat(math.Ldexp(t.usualLength, min(c.stalled/2, 60)-1))
	}
	t.restart(t.diveStyle(c.stalled == 0))
}

// threshold returns the cost that this move must beat. Most may match the current
// cost, and so cross plateaus. After a long stall, one may do a little worse.
func (c *Completer) threshold() float64 {
	rng := c.tree.rng
	switch {
	case c.stalled > longStall:
		c.stalled = 0
		return c.cost + float64(usualSetback*rng.Exp()*math.Abs(c.cost))
	case rng.Float() < strictShare:
		return c.cost
	default:
		return c.cost + float64(1e-6*(1+math.Abs(c.cost)))
	}
}

// step visits a node. Priced times are worth improving on after a first schedule, but a makespan seldom is.
func (c *Completer) step(turn *method.Turn) {
	t, m := c.tree, &c.move
	m.nodesLeft--
	switch t.step() {
	case found:
		if cost := c.m.Cost(t.candidate); cost < t.cost.toBeat {
			c.accept(turn, cost)
		}
		m.finished = c.isSoft || !t.alive && len(c.m.Terms) == 0
	case exhausted:
		m.finished = true
	case searching:
	}
	if m.finished || t.failures > m.failures || m.nodesLeft < 0 || t.tooDeep() {
		c.end(turn)
	}
}

func (c *Completer) accept(turn *method.Turn, cost float64) {
	if c.current == nil {
		c.current, c.move.nodesLeft = c.m.NewSolution(), spareNodes
	}
	c.current.CopyFrom(c.tree.candidate)
	c.cost = cost
	c.tree.mustBeat(cost)
	turn.Offer(c.current, cost)
}

// end counts a move and learns from it. Fragments grow while their searches finish, and shrink while they do not.
func (c *Completer) end(turn *method.Turn) {
	c.tree.backToRoot()
	m, gain := &c.move, 0.0
	c.stalled++
	if !math.IsInf(m.before, 1) && method.Below(c.cost, m.before) {
		gain, c.stalled = m.before-c.cost, 0
	}
	m.going = false
	turn.Work += m.work // Count takes it off again
	turn.Count(m.neighbourhood, m.work, gain)
	if math.IsInf(m.before, 1) {
		return
	}
	c.choice.Reward(m.neighbourhood, gain, m.work)
	c.style.Reward(m.style, gain, m.work)
	c.holding.Reward(m.hold, gain, m.work)
	if share := &c.shares[m.neighbourhood][m.style]; m.finished {
		*share = min(1, *share*resizing)
	} else {
		*share = max(2/float64(len(c.m.Tasks)+1), *share/resizing)
	}
}
