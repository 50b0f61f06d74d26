package list

import (
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/outline"
)

// oneLaneEach reports whether costs add up, and every task takes at most one
// place on one machine or batch resource that is always open.
func oneLaneEach(o *outline.Outline) bool {
	if !o.Additive || o.Has(model.Pool) || o.Has(model.Budget) || o.Heights > 0 {
		return false
	}
	for t := range o.Tasks {
		for _, mode := range o.Tasks[t].Modes {
			if len(mode.Uses) > 1 || mode.Calendar != nil || len(mode.Uses) == 1 && (mode.Uses[0].Min != 1 || o.Resources[mode.Uses[0].Resource].Capacity == 0) {
				return false
			}
		}
	}
	for _, price := range o.Prices {
		if kind := price.Of.Kind; kind >= model.JobStart && kind <= model.JobLength && !o.Jobs[price.Of.Of].Listed {
			return false
		}
	}
	for _, job := range o.Jobs {
		if !job.Listed && (job.StartMax < model.Never || job.EndMin > 0) {
			return false
		}
	}
	return true
}

// plainChains reports whether tasks of fixed lengths form chains, each starting
// after the one before has ended, and the latest end costs nothing.
func plainChains(o *outline.Outline) bool {
	for t := range o.Of {
		own := &o.Of[t]
		if len(own.Before) > 1 || len(own.After) > 1 {
			return false
		}
		for _, arc := range own.Before {
			if !arc.OtherEnd || arc.OwnEnd || o.HasOptions && o.Of[arc.Other].Group != own.Group {
				return false
			}
		}
	}
	return !o.HasLoose && !o.HasRanges && o.Makespan == 0
}

// slopesOf returns a price's corner and its slopes on each side, if it is a V on an end.
func slopesOf(p *outline.Price) (corner int64, left, right float64, ok bool) {
	pieces := p.Curve.Pieces
	if atEnd, _ := p.Point(); !atEnd || len(pieces) != 2 || pieces[0].Y != pieces[1].Y {
		return 0, 0, 0, false
	}
	left, right = float64(p.Sign*pieces[0].Slope), float64(p.Sign*pieces[1].Slope)
	return pieces[1].From, left, right, right >= 0 && left <= right
}

// freeWait returns the longest lag at which its price is lowest.
func freeWait(o *outline.Outline, price *outline.Price) (free int64) {
	for _, x := range price.Curve.Corners(nil, 0, o.Horizon) {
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
func pricesLengths(o *outline.Outline) bool {
	lengths := 0
	for p := range o.Prices {
		if o.Prices[p].Of.Kind == model.TaskLength {
			lengths++
		}
	}
	return o.HasRanges && 2*lengths > len(o.Prices)
}

// pricesMostTasks reports whether costs lie on the steps of jobs, and not just on their ends.
func pricesMostTasks(o *outline.Outline) bool { return 2*len(o.Prices) > len(o.Tasks) }
