package cp

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

// A softSearch looks for a first schedule where dives find none. It lets deadlines
// and maximum lags give way, and has a completer bring the worst excess down to 0.
type softSearch struct {
	completer *Completer
	turn      method.Turn
}

func newSoftSearch(m *model.Model) *softSearch {
	soft := softened(m)
	completer := NewCompleter(precedence.New(soft))
	completer.isSoft = true
	return &softSearch{completer, method.Turn{Best: math.Inf(1), Found: soft.NewSolution(), Tallies: make([]method.Tally, len(neighbourhoods))}}
}

// run makes at most one move, and returns a schedule of the real model once it has one.
func (m *softSearch) run(turn *method.Turn) *model.Solution {
	m.turn.Rand, m.turn.Stop, m.turn.Work, m.turn.MovesLeft = turn.Rand, turn.Stop, turn.Work, 1
	m.completer.Run(&m.turn)
	turn.Work, turn.MovesLeft = m.turn.Work, turn.MovesLeft-1+m.turn.MovesLeft
	if math.IsInf(m.turn.Bound, 1) {
		turn.Work = 0
	}
	if m.turn.Best > 0 {
		return nil
	}
	return m.turn.Found
}

// softened returns a model whose cost is the most by which a schedule passes an upper limit of m.
func softened(m *model.Model) *model.Model {
	soft := new(*m)
	soft.Tasks, soft.Jobs, soft.Resources, soft.Links = slices.Clone(m.Tasks), slices.Clone(m.Jobs), slices.Clone(m.Resources), nil
	soft.Vars, soft.Terms, soft.Drift, soft.Combine, soft.Sign, soft.Makespan = nil, nil, nil, plan.Max, 1, 0
	soft.Horizon = min(8*m.Horizon, model.Never/16)
	price := func(v model.Var, limit int64, before, after float64) {
		soft.Terms = append(soft.Terms, model.Term{Var: int32(len(soft.Vars)), Curve: model.Polyline([]plan.Point{{X: limit}}, before, after)})
		soft.Vars = append(soft.Vars, v)
	}
	for t := range soft.Tasks {
		task := &soft.Tasks[t]
		if task.StartMax < task.EndMax {
			price(model.Var{Kind: model.TaskStart, Of: int32(t)}, task.StartMax, 0, 1)
		}
		price(model.Var{Kind: model.TaskEnd, Of: int32(t)}, task.EndMax, 0, 1)
		task.StartMax, task.EndMax, task.In, task.Out = soft.Horizon, soft.Horizon, nil, nil
	}
	for j := range soft.Jobs {
		if soft.Jobs[j].Listed {
			soft.Jobs[j].StartMax = model.Never // its first task has the same limit
		}
	}
	for _, link := range m.Links {
		lag := model.Var{Kind: model.Lag, Of: link.From, Other: link.To, FromEnd: link.FromEnd, ToEnd: link.ToEnd}
		if link.Max < model.Never {
			price(lag, link.Max, 0, 1)
		}
		link.Max = model.Never
		if link.Min < 0 {
			price(lag, link.Min, -1, 0)
		} else {
			soft.Links = append(soft.Links, link)
		}
	}
	for r := range soft.Resources {
		soft.Resources[r].Users = nil
	}
	soft.Connect()
	soft.CostRules = nil
	return soft
}

// holdExcess keeps most of the limits passed by no more than they are now,
// so that lowering the worst excess does not raise all the others to it.
func (c *Completer) holdExcess() bool {
	const share = 0.9
	t := c.tree
	for _, term := range t.Model.Terms {
		value, present := t.Model.Value(t.Model.Vars[term.Var], c.current)
		if !present || t.rng.Float() >= share {
			continue
		}
		x, limit := t.priced[term.Var], term.Curve.Pieces[0].From
		if term.Curve.Pieces[0].Slope < 0 {
			x, limit, value = x.Neg(), -limit, -value
		}
		if !t.Lower(x, max(limit, value)) {
			return false
		}
	}
	return true
}
