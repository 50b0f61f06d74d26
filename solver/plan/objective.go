package plan

// An Objective is Makespan × the latest end + Combine(terms).
type Objective struct {
	Maximise bool
	Combine  Combine
	Makespan *float64 // when nil: 0, or 1 if the plan has no term
}

// A Combine says how the terms make one figure. The default is Sum.
type Combine string

// The ways to combine terms.
const (
	Sum     Combine = "sum"
	Max     Combine = "max"
	Min     Combine = "min"
	Product Combine = "product" // of terms that are never negative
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

// A Variable is the quantity that a Cost prices.
type Variable string

// The quantities that can be priced.
const (
	OnStart  Variable = "start"
	OnEnd    Variable = "end"
	OnLength Variable = "length"
	OnHeight Variable = "height"
	OnLag    Variable = "lag"
)

// A Point is a corner of a piecewise linear curve.
type Point struct {
	X int64
	Y float64
}

// A Quadratic is min(Cap, Weight·max(0, x−From)²).
type Quadratic struct {
	From   int64
	Weight float64
	Cap    *float64
}

// An Exponential is Scale·e^(Rate·x).
type Exponential struct{ Scale, Rate float64 }

// MakespanWeight returns the weight of the latest end, with its default.
func (p *Plan) MakespanWeight() float64 {
	switch {
	case p.Objective.Makespan != nil:
		return *p.Objective.Makespan
	case p.hasTerm():
		return 0
	default:
		return 1
	}
}

func (p *Plan) hasTerm() bool {
	for j := range p.Jobs {
		if p.Jobs[j].HasTerm() {
			return true
		}
	}
	for t := range p.Tasks {
		if p.Tasks[t].HasTerm() {
			return true
		}
	}
	return len(p.Costs) > 0
}

// HasTerm reports whether the task's choice of mode adds a term to the objective.
func (t *Task) HasTerm() bool {
	for _, mode := range t.Modes {
		if mode.Cost != nil {
			return true
		}
	}
	return false
}
