package priced

import (
	"math"

	"example.com/swale/solver/internal/landscapes/piecewise"
	"example.com/swale/solver/plan"
)

// A pass times one chain at a time under fixed prices.
//
// It looks closely only at the starts within a window for each node. Outside it
// a node pays nothing and knows no closed time. So the result is a lower bound
// with any windows, and exact when the cheapest times lie inside them.
type pass struct {
	*grid
	prices  []float64
	bills   []piecewise.Func // by meter, made when first needed
	dearest float64          // the worth of the dearest row

	chain     *chain
	windows   []plan.Range        // by place in the chain
	reach     [][2]piecewise.Func // by place and side: the least cost of the chain up to that point
	fixed     fixedPoint
	tolerance float64 // rounding moves no step of the pass by more

	pieces                   int64 // handled so far, as a measure of work
	convolver                piecewise.Convolver
	current, spare           piecewise.Func
	lower, merged, following piecewise.Func
}

// A fixedPoint holds one side of a node at a value.
type fixedPoint struct {
	node  *node
	side  side
	value int64
}

// use makes the pass read other prices, which must not change while it does.
func (p *pass) use(g *grid, prices []float64) {
	p.grid, p.prices, p.dearest = g, prices, 0
	if p.bills == nil {
		p.bills = make([]piecewise.Func, len(g.meters))
	}
	for i := range p.bills {
		p.bills[i] = p.bills[i][:0]
	}
	for id := range g.rows {
		var worth float64
		for _, price := range prices[g.first[id]:g.first[id+1]] {
			worth += price
		}
		p.dearest = max(p.dearest, worth)
	}
}

func (p *pass) billOf(meter int32) piecewise.Func {
	if len(p.bills[meter]) == 0 {
		p.bills[meter] = p.bill(p.bills[meter], p.prices, meter)
		p.pieces += int64(len(p.bills[meter]))
	}
	return p.bills[meter]
}

// begin turns to a chain, and leaves its windows to be set.
func (p *pass) begin(c *chain) {
	p.chain, p.tolerance = c, float64(0x1p-46*(c.size+float64(float64(c.bills)*p.dearest)))
	for len(p.reach) < len(c.nodes) {
		p.reach, p.windows = append(p.reach, [2]piecewise.Func{}), append(p.windows, plan.Range{})
	}
}

// penalty makes a start outside its window lose every tie against one inside.
func (p *pass) penalty() float64 { return float64(4 * p.tolerance) }

// doubt is how far rounding and penalties may have raised a cost of the chain.
func (p *pass) doubt() float64 { return float64(float64(len(p.chain.nodes)+1) * (8 * p.tolerance)) }

// skipped returns what the chain costs when it is left out.
func (p *pass) skipped() float64 {
	if u := p.chain.skipUse; u.share > 0 {
		return p.chain.skip + float64(u.share*p.prices[p.first[u.row]])
	}
	return p.chain.skip
}

// forward fills reach, and returns the least cost of the chain when it runs.
func (p *pass) forward() float64 {
	if !p.chain.mayRun {
		return math.Inf(1)
	}
	for k, id := range p.chain.nodes {
		n, reach := &p.nodes[id], &p.reach[k]
		if k == 0 {
			p.current = append(p.current[:0], piecewise.Piece{From: -piecewise.Far, To: piecewise.Far})
		} else {
			p.current = p.convolver.Convolve(p.current, p.reach[k-1][end], n.wait, n.cost[start].Last())
		}
		p.charge(n, start)
		reach[start], p.current = p.current, reach[start]
		p.cross(reach[start], k, p.through)
		p.charge(n, end)
		reach[end], p.current = p.current, reach[end]
	}
	return p.reach[len(p.chain.nodes)-1][end].Lowest()
}

// backward returns the least cost of all that follows a point of the chain.
func (p *pass) backward(place int, at side) piecewise.Func {
	p.current = append(p.current[:0], piecewise.Piece{From: -piecewise.Far, To: piecewise.Far})
	for k := len(p.chain.nodes) - 1; k > place || k == place && at == start; k-- {
		n := &p.nodes[p.chain.nodes[k]]
		p.charge(n, end)
		p.following, p.current = p.current, p.following
		p.cross(p.following, k, p.backThrough)
		if k > place {
			p.charge(n, start)
			p.undelay(n.wait, 0)
		}
	}
	return p.current
}

// add adds k·g to the current function.
func (p *pass) add(g piecewise.Func, k float64) {
	p.current, p.spare = piecewise.Add(p.spare, p.current, g, k), p.current
	p.pieces += int64(len(p.current)) + 4
}

func (p *pass) clip(r plan.Range) {
	p.current, p.spare = piecewise.Clip(p.spare, p.current, r.Min, r.Max), p.current
}

// charge adds what a node's start or end costs, with its part in the balances.
func (p *pass) charge(n *node, at side) {
	if p.fixed.node == n && p.fixed.side == at {
		p.clip(plan.Exactly(p.fixed.value))
	}
	p.add(n.cost[at], 1)
	for _, t := range n.ties[at] {
		bill := p.billOf(t.meter)
		switch {
		case len(bill) == 1:
		case t.adds:
			p.add(bill, t.share)
		default:
			p.add(bill, -t.share)
			p.current.Shift(0, float64(t.share*bill[len(bill)-1].Y))
		}
	}
}

// pay adds the readings of an option's meters at its end, or takes off those at its start.
func (p *pass) pay(o *option, at side) {
	for _, u := range o.uses {
		switch bill := p.billOf(u.meters[at]); {
		case len(bill) == 1:
		case at == end:
			p.add(bill, u.share)
		default:
			p.add(bill, -u.share)
		}
	}
}

// undelay is the convolution with a delay, back in time and as far as an instant.
func (p *pass) undelay(delay piecewise.Func, from int64) {
	p.current.Mirror()
	p.current, p.spare = p.convolver.Convolve(p.spare, p.current, delay, -from), p.current
	p.current.Mirror()
}
