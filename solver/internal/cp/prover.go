package cp

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// A Prover searches all schedules by branch and bound. Given enough turns it
// finds the best and proves it so, or proves that there is none.
//
// It restarts, taking turns between dives forwards in time, which find
// schedules, and ever longer runs that go where it failed most, which end in proofs.
type Prover struct {
	m          *model.Model
	landscapes *landscapes.Set
	tree       *tree

	runs      int
	running   bool
	diving    bool
	diveLead  int64   // the work by which dives are ahead of their share
	allowance int64   // of failures in this run
	proofRun  float64 // the allowance of the next long run
	best      float64
	bound     float64
	unrefuted float64 // propagation alone could not show that nothing beats this cost
	over      bool
}

const (
	nodesPerMove = 32
	firstRun     = 40
	runGrowth    = 1.6
)

// NewProver returns a prover, which does no work before its first turn.
func NewProver(m *model.Model) *Prover {
	return &Prover{m: m, proofRun: firstRun, best: math.Inf(1), bound: math.Inf(-1), unrefuted: math.Inf(1)}
}

// UseLandscapes orders variables and values by their landscapes, or stops doing so with nil.
func (p *Prover) UseLandscapes(t *landscapes.Set) { p.landscapes = t }

// Moves lists the prover's one move: a few dozen nodes of its search.
func (*Prover) Moves() []method.Move { return []method.Move{{Name: "complete search"}} }

// Adopt takes note of the cost to beat.
func (p *Prover) Adopt(_ *model.Solution, cost float64) { p.best = min(p.best, cost) }

// Run goes on with the search and raises the turn's Bound. It returns at once when the proof is complete.
func (p *Prover) Run(turn *method.Turn) {
	for !p.over && turn.Going() {
		if p.tree == nil {
			p.tree = newTree(p.m)
		}
		p.tree.rng = turn.Rand
		before := min(p.best, turn.Best)
		for node := 0; node < nodesPerMove && !p.over && p.tree.work < turn.Work && !turn.Stop.Load(); node++ {
			p.step(turn)
		}
		gain := 0.0
		if !math.IsInf(before, 1) {
			gain = before - p.best
		}
		turn.Count(0, p.tree.takeWork(), gain)
	}
	turn.Bound = max(turn.Bound, p.bound)
}

func (p *Prover) step(turn *method.Turn) {
	t := p.tree
	p.best = min(p.best, turn.Best)
	t.mustBeat(p.best)
	if !p.running {
		p.startRun()
		return
	}
	before := t.work
	result := t.step()
	p.share(t.work - before)
	switch result {
	case found:
		cost := p.m.Cost(t.candidate)
		turn.Offer(t.candidate, cost)
		p.best = min(p.best, turn.Best)
	case exhausted:
		p.over, p.bound = true, p.best
	case searching:
		p.running = t.failures <= p.allowance
	}
	if !p.over && (!p.running || t.tooDeep()) {
		t.backToRoot()
		p.running = false
	}
}

func (p *Prover) startRun() {
	t := p.tree
	t.Thorough = true
	if p.runs == 0 && t.alive && t.settleRoot() == settled {
		t.alive = t.raiseLatestEnd()
	}
	switch t.settleRoot() {
	case failed:
		p.over, p.bound = true, p.best
		return
	case unsettled:
		return
	default:
	}
	p.raiseBound()
	t.landscapes = p.landscapes
	p.diving = p.diveLead <= 0
	if p.diving {
		p.allowance = firstRun + int64(p.proofRun/16)
		t.restart(t.diveStyle(p.runs == 0))
	} else {
		p.allowance, p.proofRun = int64(p.proofRun), p.proofRun*runGrowth
		t.restart(style{byBlame: true, modeRule: modeRule(t.rng.Intn(int(modeRules)))})
	}
	t.Thorough = !p.diving
	p.runs, p.running = p.runs+1, true
}

// share keeps dives to a third of the work, or two thirds while there is no schedule.
func (p *Prover) share(work int64) {
	switch seeking := math.IsInf(p.best, 1); {
	case p.diving && seeking:
		p.diveLead += work / 2
	case p.diving:
		p.diveLead += 2 * work
	default:
		p.diveLead -= work
	}
}

// raiseBound asks a few times whether propagation alone refutes a cost between the bound and the best.
func (p *Prover) raiseBound() {
	t := p.tree
	p.bound = max(p.bound, min(p.best, t.floor()))
	p.unrefuted = min(p.unrefuted, p.best)
	for tries := 0; tries < 3 && !math.IsInf(p.unrefuted, 1) && method.Below(p.bound, p.unrefuted); tries++ {
		middle := float64(p.bound/2) + float64(p.unrefuted/2)
		t.mustBeat(middle)
		switch {
		case t.Settle():
			p.unrefuted = middle
		case t.cost.whole:
			p.bound = math.Ceil(middle)
		default:
			p.bound = middle
		}
		t.backToRoot()
	}
	t.mustBeat(p.best)
}

// Hardest returns up to ten tasks that took part in most failures, the hardest first.
func (p *Prover) Hardest() []int32 {
	if p.tree == nil {
		return nil
	}
	var tasks []int32
	for t, blame := range p.tree.blame {
		if blame > 0 {
			tasks = append(tasks, int32(t))
		}
	}
	slices.SortStableFunc(tasks, func(a, b int32) int { return cmp.Compare(p.tree.blame[b], p.tree.blame[a]) })
	return tasks[:min(len(tasks), 10)]
}
