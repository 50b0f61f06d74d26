package check

import (
	"cmp"
	"slices"

	"example.com/swale/internal/words"
)

// routeOf returns the route of a job's first listed task that names one, or else its first route.
func (c *checker) routeOf(job int) string {
	var first string
	for _, t := range c.ix.TasksOf(job) {
		route := c.plan.Tasks[t].Route
		if route != "" && c.listed[t] {
			return route
		}
		first = cmp.Or(first, route)
	}
	return first
}

// tasksOf returns the tasks that a job needs on the route that it takes.
func (c *checker) tasksOf(job int) []int {
	if route := c.routeOf(job); route != "" {
		return c.ix.TasksOn(job, route)
	}
	return c.ix.TasksOf(job)
}

func (c *checker) checkPresence() {
	skipped, routes := make([]bool, len(c.plan.Jobs)), make([]string, len(c.plan.Jobs))
	for j := range skipped {
		skipped[j] = c.plan.Jobs[j].Skip != nil && !slices.ContainsFunc(c.ix.TasksOf(j), func(t int) bool { return c.listed[t] })
		routes[j] = c.routeOf(j)
	}
	for t, listed := range c.listed {
		j, route := c.ix.JobOf(t), c.plan.Tasks[t].Route
		switch elsewhere := route != "" && route != routes[j]; {
		case listed && elsewhere:
			c.fault("%s is on route %s, but job %s takes route %s", c.task(t), words.Quote(route), c.job(j), words.Quote(routes[j]))
		case listed, elsewhere, j >= 0 && skipped[j]:
		case route != "":
			c.fault("%s is missing: job %s needs all the tasks of one route", c.task(t), c.job(j))
		case j >= 0 && c.plan.Jobs[j].Skip != nil:
			c.fault("%s is missing: job %s can only be left out whole", c.task(t), c.job(j))
		default:
			c.fault("%s is missing", c.task(t))
		}
	}
}
