package check

import (
	"cmp"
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

func (p phrases) crowd(a, b taking, more int) string {
	if more == 0 {
		return p.taker(a) + " and " + p.taker(b)
	}
	return fmt.Sprintf("%s, %s and %d more", p.taker(a), p.taker(b), more)
}

func (p phrases) taker(t taking) string {
	if t.changing >= 0 {
		return p.changeover(t.changing, t.task)
	}
	return p.task(t.task)
}

func (p phrases) changeover(r, next int) string {
	return "the changeover of " + p.resource(r) + " for " + p.task(next)
}

func (p phrases) members(resources []int) string {
	names := make([]string, len(resources))
	for i, r := range resources {
		names[i] = p.resource(r)
	}
	return cmp.Or(words.List(names, "and"), "none")
}

func (p phrases) crew(uses []plan.Use) string {
	names := make([]string, len(uses))
	for i, use := range uses {
		names[i] = p.name(use.Resource)
	}
	return words.List(names, "and")
}

func (p phrases) quantity(thousandths int64) string {
	return words.Quantity(float64(thousandths) / 1000)
}

// when names the task that moves a stock, if one does.
func (p phrases) when(t int, verb string) string {
	if t < 0 {
		return ""
	}
	return ", when " + p.task(t) + " " + verb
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
