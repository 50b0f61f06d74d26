package reinsert

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A partial is a schedule that keeps every rule, but may lack some chains. Their pinned tasks hold their places.
type partial struct {
	*build.Builder
	chains  [][]int32
	chainOf []int32 // by task
	dues    []int64 // by chain
	wanted  []int64 // by task: its start if its chain ends when it is due
	floors  []build.Floor

	kept  *model.Solution // the builder between moves
	out   []int32         // the chains that it lacks
	isOut []bool
	cost  float64
}

func newPartial(g *precedence.Graph) *partial {
	p := &partial{Builder: build.New(g), chains: g.Chains(), chainOf: make([]int32, len(g.Tasks)), floors: make([]build.Floor, len(g.Tasks))}
	p.wanted = make([]int64, len(g.Tasks))
	p.dues, p.isOut = make([]int64, len(p.chains)), make([]bool, len(p.chains))
	for c, chain := range p.chains {
		p.Aim(chain, p.floors, 0)
		for _, t := range chain {
			own := &g.Of[t]
			p.wanted[t] = max(own.Earliest, p.floors[t].Start, p.floors[t].End-own.Shortest)
			p.chainOf[t], p.dues[c] = int32(c), max(p.dues[c], g.Of[t].Due)
		}
	}
	return p
}

// begin places the chains that fit, by due date and aimed at it.
func (p *partial) begin(dropsOut func(chain int32) bool) {
	p.Empty()
	p.PlaceFixed()
	p.kept, p.out = p.Clone(), p.out[:0]
	clear(p.isOut)
	order := make([]int32, len(p.chains))
	for c := range order {
		order[c] = int32(c)
	}
	p.sortByDue(order)
	for _, c := range order {
		p.Aim(p.chains[c], p.floors, 0)
		if !p.place(c) || dropsOut(c) {
			p.out, p.isOut[c] = append(p.out, c), true
		}
		p.keep(c)
	}
	p.cost = p.Cost(p.Solution)
}

func (p *partial) sortByDue(chains []int32) {
	slices.SortFunc(chains, func(a, b int32) int { return cmp.Or(cmp.Compare(p.dues[a], p.dues[b]), cmp.Compare(a, b)) })
}

// exactSteps is how many gaps a chain tries one by one.
const exactSteps = 24

// lift takes a chain off, but for its pinned tasks.
func (p *partial) lift(c int32) {
	for _, t := range p.chains[c] {
		if !p.Tasks[t].Fixed() {
			p.Lift(t)
		}
	}
}

// place puts a lifted chain on from its floors. Its pinned tasks may change their modes.
func (p *partial) place(c int32) bool {
	chain := p.chains[c]
	p.LiftAll(chain)
	if p.PlaceChain(chain, p.floors, exactSteps) {
		return true
	}
	for _, t := range chain {
		if p.Tasks[t].Fixed() {
			p.putBack(t)
		}
	}
	return false
}

func (p *partial) keptSpot(t int32) build.Spot {
	return build.Spot{Mode: p.kept.Mode[t], Start: p.kept.Start[t], End: p.kept.End[t]}
}

func (p *partial) putBack(t int32) {
	if mode := p.kept.Mode[t]; mode != model.None {
		p.CopyHeights(p.Solution, p.kept, t, mode)
		p.Put(t, p.keptSpot(t))
	}
}

func (p *partial) keep(c int32) {
	for _, t := range p.chains[c] {
		p.kept.Mode[t], p.kept.Start[t], p.kept.End[t] = p.Mode[t], p.Start[t], p.End[t]
		if p.Mode[t] != model.None {
			p.CopyHeights(p.kept, p.Solution, t, p.Mode[t])
		}
	}
}

// timeOf returns where a task starts, or would like to.
func (p *partial) timeOf(t int32) int64 {
	if p.Mode[t] != model.None {
		return p.Start[t]
	}
	return p.wanted[t]
}
