// Package priced finds prices for the time of each resource, and from them a
// bound on the cost and landscapes that know how busy the shop is.
//
// Where a task buys what it uses instead of queueing for it, jobs no longer
// depend on each other, and each finds its cheapest times and modes in one pass
// along its tasks. The sum of those costs, less the worth of all capacity, is at
// most the cost of any schedule, whatever the prices: a Lagrangian relaxation.
// Every step here keeps that true, since it only ever lets a job do more, or pay
// less, than the plan does.
package priced

import (
	"errors"
	"math"
	"slices"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/landscapes/piecewise"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A relaxation is a model taken apart into chains that only prices tie together. It never changes.
type relaxation struct {
	m        *model.Model
	nodes    []node // the tasks, then a milestone for each end that no one task marks
	chains   []chain
	jobEnd   []int32 // the node that ends each job
	rows     []row   // the resources, then the balances
	meters   []meter
	parts    []Part
	withheld []withheld

	constant float64 // the terms that no chain holds, each at its lowest
	quantum  float64 // every cost is a multiple of it, or 0
	grain    int64   // prices change where work does
	until    int64   // nothing has a price after it
}

// A side is the start of a node or its end.
type side int

const (
	start side = iota
	end
)

func sideOf(isEnd bool) side {
	if isEnd {
		return end
	}
	return start
}

// A node is a task as its chain sees it.
type node struct {
	presence int32 // see Model.PresenceOf
	chain    int32
	place    int32             // in its chain
	cost     [2]piecewise.Func // by side, over the values that it may take
	wait     piecewise.Func    // the cost of the lag from the end of the node before
	options  []option
	unpaid   option   // stands in for all options where the pass does not look closely
	ties     [2][]tie // by side
}

// A chain is a job, or some tasks that follow each other, which one pass can time.
type chain struct {
	nodes   []int32
	skip    float64 // its cost when left out, or +Inf
	skipUse use     // what it spends when left out
	mayRun  bool
	lowest  float64 // no prices make it cheaper
	size    float64 // the most that its costs reach either way, which says how far rounding can move them
	longest int64   // of its nodes' least work
	bills   int     // how many prices it may pay at once
}

// The reasons for which a plan has no prices.
var (
	ErrNotSummed  = errors.New("the objective does not add up its terms, so no job has a cost of its own")
	ErrTooDear    = errors.New("the costs are too large to be priced exactly")
	ErrNoSchedule = errors.New("the plan has no schedule")
)

// Applies returns why a model can have no prices, or nil.
func Applies(m *model.Model) error {
	if m.Combine != plan.Sum && len(m.Terms) > 1 {
		return ErrNotSummed
	}
	return nil
}

func relax(m *model.Model) (*relaxation, error) {
	if err := Applies(m); err != nil {
		return nil, err
	}
	r := &relaxation{m: m, quantum: quantumOf(m), grain: max(1, int64(m.WorkGrain())), parts: partsOf(m)}
	domains, feasible := rootDomains(m)
	if !feasible {
		return nil, ErrNoSchedule
	}
	terms, err := newTerms(m, domains.ofVar)
	if err != nil {
		return nil, err
	}
	links := r.addNodes(domains)
	priced := r.addChains(links)
	r.addCosts(terms)
	r.addOptions(terms)
	r.measureChains()
	r.addRows(priced)
	return r, nil
}

// domains are the values that propagation leaves, while the tasks are present.
type domains struct {
	ofVar    []plan.Range
	ofTask   [2][]plan.Range // by side
	ofJobEnd []plan.Range
}

func rootDomains(m *model.Model) (domains, bool) {
	asked := *m
	asked.Vars = slices.Grow(slices.Clone(m.Vars), 2*len(m.Tasks)+len(m.Jobs))
	for _, kind := range [...]model.VarKind{model.TaskStart, model.TaskEnd} {
		for t := range int32(len(m.Tasks)) {
			asked.Vars = append(asked.Vars, model.Var{Kind: kind, Of: t})
		}
	}
	for j := range int32(len(m.Jobs)) {
		asked.Vars = append(asked.Vars, model.Var{Kind: model.JobEnd, Of: j})
	}
	all, feasible := cp.RootDomains(&asked)
	vars, tasks := len(m.Vars), len(m.Tasks)
	return domains{all[:vars], [2][]plan.Range{all[vars : vars+tasks], all[vars+tasks : vars+2*tasks]}, all[vars+2*tasks:]}, feasible
}

func (r *relaxation) measureChains() {
	for c := range r.chains {
		chain := &r.chains[c]
		for _, id := range chain.nodes {
			n := &r.nodes[id]
			chain.lowest += n.cost[start].Lowest() + n.cost[end].Lowest() + n.unpaid.cost
			chain.size += r.sizeOf(n.cost[start], false) + r.sizeOf(n.cost[end], false) + r.sizeOf(n.wait, true)
			chain.longest = max(chain.longest, min(n.unpaid.work, r.m.Horizon))
			if n.wait != nil {
				chain.lowest += n.wait.Lowest()
			}
			var dearest float64
			var uses int
			for _, o := range n.options {
				dearest, uses = max(dearest, math.Abs(o.cost)+r.sizeOf(o.stretch, true)), max(uses, len(o.uses)+len(o.spends))
			}
			chain.size, chain.bills = chain.size+dearest, chain.bills+uses
		}
		chain.mayRun = chain.mayRun && !math.IsInf(chain.lowest, 1)
		if !chain.mayRun {
			chain.lowest = math.Inf(1)
		}
		chain.lowest = min(chain.lowest, chain.skip)
	}
}

// sizeOf bounds the numbers that a cost brings into a pass. The slopes of a delay reach over the whole horizon there.
func (r *relaxation) sizeOf(f piecewise.Func, delay bool) (size float64) {
	for _, p := range f {
		size = max(size, math.Abs(p.Y), math.Abs(p.At(p.To)))
		if delay {
			size = max(size, float64(math.Abs(p.Slope)*float64(r.m.Horizon)))
		}
	}
	return size
}
