package list

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// What the quick timers support. Each restates the rules that it keeps, and tests hold it against the builder.
const (
	chainFeatures = model.Machines | model.SetupTimes | model.Links | model.Modes | model.Terms
	shopFeatures  = chainFeatures | model.OptionalJobs
	lotFeatures   = chainFeatures | model.Batches
	exactFeatures = shopFeatures | model.MaximumLags | model.Lengths | model.EarlyFinish
)

// oneLaneEach reports whether every task takes at most one place on one resource, and every price is on tasks that are known.
func oneLaneEach(g *precedence.Graph) bool {
	for t := range g.Tasks {
		for _, mode := range g.Tasks[t].Modes {
			if len(mode.Uses) > 1 || len(mode.Uses) == 1 && (mode.Uses[0].Min != 1 || g.Resources[mode.Uses[0].Resource].Capacity == 0) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(g.Prices, func(p precedence.Price) bool {
		return p.Of.Kind >= model.JobStart && p.Of.Kind <= model.JobLength && !g.Jobs[p.Of.Of].Listed
	})
}

// plainChains reports whether tasks form chains, each starting after the one before has ended.
func plainChains(g *precedence.Graph) bool {
	for t := range g.Of {
		own := &g.Of[t]
		if len(own.Before) > 1 || len(own.After) > 1 {
			return false
		}
		for _, arc := range own.Before {
			if !arc.OtherEnd || arc.OwnEnd || g.Has(model.OptionalJobs) && g.Of[arc.Other].Group != own.Group {
				return false
			}
		}
	}
	return !g.HasLoose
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

// flowsOneWay reports whether the jobs of a shop all pass the machines in one order, though they may skip some.
func (s *sequence) flowsOneWay() bool {
	if s.Has(model.Modes) || !s.hasJobs() {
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
			inward[next]--
			if inward[next] == 0 {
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
	return g.Has(model.Lengths) && 2*lengths > len(g.Prices)
}

// pricesMostTasks reports whether costs lie on the steps of jobs, and not just on their ends.
func pricesMostTasks(g *precedence.Graph) bool { return 2*len(g.Prices) > len(g.Tasks) }
