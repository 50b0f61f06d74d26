package gantt

import (
	"cmp"
	"slices"

	"example.com/swale/solver/plan"
)

// A rowOrder is the order of the rows. It is the plan's while they all fit, and else has those that matter first.
// It keeps still through a run and under the arrow keys.
type rowOrder struct {
	asPlanned bool // the user wants the plan's order in any case

	order  []int // of lanes, or of the board's rows
	sorted sorting
}

// A sorting is what an order was made for.
type sorting struct {
	index          *plan.Index
	count          int
	byJob, byGroup bool
	shades         *shades
	by             string // as the title says it, or "" for the plan's order
}

const (
	byCost  = "costliest first"
	byWorth = "dearest first"
	byLoad  = "its route, then by load"
)

func (o *rowOrder) placeOf(row int) int { return slices.Index(o.order, row) }

func (c *chart) keepOrder(s scene) {
	wanted := sorting{index: s.Index, count: c.count(s), byJob: c.byJob, byGroup: c.byGroup}
	switch {
	case c.asPlanned || !c.scrolls(s) || s.Schedule == nil:
	case c.byJob:
		wanted.by = byCost
	case s.Shades != nil:
		wanted.by, wanted.shades = byWorth, s.Shades
	default:
		wanted.by = byLoad
	}
	if wanted != c.sorted {
		c.sorted = wanted
		c.sort(s)
	}
}

// lead puts the rows of a job that was selected from outside the chart first.
func (c *chart) lead(s scene) {
	if c.sorted.by == byLoad || c.sorted.by == byWorth {
		c.sort(s)
		c.top = 0
	}
}

func (c *chart) sort(s scene) {
	keys := make([]float64, len(s.Lanes))
	if c.byJob {
		keys = make([]float64, len(s.Rows))
	}
	c.order = nil
	for row := range keys {
		if c.lists(s, row) {
			c.order = append(c.order, row)
		}
		switch {
		case c.sorted.by == byCost && s.Plan.Objective.Maximise:
			keys[row] = s.Rows[row].Cost
		case c.sorted.by == byCost:
			keys[row] = -s.Rows[row].Cost
		case c.sorted.by == byWorth && row < len(s.Shades.worth):
			keys[row] = -s.Shades.worth[row]
		case c.sorted.by == byLoad && row < len(s.Loads):
			keys[row] = -s.Loads[row].Share
		case c.sorted.by != "": // A group ranks as the highest of its members.
			for _, member := range s.Lanes[row].Members {
				keys[row] = min(keys[row], keys[member])
			}
		}
	}
	if row := s.Row(s.Selection); row >= 0 && c.sorted.by == byLoad {
		route := routeOf(s, row)
		for i, lane := range route {
			keys[c.listing(s, lane)] = float64(i - len(route) - 1)
		}
	}
	slices.SortStableFunc(c.order, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
}

// routeOf returns the lanes that a job passes through, in the order that it does.
func routeOf(s scene, row int) (route []int) {
	tasks := s.Rows[row].Tasks
	for _, task := range tasks[:min(len(tasks), mostLit)] {
		if s.Runs(task) {
			if lanes := s.LanesOf(task); len(lanes) > 0 && !slices.Contains(route, lanes[0]) {
				route = append(route, lanes[0])
			}
		}
	}
	return route
}
