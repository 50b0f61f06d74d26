package cp

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// gainsByInserting reports whether a task's place decides what it takes: its machine, its setup or its batch.
// A search forwards in time cannot weigh that against the tasks still to come.
func gainsByInserting(m *model.Model) bool {
	return !isTight(m) && m.Has(model.Machines|model.Batches) && m.Has(model.Modes|model.SetupTimes|model.Batches)
}

// An inserter puts the freed tasks back into the partial order, job by job, each in its cheapest
// place on a machine. It leaves pools, presences and all other rules to the search that follows.
type inserter struct {
	placer
	tasks []int32
	turns []float64 // by group: lower ones go back first
	aims  []landscapes.Aim
}

const (
	evictedShare = 0.5 // of moves, in which one task may not go back to where it was
	pricedShare  = 0.5 // of jobs, which look for a place where prices send them
	mostHaste    = 0.5 // in slopes of a job's cost
	// A job looks for places from about so many usual lengths before a time, which it draws about so many around its own.
	usualLead, usualShift = 6, 2
)

func newInserter(s *Space, g *precedence.Graph) *inserter {
	return &inserter{placer: placer{pusher: newPusher(s), graph: g}, turns: make([]float64, len(g.Groups))}
}

// insert reports whether every task has found a place. Noise is about the most by which it misjudges one.
func (in *inserter) insert(free []int32, noise float64) bool {
	in.changed, in.noise, in.evicted = false, float64(noise*in.rng.Float()), model.None
	if len(free) > 0 && in.rng.Float() < evictedShare {
		in.evicted = free[in.rng.Intn(len(free))]
	}
	in.sort(free)
	for tasks := in.tasks; len(tasks) > 0; {
		job := 1
		for job < len(tasks) && in.graph.Of[tasks[job]].Group == in.graph.Of[tasks[0]].Group {
			job++
		}
		if !in.insertJob(tasks[:job]) {
			return false
		}
		tasks = tasks[job:]
	}
	return true
}

// sort puts the jobs in order of weight, of time, or at random, and the tasks of each in the order of its links.
func (in *inserter) sort(free []int32) {
	of, rule := in.graph.Of, in.rng.Intn(4)
	for _, t := range free {
		turn := in.rng.Float()
		switch rule {
		case 0:
			turn = -of[t].Weight * (0.5 + turn)
		case 1:
			turn = float64(in.current.Start[t]) + float64(4*in.graph.MeanWork*turn)
		}
		in.turns[of[t].Group] = turn
	}
	in.tasks = append(in.tasks[:0], free...)
	slices.SortFunc(in.tasks, func(a, b int32) int {
		x, y := of[a].Group, of[b].Group
		return cmp.Or(cmp.Compare(in.turns[x], in.turns[y]), cmp.Compare(x, y), cmp.Compare(of[a].Rank, of[b].Rank))
	})
}

func (in *inserter) insertJob(tasks []int32) bool {
	g, last := in.graph, tasks[len(tasks)-1]
	haste := mostHaste * in.rng.Float() * cmp.Or(g.Of[last].Weight, g.Scale/g.MeanWork)
	from := in.aim(tasks)
	for _, t := range tasks {
		if !in.Holds(in.Tasks[t].Present) {
			in.changed = in.changed || !in.RuledOut(in.Tasks[t].Present) || in.current.Mode[t] != model.None
			continue
		}
		// The push prices a delay in full, unless it must yet pass tasks that have no place.
		in.haste = haste
		if !slices.ContainsFunc(g.Of[t].After, func(a precedence.Arc) bool { return slices.Contains(tasks, a.Other) }) {
			in.haste /= 100
		}
		if !in.place(t, from(t)) || !in.settleQuick() {
			return false
		}
	}
	return true
}

// aim draws where a job goes: where prices send it, to its due date, or near where it is.
// It returns the time, in the current schedule, from which each of its tasks looks for a place.
func (in *inserter) aim(tasks []int32) func(int32) int64 {
	g, rng, last := in.graph, in.rng, tasks[len(tasks)-1]
	own, work := &g.Of[last], 0.0
	for _, t := range tasks {
		work += float64(g.Of[t].Shortest)
	}
	lead := int64(float64(1.5*work*rng.Float()) + float64(usualLead*g.MeanWork*rng.Exp()))
	shift, share := int64(usualShift*g.MeanWork*(rng.Exp()-rng.Exp())), model.None
	switch {
	case in.aims != nil && len(in.aims[last]) > 0 && rng.Float() < pricedShare:
		share = in.aims[last].Draw(rng.Float())
	case own.Drawn && rng.Coin():
		shift = own.Due - in.current.End[last]
	}
	return func(t int32) int64 {
		switch {
		case t != tasks[0] && !own.Drawn:
			return 0
		case share != model.None && share < len(in.aims[t]):
			return in.aims[t][share].Start - lead
		case own.Drawn:
			return in.current.End[last] + shift - (own.Due - g.Of[t].Due) - g.Of[t].Shortest - lead
		default:
			return in.current.Start[t] + shift - lead
		}
	}
}

// use gives it what the move in hand has.
func (in *inserter) use(current *model.Solution, lines [][]run, aims []landscapes.Aim, rng *method.Rand) {
	in.current, in.lines, in.aims, in.rng = current, lines, aims, rng
}
