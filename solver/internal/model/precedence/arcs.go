package precedence

import "example.com/swale/solver/internal/model"

// addArcs turns links into arcs. An arc is rigid when it keeps its target from
// starting before its source, unless it closes a cycle of such arcs.
func (g *Graph) addArcs() {
	rigid := make([]bool, len(g.Links))
	for l, link := range g.Links {
		rigid[l] = link.From != link.To && link.Min+when(link.FromEnd, g.Of[link.From].Shortest) >= when(link.ToEnd, g.Of[link.To].Shortest)
	}
	g.Order = g.LinkOrder(func(l int32) bool { return rigid[l] })
	for place, t := range g.Order {
		g.Of[t].Rank = int32(place)
	}
	room := make([]Arc, 2*len(g.Links))
	for t := range g.Tasks {
		in, out := len(g.Tasks[t].In), len(g.Tasks[t].Out)
		g.Of[t].Before, g.Of[t].After, room = room[:0:in], room[in:in:in+out], room[in+out:]
	}
	for l, link := range g.Links {
		from, to := &g.Of[link.From], &g.Of[link.To]
		in, out := Arc{link.Min, link.From, link.FromEnd, link.ToEnd}, Arc{link.Min, link.To, link.ToEnd, link.FromEnd}
		if rigid[l] && from.Rank < to.Rank {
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
