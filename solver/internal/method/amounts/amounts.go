// Package amounts shares out pools among tasks that are paid by what they get.
package amounts

import (
	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// Amounts is the method for tasks that are paid by how much of a pool they get.
// It anneals in cycles of a bounded length, and all the while splices what is
// better in the current schedule, or in another worker's, into its best.
type Amounts struct {
	sharer
	cost    float64 // of the current schedule
	begun   bool    // there is one
	cooling method.Cooling

	best     splicer
	spare    *build.Builder
	offered  *model.Solution // adopted, and not yet spliced if hasOffer
	hasOffer bool
	moves    int // since the last splice
}

const (
	amountsHot, amountsCold = 0.4, 0.02 // times Scale
	// For each claim: the work of the first cycle and of the longest, and the moves between splices.
	firstCycle, longestCycle = 20_000, 1_500_000
	spliceEvery              = 8
	movesAtOneHeat           = 16
	taskWork                 = 550 // to fit one task of a fragment, on the mean
)

// Supports is the model's own features, as long as its cost is a sum of terms.
const Supports = model.Core &^ (model.Combined | model.EarlyFinish | model.LateFinish)

// Suits reports whether some task is priced by its amount of a pool.
func Suits(g *precedence.Graph) bool { return g.HasOnly(Supports) && len(claimsOf(g)) > 0 }

// New returns the method. It needs a schedule to adopt before it runs.
func New(g *precedence.Graph) *Amounts {
	a := &Amounts{sharer: newSharer(g), best: splicer{Builder: build.New(g)}, spare: build.New(g), offered: g.NewSolution()}
	a.cooling = method.Cooling{First: firstCycle * int64(len(a.claims)), Longest: longestCycle * int64(len(a.claims))}
	return a
}

// Moves lists its one move.
func (*Amounts) Moves() []method.Move { return []method.Move{{Name: "share out a pool", LNS: true}} }

// Adopt keeps a better schedule for the next splice.
func (a *Amounts) Adopt(s *model.Solution, _ float64) {
	a.offered.CopyFrom(s)
	a.hasOffer = true
}

// Run anneals for a turn.
func (a *Amounts) Run(turn *method.Turn) {
	for turn.Going() {
		progress := a.cooling.Progress(turn)
		if progress >= 1 {
			a.harvest()
			a.cooling.Next(turn)
			a.Load(a.best.Solution)
			a.sortClaims()
			a.cost, a.begun, progress = a.best.cost, true, 0
		}
		heat := method.Between(amountsHot*a.Scale, amountsCold*a.Scale, progress)
		for i := 0; i < movesAtOneHeat && turn.Going(); i++ {
			rise := a.move(turn.Rand, float64(heat*turn.Rand.Exp()))
			a.cost += rise
			a.Effort += int64(200 + taskWork*len(a.fragment))
			a.moves++
			if a.moves > spliceEvery*len(a.claims) {
				a.harvest()
			}
			turn.Count(0, a.Effort, -rise)
			a.cooling.Spend(a.Effort)
			a.Effort = 0
		}
	}
	if a.begun {
		turn.Offer(a.best.Solution, a.best.cost)
		turn.Offer(a.Solution, a.cost)
	}
}

// harvest brings the best schedule up to date with the adopted one and the current one.
func (a *Amounts) harvest() {
	if a.hasOffer {
		a.spare, a.best.Builder, a.hasOffer = a.best.Builder, a.spare, false
		a.best.Load(a.offered)
		a.best.cost = a.Cost(a.offered)
		if a.begun {
			a.best.splice(a.spare)
		}
	}
	if a.begun {
		a.best.splice(a.Builder)
	}
	a.Effort, a.best.Effort, a.moves = a.Effort+a.best.Effort, 0, 0
}
