package flow

import (
	"math"
	"math/rand/v2"
	"testing"
)

const lastTime = 6

// A puzzle is a network in plain terms, small enough to try every set of times.
type puzzle struct {
	slopes []int64
	kinks  []kink
	arcs   []rule
}

type rule struct {
	from, to      Node
	gap, capacity int64
	out, in       Port
	on            bool
}

func (p *puzzle) cost(times []int64) float64 {
	var cost int64
	for v, slope := range p.slopes {
		cost += slope * times[v]
	}
	for _, k := range p.kinks {
		cost += k.rise * max(0, times[k.node]-k.at)
	}
	for _, a := range p.arcs {
		if short := a.gap - (times[a.to] - times[a.from]); a.on && short > 0 {
			if a.capacity == Hard {
				return math.Inf(1)
			}
			cost += short * a.capacity
		}
	}
	return float64(cost)
}

func (p *puzzle) optimum(times []int64) float64 {
	if len(times) == len(p.slopes) {
		return p.cost(times)
	}
	best := math.Inf(1)
	for time := range int64(lastTime + 1) {
		best = min(best, p.optimum(append(times, time)))
	}
	return best
}

func randomPuzzle(rng *rand.Rand, n *Network) *puzzle {
	const nodes = 4
	p, b, times := &puzzle{}, &Builder{}, make([]int64, nodes)
	for v := range Node(nodes) {
		times[v] = rng.Int64N(lastTime + 1)
		p.slopes = append(p.slopes, rng.Int64N(9)-6)
		b.Slope(b.Node(times[v], 0, lastTime), p.slopes[v])
		for range rng.IntN(3) {
			k := kink{v, rng.Int64N(lastTime + 1), 1 + rng.Int64N(6)}
			p.kinks = append(p.kinks, k)
			b.Kink(v, k.at, k.rise)
		}
	}
	for i := range 8 {
		from := rng.Int32N(nodes)
		a := rule{from: from, to: (from + 1 + rng.Int32N(nodes-1)) % nodes, gap: rng.Int64N(6) - 2, capacity: Hard}
		if i < 2 {
			a.capacity, a.on = 1+rng.Int64N(5), true
			b.Arc(a.from, a.to, a.gap, a.capacity)
		} else {
			a.out, a.in = b.Port(a.from), b.Port(a.to)
		}
		p.arcs = append(p.arcs, a)
	}
	b.Build(n)
	n.Cost = p.cost(times)
	return p
}

func TestTimesStayOptimalAsArcsComeAndGo(t *testing.T) {
	n := &Network{}
	for seed := range uint64(150) {
		rng := rand.New(rand.NewPCG(seed, 0))
		p := randomPuzzle(rng, n)
		for range 20 {
			n.Settle(math.Inf(1))
			n.Keep()
			times := []int64{n.Time(0), n.Time(1), n.Time(2), n.Time(3)}
			if want := p.optimum(make([]int64, 0, 4)); n.Cost != want || p.cost(times) != want {
				t.Fatalf("seed %d: times %v cost %v, reported %v, optimum %v", seed, times, p.cost(times), n.Cost, want)
			}
			a := &p.arcs[2+rng.IntN(6)]
			a.on = !a.on
			if !a.on {
				n.Cut(a.out)
				continue
			}
			limit := n.Cost + float64(rng.IntN(30))
			fits := p.optimum(make([]int64, 0, 4)) <= limit
			n.Join(a.out, a.in, a.gap, rng.Int64N(3)*rng.Int64N(5))
			a.on = n.Settle(limit)
			if a.on != fits {
				t.Fatalf("seed %d: Settle = %v, want %v", seed, a.on, fits)
			}
			if !a.on {
				n.Undo()
			}
		}
	}
}
