package landscapes

import (
	"cmp"
	"slices"

	"example.com/swale/internal/chart"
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

// Ends returns the ends to try, the nearest to the present one first: about a dozen
// round times, and those at which the quantity's own cost and its priced curve are least.
func (in Inquiry) Ends(q *Quantity) []plan.Time {
	const points = 12
	selection := board.Selection{Job: in.Subject.Job, Task: in.Subject.Task}
	span, _ := in.Board.SpanOf(selection)
	wanted, open := []plan.Time{q.ownBest()}, []landscape.Interval{in.View}
	if q.Priced != nil {
		wanted, open = append(wanted, chart.Cheapest(q.Priced.Landscape, q.Value)), nil
		for _, part := range chart.Curve("", q.Priced.Landscape).Within(in.View) {
			open = append(open, landscape.Interval{Min: part[0].Value, Max: part[len(part)-1].Value})
		}
	}
	var length float64
	for _, part := range open {
		length += float64(part.Max - part.Min)
	}
	step := in.Board.Round(length / points)
	for _, part := range open {
		for end := (part.Min + step - 1) / step * step; end <= part.Max; end += step {
			wanted = append(wanted, end)
		}
	}
	if due := in.Board.Rows[in.Board.Row(selection)].Due; due != nil && in.Subject.Job != "" && *due >= in.View.Min && *due <= in.View.Max {
		wanted = append(wanted, *due)
	}
	var ends []plan.Time
	// Nothing can end in the middle of a closed time, so such a point moves to its edge.
	for _, end := range wanted {
		if q.Priced == nil {
			end = span.To + in.Board.PastClosed(in.Board.Task(selection), end-span.To, true)
		} else {
			end = chart.Nearest(q.Priced.Landscape, end)
		}
		if end != span.To && end > in.Board.Plan.Now && !slices.Contains(ends, end) {
			ends = append(ends, end)
		}
	}
	distance := func(end plan.Time) plan.Time { return max(end-span.To, span.To-end) }
	slices.SortStableFunc(ends, func(a, b plan.Time) int { return cmp.Compare(distance(a), distance(b)) })
	return ends
}

// An Answer is a real schedule with another end, and the jobs that it would make late.
type Answer struct {
	solver.Alternative
	NowLate []string
}

// answer takes time in step with the plan.
func (in Inquiry) answer(found solver.Alternative) Answer {
	answer := Answer{Alternative: found}
	if found.Schedule != nil {
		answer.NowLate = board.New(in.Board.Index, found.Schedule).Since(in.Board).NowLate
	}
	return answer
}

// Asked returns the inquiry whose answers the pane holds.
func (p *picture) Asked() Inquiry { return p.asked }

// Ask forgets the old curve, and gets ready for the answers to an inquiry.
func (p *picture) Ask(in Inquiry) { p.asked, p.answers = in, nil }

// Answer adds a point to the what-if curve, or improves one.
func (p *picture) Answer(found Answer) {
	at, there := slices.BinarySearchFunc(p.answers, found.End, func(a Answer, end plan.Time) int {
		return cmp.Compare(a.End, end)
	})
	if there {
		p.answers[at] = found
	} else {
		p.answers = slices.Insert(p.answers, at, found)
	}
}

// curve returns the points that belong to what is shown.
func (p *picture) curve() []Answer {
	if p.asked != p.Inquiry() {
		return nil
	}
	return p.answers
}

// Chosen returns the point of the what-if curve under the cursor, or nil.
func (p *picture) Chosen() *Answer {
	for _, found := range p.curve() {
		if p.cursor != nil && found.End == *p.cursor {
			return &found
		}
	}
	return nil
}

// Jump puts the cursor on the next real schedule in a direction, or round on the last in the other. It reports whether there is any.
func (p *picture) Jump(direction int) bool {
	var ends []plan.Time
	for _, found := range p.curve() {
		if found.Schedule != nil {
			ends = append(ends, found.End)
		}
	}
	if len(ends) == 0 {
		return false
	}
	from, _ := p.Cursor()
	next, there := slices.BinarySearch(ends, from)
	if there || direction < 0 {
		next += direction
	}
	p.cursor = &ends[(next+len(ends))%len(ends)]
	return true
}

// sense turns an objective into a landscape's level, where lower is always better, and back.
func (p *picture) sense() float64 {
	if p.survey.Board.Plan.Objective.Maximise {
		return -1
	}
	return 1
}
