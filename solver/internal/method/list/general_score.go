package list

import (
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// risingCost returns a task's own cost, as if it could be drawn all the way to its aim.
func (gt *generalTimer) risingCost(t int32, start, end int64) float64 {
	if own := &gt.Of[t]; own.Drawn {
		point := end
		if own.AimAtStart {
			point = start
		}
		if point < own.Aim {
			end = min(own.Latest, end+own.Aim-point)
			start = end - own.Shortest
		}
	}
	m := &gt.own[t]
	if m.x != start || m.y != end {
		*m = memo{start, end, gt.OwnCost(t, start, end)}
	}
	return m.price
}

// looseOverrun returns by how much loose arcs are broken. With delay, it asks their targets to start later.
func (gt *generalTimer) looseOverrun(delay bool) (overrun float64) {
	for t := range int32(len(gt.order)) {
		for _, arc := range gt.Of[t].LooseIn {
			if gt.steps[t].absent || gt.steps[arc.Other].absent {
				continue
			}
			if over := gt.early.Point(arc.Other, arc.OtherEnd) + arc.Lag - gt.early.Point(t, arc.OwnEnd); over > 0 {
				overrun += float64(over)
				if delay {
					gt.floors[t] = max(gt.floors[t], min(gt.Horizon, gt.early.Start[t]+over))
				}
			}
		}
	}
	gt.effort += int64(4 * len(gt.Links))
	return overrun
}

// pinOverrun counts the pins of jobs whose first task is not known.
func (gt *generalTimer) pinOverrun() (overrun float64) {
	for j := 0; gt.Has(model.JobPins) && j < len(gt.Jobs); j++ {
		if !gt.Jobs[j].Listed {
			overrun += float64(gt.JobOverrun(int32(j), gt.early))
		}
	}
	return overrun
}

func (gt *generalTimer) cost() float64 {
	gt.effort += int64(7 * len(gt.Prices))
	if !gt.Additive {
		return gt.Cost(gt.final)
	}
	cost := gt.builder.BookedCost()
	if gt.Makespan != 0 {
		cost += float64(float64(gt.Sign*gt.Makespan) * float64(gt.final.LatestEnd()))
	}
	for p := range gt.Prices {
		price, m := &gt.Prices[p], &gt.priced[p]
		x, present := gt.Value(price.Of, gt.final)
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
func (gt *generalTimer) lean() (lean float64) {
	if gt.Sign*gt.Makespan > 0 {
		var ends float64
		for t, end := range gt.early.End {
			if !gt.steps[t].absent {
				ends += float64(end)
			}
		}
		lean = float64(gt.Sign*gt.Makespan) * ends / float64(4*len(gt.order))
	}
	if !gt.Additive && gt.Combine != plan.Product {
		lean += gt.now.rising / float64(4*len(gt.Prices))
	}
	return lean
}
