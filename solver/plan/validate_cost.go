package plan

func (v *validator) objective() {
	choice(v, "combine", v.Plan.Objective.Combine, Sum, Max, Min, Product)
	v.optionalWeight("makespan", v.Plan.Objective.Makespan)
	v.setupPrice("setup", "setup", v.Plan.Objective.Setup)
}

func (v *validator) setupPrice(key, what string, price float64) {
	v.weight(key, price)
	switch {
	case price < 0:
		v.fail(key, "%s cannot be negative", what)
	case price > 0 && v.Plan.Objective.Maximise:
		v.fail(key, `%s adds to the objective, so it needs sense = "min"`, what)
	}
}

func (v *validator) cost(c *Cost) {
	v.variable(c)
	switch curve, count := c.curve(); {
	case len(c.Points) == 0 && c.Slopes != [2]float64{}:
		v.fail("slopes", "slopes continue a curve through points, and need at least one")
	case count != 1:
		v.fail("", "needs exactly one of "+curveKeys)
	default:
		curve.validate(v)
	}
}

func (v *validator) variable(c *Cost) {
	stray := func(key string, given bool) {
		if given {
			v.fail(key, "%q does not belong in a cost on %s", key, c.On)
		}
	}
	switch c.On {
	case OnStart, OnEnd, OnLength:
		v.subject(c.Task, c.Job)
	case OnHeight:
		refer(v, "task", c.Task, v.tasks, v.Plan.Tasks)
		refer(v, "resource", c.Resource, v.resources, v.Plan.Resources)
		stray("job", c.Job != "")
	case OnLag:
		v.lag(c.From, c.To, c.Type)
		stray("task", c.Task != "")
		stray("job", c.Job != "")
	case "":
		v.fail("on", `needs "on": start, end, length, height or lag`)
		return
	default:
		choice(v, "on", c.On, OnStart, OnEnd, OnLength, OnHeight, OnLag)
		return
	}
	stray("resource", c.On != OnHeight && c.Resource != "")
	stray("from", c.On != OnLag && c.From != "")
	stray("to", c.On != OnLag && c.To != "")
	stray("type", c.On != OnLag && c.Type != "")
}
