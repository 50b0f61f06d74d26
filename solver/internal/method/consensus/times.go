package consensus

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/solver/internal/model/precedence"
)

// times has the middles of the tasks, as each side would have them. All its lists but queues are by task.
type times struct {
	*precedence.Graph
	byMachines, byJobs []float64
	pull               []float64 // the past differences
	first, last        []float64 // the middles that keep its job on time
	queues             [][]int32 // by resource, in order of byMachines
	blocks             []block
	offsets            []float64
}

// A block is some tasks in a row that move as one.
type block struct {
	sum   float64
	tasks int
}

func (b block) mean() float64 { return b.sum / float64(b.tasks) }

func newTimes(g *precedence.Graph) *times {
	byTask := func() []float64 { return make([]float64, len(g.Tasks)) }
	x := &times{Graph: g, byMachines: byTask(), byJobs: byTask(), pull: byTask(), first: byTask(), last: byTask()}
	for r := range g.Resources {
		if users := g.Resources[r].Users; len(users) > 0 {
			x.queues = append(x.queues, slices.Clone(users))
		}
	}
	return x
}

func (x *times) half(t int32) float64 { return float64(float64(x.Of[t].Shortest) / 2) }

// leastFinish is when the longest job or the busiest machine could end.
func (x *times) leastFinish() (finish float64) {
	for _, queue := range x.queues {
		var work float64
		for _, t := range queue {
			work += float64(x.Of[t].Shortest)
			finish = max(finish, work, float64(x.Of[t].Earliest+x.Of[t].Shortest))
		}
	}
	return finish
}

// spread shares each job's spare time evenly along its work, up to its due date or a finish.
func (x *times) spread(finish float64) {
	clear(x.pull)
	for _, tasks := range x.Groups {
		var work, after float64
		for _, t := range tasks {
			work += float64(x.Of[t].Shortest)
		}
		for _, t := range slices.Backward(tasks) {
			own, half := &x.Of[t], x.half(t)
			x.first[t] = float64(own.Earliest) + half
			x.last[t] = max(x.first[t], min(float64(own.Due), finish-after)-half)
			x.byJobs[t] = x.last[t] - float64((x.last[t]-x.first[t])*((after+half)/max(1, work)))
			after += float64(own.Shortest)
		}
	}
}

// reconcile is one round: the machines move their tasks, and then the jobs.
func (x *times) reconcile(memory float64) {
	for t := range x.pull {
		x.byMachines[t] = x.byJobs[t] - x.pull[t]
	}
	for _, queue := range x.queues {
		x.keepApart(queue)
	}
	for t := range x.pull {
		x.byJobs[t] = x.byMachines[t] + x.pull[t]
	}
	for _, tasks := range x.Groups {
		x.separate(tasks, x.byJobs, func(_, _ int32) int64 { return 0 })
		for _, t := range tasks {
			x.byJobs[t] = max(x.first[t], min(x.last[t], x.byJobs[t]))
		}
	}
	for t := range x.pull {
		x.pull[t] = float64(memory * (x.pull[t] + x.byMachines[t] - x.byJobs[t]))
	}
}

func (x *times) keepApart(queue []int32) {
	at, machine := x.byMachines, &x.Resources[x.Tasks[queue[0]].Modes[0].Uses[0].Resource]
	slices.SortFunc(queue, func(a, b int32) int {
		if at[a] != at[b] {
			return cmp.Compare(at[a], at[b])
		}
		return cmp.Compare(a, b)
	})
	x.separate(queue, at, func(a, b int32) int64 { return machine.Setup(x.Tasks[a].Family, x.Tasks[b].Family) })
	// The queue as a whole stays between the first start and the last end that its jobs allow.
	from, to := math.Inf(1), math.Inf(-1)
	for _, t := range queue {
		from, to = min(from, x.first[t]-x.half(t)), max(to, x.last[t]+x.half(t))
	}
	end := len(queue) - 1
	spare := max(0, to-from-x.offsets[end]-x.half(queue[end]))
	for i, t := range queue {
		at[t] = max(from, min(from+spare, at[t]-x.offsets[i])) + x.offsets[i]
	}
}

// separate moves tasks the least, in squares, that has each end a gap before the next starts.
// Less the work before each, that is to make a list rise, by pooling neighbours that fall.
func (x *times) separate(tasks []int32, at []float64, gap func(a, b int32) int64) {
	x.blocks, x.offsets = x.blocks[:0], x.offsets[:0]
	var before float64
	for i, t := range tasks {
		if i > 0 {
			before += float64(x.Of[tasks[i-1]].Shortest + gap(tasks[i-1], t))
		}
		x.offsets = append(x.offsets, before+x.half(t))
		b := block{at[t] - x.offsets[i], 1}
		for last := len(x.blocks) - 1; last >= 0 && x.blocks[last].mean() > b.mean(); last-- {
			b, x.blocks = block{b.sum + x.blocks[last].sum, b.tasks + x.blocks[last].tasks}, x.blocks[:last]
		}
		x.blocks = append(x.blocks, b)
	}
	i := 0
	for _, b := range x.blocks {
		for range b.tasks {
			at[tasks[i]] = b.mean() + x.offsets[i]
			i++
		}
	}
}

// disagreement returns how far apart the two sides have a task, on average and in mean tasks.
func (x *times) disagreement() (total float64) {
	for t, at := range x.byJobs {
		total += math.Abs(at - x.byMachines[t])
	}
	return total / float64(x.MeanWork*float64(len(x.byJobs)))
}
