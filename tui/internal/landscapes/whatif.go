package landscapes

import (
	"cmp"
	"slices"

	"example.com/swale/landscape"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
)

// An Inquiry names one what-if curve. Inquiries that are equal have the same answer.
type Inquiry struct {
	Board   *board.Board
	Subject solver.Subject
	View    landscape.Interval
}

// Inquiry returns the what-if curve that the pane would draw, or the zero value if none.
func (p *picture) Inquiry() Inquiry {
	if q := p.Quantity(); q != nil && q.Kind == solver.EndVariable && q.Present {
		return Inquiry{p.survey.Board, q.Of, p.view}
	}
	return Inquiry{}
}

// Ends returns the ends to price, a step apart and with the due date among them, the nearest to the present one first.
func (in Inquiry) Ends(step plan.Time) []plan.Time {
	selection := board.Selection{Job: in.Subject.Job, Task: in.Subject.Task}
	span, _ := in.Board.SpanOf(selection)
	var wanted, ends []plan.Time
	for end := (in.View.Min + step - 1) / step * step; end <= in.View.Max; end += step {
		wanted = append(wanted, end)
	}
	if due := in.Board.Rows[in.Board.Row(selection)].Due; due != nil && in.Subject.Job != "" {
		wanted = append(wanted, *due)
	}
	// Nothing can end in the middle of a closed time, so such a point moves to its far side.
	for _, end := range wanted {
		end = span.To + in.Board.PastClosed(in.Board.Task(selection), end-span.To, true)
		if end != span.To && end > in.Board.Plan.Now && !slices.Contains(ends, end) {
			ends = append(ends, end)
		}
	}
	distance := func(end plan.Time) plan.Time { return max(end-span.To, span.To-end) }
	slices.SortStableFunc(ends, func(a, b plan.Time) int { return cmp.Compare(distance(a), distance(b)) })
	return ends
}

// Asked returns the inquiry whose answers the pane holds.
func (p *picture) Asked() Inquiry { return p.asked }

// Ask forgets the old curve, and gets ready for the answers to an inquiry.
func (p *picture) Ask(in Inquiry) { p.asked, p.answers = in, nil }

// Answer adds a point to the what-if curve, or improves one.
func (p *picture) Answer(found solver.Alternative) {
	at, there := slices.BinarySearchFunc(p.answers, found.End, func(a solver.Alternative, end plan.Time) int {
		return cmp.Compare(a.End, end)
	})
	if there {
		p.answers[at] = found
	} else {
		p.answers = slices.Insert(p.answers, at, found)
	}
}

// curve returns the points that belong to what is shown.
func (p *picture) curve() []solver.Alternative {
	if p.asked != p.Inquiry() {
		return nil
	}
	return p.answers
}

// Chosen returns the point of the what-if curve under the cursor, or nil.
func (p *picture) Chosen() *solver.Alternative {
	for _, found := range p.curve() {
		if p.cursor != nil && found.End == *p.cursor {
			return &found
		}
	}
	return nil
}

// whatIfPoints puts the curve on the landscape's scale. The cost of all other
// jobs would lift it far above, so outside the details it is lowered until it
// meets the landscape: at the present value, unless a point is a better schedule.
func (p *picture) whatIfPoints(q *Quantity) []landscape.Point {
	var points []landscape.Point
	gap := p.sense()*p.survey.Board.Objective - p.level(q, q.Value)
	for _, found := range p.curve() {
		if level := p.sense() * found.Objective; found.Schedule != nil {
			points = append(points, landscape.Point{Value: found.End, Level: level})
			gap = min(gap, level-p.level(q, found.End))
		}
	}
	for i := range points {
		if !p.Details && q.Variable != nil {
			points[i].Level -= gap
		}
	}
	return points
}

// sense turns an objective into a landscape's level, where lower is always better, and back.
func (p *picture) sense() float64 {
	if p.survey.Board.Plan.Objective.Maximise {
		return -1
	}
	return 1
}
