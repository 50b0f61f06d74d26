package conflict

import (
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/rule/tell"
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
func withoutAvoidable(c tell.Conflict) *tell.Conflict {
	ix := c.Index
	c.Kept[tell.Tasks] = slices.Clone(c.Kept[tell.Tasks])
	for j := range ix.Plan.Jobs {
		tasks := ix.TasksOf(j)
		if routes := ix.RoutesOf(j); len(routes) > 0 && len(routesAmong(ix, c.Among(tasks))) < len(routes) {
			for _, t := range tasks {
				c.Kept[tell.Tasks][t] = c.HasTask(t) && ix.Plan.Tasks[t].Route == ""
			}
		}
	}
	c.FindUsers()
	return &c
}

func routes(w *tell.Writer) {
	for j := range w.Index.Plan.Jobs {
		tasks := w.Among(w.Index.TasksOf(j))
		var ways []string
		for _, route := range routesAmong(w.Index, tasks) {
			own := slices.DeleteFunc(slices.Clone(tasks), func(t int) bool { return w.Index.Plan.Tasks[t].Route != route })
			ways = append(ways, words.Safe(route)+" with "+w.Tasks(own))
		}
		if len(ways) > 1 {
			w.Say("job %s must take route %s", w.Job(j), words.List(ways, "or route"))
		}
	}
}
