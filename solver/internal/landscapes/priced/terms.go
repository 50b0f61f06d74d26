package priced

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/landscapes/piecewise"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// terms are the cost by variable, each from below and over its domain.
type terms struct {
	ofVar  []piecewise.Func // parallel to Model.Vars
	priced []bool
	ofTask map[int32][]int32 // the variables that a task's mode, length and amounts decide
}

// eachTerm visits the terms of the cost, with the sign that each has in it.
func eachTerm(m *model.Model, visit func(term *model.Term, sign float64)) {
	for i := range m.Terms {
		visit(&m.Terms[i], m.Sign)
	}
	for i := range m.Drift {
		visit(&m.Drift[i], 1)
	}
}

func newTerms(m *model.Model, domains []plan.Range) (*terms, error) {
	t := &terms{ofVar: make([]piecewise.Func, len(m.Vars)), priced: make([]bool, len(m.Vars)), ofTask: map[int32][]int32{}}
	var err error
	eachTerm(m, func(term *model.Term, sign float64) {
		pieces := mostPieces
		if kind := m.Vars[term.Var].Kind; kind == model.Lag || kind == model.TaskLength || kind == model.Height {
			pieces = mostDelayPieces
		}
		domain := domains[term.Var]
		if v := m.Vars[term.Var]; v.Kind == model.Height { // propagation leaves it open for a task that cannot run
			domain.Max = min(domain.Max, mostTaken(&m.Tasks[v.Of]))
		}
		f := fromBelow(term.Curve, sign, domain, pieces)
		if !(f.Lowest() > -dearest) || math.Abs(term.Skip) > dearest {
			err = ErrTooDear
		}
		if t.priced[term.Var] {
			f = piecewise.Add(nil, t.ofVar[term.Var], f, 1)
		}
		t.ofVar[term.Var], t.priced[term.Var] = f, true
	})
	return t, err
}

func mostTaken(task *model.Task) (most int64) {
	for _, mode := range task.Modes {
		for _, use := range mode.Uses {
			most = max(most, use.Max)
		}
	}
	return most
}

// addCosts gives each term to the node that decides it.
func (r *relaxation) addCosts(t *terms) {
	eachTerm(r.m, func(term *model.Term, sign float64) {
		if term.OfJob {
			r.chains[r.nodes[r.jobEnd[r.m.Vars[term.Var].Of]].chain].skip += float64(sign * term.Skip)
		}
	})
	for i, v := range r.m.Vars {
		f := t.ofVar[i]
		if !t.priced[i] {
			continue
		}
		switch at, known := r.pointOf(v); {
		case known:
			cost := &r.nodes[at.node].cost[at.side]
			*cost = piecewise.Add(nil, *cost, f, 1)
		case v.Kind == model.TaskLength || v.Kind == model.Height || v.Kind == model.ModeNumber:
			t.ofTask[v.Of] = append(t.ofTask[v.Of], int32(i))
		case v.Kind == model.Lag:
			r.addLagCost(point{v.Of, sideOf(v.FromEnd)}, point{v.Other, sideOf(v.ToEnd)}, f)
		case v.Kind == model.JobLength && r.m.Jobs[v.Of].Listed:
			r.addLagCost(point{r.m.Jobs[v.Of].Tasks[0], start}, point{r.jobEnd[v.Of], end}, f)
		default:
			r.addConstant(f, r.m.Jobs[v.Of].MaySkip)
		}
	}
}

// A point is one side of a node.
type point struct {
	node int32
	side side
}

// pointOf returns the point that a variable measures, if there is one.
func (r *relaxation) pointOf(v model.Var) (point, bool) {
	switch {
	case v.Kind == model.TaskStart || v.Kind == model.TaskEnd:
		return point{v.Of, sideOf(v.Kind == model.TaskEnd)}, true
	case v.Kind == model.JobEnd:
		return point{r.jobEnd[v.Of], end}, true
	case v.Kind == model.JobStart && r.m.Jobs[v.Of].Listed:
		return point{r.m.Jobs[v.Of].Tasks[0], start}, true
	default:
		return point{}, false
	}
}

// addLagCost prices the time between two points: exactly between neighbours in a chain, or where the cost is one line.
func (r *relaxation) addLagCost(from, to point, f piecewise.Func) {
	a, b := &r.nodes[from.node], &r.nodes[to.node]
	optional := r.m.MayBeAbsent(from.node) || r.m.MayBeAbsent(to.node)
	switch {
	case a.chain == b.chain && a.place+1 == b.place && from.side == end && to.side == start:
		b.wait = piecewise.Add(piecewise.Func{}, b.wait, f, 1)
	case len(f) == 1 && (a.chain == b.chain || !optional):
		a.cost[from.side].Tilt(0, -f[0].Slope)
		b.cost[to.side].Tilt(f[0].From, f[0].Slope)
		b.cost[to.side].Shift(0, f[0].Y)
	default:
		r.addConstant(f, optional)
	}
}

// addConstant counts a term at its lowest. One whose tasks may be absent may also count nothing.
func (r *relaxation) addConstant(f piecewise.Func, optional bool) {
	lowest := f.Lowest()
	if optional || len(f) == 0 {
		lowest = min(0, lowest)
	}
	r.constant += lowest
}

// quantumOf returns the largest number with up to four decimals of which every cost is a multiple, or 0.
func quantumOf(m *model.Model) float64 {
	const scale = 10_000
	numbers, linear := []float64{m.Makespan}, true
	eachTerm(m, func(term *model.Term, _ float64) {
		numbers, linear = append(numbers, term.Skip), linear && term.Curve.Shape == model.Linear
		for _, p := range term.Curve.Pieces {
			numbers = append(numbers, p.Y, p.Slope)
		}
	})
	var quantum model.Grain
	inexact := slices.ContainsFunc(numbers, func(x float64) bool {
		scaled := float64(x * scale)
		return math.Abs(scaled) > 1<<50 || math.Abs(scaled-math.Round(scaled)) > float64(1e-15*math.Abs(scaled))
	})
	if !linear || inexact || len(m.CostRules) > 0 {
		return 0
	}
	for _, x := range numbers {
		quantum.Add(int64(math.Round(x * scale)))
	}
	return float64(quantum) / scale
}
