package advice

import (
	"fmt"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// Tell puts a change to hours, resources, materials or lots as an order, with no full stop: "Open pack1 on Sat 06:00..12:00".
// It returns "" for any other kind.
func Tell(p *plan.Plan, c plan.Change) string {
	clock := words.ClockOf(p)
	switch c.Kind {
	case plan.Open:
		if clock.Dated() {
			return fmt.Sprintf("Open %s on %s", c.Resource, clock.Span(c.Span))
		}
		return fmt.Sprintf("Open %s during %s", c.Resource, clock.Span(c.Span))
	case plan.AddShift:
		return fmt.Sprintf("Add a shift %s for %s", words.Shift(c.Shift), c.Resource)
	case plan.DropShift:
		return fmt.Sprintf("Remove the shift %s of %s", words.Shift(c.Shift), c.Resource)
	case plan.CopyResource:
		return fmt.Sprintf("Add %s, one more like %s", c.Copy, c.Resource)
	case plan.DropResource:
		return "Do without " + c.Resource
	case plan.SetCapacity:
		return fmt.Sprintf("Give %s a capacity of %s", c.Resource, words.Number(c.Amount))
	case plan.MoveReceipt:
		return fmt.Sprintf("Get %s at %s, not %s", c.Stock, clock.Instant(c.Span.To), clock.Instant(c.Span.From))
	case plan.SetReceipt:
		return fmt.Sprintf("Get %s of %s at %s", words.Quantity(c.Amount), c.Stock, clock.Instant(c.Time))
	case plan.SetRelease:
		return fmt.Sprintf("Release %s at %s", c.Job, clock.Instant(c.Time))
	case plan.SplitTask:
		return fmt.Sprintf("Split %s into two lots that run side by side", c.Task)
	case plan.AddOrder:
		if c.Order != nil && len(c.Order.Jobs) > 0 {
			return "Add the order " + c.Order.Jobs[0].ID
		}
	default:
	}
	return ""
}

// Table sets standings side by side as text: a row of headings, and then one for each.
func Table(standings []Standing) [][]string {
	rows := [][]string{{"scenario", "late orders", "lateness", "changeovers", "overtime", "cost", "bound", "against the first"}}
	for i, s := range standings {
		row, clock := make([]string, len(rows[0])), words.ClockOf(s.Index.Plan)
		row[0] = s.Name
		if s.Index.Plan.Objective.Maximise {
			rows[0][5] = "value"
		}
		if r := s.Report; r != nil {
			copy(row[1:], []string{words.Int(r.Late), clock.Length(r.Lateness), words.Int(r.Setups), clock.Length(s.Overtime), words.Number(r.Objective)})
		} else if s.Status != solver.Infeasible {
			row[5] = "none found"
		} else {
			row[5] = "impossible"
		}
		if s.Bound != nil {
			row[6] = words.Number(*s.Bound)
		}
		if i > 0 {
			row[7] = s.says()
		}
		rows = append(rows, row)
	}
	return rows
}

func (s *Standing) says() string {
	switch {
	case s.Certain:
		return string(s.Verdict) + ", certain"
	case s.Verdict == Same:
		return "no clear difference"
	default:
		return string(s.Verdict)
	}
}
