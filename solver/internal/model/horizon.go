package model

import (
	"errors"
	"fmt"
	"slices"
)

// longestHorizon leaves room to add many times without overflow.
const longestHorizon = 1 << 55

// generous is how many times longer than a derived horizon a plan's own may be.
const generous = 16

// setHorizon takes the plan's horizon, or derives one, and caps every task by it.
func (b *builder) setHorizon() error {
	if given := b.ix.Plan.Horizon; given != nil {
		b.Horizon = *given
		// A proof may have to go through the weeks one by one, so a horizon that only means "never" gives way.
		if !b.calendars.Empty() && b.fallsForEver() == nil {
			b.Horizon = int64(min(float64(*given), generous*(float64(b.lastEvent())+b.longestChain())))
		}
	} else {
		if err := b.fallsForEver(); err != nil {
			return err
		}
		derived := float64(b.lastEvent()) + b.longestChain()
		if derived > longestHorizon {
			return errors.New("the plan's work could take too long to count: set a horizon")
		}
		b.Horizon = int64(derived)
	}
	for t := range b.Tasks {
		task := &b.Tasks[t]
		task.EndMax = min(task.EndMax, b.Horizon)
		task.StartMax = min(task.StartMax, task.EndMax)
	}
	return nil
}

// lastEvent returns an instant after which only the weekly pattern tells one time from another,
// and later never costs less.
func (b *builder) lastEvent() int64 {
	last := max(b.reach, b.RuleTimes().Last)
	for t := range b.Tasks {
		last = max(last, b.Tasks[t].StartMin, b.Tasks[t].EndMin)
		if b.Sign*b.Makespan < 0 {
			last = max(last, b.Tasks[t].latestEnd())
		}
	}
	for j := range b.Jobs {
		last = max(last, b.Jobs[j].EndMin)
	}
	for _, resource := range b.ix.Plan.Resources {
		for _, span := range resource.Closed {
			last = max(last, span.To)
		}
	}
	for _, term := range b.Terms {
		switch {
		case !b.Vars[term.Var].IsInstant():
		case b.falls(term.Curve, 1):
			last = max(last, b.latestEnd(b.Vars[term.Var]))
		default:
			last = max(last, term.Curve.reach())
		}
	}
	return last
}

// longestChain bounds how long a best schedule goes on after the last event.
// Were it longer, some stretch would hold no task, setup, lag or priced wait,
// and all that follows could come earlier (by a week, with shifts) at no cost.
func (b *builder) longestChain() float64 {
	total, week := b.RuleTimes().Waits, float64(b.calendars.Week)
	for t := range b.Tasks {
		var longest float64
		for _, mode := range b.Tasks[t].Modes {
			length := float64(mode.MaxWork)
			if b.Tasks[t].Pause {
				length = mode.Calendar.Stretch(mode.MaxWork)
			}
			for _, use := range mode.Uses {
				if r := &b.Resources[use.Resource]; r.Setups != nil {
					length += r.Calendar.Stretch(r.Setups.Longest)
				}
			}
			longest = max(longest, length)
		}
		total += longest + week
	}
	for _, link := range b.Links {
		if gap := max(link.Min, -link.Max); gap > 0 {
			total += float64(gap) + week
		}
	}
	for _, term := range b.Terms {
		if v := b.Vars[term.Var]; v.Kind == Lag || v.Kind == JobLength {
			total += float64(b.pricedWait(v, term.Curve)) + week
		}
	}
	return total
}

// pricedWait returns the longest lag or job length, either way, that can be worth waiting for.
func (b *builder) pricedWait(v Var, c *Curve) int64 {
	wait := c.reach()
	if b.falls(c, 1) {
		wait = max(wait, b.mostOf(v, 1))
	}
	if v.Kind == Lag && b.falls(c, -1) {
		wait = max(wait, b.mostOf(v, -1))
	}
	return wait
}

func (b *builder) fallsForEver() error {
	if b.Sign*b.Makespan < 0 && slices.ContainsFunc(b.Tasks, func(t Task) bool { return t.latestEnd() == Never }) {
		return errors.New("the objective gets better for ever as the plan ends later: set a horizon")
	}
	for _, term := range b.Terms {
		v := b.Vars[term.Var]
		if v.IsInstant() && b.falls(term.Curve, 1) && b.latestEnd(v) == Never || (v.Kind == Lag || v.Kind == JobLength) && b.pricedWait(v, term.Curve) == Never {
			return fmt.Errorf("the cost on %s gets better for ever: set a horizon", b.Name(b.ix, v))
		}
	}
	return nil
}

// falls reports whether the cost keeps improving as x goes on in a direction, 1 or -1.
func (b *builder) falls(c *Curve, direction float64) bool {
	return b.Sign*c.farSlope(direction)*direction < 0
}

// mostOf bounds a job's length, or a lag in a direction, by deadlines and links.
func (b *builder) mostOf(v Var, direction int64) int64 {
	if v.Kind != Lag {
		return b.latestEnd(v)
	}
	most := b.Tasks[v.Other].latestEnd()
	if direction < 0 {
		most = b.Tasks[v.Of].latestEnd()
	}
	if job := b.Tasks[v.Of].Job; job != None && job == b.Tasks[v.Other].Job && b.Jobs[job].Listed && (v.Of < v.Other) == (direction < 0) {
		return 0
	}
	if v.Of == v.Other {
		return 0
	}
	// Lengths are counted elsewhere, so a link between any two points of the tasks will do.
	for _, link := range b.linksBetween(v.Of, v.Other) {
		if (link.From == v.Of) == (direction > 0) {
			most = min(most, max(0, link.Max))
		} else {
			most = min(most, max(0, -link.Min))
		}
	}
	return most
}

func (b *builder) linksBetween(x, y int32) []Link {
	if b.pairs == nil {
		b.pairs = map[[2]int32][]Link{}
		for _, link := range b.Links {
			key := [2]int32{min(link.From, link.To), max(link.From, link.To)}
			b.pairs[key] = append(b.pairs[key], link)
		}
	}
	return b.pairs[[2]int32{min(x, y), max(x, y)}]
}

// latestEnd bounds a variable of a task or a job by its deadlines and pins.
func (b *builder) latestEnd(v Var) int64 {
	if v.Kind < JobStart {
		return b.Tasks[v.Of].latestEnd()
	}
	var latest int64
	for _, t := range b.Jobs[v.Of].Tasks {
		latest = max(latest, b.Tasks[t].latestEnd())
	}
	return latest
}

func (t *Task) latestEnd() int64 {
	var latest int64
	for _, mode := range t.Modes {
		if mode.Picks && t.Pause {
			return t.EndMax
		}
		_, end := mode.Calendar.Earliest(min(t.StartMax, Never), mode.MaxWork, true)
		latest = max(latest, end)
	}
	return min(latest, t.EndMax)
}
