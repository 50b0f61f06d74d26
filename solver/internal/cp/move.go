package cp

import (
	"math"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// A move can span turns, since on a large plan one takes longer than a turn.
type move struct {
	going                bool
	neighbourhood, style int
	seed, variable       int32 // see method.Step
	gain                 float64
	holds                [holdClasses]int // the places in holdShares, or model.None
	held                 []method.Hold
	before               float64
	work                 int64
	failures             int64 // that it may meet
	nodes, mostNodes     int64
	finished             bool // it came to a schedule or ran out of them
	exhausted            bool
}

// The styles in which a fragment is completed.
var styles = [...]style{{placing: true}, {}, {byBlame: true}}

const (
	firstFragment = 15 // tasks
	resizing      = 1.05
	nodesPerTask  = 40
	spareNodes    = 200
	moveFailures  = 10
	stepFailures  = 100   // one step at a time can afford more
	mostNoise     = 2     // usual lengths
	strictShare   = 0.1   // of moves, which must lower the cost
	longStall     = 120   // moves
	usualSetback  = 0.015 // of the cost
)

// begin starts a move that must beat a cost within some failures, with a neighbourhood or with model.None any.
func (c *Completer) begin(neighbourhood int, toBeat float64, failures int64) {
	t := c.tree
	t.Thorough = false
	if c.current == nil || len(t.Tasks) == 0 {
		c.beginDive()
		return
	}
	if neighbourhood == model.None {
		neighbourhood = c.choice.Pick(t.rng)
	}
	m := &c.move
	*m = move{going: true, before: c.cost, neighbourhood: neighbourhood, style: c.style.Pick(t.rng), failures: failures, held: m.held[:0]}
	t.mustBeat(toBeat)
	s := styles[m.style]
	s.modeRule, s.skipping, s.noise, s.looksAhead = modeRule(t.rng.Intn(int(modeRules))), t.rng.Float()/2, mostNoise*t.rng.Float(), t.rng.Coin()
	t.restart(s)
	c.relax(int(c.sizes[neighbourhood][m.style]))
	m.mostNodes = int64(spareNodes + nodesPerTask*len(c.free.tasks))
	t.alive = c.kept.keep(t.Space, c.current, c.byStart, &c.free) && c.hold()
}

// beginDive looks for a first schedule. For a soft search, the limits give way further as dives fail.
func (c *Completer) beginDive() {
	t := c.tree
	c.move = move{going: true, before: math.Inf(1), neighbourhood: len(neighbourhoods) - 1, variable: model.None, failures: firstRun, mostNodes: math.MaxInt64}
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
	case c.current == nil:
		return c.cost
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
	m.nodes++
	switch t.step() {
	case found:
		cost := c.m.Cost(t.candidate)
		if c.retime != nil && t.alive {
			var work int64
			cost, work = c.retime(t.candidate, cost)
			t.work += work
		}
		if cost < t.cost.toBeat {
			c.accept(turn, cost)
		}
		m.finished = c.isSoft || !t.alive && len(c.m.Terms) == 0
	case exhausted:
		m.finished, m.exhausted = true, true
	case searching:
	}
	if m.finished || t.failures > m.failures || m.nodes > m.mostNodes || t.tooDeep() {
		c.end(turn)
	}
}

func (c *Completer) accept(turn *method.Turn, cost float64) {
	if c.current == nil {
		c.current, c.move.mostNodes = c.m.NewSolution(), c.move.nodes+spareNodes
	}
	c.current.CopyFrom(c.tree.candidate)
	c.cost = cost
	c.tree.mustBeat(cost)
	turn.Offer(c.current, cost)
}

// end counts a move and learns from it. Fragments grow while their searches finish, and shrink while they do not.
func (c *Completer) end(turn *method.Turn) {
	c.tree.backToRoot()
	c.charge(turn)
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
	for class, choice := range m.holds {
		if choice != model.None {
			c.holding[class].Reward(choice, gain, m.work)
		}
	}
	if size := &c.sizes[m.neighbourhood][m.style]; m.finished {
		*size = min(float64(len(c.m.Tasks)), *size*resizing)
	} else {
		*size = max(2, *size/resizing)
	}
}
