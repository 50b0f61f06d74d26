package planfile

import (
	"slices"

	"example.com/swale/io/internal/tree"
	"example.com/swale/solver/plan"
)

func (r *Reader) objective(table tree.Value) (objective plan.Objective) {
	if table.Kind() != tree.Table {
		r.Wrong(table, "a table with sense, combine, makespan or setup")
	}
	for key, v := range table.Fields() {
		switch key {
		case "sense":
			objective.Maximise = oneOf(r, v, "min", "max") == "max"
		case "combine":
			objective.Combine = plan.Combine(r.Text(v))
		case "makespan":
			objective.Makespan = new(r.Float(v))
		case "setup":
			objective.Setup = r.Float(v)
		default:
			r.unknown(key, v, "sense", "combine", "makespan", "setup")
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
		default:
			if f := formulaNamed(key); f != nil {
				r.formula(v, f.add(&cost), x)
			} else {
				r.unknown(key, v, costKeys()...)
			}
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

func (r *Reader) formula(table tree.Value, parameters []parameter, readX func(tree.Value) int64) {
	r.Is(table, tree.Table)
	for key, v := range table.Fields() {
		switch i := slices.IndexFunc(parameters, func(p parameter) bool { return p.key == key }); {
		case i < 0:
			r.Unknown(v, keysOf(parameters)...)
		case parameters[i].x != nil:
			*parameters[i].x = readX(v)
		case parameters[i].needed != nil:
			*parameters[i].needed = r.Float(v)
		default:
			*parameters[i].optional = new(r.Float(v))
		}
	}
	for _, p := range parameters {
		if p.needed != nil {
			r.Need(table, p.key)
		}
	}
}

func keysOf(parameters []parameter) (keys []string) {
	for _, p := range parameters {
		keys = append(keys, p.key)
	}
	return keys
}

func costKeys() []string {
	keys := []string{"on", "task", "job", "resource", "from", "to", "type", "points", "slopes"}
	for _, f := range formulas {
		keys = append(keys, f.key)
	}
	return keys
}
