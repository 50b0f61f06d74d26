package precedence

// Chains returns the sets of tasks that move as one, each in Order: a group, with all
// the groups that loose arcs tie to it. An optional job stands alone.
func (g *Graph) Chains() (chains [][]int32) {
	place := make([]int, len(g.Groups)) // in chains, from 1
	for first := range int32(len(g.Groups)) {
		if place[first] > 0 {
			continue
		}
		chains = append(chains, nil)
		place[first] = len(chains)
		if g.Optional(g.Groups[first][0]) {
			continue
		}
		for open := []int32{first}; len(open) > 0; open = open[1:] {
			for _, t := range g.Groups[open[0]] {
				for _, arcs := range [...][]Arc{g.Of[t].LooseIn, g.Of[t].LooseOut} {
					for _, arc := range arcs {
						if other := g.Of[arc.Other].Group; place[other] == 0 && !g.Optional(arc.Other) {
							place[other], open = len(chains), append(open, other)
						}
					}
				}
			}
		}
	}
	for _, t := range g.Order {
		i := place[g.Of[t].Group] - 1
		chains[i] = append(chains[i], t)
	}
	return chains
}
