package overlap

import (
	"cmp"
	"slices"
	"sort"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A draft keeps every rule but the resources' capacities and setups.
type draft struct {
	*precedence.Graph
	*model.Solution
	runs    [][]run // by resource, in order of start
	longest []int64 // by resource: of any run so far
	effort  int64

	obstacles []obstacle
	changes   []change
}

type run struct {
	start, end, amount int64
	task               int32
}

// An obstacle is a time that a task should stay out of: another's run with its setups, or a stretch in which a resource is too full.
type obstacle struct {
	from, to int64
	pair     pair
	// A task of the same length may join the batch that runs between these times.
	batchStart, batchEnd int64
}

type change struct{ at, amount int64 }

// depth returns how far a task would have to shift to clear the obstacle, or to join its batch.
func (o *obstacle) depth(start, end int64) int64 {
	depth := max(0, min(end-o.from, o.to-start))
	if end-start == o.batchEnd-o.batchStart {
		return min(depth, max(start-o.batchStart, o.batchStart-start))
	}
	return depth
}

func newDraft(g *precedence.Graph) *draft {
	d := &draft{Graph: g, Solution: g.NewSolution(), runs: make([][]run, len(g.Resources)), longest: make([]int64, len(g.Resources))}
	for t := range g.Tasks {
		for _, mode := range g.Tasks[t].Modes {
			for _, use := range mode.Uses {
				if use.Height != model.None {
					d.Heights[use.Height] = use.Min
				}
			}
		}
	}
	return d
}

func (d *draft) uses(t, k int32) []model.Use {
	if mode := &d.Tasks[t].Modes[k]; mode.MinWork > 0 {
		return mode.Uses
	}
	return nil
}

// calendarOf is nil for a milestone, which ignores closed times.
func (d *draft) calendarOf(t, k int32) *model.Calendar {
	if mode := &d.Tasks[t].Modes[k]; mode.MinWork > 0 {
		return mode.Calendar
	}
	return nil
}

func (d *draft) startingFrom(r int32, at int64) int {
	return sort.Search(len(d.runs[r]), func(i int) bool { return d.runs[r][i].start >= at })
}

func (d *draft) book(t int32) {
	for _, use := range d.uses(t, d.Mode[t]) {
		r := use.Resource
		d.runs[r] = slices.Insert(d.runs[r], d.startingFrom(r, d.Start[t]), run{d.Start[t], d.End[t], use.Min, t})
		d.longest[r] = max(d.longest[r], d.End[t]-d.Start[t])
	}
}

func (d *draft) lift(t int32) {
	for _, use := range d.uses(t, d.Mode[t]) {
		r := use.Resource
		i := d.startingFrom(r, d.Start[t])
		i += slices.IndexFunc(d.runs[r][i:], func(x run) bool { return x.task == t })
		d.runs[r] = slices.Delete(d.runs[r], i, i+1)
	}
}

// obstaclesTo returns what is in the way of a task in a mode between two times. The next call overwrites them.
func (d *draft) obstaclesTo(t, k int32, from, to int64) []obstacle {
	d.obstacles = d.obstacles[:0]
	for _, use := range d.uses(t, k) {
		resource := &d.Resources[use.Resource]
		near := d.near(use.Resource, from, to)
		if resource.Kind != model.Pool {
			d.addRuns(t, resource, near, from)
		}
		if resource.Kind != model.Machine && use.Min > 0 {
			d.addFullTimes(t, use, near, from)
		}
	}
	return d.obstacles
}

// near returns the runs that may touch a stretch of time, or be within a setup of it.
func (d *draft) near(r int32, from, to int64) []run {
	from, to = d.Resources[r].SetupReach(from, to)
	near := d.runs[r][d.startingFrom(r, from-d.longest[r]):d.startingFrom(r, to)]
	d.effort += int64(120 + 12*len(near))
	return near
}

// addRuns asks for a setup between any two runs, where the plan does only between neighbours.
func (d *draft) addRuns(t int32, resource *model.Resource, near []run, from int64) {
	family := d.Tasks[t].Family
	if ready := resource.ReadyFor(0, resource.Initial, family); ready > from {
		d.obstacles = append(d.obstacles, obstacle{from: -model.Never, to: ready, pair: pair{t, t}})
	}
	for _, other := range near {
		theirs := d.Tasks[other.task].Family
		o := obstacle{to: resource.ReadyFor(other.end, theirs, family), pair: pair{min(t, other.task), max(t, other.task)}}
		if other.task == t || o.to <= from {
			continue
		}
		o.from = resource.NeededBy(other.start, family, theirs)
		if resource.Kind == model.Batch && theirs == family {
			o.batchStart, o.batchEnd = other.start, other.end
		}
		d.obstacles = append(d.obstacles, o)
	}
}

func (d *draft) addFullTimes(t int32, use model.Use, near []run, from int64) {
	d.changes = d.changes[:0]
	for _, other := range near {
		if other.task != t && other.end > from {
			d.changes = append(d.changes, change{other.start, other.amount}, change{other.end, -other.amount})
		}
	}
	slices.SortFunc(d.changes, func(a, b change) int { return cmp.Compare(a.at, b.at) })
	d.effort += int64(50 * len(d.changes))
	room, full := d.Resources[use.Resource].Capacity-use.Min, false
	for i, c := range d.changes {
		room -= c.amount
		if i+1 < len(d.changes) && d.changes[i+1].at == c.at || full == (room < 0) {
			continue
		}
		full = !full
		if full {
			d.obstacles = append(d.obstacles, obstacle{from: c.at, pair: pair{^use.Resource, t}})
		} else {
			d.obstacles[len(d.obstacles)-1].to = c.at
		}
	}
}
