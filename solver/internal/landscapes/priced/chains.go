package priced

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/solver/internal/landscapes/piecewise"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

func within(domain plan.Range) piecewise.Func { return piecewise.Constant(domain.Min, domain.Max, 0) }

func (r *relaxation) addNode(presence int32, starts, ends plan.Range) int32 {
	r.nodes = append(r.nodes, node{presence: presence, cost: [2]piecewise.Func{within(starts), within(ends)}})
	return int32(len(r.nodes) - 1)
}

// addNodes returns the links between the nodes.
func (r *relaxation) addNodes(d domains) []model.Link {
	m := r.m
	r.nodes, r.jobEnd = make([]node, 0, len(m.Tasks)), make([]int32, len(m.Jobs))
	for t := range m.Tasks {
		r.addNode(m.PresenceOf(int32(t)), d.ofTask[start][t], d.ofTask[end][t])
	}
	links, followed := slices.Clone(m.Links), make([]bool, len(m.Tasks))
	for j := range m.Jobs {
		job := &m.Jobs[j]
		last := job.Tasks[len(job.Tasks)-1:]
		if !job.Listed {
			last = r.lastTasks(job, followed)
		}
		if len(last) == 1 && m.Tasks[last[0]].Route == 0 {
			r.jobEnd[j] = last[0]
			continue
		}
		// The milestone may lie later than the job's true end, which only widens the choice.
		r.jobEnd[j] = r.addNode(int32(j), d.ofJobEnd[j], d.ofJobEnd[j])
		for _, t := range last {
			links = append(links, model.Link{From: t, To: r.jobEnd[j], FromEnd: true, Max: model.Never})
		}
	}
	return links
}

// lastTasks returns those tasks of a job of which one is sure to end last.
func (r *relaxation) lastTasks(job *model.Job, followed []bool) (last []int32) {
	m := r.m
	follows := func(l int32) bool {
		link := &m.Links[l]
		return link.FromEnd && link.Min >= 0 && m.Tasks[link.From].Job == m.Tasks[link.To].Job && m.Implies(link.From, link.To)
	}
	// Tasks that nothing follows come first. Milestones linked in a ring are left over for the second turn.
	for _, ring := range [...]bool{false, true} {
		for _, t := range job.Tasks {
			if followed[t] || !ring && slices.ContainsFunc(m.Tasks[t].Out, follows) {
				continue
			}
			last, followed[t] = append(last, t), true
			for open := []int32{t}; len(open) > 0; open = open[1:] {
				for _, l := range m.Tasks[open[0]].In {
					if from := m.Links[l].From; follows(l) && !followed[from] {
						open, followed[from] = append(open, from), true
					}
				}
			}
		}
	}
	return last
}

// addChains strings the nodes into chains, and returns the links that no chain holds.
func (r *relaxation) addChains(links []model.Link) (left []model.Link) {
	next, previous := r.pair(links)
	for _, link := range links {
		if next[link.From] != link.To || !link.FromEnd || link.ToEnd {
			left = append(left, link)
			continue
		}
		n := &r.nodes[link.To]
		n.wait = piecewise.Clip(nil, n.wait, link.Min, link.Max)
	}
	// An optional job, or a route, stays whole, so that it is left out whole.
	whole := make(map[int32]int32)
	for first := range int32(len(r.nodes)) {
		if previous[first] != model.None {
			continue
		}
		presence := r.nodes[first].presence
		c, known := whole[presence]
		if known {
			r.nodes[first].wait = r.anyLag()
		} else {
			c = r.addChain(r.freedomOf(first))
		}
		if r.chains[c].skip == 0 {
			whole[presence] = c
		}
		for id := first; id != model.None; id = next[id] {
			r.join(c, id)
		}
	}
	return append(left, r.addLatestEnd(next)...)
}

func (r *relaxation) anyLag() piecewise.Func { return piecewise.Constant(-r.m.Horizon, r.m.Horizon, 0) }

// freedomOf reports whether a schedule may have a node, and whether it may lack it.
func (r *relaxation) freedomOf(id int32) (mayRun, maySkip bool) {
	if int(id) >= len(r.m.Tasks) {
		job := &r.m.Jobs[r.nodes[id].presence]
		return job.MayRun, job.MaySkip
	}
	task := &r.m.Tasks[id]
	if task.Job == model.None {
		return true, false
	}
	job := &r.m.Jobs[task.Job]
	return job.MayRun && (task.Route == 0 || job.MayTake(task.Route)), r.m.MayBeAbsent(id)
}

func (r *relaxation) addChain(mayRun, maySkip bool) int32 {
	c := chain{skip: math.Inf(1), mayRun: mayRun}
	if maySkip {
		c.skip = 0
	}
	r.chains = append(r.chains, c)
	return int32(len(r.chains) - 1)
}

func (r *relaxation) join(c, id int32) {
	chain := &r.chains[c]
	r.nodes[id].chain, r.nodes[id].place = c, int32(len(chain.nodes))
	chain.nodes = append(chain.nodes, id)
}

// longestChain keeps a pass small, as the corners of its functions add up along a chain.
const longestChain = 128

// pair gives each node at most one neighbour on each side, by the tightest links from an end to a start within a job.
func (r *relaxation) pair(links []model.Link) (next, previous []int32) {
	next, previous = slices.Repeat([]int32{model.None}, len(r.nodes)), slices.Repeat([]int32{model.None}, len(r.nodes))
	// Of the chain that a node begins or ends:
	otherEnd, length := make([]int32, len(r.nodes)), slices.Repeat([]int{1}, len(r.nodes))
	for id := range otherEnd {
		otherEnd[id] = int32(id)
	}
	candidates := slices.DeleteFunc(slices.Clone(links), func(link model.Link) bool {
		return !link.FromEnd || link.ToEnd || r.nodes[link.From].presence != r.nodes[link.To].presence
	})
	slices.SortStableFunc(candidates, func(a, b model.Link) int { return cmp.Compare(r.slack(a), r.slack(b)) })
	for _, link := range candidates {
		first, last, joined := otherEnd[link.From], otherEnd[link.To], length[link.From]+length[link.To]
		if next[link.From] != model.None || previous[link.To] != model.None || first == link.To || joined > longestChain {
			continue
		}
		length[first], length[last] = joined, joined
		next[link.From], previous[link.To], otherEnd[first], otherEnd[last] = link.To, link.From, last, first
		r.nodes[link.To].wait = r.anyLag()
	}
	return next, previous
}

// slack is how far a link is from binding at the earliest times. The order of a listed job has none.
func (r *relaxation) slack(link model.Link) int64 {
	from, to := r.nodes[link.From].cost[end], r.nodes[link.To].cost[start]
	if job := r.nodes[link.To].presence; job != model.None && int(job) < len(r.m.Jobs) && r.m.Jobs[job].Listed {
		tasks := r.m.Jobs[job].Tasks
		if at, _ := slices.BinarySearch(tasks, link.To); at > 0 && tasks[at-1] == link.From {
			return -1
		}
	}
	if len(from) == 0 || len(to) == 0 {
		return 0
	}
	return max(0, to.First()-from.First()-link.Min)
}

// addLatestEnd adds a milestone that bears the cost of the makespan, and returns the links to it.
func (r *relaxation) addLatestEnd(next []int32) (links []model.Link) {
	weight := float64(r.m.Sign * r.m.Makespan)
	if weight == 0 {
		return nil
	}
	times := plan.Range{Max: r.m.Horizon}
	for id := range int32(len(r.nodes)) {
		n := &r.nodes[id]
		if len(n.cost[end]) > 0 && math.IsInf(r.chains[n.chain].skip, 1) {
			times.Min = max(times.Min, n.cost[end].First())
		}
		if next[id] == model.None {
			links = append(links, model.Link{From: id, To: int32(len(r.nodes)), FromEnd: true, Max: model.Never})
		}
	}
	latest := r.addNode(model.None, times, times)
	r.nodes[latest].cost[end].Tilt(0, weight)
	r.join(r.addChain(true, false), latest)
	return links
}
