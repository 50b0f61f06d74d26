package planfile

import (
	"example.com/swale/io/internal/tree"
	"example.com/swale/solver/plan"
)

func (r *Reader) objective(table tree.Value) (objective plan.Objective) {
	if table.Kind() != tree.Table {
		r.Wrong(table, "a table with sense, combine or makespan")
	}
	for key, v := range table.Fields() {
		switch key {
		case "sense":
			objective.Maximise = oneOf(r, v, "min", "max") == "max"
		case "combine":
			objective.Combine = plan.Combine(r.Text(v))
		case "makespan":
			objective.Makespan = new(r.Float(v))
		default:
			r.unknown(key, v, "sense", "combine", "makespan")
		}
	}
	return objective
}

func (r *Reader) cost(table tree.Value) (cost plan.Cost) {
	on, _ := table.Field("on")
	x := r.readerOf(plan.Variable(on.String()))
	for key, v := range table.Fields() {
		switch key {
		case "on":
			cost.On = plan.Variable(r.Text(v))
		case "task":
			cost.Task = r.Text(v)
		case "job":
			cost.Job = r.Text(v)
		case "resource":
			cost.Resource = r.Text(v)
		case "from":
			cost.From = r.Text(v)
		case "to":
			cost.To = r.Text(v)
		case "type":
			cost.Type = plan.LinkType(r.Text(v))
		case "points":
			cost.Points = tree.Each(&r.Reader, v, func(v tree.Value) plan.Point { return r.point(v, x) })
		case "slopes":
			if before, after, ok := r.Pair(v, "[before, after]"); ok {
				cost.Slopes = [2]float64{r.Float(before), r.Float(after)}
			}
		case "quadratic":
			cost.Quadratic = r.quadratic(v, x)
		case "exponential":
			cost.Exponential = r.exponential(v)
		default:
			r.unknown(key, v, "on", "task", "job", "resource", "from", "to", "type", "points", "slopes", "quadratic", "exponential")
		}
	}
	return cost
}

// readerOf says how the values of a variable are written.
func (r *Reader) readerOf(on plan.Variable) func(tree.Value) int64 {
	switch on {
	case plan.OnHeight:
		return r.Int
	case plan.OnLength, plan.OnLag:
		return r.Length
	default:
		return r.Instant
	}
}

func (r *Reader) point(v tree.Value, readX func(tree.Value) int64) plan.Point {
	x, y, ok := r.Pair(v, "a list of pairs, [[x, y], ...]")
	if !ok {
		return plan.Point{}
	}
	return plan.Point{X: readX(x), Y: r.Float(y)}
}

func (r *Reader) quadratic(table tree.Value, readX func(tree.Value) int64) *plan.Quadratic {
	r.Is(table, tree.Table)
	curve := &plan.Quadratic{}
	for key, v := range table.Fields() {
		switch key {
		case "from":
			curve.From = readX(v)
		case "weight":
			curve.Weight = r.Float(v)
		case "cap":
			curve.Cap = new(r.Float(v))
		default:
			r.Unknown(v, "from", "weight", "cap")
		}
	}
	r.Need(table, "weight")
	return curve
}

func (r *Reader) exponential(table tree.Value) *plan.Exponential {
	r.Is(table, tree.Table)
	curve := &plan.Exponential{}
	for key, v := range table.Fields() {
		switch key {
		case "scale":
			curve.Scale = r.Float(v)
		case "rate":
			curve.Rate = r.Float(v)
		default:
			r.Unknown(v, "scale", "rate")
		}
	}
	r.Need(table, "scale", "rate")
	return curve
}
