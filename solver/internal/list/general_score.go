package list

import (
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// risingCost returns a task's own cost, as if it could be drawn all the way to its aim.
func (g *generalTimer) risingCost(t int32, start, end int64) float64 {
	if own := &g.Of[t]; own.Drawn {
		point := end
		if own.AimAtStart {
			point = start
		}
		if point < own.Aim {
			end = min(own.Latest, end+own.Aim-point)
			start = end - own.Shortest
		}
	}
	m := &g.own[t]
	if m.x != start || m.y != end {
		*m = memo{start, end, g.OwnCost(t, start, end)}
		g.effort += 12
	}
	return m.price
}

// looseOverrun returns by how much loose arcs are broken. With delay, it asks their targets to start later.
func (g *generalTimer) looseOverrun(delay bool) (overrun float64) {
	for t := range int32(len(g.order)) {
		for _, arc := range g.Of[t].LooseIn {
			if g.steps[t].absent || g.steps[arc.Other].absent {
				continue
			}
			if over := g.early.Point(arc.Other, arc.OtherEnd) + arc.Lag - g.early.Point(t, arc.OwnEnd); over > 0 {
				if overrun += float64(over); delay {
					g.floors[t] = max(g.floors[t], min(g.Horizon, g.early.Start[t]+over))
				}
			}
		}
	}
	g.effort += int64(4 * len(g.Links))
	return overrun
}

// otherOverrun counts overspent budgets, and the pins of jobs whose first task is not known.
func (g *generalTimer) otherOverrun() (overrun float64) {
	for j := range g.Jobs {
		if !g.Jobs[j].Listed {
			overrun += float64(g.JobOverrun(int32(j), g.early))
		}
	}
	for r := 0; g.Has(model.Budget) && r < len(g.Resources); r++ {
		if budget := &g.Resources[r]; budget.Kind == model.Budget {
			over := -budget.Capacity
			for _, t := range budget.Users {
				amount, _ := g.Value(model.Var{Kind: model.Height, Of: t, Other: int32(r)}, g.early)
				over += amount
			}
			overrun += float64(float64(max(0, over)) * g.MeanWork)
			g.effort += int64(8 * len(budget.Users))
		}
	}
	return overrun
}

func (g *generalTimer) cost() float64 {
	g.effort += int64(7 * len(g.Prices))
	if !g.Additive {
		return g.Cost(g.final)
	}
	var cost float64
	if g.Makespan != 0 {
		cost = float64(float64(g.Sign*g.Makespan) * float64(g.final.LatestEnd()))
	}
	for p := range g.Prices {
		price, m := &g.Prices[p], &g.priced[p]
		x, present := g.Value(price.Of, g.final)
		switch {
		case !present:
			cost += float64(price.Sign * price.Skip)
			continue
		case m.x != x:
			m.x, m.price = x, price.At(x)
		}
		cost += m.price
	}
	return cost
}

// lean favours lists that do well on the whole, where the cost sees only the worst task or term.
func (g *generalTimer) lean() (lean float64) {
	if g.Sign*g.Makespan > 0 {
		var ends float64
		for t, end := range g.early.End {
			if !g.steps[t].absent {
				ends += float64(end)
			}
		}
		lean = float64(g.Sign*g.Makespan) * ends / float64(4*len(g.order))
	}
	if !g.Additive && g.Combine != plan.Product {
		lean += g.now.rising / float64(4*len(g.Prices))
	}
	return lean
}
