package landscapes

import (
	"cmp"
	"slices"

	"example.com/swale/internal/chart"
	"example.com/swale/landscape"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/desk"
)

// A Quantity is something about the selection that has a price, with its value in the schedule.
type Quantity struct {
	Name string
	Kind solver.VariableKind
	// Of is its job or task, and is empty for the makespan.
	Of solver.Subject
	// Variable is nil for an end that only the what-if curve prices.
	Variable *solver.Variable
	// Priced is its landscape under the prices, or nil if it has none.
	Priced  *solver.Variable
	Value   int64
	Present bool
}

// A Survey is the quantities of a selection on a board. It never changes.
type Survey struct {
	Board      *board.Board
	Floor      float64
	Prices     *solver.Prices // nil if there are none
	Quantities []Quantity
	// Unpinned says that the landscapes leave out the pins that hold the selection in time.
	Unpinned bool
	// Beside holds the first quantity of each other job on the chart.
	Beside []Quantity
}

// Take surveys a selection, and the jobs to be drawn beside it. That can take time in step with the plan.
func Take(state *desk.State, unpinned *Unpinned, selection board.Selection, beside []string) *Survey {
	b, searcher := state.Board, state.Solver
	if unpinned != nil {
		searcher = unpinned.solver
	}
	l := searcher.Landscapes()
	s := &Survey{Board: b, Floor: l.Floor, Prices: searcher.Prices(), Unpinned: unpinned != nil}
	var variables []*solver.Variable
	if task := b.Index.Task(selection.Task); task >= 0 {
		variables = l.OfTask(task)
	} else if job := b.Index.Job(selection.Job); job >= 0 {
		variables = l.OfJob(job)
	}
	for _, v := range variables {
		s.Quantities = append(s.Quantities, s.quantity(v))
	}
	isOwnEnd := func(q Quantity) bool { return q.Kind == solver.EndVariable && q.Of == selection.Subject() }
	if span, runs := b.SpanOf(selection); runs && !slices.ContainsFunc(s.Quantities, isOwnEnd) {
		s.Quantities = append(s.Quantities, Quantity{
			Name: "end(" + selection.Name() + ")", Kind: solver.EndVariable, Of: selection.Subject(), Value: span.To, Present: true,
			Priced: s.pricedEnd(selection),
		})
	}
	if first := slices.IndexFunc(s.Quantities, func(q Quantity) bool { return q.Priced != nil }); first > 0 {
		s.Quantities = slices.Concat(s.Quantities[first:], s.Quantities[:first])
	}
	for _, id := range beside {
		if job := b.Index.Job(id); job >= 0 && id != selection.Job {
			s.Beside = append(s.Beside, s.quantity(l.OfJob(job)[0]))
		}
	}
	return s
}

func (s *Survey) quantity(v *solver.Variable) Quantity {
	q := Quantity{Name: v.Name, Kind: v.Kind, Variable: v}
	switch {
	case v.Task >= 0:
		q.Of.Task = s.Board.Plan.Tasks[v.Task].ID
	case v.Job >= 0:
		q.Of.Job = s.Board.Plan.Jobs[v.Job].ID
	}
	if s.Board.Schedule != nil {
		q.Value, q.Present = v.Value(s.Board.Schedule)
	}
	if s.Prices != nil {
		q.Priced = ifPriced(s.Prices.Of(v))
	}
	return q
}

func (s *Survey) pricedEnd(selection board.Selection) *solver.Variable {
	switch ix := s.Board.Index; {
	case s.Prices == nil:
		return nil
	case selection.Task != "":
		return ifPriced(s.Prices.EndOfTask(ix.Task(selection.Task)))
	default:
		return ifPriced(s.Prices.EndOfJob(ix.Job(selection.Job)))
	}
}

func ifPriced(v *solver.Variable) *solver.Variable {
	if !v.Priced {
		return nil
	}
	return v
}

// first returns the landscape that is drawn first: the priced one, else the plain one, else nil.
func (q *Quantity) first() *landscape.Landscape {
	if v := cmp.Or(q.Priced, q.Variable); v != nil {
		return v.Landscape
	}
	return nil
}

// ownBest returns the possible value nearest to the present one at which its own cost is least.
func (q *Quantity) ownBest() int64 {
	if q.Variable == nil {
		return q.Value
	}
	best := chart.Cheapest(q.Variable.Landscape, q.Value)
	if gaps := q.first().Gaps(); !q.first().Possible(best) && best < q.Value {
		// A due date in closed time is kept by ending before that, however long before.
		if at := slices.IndexFunc(gaps, func(gap landscape.Interval) bool { return gap.Min <= best && best <= gap.Max }); at >= 0 {
			return gaps[at].Min - 1
		}
	}
	return chart.Nearest(q.first(), best)
}

// Pin returns the pin that holds the quantity at a value, if a pin can.
func (q *Quantity) Pin(value int64) (plan.Pin, bool) {
	pin := plan.Pin{Job: q.Of.Job, Task: q.Of.Task}
	switch q.Kind {
	case solver.StartVariable:
		pin.Start = new(plan.Exactly(value))
	case solver.EndVariable:
		pin.End = new(plan.Exactly(value))
	case solver.ModeVariable:
		pin.Mode = int(value)
	case solver.PresenceVariable:
		pin.Present = new(value == 1)
	default:
		return pin, false
	}
	return pin, true
}

func (q *Quantity) isInstant() bool {
	return q.Kind == solver.StartVariable || q.Kind == solver.EndVariable || q.Kind == solver.MakespanVariable
}

func (q *Quantity) isLength() bool {
	return q.Kind == solver.LengthVariable || q.Kind == solver.LagVariable
}
