package conflict

import (
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// routesAmong returns the routes that some tasks of one job name.
func routesAmong(ix *plan.Index, tasks []int) (routes []string) {
	for _, t := range tasks {
		if route := ix.Plan.Tasks[t].Route; route != "" && !slices.Contains(routes, route) {
			routes = append(routes, route)
		}
	}
	return routes
}

// withoutAvoidable leaves out the tasks on all of a job's routes where one route has none left: the job could take that.
func (s *selection) withoutAvoidable(ix *plan.Index) *selection {
	left := *s
	left.has = slices.Clone(s.has)
	left.has[taskRule] = slices.Clone(s.has[taskRule])
	for j := range ix.Plan.Jobs {
		tasks := ix.TasksOf(j)
		if routes := ix.RoutesOf(j); len(routes) > 0 && len(routesAmong(ix, s.among(tasks))) < len(routes) {
			for _, t := range tasks {
				left.has[taskRule][t] = s.hasTask(t) && ix.Plan.Tasks[t].Route == ""
			}
		}
	}
	return &left
}

func (w *writer) routes() {
	for j := range w.ix.Plan.Jobs {
		tasks := w.kept.among(w.ix.TasksOf(j))
		var ways []string
		for _, route := range routesAmong(w.ix, tasks) {
			own := slices.DeleteFunc(slices.Clone(tasks), func(t int) bool { return w.ix.Plan.Tasks[t].Route != route })
			ways = append(ways, words.Safe(route)+" with "+w.tasks(own))
		}
		if len(ways) > 1 {
			w.say("job %s must take route %s", w.job(j), words.List(ways, "or route"))
		}
	}
}
