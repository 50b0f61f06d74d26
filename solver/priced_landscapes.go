package solver

import (
	"math"
	"slices"

	"example.com/swale/landscape"
	"example.com/swale/solver/internal/landscapes/piecewise"
	"example.com/swale/solver/internal/model"
)

// EndOfJob returns the priced landscape of a job's end. The job is given by its position in the plan.
//
// Its level at a value is the floor, plus what ending there adds to the job's own cost and to its
// bill for resources. No schedule with that end costs less. Landscape.Holes is the whole curve,
// where it has more than one dip, and Landscape.Gaps the times at which the job cannot end.
// Each call draws the landscape afresh.
func (p *Prices) EndOfJob(job int) *Variable {
	return p.landscapeOf(model.Var{Kind: model.JobEnd, Of: int32(job)}, nil)
}

// EndOfTask is EndOfJob for a task.
func (p *Prices) EndOfTask(task int) *Variable {
	return p.landscapeOf(model.Var{Kind: model.TaskEnd, Of: int32(task)}, nil)
}

// Of returns the priced landscape of one of the variables in Landscapes. Starts, ends and presences have one.
// Any other keeps its plain landscape, raised to the floor, and is not marked as Priced.
func (p *Prices) Of(plain *Variable) *Variable { return p.landscapeOf(plain.measured, plain.Landscape) }

func (p *Prices) landscapeOf(measured model.Var, plain *landscape.Landscape) *Variable {
	v := describe(p.ix, p.model, measured)
	levels := p.levelsOf(measured)
	switch {
	case len(levels) > 0:
		v.Priced = true
	case plain != nil:
		levels, v.Reason = piecewise.AtLeast(nil, piecesOf(plain), p.Floor), "It has no price of its own, so this is its plain landscape, raised to the floor."
	default:
		levels, v.Reason = piecewise.Constant(0, 0, p.Floor), "It cannot run in any schedule."
	}
	v.Landscape = landscape.FromLevels(pointsOf(levels))
	bottom, _ := v.Landscape.Lowest()
	v.Flat = bottom == v.Landscape.Domain() && v.Landscape.Holes() == nil
	return v
}

func (p *Prices) levelsOf(measured model.Var) (levels piecewise.Func) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if measured.Kind != model.JobPresence {
		return piecewise.Clip(nil, p.reader.Levels(measured), 0, p.model.Horizon)
	}
	for value, level := range p.reader.Presence(measured.Of) {
		if !math.IsInf(level, 1) {
			levels = append(levels, piecewise.Constant(int64(value), int64(value), level)...)
		}
	}
	return levels
}

// piecesOf returns the step form, which unlike the linear form is always a lower bound.
// Between two corners the landscape only rises or only falls, so it is no lower than both.
func piecesOf(l *landscape.Landscape) (f piecewise.Func) {
	var values []int64
	for _, p := range slices.Concat(l.Points(), l.StepPoints()) {
		values = append(values, p.Value)
	}
	slices.Sort(values)
	values = slices.Compact(values)
	for k, v := range values {
		f = append(f, piecewise.Constant(v, v, l.Step(v))...)
		if k+1 < len(values) {
			f = append(f, piecewise.Constant(v+1, values[k+1]-1, min(l.Step(v), l.Step(values[k+1])))...)
		}
	}
	return f
}

func pointsOf(f piecewise.Func) (points []landscape.Point, gaps []landscape.Interval) {
	for k, p := range f {
		if k > 0 && f[k-1].To+1 < p.From {
			gaps = append(gaps, landscape.Interval{Min: f[k-1].To + 1, Max: p.From - 1})
		}
		points = append(points, landscape.Point{Value: p.From, Level: p.Y})
		if p.To > p.From {
			points = append(points, landscape.Point{Value: p.To, Level: p.At(p.To)})
		}
	}
	return points, gaps
}

// A Shift is what moving a start or an end does, as prices see it.
type Shift struct {
	Saves       float64 // of the job's own costs; negative where they rise
	CostsOthers float64 // the rise in its bill; negative where it makes room
	// Resource is the one whose bill changes most in that direction, as a position in the plan.
	// It is -1 where none changes, or where links to other jobs weigh more.
	Resource int
}

// Shift compares two values of a variable, each with its job at its cheapest around it.
// It returns false where either cannot be, and for a variable that is no start or end.
func (p *Prices) Shift(v *Variable, from, to int64) (Shift, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	before, could := p.reader.Quote(v.measured, from)
	after, can := p.reader.Quote(v.measured, to)
	if !could || !can {
		return Shift{}, false
	}
	links := after.Links - before.Links
	shift := Shift{Saves: before.Own - after.Own, CostsOthers: links, Resource: -1}
	for r := range after.Bills {
		shift.CostsOthers += after.Bills[r] - before.Bills[r]
	}
	direction := math.Copysign(1, shift.CostsOthers)
	most := max(1e-9, links*direction)
	for r := range p.ix.Plan.Resources {
		if change := (after.Bills[r] - before.Bills[r]) * direction; change > most {
			shift.Resource, most = r, change
		}
	}
	return shift, true
}
