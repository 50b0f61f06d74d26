package priced

import (
	"example.com/swale/solver/internal/model"
)

// A row is something that has a price over time: a resource or a balance. A budget has one price.
type row struct {
	calendar *model.Calendar
	from, to int64 // what is priced, counted in open time
	coarsest int64 // the length of a cell at first
	finest   int64
	units    float64 // how many tasks it typically holds at once
	key      rowKey  // unless it is a resource
}

// A rowKey tells which row of another model is the same.
type rowKey struct {
	kind     rowKind
	from, to point // of a link
	number   int   // of a rule's balance, or of a job with routes
}

type rowKind uint8

const (
	linkRow rowKind = iota + 1
	balanceRow
	routeRow
)

// A meter reads what a row's time up to an instant costs. It runs late by some open time.
type meter struct {
	row    int32
	offset int64
}

const (
	firstCells = 32
	// A resource's cells shrink to a part of its mean task, or in a small plan until there are fewCells.
	cellsPerTask, fewCells = 32, 512
	// mostCellsPerUser keeps the cells in step with the plan, however far apart its dates lie.
	mostCellsPerUser = 96
)

func (r *relaxation) addRows(links []model.Link) {
	loads := r.loads()
	// No price is needed beyond the time in which each resource could work off its load, begun at the last due date.
	wanted := max(r.latestWanted(), r.m.RuleTimes().Last)
	until := wanted
	for i, load := range loads {
		if resource := &r.m.Resources[i]; resource.Kind != model.Budget {
			until = max(until, resource.Calendar.After(wanted, int64(min(load.time, float64(r.m.Horizon)))))
		}
	}
	r.until = min(until, r.m.Horizon)
	for i, load := range loads {
		r.rows = append(r.rows, r.resourceRow(&r.m.Resources[i], load))
	}
	for _, link := range links {
		from, to := point{link.From, sideOf(link.FromEnd)}, point{link.To, sideOf(link.ToEnd)}
		r.addLinkRow(from, to, link.Min)
		if link.Max < model.Never {
			r.addLinkRow(to, from, -link.Max)
		}
	}
	r.addParts()
}

// A load is what the tasks ask of a resource, with each of a task's options counted as equally likely.
type load struct {
	time, work, users float64 // time at full capacity; the tasks' own time; how many
	first             int64
}

func (r *relaxation) loads() []load {
	loads := make([]load, len(r.m.Resources))
	for i := range loads {
		loads[i].first = model.Never
	}
	for id := range r.nodes {
		n := &r.nodes[id]
		likely := 1 / float64(len(n.options))
		for _, o := range n.options {
			for _, u := range o.uses {
				l, setup := &loads[u.row], r.meters[u.meters[start]].offset
				work := float64(likely * float64(setup+o.work+min(o.longest-o.work, o.work+r.grain)/2))
				l.time, l.work, l.users = l.time+float64(u.share*work), l.work+work, l.users+likely
				if len(n.cost[start]) > 0 {
					l.first = min(l.first, n.cost[start].First())
				}
			}
			for _, u := range o.spends {
				loads[u.row].users++
			}
		}
	}
	return loads
}

// latestWanted returns the last time at which a point's own cost first gets to its lowest.
func (r *relaxation) latestWanted() (latest int64) {
	for id := range r.nodes {
		for _, cost := range r.nodes[id].cost {
			wanted, _ := cost.Best(0, 0)
			latest = max(latest, wanted)
		}
	}
	return latest
}

func (r *relaxation) resourceRow(resource *model.Resource, l load) row {
	if resource.Kind == model.Budget && l.users > 0 {
		return row{to: 1, coarsest: 1, finest: 1, units: l.users}
	}
	w := row{calendar: resource.Calendar, coarsest: 1, finest: 1}
	if l.time == 0 || l.first >= r.until {
		return w
	}
	until := r.inSight(w.calendar, l.first, r.until)
	w.from, w.to, w.units = w.calendar.Worked(l.first)/r.grain*r.grain, w.calendar.Worked(until), l.work/l.time
	span := float64(w.to - w.from)
	finest := max(min(l.work/l.users/cellsPerTask, span/fewCells), span/(fewCells+float64(mostCellsPerUser*l.users)))
	w.coarsest, w.finest = r.cellOf(span/firstCells), r.cellOf(finest)
	return w
}

// mostShifts, and one more for each node, are followed one by one. That is years, but a date in 9999 lies millions away.
const mostShifts = 4096

// inSight returns how far towards an instant a calendar is followed from another.
func (r *relaxation) inSight(calendar *model.Calendar, from, until int64) int64 {
	for left := mostShifts + len(r.nodes); left > 0 && from < until; left-- {
		_, from = calendar.Window(from)
	}
	return min(from, until)
}

// cellOf returns the shortest cell that is about so long. Cells halve, down to the grain.
func (r *relaxation) cellOf(length float64) int64 {
	cell := r.grain
	for float64(cell) < float64(0.75*length) {
		cell *= 2
	}
	return cell
}
