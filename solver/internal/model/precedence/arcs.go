package precedence

import "example.com/swale/solver/internal/model"

// addArcs turns links into arcs. An arc is rigid when it keeps its target from
// starting before its source, unless it closes a cycle of such arcs.
func (g *Graph) addArcs() {
	rigid := make([]bool, len(g.Links))
	for l, link := range g.Links {
		rigid[l] = link.From != link.To && link.Min+when(link.FromEnd, g.Of[link.From].Shortest) >= when(link.ToEnd, g.Of[link.To].Shortest)
	}
	rank := g.sortTasks(rigid)
	room := make([]Arc, 2*len(g.Links))
	for t := range g.Tasks {
		g.Of[t].Rank = rank[t]
		in, out := len(g.Tasks[t].In), len(g.Tasks[t].Out)
		g.Of[t].Before, g.Of[t].After, room = room[:0:in], room[in:in:in+out], room[in+out:]
	}
	for l, link := range g.Links {
		from, to := &g.Of[link.From], &g.Of[link.To]
		in, out := Arc{link.Min, link.From, link.FromEnd, link.ToEnd}, Arc{link.Min, link.To, link.ToEnd, link.FromEnd}
		if rigid[l] && rank[link.From] < rank[link.To] {
			to.Before, from.After = append(to.Before, in), append(from.After, out)
		} else {
			to.LooseIn, from.LooseOut, g.HasLoose = append(to.LooseIn, in), append(from.LooseOut, out), true
		}
		if link.Max < model.Never {
			in.Lag, out.Lag = -link.Max, -link.Max
			to.LooseOut, from.LooseIn, g.HasLoose = append(to.LooseOut, in), append(from.LooseIn, out), true
		}
	}
}

// sortTasks fills Order by a depth-first walk back along rigid links, and returns each task's place in it.
func (g *Graph) sortTasks(rigid []bool) []int32 {
	rank := make([]int32, len(g.Tasks))
	next := make([]int32, len(g.Tasks)) // the in-link to follow next, from 1; 0 before the visit
	g.Order = make([]int32, 0, len(g.Tasks))
	var stack []int32
	for root := range int32(len(g.Tasks)) {
		if next[root] == 0 {
			stack, next[root] = append(stack, root), 1
		}
		for len(stack) > 0 {
			t := stack[len(stack)-1]
			in := g.Tasks[t].In
			if int(next[t]) > len(in) {
				rank[t], g.Order, stack = int32(len(g.Order)), append(g.Order, t), stack[:len(stack)-1]
				continue
			}
			l := in[next[t]-1]
			next[t]++
			if from := g.Links[l].From; rigid[l] && next[from] == 0 {
				stack, next[from] = append(stack, from), 1
			}
		}
	}
	return rank
}

// Sorted appends all tasks in order of key, except that each comes after those that it rigidly follows.
// tasks is every task, in that order; placed is scratch space.
func (g *Graph) Sorted(into, tasks []int32, placed []bool) []int32 {
	clear(placed)
	var stack []int32
	for _, t := range tasks {
		if !placed[t] && g.firstUnplaced(t, placed) == model.None {
			into, placed[t] = append(into, t), true
		}
		for top := t; !placed[t]; {
			if before := g.firstUnplaced(top, placed); before != model.None {
				stack, top = append(stack, top), before
				continue
			}
			into, placed[top] = append(into, top), true
			if len(stack) > 0 {
				top, stack = stack[len(stack)-1], stack[:len(stack)-1]
			}
		}
	}
	return into
}

func (g *Graph) firstUnplaced(t int32, placed []bool) int32 {
	for _, arc := range g.Of[t].Before {
		if !placed[arc.Other] {
			return arc.Other
		}
	}
	return model.None
}

// Raise returns the lowest start and end that arcs from present tasks leave.
func Raise(s *model.Solution, in []Arc, startMin, endMin int64) (start, end int64) {
	for i := range in {
		switch arc := &in[i]; {
		case s.Mode[arc.Other] == model.None:
		case arc.OwnEnd:
			endMin = max(endMin, s.Point(arc.Other, arc.OtherEnd)+arc.Lag)
		default:
			startMin = max(startMin, s.Point(arc.Other, arc.OtherEnd)+arc.Lag)
		}
	}
	return startMin, endMin
}

// Lower returns the highest start and end that arcs to present tasks leave.
func Lower(s *model.Solution, out []Arc, startMax, endMax int64) (start, end int64) {
	for i := range out {
		switch arc := &out[i]; {
		case s.Mode[arc.Other] == model.None:
		case arc.OwnEnd:
			endMax = min(endMax, s.Point(arc.Other, arc.OtherEnd)-arc.Lag)
		default:
			startMax = min(startMax, s.Point(arc.Other, arc.OtherEnd)-arc.Lag)
		}
	}
	return startMax, endMax
}
