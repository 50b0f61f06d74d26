package check

import (
	"fmt"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// phrases are the parts that faults are written from.
type phrases struct{ of *plan.Plan }

func (p phrases) name(id string) string      { return words.Safe(id) }
func (p phrases) instant(t plan.Time) string { return words.ClockOf(p.of).Instant(t) }
func (p phrases) length(t plan.Time) string  { return words.ClockOf(p.of).Length(t) }
func (p phrases) task(t int) string          { return p.name(p.of.Tasks[t].ID) }
func (p phrases) job(j int) string           { return p.name(p.of.Jobs[j].ID) }
func (p phrases) resource(r int) string      { return p.name(p.of.Resources[r].ID) }

func (p phrases) offset(lag plan.Time) string {
	switch {
	case lag < 0:
		return p.length(-lag) + " before"
	case lag == 0:
		return "just as"
	default:
		return p.length(lag) + " after"
	}
}

func (p phrases) crowd(a, b, more int) string {
	if more == 0 {
		return p.task(a) + " and " + p.task(b)
	}
	return fmt.Sprintf("%s, %s and %d more", p.task(a), p.task(b), more)
}

func ranged(r plan.Range, write func(int64) string) string {
	if r.Min == r.Max {
		return write(r.Min)
	}
	return write(r.Min) + " to " + write(r.Max)
}

func verb(end bool) string {
	if end {
		return "ends"
	}
	return "starts"
}
