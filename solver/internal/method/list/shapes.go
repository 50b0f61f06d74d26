package list

import (
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// oneLaneEach reports whether costs add up, and every task takes at most one
// place on one machine or batch resource that is always open.
func oneLaneEach(g *precedence.Graph) bool {
	if !g.Additive || g.Has(model.Pool) || g.Has(model.Budget) || g.Heights > 0 {
		return false
	}
	for t := range g.Tasks {
		for _, mode := range g.Tasks[t].Modes {
			if len(mode.Uses) > 1 || mode.Calendar != nil || len(mode.Uses) == 1 && (mode.Uses[0].Min != 1 || g.Resources[mode.Uses[0].Resource].Capacity == 0) {
				return false
			}
		}
	}
	for _, price := range g.Prices {
		if kind := price.Of.Kind; kind >= model.JobStart && kind <= model.JobLength && !g.Jobs[price.Of.Of].Listed {
			return false
		}
	}
	for _, job := range g.Jobs {
		if !job.Listed && (job.StartMax < model.Never || job.EndMin > 0) {
			return false
		}
	}
	return true
}

// plainChains reports whether tasks of fixed lengths form chains, each starting
// after the one before has ended, and the latest end costs nothing.
func plainChains(g *precedence.Graph) bool {
	for t := range g.Of {
		own := &g.Of[t]
		if len(own.Before) > 1 || len(own.After) > 1 {
			return false
		}
		for _, arc := range own.Before {
			if !arc.OtherEnd || arc.OwnEnd || g.HasOptions && g.Of[arc.Other].Group != own.Group {
				return false
			}
		}
	}
	return !g.HasLoose && !g.HasRanges && g.Makespan == 0
}

// slopesOf returns a price's corner and its slopes on each side, if it is a V on an end.
func slopesOf(p *precedence.Price) (corner int64, left, right float64, ok bool) {
	pieces := p.Curve.Pieces
	if atEnd, _ := p.Point(); !atEnd || len(pieces) != 2 || pieces[0].Y != pieces[1].Y {
		return 0, 0, 0, false
	}
	left, right = float64(p.Sign*pieces[0].Slope), float64(p.Sign*pieces[1].Slope)
	return pieces[1].From, left, right, right >= 0 && left <= right
}

// freeWait returns the longest lag at which its price is lowest.
func freeWait(g *precedence.Graph, price *precedence.Price) (free int64) {
	for _, x := range price.Curve.Corners(nil, 0, g.Horizon) {
		if price.At(x) <= price.At(free) {
			free = x
		}
	}
	return free
}

// flowsOneWay reports whether jobs are chains that all pass the machines in one order, though they may skip some.
func (s *Search) flowsOneWay() bool {
	if s.shop == nil || s.HasChoices || !hasChains(s) {
		return false
	}
	onward, inward := make([][]int32, len(s.Resources)), make([]int, len(s.Resources))
	for t := range s.Of {
		for _, arc := range s.Of[t].After {
			if from, to := s.Tasks[t].Modes[0].Uses, s.Tasks[arc.Other].Modes[0].Uses; len(from) > 0 && len(to) > 0 {
				onward[from[0].Resource] = append(onward[from[0].Resource], to[0].Resource)
				inward[to[0].Resource]++
			}
		}
	}
	var reached []int32
	for machine, count := range inward {
		if count == 0 {
			reached = append(reached, int32(machine))
		}
	}
	for i := 0; i < len(reached); i++ {
		for _, next := range onward[reached[i]] {
			if inward[next]--; inward[next] == 0 {
				reached = append(reached, next)
			}
		}
	}
	return len(reached) == len(s.Resources)
}

// pricesLengths reports whether most of a plan's costs are on the lengths of tasks.
func pricesLengths(g *precedence.Graph) bool {
	lengths := 0
	for p := range g.Prices {
		if g.Prices[p].Of.Kind == model.TaskLength {
			lengths++
		}
	}
	return g.HasRanges && 2*lengths > len(g.Prices)
}

// pricesMostTasks reports whether costs lie on the steps of jobs, and not just on their ends.
func pricesMostTasks(g *precedence.Graph) bool { return 2*len(g.Prices) > len(g.Tasks) }
