package planfile

import "example.com/swale/solver/plan"

func (w Writer) objective(o plan.Objective) {
	if o.Maximise {
		w.Word("sense", "max")
	}
	w.Word("combine", string(o.Combine))
	given(w, "makespan", o.Makespan, w.Float)
	nonZero(w, "setup", o.Setup, w.Float)
}

func (w Writer) cost(c *plan.Cost) {
	w.Word("on", string(c.On))
	w.Word("task", c.Task)
	w.Word("job", c.Job)
	w.Word("resource", c.Resource)
	w.Word("from", c.From)
	w.Word("to", c.To)
	w.Word("type", string(c.Type))
	if len(c.Points) > 0 {
		w.Key("points").List(len(c.Points), func(i int) { w.point(c.On, c.Points[i]) })
	}
	if c.Slopes != [2]float64{} {
		w.Key("slopes").List(2, func(i int) { w.Float(c.Slopes[i]) })
	}
	for _, f := range formulas {
		if parameters := f.in(c); parameters != nil {
			w.Key(f.key).Table(func() { w.formula(parameters) })
		}
	}
}

func (w Writer) formula(parameters []parameter) {
	for _, p := range parameters {
		switch {
		case p.x != nil:
			nonZero(w, p.key, *p.x, w.Int)
		case p.needed != nil:
			w.Key(p.key).Float(*p.needed)
		default:
			given(w, p.key, *p.optional, w.Float)
		}
	}
}

func (w Writer) point(on plan.Variable, p plan.Point) {
	w.List(2, func(i int) {
		switch {
		case i == 1:
			w.Float(p.Y)
		case on == plan.OnHeight:
			w.Int(p.X)
		case on == plan.OnLength || on == plan.OnLag:
			w.length(p.X)
		default:
			w.instant(p.X)
		}
	})
}
