package engine

import (
	"math"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/terrain"
)

// A Completer improves a schedule by large neighbourhood search: it frees a
// fragment, keeps the rest as a partial order, and completes it by propagation
// under a limit on failures (Godard, Laborie and Nuijten, 2005).
type Completer struct {
	m       *model.Model
	terrain *terrain.Terrain
	tree    *tree
	rooted  bool

	current *model.Solution // nil before the first schedule
	cost    float64
	byStart ranking // the current schedule's tasks
	free    fragment
	keeper  keeper

	shares  []float64 // of the tasks that each frees
	choice  bandit    // of a neighbourhood
	holding bandit    // of a place in holdShares
	stalled int       // moves since the cost last fell

	move move // under way

	mender  *mender
	mending bool // it works for a mender
}

// A move can span turns, since on a large plan one takes longer than a turn.
type move struct {
	going               bool
	neighbourhood, hold int
	before              float64
	work                int64
	nodesLeft           int
	closed              bool // it came to a schedule or ran out of them
}

const firstDives = 3

var holdShares = [...]float64{0, 0.3, 0.6, 0.9}

var Tune = [24]float64{10, 0.5, 0.5, 2, 0.01, 200, 0, 0, 0, 0, 0, 0, 1.6, 1.002, 0, 0, 0, 0, 0.9, 0, 1, 4, 0.5, 10}

// NewCompleter returns a completer, which does no work before its first turn.
func NewCompleter(m *model.Model) *Completer {
	c := &Completer{m: m, cost: math.Inf(1), choice: newBandit(len(neighbourhoods)), holding: newBandit(len(holdShares))}
	c.shares = make([]float64, len(neighbourhoods))
	for i := range c.shares {
		c.shares[i] = min(0.5, 15/float64(len(m.Tasks)+1))
	}
	return c
}

// UseLandscapes holds variables and chooses by their landscapes, or stops doing so with nil.
func (c *Completer) UseLandscapes(t *terrain.Terrain) { c.terrain = t }

// Moves lists the ways to choose a fragment.
func (*Completer) Moves() []method.Move {
	moves := make([]method.Move, len(neighbourhoods))
	for i, n := range neighbourhoods {
		moves[i] = method.Move{Name: n.name, LNS: true}
	}
	return moves
}

// Adopt goes on from a better schedule.
func (c *Completer) Adopt(s *model.Solution, cost float64) {
	c.current, c.cost, c.stalled, c.mender = s.Clone(), cost, 0, nil
	if c.move.going {
		c.move.going = false
		c.tree.backToRoot()
	}
}

// Run makes moves. Until it has a schedule, each move is a dive for one.
func (c *Completer) Run(turn *method.Turn) {
	if c.tree == nil {
		c.tree = newTree(c.m)
	}
	t := c.tree
	for t.rng = turn.Rand; turn.Going(); {
		switch {
		case !c.rooted:
			result := t.settleRoot()
			if c.rooted = result == settled; result == failed {
				turn.Bound = math.Inf(1)
				return
			}
		case c.move.going:
			c.step(turn)
		case c.current == nil && !c.mending && c.stalled >= firstDives:
			c.mend(turn)
		default:
			c.begin()
		}
		work := t.takeWork()
		c.move.work += work
		turn.Work -= work
	}
}

func (c *Completer) mend(turn *method.Turn) {
	if c.mender == nil {
		c.mender = newMender(c.m)
	}
	if s := c.mender.run(turn); s != nil {
		c.Adopt(s, c.m.Cost(s))
		turn.Offer(c.current, c.cost)
	}
}

func (c *Completer) begin() {
	t := c.tree
	t.follow(c.terrain)
	t.thorough = false
	c.move = move{going: true, before: c.cost, neighbourhood: c.choice.pick(t.rng), nodesLeft: math.MaxInt}
	if c.current == nil || len(t.tasks) == 0 {
		if c.mending {
			t.mustBeat(math.Ldexp(t.usualLength, min(c.stalled/2, 60)-1))
		}
		t.restart(t.diveStyle(c.stalled == 0))
		return
	}
	t.mustBeat(c.threshold())
	t.restart(style{
		placing: t.rng.Float() < Tune[2], taste: taste(t.rng.Intn(int(tastes))), skipping: t.rng.Float() / 2,
		farSighted: t.rng.Float() < Tune[14], noise: Tune[3] * t.rng.Float(), byBlame: t.rng.Float() < Tune[6], hurry: Tune[7] * t.rng.Float(),
	})
	c.relax(c.move.neighbourhood)
	c.move.nodesLeft = 200 + 40*len(c.free.tasks)
	t.alive = c.keeper.keep(t.space, c.current, c.byStart, &c.free)
	if c.mending {
		t.alive = t.alive && c.holdExcess(Tune[18])
	}
	if t.terrain != nil && len(c.m.Terms) > 0 {
		c.move.hold = c.holding.pick(t.rng)
		t.alive = t.alive && c.hold(holdShares[c.move.hold])
	}
}

// threshold returns the cost that this move must beat. Moves that may match the
// current cost cross plateaus, and after a long stall one may do a little worse.
func (c *Completer) threshold() float64 {
	rng := c.tree.rng
	switch {
	case c.stalled > int(Tune[5]):
		c.stalled = 0
		return c.cost + max(1.5, float64(Tune[4]*rng.Exp()*math.Abs(c.cost)))
	case rng.Float() < Tune[1]:
		return c.cost
	default:
		return c.cost + float64(1e-6*(1+math.Abs(c.cost)))
	}
}

func (c *Completer) step(turn *method.Turn) {
	t, over := c.tree, false
	c.move.nodesLeft--
	switch t.step() {
	case found:
		if cost := c.m.Cost(t.candidate); cost < t.cost.toBeat {
			c.accept(turn, cost)
		}
		over = c.mending || !t.alive && len(c.m.Terms) == 0
		c.move.closed = over
	case exhausted:
		over, c.move.closed = true, true
	case searching:
		over = t.failures > int64(Tune[0]) && c.current != nil || t.failures > 40 || c.move.nodesLeft < 0
	}
	if over {
		c.end(turn)
	}
}

func (c *Completer) accept(turn *method.Turn, cost float64) {
	if c.current == nil {
		c.current, c.move.nodesLeft = c.m.NewSolution(), 200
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
	if c.stalled++; !math.IsInf(m.before, 1) && method.Below(c.cost, m.before) {
		gain, c.stalled = m.before-c.cost, 0
	}
	m.going = false
	turn.Work += m.work // Count takes it off again
	turn.Count(m.neighbourhood, m.work, gain)
	if math.IsInf(m.before, 1) {
		return
	}
	c.choice.learn(m.neighbourhood, gain, m.work)
	c.holding.learn(m.hold, gain, m.work)
	if share := &c.shares[m.neighbourhood]; m.closed {
		*share = min(1, *share*(1.03+Tune[8]))
	} else {
		*share = max(2/float64(len(c.m.Tasks)+1), *share/(1.03+Tune[9]))
	}
}
