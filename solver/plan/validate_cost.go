package plan

func (v *validator) objective() {
	choice(v, "combine", v.Plan.Objective.Combine, Sum, Max, Min, Product)
	v.optionalWeight("makespan", v.Plan.Objective.Makespan)
}

func (v *validator) cost(c *Cost) {
	v.variable(c)
	curves := 0
	if len(c.Points) > 0 {
		curves++
	}
	if q := c.Quadratic; q != nil {
		curves++
		v.time("quadratic", q.From)
		v.weight("quadratic", q.Weight)
		v.optionalWeight("quadratic", q.Cap)
	}
	if e := c.Exponential; e != nil {
		curves++
		v.weight("exponential", e.Scale)
		v.weight("exponential", e.Rate)
	}
	switch {
	case len(c.Points) == 0 && c.Slopes != [2]float64{}:
		v.fail("slopes", "slopes continue a curve through points, and need at least one")
	case curves != 1:
		v.fail("", "needs exactly one of points, quadratic and exponential")
	}
	v.weight("slopes", c.Slopes[0])
	v.weight("slopes", c.Slopes[1])
	v.points(c.Points)
}

// growth refuses an exponential that is too large to count wherever its variable
// lies, or at the end of its range that the objective prefers.
func (v *validator) growth(c *Cost) {
	const mostExponent = 300
	e := c.Exponential
	if e == nil || e.Scale == 0 || e.Rate <= 0 && c.On != OnLag {
		return
	}
	within := v.domain(c)
	x := within.Min
	if wantsLarge := e.Scale > 0 == v.Plan.Objective.Maximise; wantsLarge == (e.Rate > 0) {
		x = within.Max
	}
	if -MaxTime <= x && x <= MaxTime && e.Rate*float64(x) > mostExponent {
		v.fail("exponential", "rate × x is %g at x = %d, and the limit is %d; the rate is for one unit", e.Rate*float64(x), x, mostExponent)
	}
}

func (v *validator) points(points []Point) {
	v.count("points", len(points), MaxRules)
	for i, point := range points {
		v.item = i
		v.time("points", point.X)
		v.weight("points", point.Y)
		if i > 0 && point.X < points[i-1].X {
			v.fail("points", "point %d lies before point %d; x must never fall", i+1, i)
		}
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
