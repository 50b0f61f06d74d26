package plan

import (
	"slices"
	"sort"
)

// A Cost is a term of the objective: a curve over one variable.
// It has exactly one of Points, Quadratic and Exponential.
type Cost struct {
	On        Variable
	Task, Job string   // the subject of a start, end, length or height
	Resource  string   // of a height
	From, To  string   // of a lag
	Type      LinkType // of a lag

	// Points are joined by straight lines, X never falling. A repeated X is a
	// jump, and the later Y holds at X.
	Points      []Point
	Slopes      [2]float64 // before the first point and after the last
	Quadratic   *Quadratic
	Exponential *Exponential
}

const curveKeys = "points, quadratic and exponential"

// A curve is what validation asks of each kind.
type curve interface {
	validate(v *validator)
	// negativeIn is asked only of a valid curve, and of a range that is not empty.
	negativeIn(within Range) bool
}

// curve returns the cost's curve, and how many it has.
func (c *Cost) curve() (last curve, count int) {
	if len(c.Points) > 0 {
		last, count = (*polyline)(c), count+1
	}
	if c.Quadratic != nil {
		last, count = c.Quadratic, count+1
	}
	if c.Exponential != nil {
		last, count = c.Exponential, count+1
	}
	return last, count
}

func (c *Cost) detach() {
	c.Points, c.Quadratic, c.Exponential = slices.Clone(c.Points), copyOf(c.Quadratic), copyOf(c.Exponential)
	if c.Quadratic != nil {
		c.Quadratic.Cap = copyOf(c.Quadratic.Cap)
	}
}

// A Point is a corner of a piecewise linear curve.
type Point struct {
	X int64
	Y float64
}

// A polyline is a cost's Points and Slopes.
type polyline Cost

func (p *polyline) validate(v *validator) {
	v.weight("slopes", p.Slopes[0])
	v.weight("slopes", p.Slopes[1])
	v.count("points", len(p.Points), MaxRules)
	for i, point := range p.Points {
		v.item = i
		v.time("points", point.X)
		v.weight("points", point.Y)
		if i > 0 && point.X < p.Points[i-1].X {
			v.fail("points", "point %d lies before point %d; x must never fall", i+1, i)
		}
	}
}

func (p *polyline) negativeIn(within Range) bool {
	const noise = 1e-9
	dips := p.at(within.Min) < -noise || p.at(within.Max) < -noise
	for _, point := range p.Points {
		for x := max(point.X-1, within.Min); point.Y < 0 && x <= min(point.X, within.Max); x++ {
			dips = dips || p.at(x) < -noise
		}
	}
	return dips
}

func (p *polyline) at(x int64) float64 {
	next := sort.Search(len(p.Points), func(i int) bool { return p.Points[i].X > x })
	from, slope := p.Points[max(0, next-1)], p.Slopes[min(next, 1)]
	if next > 0 && next < len(p.Points) {
		slope = (p.Points[next].Y - from.Y) / float64(p.Points[next].X-from.X)
	}
	return from.Y + float64(slope*float64(x-from.X))
}

// A Quadratic is min(Cap, Weight·max(0, x−From)²).
type Quadratic struct {
	From   int64
	Weight float64
	Cap    *float64
}

func (q *Quadratic) validate(v *validator) {
	v.time("quadratic", q.From)
	v.weight("quadratic", q.Weight)
	v.optionalWeight("quadratic", q.Cap)
}

func (q *Quadratic) negativeIn(within Range) bool {
	return valueOr(q.Cap, 0) < 0 || q.Weight < 0 && within.Max > q.From
}

// An Exponential is Scale·e^(Rate·x).
type Exponential struct{ Scale, Rate float64 }

func (e *Exponential) validate(v *validator) {
	v.weight("exponential", e.Scale)
	v.weight("exponential", e.Rate)
}

func (e *Exponential) negativeIn(Range) bool { return e.Scale < 0 }

// growth refuses an exponential that is too large to count wherever its variable
// lies, or at the end of its range that the objective prefers.
func (v *validator) growth(c *Cost) {
	const mostExponent = 300
	e := c.Exponential
	if e == nil || e.Scale == 0 || e.Rate <= 0 && c.On != OnLag {
		return
	}
	within := v.domain(c)
	x := within.Min
	if wantsLarge := e.Scale > 0 == v.Plan.Objective.Maximise; wantsLarge == (e.Rate > 0) {
		x = within.Max
	}
	if -MaxTime <= x && x <= MaxTime && e.Rate*float64(x) > mostExponent {
		v.fail("exponential", "rate × x is %g at x = %d, and the limit is %d; the rate is for one unit", e.Rate*float64(x), x, mostExponent)
	}
}
