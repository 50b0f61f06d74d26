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
	holds                [holdClasses]int // the places in holdShares
	pulls                int              // 1 if its variable must gain, 0 if not, and model.None with no landscapes
	held                 []method.Hold
	before               float64
	work                 int64
	failures             int64 // that it may meet
	nodes, mostNodes     int64
	guidance             guidance
	stopsAtFirst         bool // schedule, as that has been given its best times
	finished             bool // it came to a schedule or ran out of them
	exhausted            bool
}

// The styles in which a fragment is completed.
var styles = [...]style{{placing: true}, {}, {byBlame: true}, {inserts: 4, placing: true}, {inserts: 20, placing: true}}

const (
	nodesPerTask = 40
	spareNodes   = 200
	mostNoise    = 2 // usual lengths
	// The failures that a move may meet. One step at a time can afford more.
	moveFailures, tightFailures, stepFailures = 2, 10, 100
)

// begin starts a move that must beat a cost, with a neighbourhood or with model.None any.
func (c *Completer) begin(neighbourhood int, toBeat float64, isStep bool) {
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
	*m = move{going: true, before: c.cost, neighbourhood: neighbourhood, style: c.style.Pick(t.rng), failures: moveFailures, held: m.held[:0], pulls: model.None}
	if c.landscapes != nil {
		c.chooseHolds(m, t.rng)
	}
	if c.inserter == nil && styles[m.style].inserts > 0 { // the experience is that of a larger plan
		m.style = 0
	}
	t.mustBeat(toBeat)
	s := styles[m.style]
	s.modeRule, s.skipping, s.noise, s.looksAhead = modeRule(t.rng.Intn(int(modeRules))), t.rng.Float()/2, mostNoise*t.rng.Float(), t.rng.Coin()
	if c.aims != nil && t.rng.Float() < guidedShare {
		m.guidance = guidance{true, !isStep, t.rng.Uint64()}
	}
	t.restart(s)
	c.relax(c.sizeOf(m, t.rng))
	switch {
	case isStep:
		m.failures = stepFailures
	case isTight(c.m):
		m.failures = tightFailures
	default:
		t.Ordering = !t.placing
		m.stopsAtFirst = !c.m.Has(model.Amounts) && (c.retime != nil || t.inserts > 0 && !c.graph.Pulls)
	}
	m.mostNodes = int64(spareNodes + nodesPerTask*len(c.free.tasks))
	c.followPrices()
	t.alive = c.kept.keep(t.Space, c.current, c.byStart, &c.free) && c.hold() && (t.inserts == 0 || c.insert())
}

// insert puts the fragment back on its machines, and reports whether that leaves anything new to look at.
func (c *Completer) insert() bool {
	t := c.tree
	c.inserter.use(c.current, c.kept.lines, c.aims, t.rng)
	c.move.nodes += int64(len(c.free.tasks))
	if !t.settleQuick() || !t.cost.Propagate(t.Space) || !t.settleQuick() || !c.inserter.insert(c.free.tasks, c.heat) {
		return false
	}
	if c.m.Has(model.Pools) {
		return true
	}
	t.slow.clear() // the machines are in order, so their rules have nothing to add
	t.slow.push(t.cost.id)
	return c.inserter.changed || c.m.Has(model.Amounts)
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

// step visits a node. Priced times are worth improving on after a first schedule, but a makespan seldom is.
func (c *Completer) step(turn *method.Turn) {
	t, m := c.tree, &c.move
	m.nodes++
	switch t.step() {
	case found:
		cost := c.m.Cost(t.candidate)
		if c.retime != nil && t.alive {
			var work int64
			cost, work = c.retime(t.candidate, cost, t.cost.toBeat)
			t.work += work
		}
		if cost < t.cost.toBeat {
			c.accept(turn, cost)
		}
		m.finished = c.isSoft || m.stopsAtFirst || !t.alive && len(c.m.Terms) == 0
	case exhausted:
		m.finished, m.exhausted = true, t.inserts == 0
	case searching:
	}
	if m.finished || t.failures > m.failures || m.nodes > m.mostNodes || t.tooDeep() {
		c.end(turn)
	}
}

func (c *Completer) accept(turn *method.Turn, cost float64) {
	if c.current == nil {
		c.move.mostNodes = c.move.nodes + spareNodes
	}
	c.take(c.tree.candidate, cost)
	c.tree.mustBeat(cost)
	turn.Offer(c.current, cost)
}

// end counts a move and learns from it.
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
	if !math.IsInf(m.before, 1) {
		c.learn(m, gain, len(c.m.Tasks))
	}
}
