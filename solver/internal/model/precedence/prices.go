package precedence

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/model"
)

func (g *Graph) addPrices() {
	g.Prices = make([]Price, 0, len(g.Terms)+len(g.Drift))
	for _, term := range g.Terms {
		g.Prices = append(g.Prices, Price{term, g.Vars[term.Var], g.Sign})
	}
	for _, term := range g.Drift {
		g.Prices = append(g.Prices, Price{term, g.Vars[term.Var], 1})
	}
	var tasks []int32
	for p := range g.Prices {
		tasks = g.TasksOf(tasks[:0], g.Prices[p].Of)
		for _, t := range tasks {
			g.Of[t].Prices = append(g.Of[t].Prices, int32(p))
		}
	}
}

// TasksOf appends the tasks that decide a variable's value. The latest end has none of its own.
func (g *Graph) TasksOf(tasks []int32, v model.Var) []int32 {
	switch v.Kind {
	case model.LatestEnd:
		return tasks
	case model.JobPresence:
		return append(tasks, g.Jobs[v.Of].Tasks[0])
	case model.JobStart, model.JobEnd, model.JobLength:
		all := g.Jobs[v.Of].Tasks
		if g.Jobs[v.Of].Chained {
			return g.endsOfRoutes(tasks, v)
		}
		if !g.Jobs[v.Of].Listed || len(all) == 1 {
			return append(tasks, all...)
		}
		if v.Kind != model.JobEnd {
			tasks = append(tasks, all[0])
		}
		if v.Kind != model.JobStart {
			tasks = append(tasks, all[len(all)-1])
		}
		return tasks
	case model.Lag:
		if v.Other != v.Of {
			tasks = append(tasks, v.Other)
		}
	default:
	}
	return append(tasks, v.Of)
}

// endsOfRoutes appends the tasks that a job may start or end with, as far as a variable depends on those.
func (g *Graph) endsOfRoutes(tasks []int32, v model.Var) []int32 {
	var ends []int32
	for route := range g.Jobs[v.Of].Routes {
		way := g.TasksOn(v.Of, route+1)
		if len(way) > 0 && v.Kind != model.JobEnd {
			ends = append(ends, way[0])
		}
		if len(way) > 0 && v.Kind != model.JobStart {
			ends = append(ends, way[len(way)-1])
		}
	}
	slices.Sort(ends)
	return append(tasks, slices.Compact(ends)...)
}

// Point reports whether a price is on an instant, and if so whether on an end.
func (p *Price) Point() (atEnd, isPoint bool) {
	atEnd = p.Of.Kind == model.TaskEnd || p.Of.Kind == model.JobEnd
	return atEnd, atEnd || p.Of.Kind == model.TaskStart || p.Of.Kind == model.JobStart
}

// At returns the signed price of a value.
func (p *Price) At(x int64) float64 { return float64(p.Sign * p.Curve.At(x)) }

// In returns the signed price in a solution: 0 when it does not count.
func (g *Graph) In(p *Price, s *model.Solution) float64 {
	if x, present := g.Value(p.Of, s); present {
		return p.At(x)
	}
	return float64(p.Sign * p.Skip)
}

// OwnCost returns what the prices on a task's start and end come to.
func (g *Graph) OwnCost(t int32, start, end int64) float64 {
	var cost float64
	for _, p := range g.Of[t].Prices {
		if atEnd, isPoint := g.Prices[p].Point(); isPoint {
			cost += g.Prices[p].At(start + when(atEnd, end-start))
		}
	}
	return cost
}

// EndCorners appends the ends in a task's window at which its own cost may turn.
func (g *Graph) EndCorners(ends []int64, t int32) []int64 {
	own := &g.Of[t]
	for _, p := range own.Prices {
		atEnd, isPoint := g.Prices[p].Point()
		if !isPoint {
			continue
		}
		offset, first := when(!atEnd, own.Shortest), len(ends)
		lo := own.Earliest + own.Shortest
		ends = g.Prices[p].Curve.Corners(ends, lo-offset, max(lo, own.Latest)-offset)
		for i := first; i < len(ends); i++ {
			ends[i] += offset
		}
	}
	return ends
}

func (g *Graph) addAims() {
	var corners []int64
	for t := range int32(len(g.Of)) {
		corners = g.EndCorners(corners[:0], t)
		g.aim(t, corners)
	}
	g.setScale()
	for i := len(g.Order) - 1; i >= 0; i-- {
		own := &g.Of[g.Order[i]]
		for _, arc := range own.After {
			next := &g.Of[arc.Other]
			own.Due = min(own.Due, next.Due-when(!arc.OtherEnd, next.Shortest)-arc.Lag+when(!arc.OwnEnd, own.Shortest))
			own.Weight, own.Drawn = max(own.Weight, next.Weight), own.Drawn || next.Drawn
		}
		g.Pulls = g.Pulls || own.Drawn
	}
}

func (g *Graph) aim(t int32, corners []int64) {
	own := &g.Of[t]
	own.Aim, own.Due = model.Never, own.Latest
	if len(corners) == 0 {
		return
	}
	costAt := func(end int64) float64 { return g.OwnCost(t, end-own.Shortest, end) }
	best, lowest := corners[0], costAt(corners[0])
	for _, end := range corners[1:] {
		if cost := costAt(end); cost < lowest || cost == lowest && end > best {
			best, lowest = end, cost
		}
	}
	own.Drawn = lowest < costAt(corners[0])
	if own.Latest > best || best == corners[0] {
		step := int64(g.MeanWork)
		own.Aim, own.Due, own.Weight = best, min(best, own.Latest), max(0, costAt(best+step)-lowest)/float64(step)
	}
	own.AimAtStart = true
	for _, p := range own.Prices {
		if atEnd, _ := g.Prices[p].Point(); atEnd {
			own.AimAtStart = false
		}
	}
	if own.AimAtStart && own.Aim < model.Never {
		own.Aim -= own.Shortest
	}
}

// setScale averages what one step of each price costs. Waits count only where
// nothing else is priced, since they are often far steeper than the rest.
func (g *Graph) setScale() {
	var total, count, waits, waitCount float64
	for p := range g.Prices {
		price := &g.Prices[p]
		step := g.stepOf(price)
		if kind := price.Of.Kind; kind == model.Lag || kind == model.JobLength {
			g.Pulls, g.HasWaits = true, true
			waits, waitCount = waits+step, waitCount+1
		} else if step > 0 && (p < len(g.Terms) || !g.Has(model.Limits)) { // what a limit holds cannot rise anyway
			total, count = total+step, count+1
		}
	}
	if total == 0 {
		total, count = waits, waitCount
	}
	g.Pulls = g.Pulls || g.Sign*g.Makespan < 0
	g.Scale = max(total/max(1, count), float64(math.Abs(g.Makespan)*g.MeanWork)/8)
	for _, rule := range g.CostRules {
		if count == 0 || !g.Has(model.Limits) {
			g.Scale = max(g.Scale, rule.Step()/2)
		}
	}
	if g.Scale == 0 || !(g.Scale < model.Huge) {
		g.Scale = 1
	}
}

// stepOf returns how much a price changes when its variable takes a typical step.
func (g *Graph) stepOf(p *Price) float64 {
	step, around := int64(g.MeanWork), int64(0)
	switch p.Of.Kind {
	case model.Height:
		step = max(1, g.Resources[p.Of.Other].Capacity/4)
		around = step
	case model.ModeNumber:
		step = 1
	case model.TaskLength:
		around = g.Of[p.Of.Of].Shortest
	default:
	}
	if bend, ok := p.Curve.Bend(); ok && (p.Curve.Shape != model.Linear || p.Of.Kind != model.Height) {
		around = bend
	}
	if _, isPoint := p.Point(); isPoint && p.Curve.Shape == model.Exponential {
		around = g.Tasks[g.TasksOf(nil, p.Of)[0]].StartMin // a discount has no step that is typical of all times
	}
	here := p.At(around)
	before, after := math.Abs(p.At(around-step)-here), math.Abs(p.At(around+step)-here)
	switch {
	case before > 0 && after > 0:
		return float64((before + after) / 2)
	case before+after > 0:
		return before + after
	default:
		return math.Abs(p.Skip)
	}
}
