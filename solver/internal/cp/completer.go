package cp

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A Completer is the paper's large neighbourhood search. It frees a fragment, keeps the rest as a partial
// order, holds some variables where their landscapes are no higher than now, and completes the schedule
// by propagation under a limit on failures (Godard, Laborie and Nuijten, 2005; Laborie, 2018).
type Completer struct {
	*Experience
	acceptance
	m          *model.Model
	landscapes *landscapes.Set
	aims       []landscapes.Aim
	retime     Retimer
	tree       *tree
	inserter   *inserter // nil unless the plan gains by inserting
	rooted     bool

	byStart Ranking // the current schedule's tasks
	focus   []int32 // nil for all tasks
	free    fragment
	kept    partialOrder
	move    move // under way

	soft   *softSearch
	isSoft bool // it works for a soft search
}

// A Retimer improves the times of a valid schedule, if that brings its cost under a limit. It returns the cost and the work done.
type Retimer func(s *model.Solution, cost, limit float64) (float64, int64)

// firstDives fail before the completer turns to a soft search.
const firstDives = 3

// NewCompleter returns a completer, which does no work before its first turn.
func NewCompleter(g *precedence.Graph) *Completer {
	return &Completer{Experience: NewExperience(g.Model), acceptance: newAcceptance(g), m: g.Model}
}

// Within makes it search a window, in one cycle of some work.
func (c *Completer) Within(work int64) { c.cooling = method.Cooling{First: work, Longest: work} }

// UseAims tells it where prices send each task, or with nil takes that away.
func (c *Completer) UseAims(aims []landscapes.Aim) { c.aims = aims }

// UseRetimer has each completed order timed at once, where the search would move one task at a time.
func (c *Completer) UseRetimer(retime Retimer) { c.retime = retime }

// Learned returns its experience.
func (c *Completer) Learned() *Experience { return c.Experience }

// Focus makes moves free only these tasks, from the best schedule. Nil frees all.
func (c *Completer) Focus(tasks []int32) {
	c.focus = tasks
	c.quench()
	c.abandon()
}

func (c *Completer) abandon() {
	if c.move.going {
		c.move.going = false
		c.tree.backToRoot()
	}
}

// UseLandscapes holds variables and chooses by their landscapes, or stops doing so with nil.
func (c *Completer) UseLandscapes(t *landscapes.Set) { c.landscapes = t }

// Moves lists the ways to choose a fragment.
func (*Completer) Moves() []method.Move { return Moves() }

// Moves lists the moves of a Completer.
func Moves() []method.Move {
	moves := make([]method.Move, len(neighbourhoods))
	for i, n := range neighbourhoods {
		moves[i] = method.Move{Name: n.name, LNS: true}
	}
	return moves
}

// Adopt goes on from a better schedule: at once, unless it is in the middle of a cooling.
func (c *Completer) Adopt(s *model.Solution, cost float64) {
	c.best, c.bestCost, c.adopted, c.soft = s.Clone(), cost, true, nil
	if c.heat == 0 {
		c.returnToBest()
		c.abandon()
	}
}

// Run makes moves. Until it has a schedule it looks for one, and it returns at once if it finds that there is none.
func (c *Completer) Run(turn *method.Turn) {
	for turn.Going() && c.settle(turn) {
		switch {
		case c.move.going:
			c.step(turn)
		case c.current == nil && !c.isSoft && c.stalled >= firstDives:
			c.runSoft(turn)
		default:
			c.cool(turn)
			c.begin(model.None, c.threshold(turn.Rand), false)
		}
		c.charge(turn)
	}
}

// settle propagates at the root while the turn lasts, and reports whether moves can be made.
func (c *Completer) settle(turn *method.Turn) bool {
	if c.tree == nil {
		c.tree = newTree(c.m)
	}
	c.tree.rng, c.tree.landscapes = turn.Rand, c.landscapes
	for !c.rooted && turn.Going() {
		result := c.tree.settleRoot()
		if result == failed {
			turn.Bound = math.Inf(1)
			return false
		}
		c.rooted, turn.Work = result == settled, turn.Work-c.tree.takeWork()
	}
	if c.rooted && c.anneals && c.inserter == nil {
		c.inserter = newInserter(c.tree.Space, c.graph)
	}
	return c.rooted
}

func (c *Completer) charge(turn *method.Turn) {
	work := c.tree.takeWork()
	c.move.work, turn.Work = c.move.work+work, turn.Work-work
	c.cooling.Spend(work)
}

// Step makes one whole move from a schedule, with a neighbourhood or with model.None any, and accepts only a better one.
func (c *Completer) Step(turn *method.Turn, from *model.Solution, neighbourhood int) method.Step {
	c.abandon()
	c.quench()
	if from != nil {
		c.Adopt(from, c.m.Cost(from))
	}
	if !c.settle(turn) {
		return method.Step{Move: neighbourhoods[max(0, neighbourhood)].name, Var: model.None, Exhausted: math.IsInf(turn.Bound, 1)}
	}
	c.begin(neighbourhood, c.cost, true)
	for c.move.going && turn.Going() {
		c.step(turn)
		c.charge(turn)
	}
	m := &c.move
	step := method.Step{
		Move: neighbourhoods[m.neighbourhood].name, Seed: m.seed, Var: m.variable, Gain: m.gain,
		Choices: m.nodes, DeadEnds: c.tree.failures, Exhausted: m.exhausted, Inserted: c.tree.inserts > 0,
	}
	if from != nil {
		step.Relaxed, step.Held = slices.Clone(c.free.tasks), slices.Clone(m.held)
	}
	return step
}

func (c *Completer) runSoft(turn *method.Turn) {
	if c.soft == nil {
		c.soft = newSoftSearch(c.m)
	}
	if s := c.soft.run(turn); s != nil {
		c.Adopt(s, c.m.Cost(s))
		turn.Offer(c.current, c.cost)
	}
}
