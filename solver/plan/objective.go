package plan

// An Objective is Makespan × the latest end + Combine(terms) + the cost of changeovers.
type Objective struct {
	Maximise bool
	Combine  Combine
	Makespan *float64 // when nil: 0, or 1 if the plan has no term and changeovers cost nothing
	Setup    float64  // cost of each unit of setup time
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

// MakespanWeight returns the weight of the latest end, with its default.
func (p *Plan) MakespanWeight() float64 {
	switch {
	case p.Objective.Makespan != nil:
		return *p.Objective.Makespan
	case p.hasTerm() || p.PricesSetups():
		return 0
	default:
		return 1
	}
}

// PricesSetups reports whether changeovers add to the objective.
func (p *Plan) PricesSetups() bool {
	return p.Objective.Setup != 0 || some(p.Resources, func(r *Resource) bool {
		return some(r.Setups, func(s *Setup) bool { return s.Cost != 0 })
	})
}

func (p *Plan) hasTerm() bool {
	return len(p.Costs) > 0 || some(p.Jobs, (*Job).HasTerm) || some(p.Tasks, (*Task).HasTerm)
}

// HasTerm reports whether the task's choice of mode adds a term to the objective.
func (t *Task) HasTerm() bool { return some(t.Modes, func(m *Mode) bool { return m.Cost != nil }) }
