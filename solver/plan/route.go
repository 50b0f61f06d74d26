package plan

import "slices"

// RoutesOf returns the names of a job's routes, in the order in which its tasks
// first name them. A job with one way to be done has none, or one.
func (ix *Index) RoutesOf(job int) []string {
	var routes []string
	for _, t := range ix.tasksOf[job] {
		if route := ix.Plan.Tasks[t].Route; route != "" && !slices.Contains(routes, route) {
			routes = append(routes, route)
		}
	}
	return routes
}

// TasksOn returns the positions of the tasks that a job has when it takes a route.
func (ix *Index) TasksOn(job int, route string) []int {
	return without(ix.tasksOf[job], func(t int) bool {
		own := ix.Plan.Tasks[t].Route
		return own != "" && own != route
	})
}
