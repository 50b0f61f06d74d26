package cp

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// A Completer improves a schedule by large neighbourhood search: it frees a
// fragment, keeps the rest as a partial order, and completes it by propagation
// under a limit on failures (Godard, Laborie and Nuijten, 2005).
type Completer struct {
	m          *model.Model
	landscapes *landscapes.Set
	tree       *tree
	rooted     bool

	current *model.Solution // nil before the first schedule
	cost    float64
	byStart Ranking // the current schedule's tasks
	free    fragment
	kept    partialOrder

	move                   move                   // under way
	shares                 [][len(styles)]float64 // of the tasks that each neighbourhood frees
	choice, style, holding *method.Bandit         // of places in neighbourhoods, styles and holdShares
	stalled                int                    // moves since the cost last fell

	soft   *softSearch
	isSoft bool // it works for a soft search
}

// newBandit shares work evenly among some choices until it has learned better.
func newBandit(choices int) *method.Bandit {
	return method.NewBandit(slices.Repeat([]float64{1}, choices), 0.4, 8_000_000).ForUnevenTries()
}

// firstDives fail before the completer turns to a soft search.
const firstDives = 3

// NewCompleter returns a completer, which does no work before its first turn.
func NewCompleter(m *model.Model) *Completer {
	c := &Completer{
		m: m, cost: math.Inf(1), shares: make([][len(styles)]float64, len(neighbourhoods)),
		choice: newBandit(len(neighbourhoods)), style: newBandit(len(styles)), holding: newBandit(len(holdShares)),
	}
	for i := range c.shares {
		for j := range c.shares[i] {
			c.shares[i][j] = min(0.5, firstFragment/float64(len(m.Tasks)+1))
		}
	}
	return c
}

// UseLandscapes holds variables and chooses by their landscapes, or stops doing so with nil.
func (c *Completer) UseLandscapes(t *landscapes.Set) { c.landscapes = t }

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
	c.current, c.cost, c.stalled, c.soft = s.Clone(), cost, 0, nil
	if c.move.going {
		c.move.going = false
		c.tree.backToRoot()
	}
}

// Run makes moves. Until it has a schedule it looks for one, and it returns at once if it finds that there is none.
func (c *Completer) Run(turn *method.Turn) {
	if c.tree == nil {
		c.tree = newTree(c.m)
	}
	t := c.tree
	for t.rng = turn.Rand; turn.Going(); {
		switch {
		case !c.rooted:
			result := t.settleRoot()
			c.rooted = result == settled
			if result == failed {
				turn.Bound = math.Inf(1)
				return
			}
		case c.move.going:
			c.step(turn)
		case c.current == nil && !c.isSoft && c.stalled >= firstDives:
			c.runSoft(turn)
		default:
			c.begin()
		}
		work := t.takeWork()
		c.move.work += work
		turn.Work -= work
	}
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
