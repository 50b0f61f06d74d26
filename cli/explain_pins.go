package cli

import (
	"context"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// leastForAPin is the time below which a search says little about a pin's price.
const leastForAPin = 500 * time.Millisecond

// printPinPrices shares the time among the pinned tasks and jobs, and counts those that it does not reach.
func (a *app) printPinPrices(ctx context.Context, r *result, options solver.Options, budget time.Duration) error {
	a.printf("\nPins, and what each costs to keep:\n")
	_ = a.out.Flush()
	options.Start = r.schedule
	s, err := solver.Open(ctx, r.ix.Plan, options)
	if err != nil {
		return err
	}
	subjects, pins := pinsBySubject(r.ix.Plan)
	priced := int(min(int64(len(subjects)), max(1, int64(budget/leastForAPin))))
	for _, subject := range subjects[:priced] {
		ctx, cancel := context.WithTimeout(ctx, budget/time.Duration(priced))
		price, err := s.PinPrice(ctx, pins[subject])
		cutShort := ctx.Err() != nil
		cancel()
		text := words.Number(price)
		switch {
		case cutShort && (err != nil || price <= 0):
			text = "not priced; a longer --time may do it"
		case err != nil:
			return err
		case price <= 0:
			text = "nothing that a short search could save"
		}
		var rules []string
		for _, p := range pins[subject] {
			rules = append(rules, pinRules(r.clock, r.ix.Plan.Pins[p])...)
		}
		a.printf("  - %s %s: %s\n", words.Safe(subject.Task+subject.Job), words.List(rules, "and"), text)
		_ = a.out.Flush()
	}
	if rest := len(subjects) - priced; rest > 0 {
		a.printf("  - and %s more, which a longer --time would price\n", words.Int(rest))
	}
	return nil
}

// pinsBySubject groups the pins, since lifting one of two on the same task may free nothing.
func pinsBySubject(p *plan.Plan) ([]solver.Subject, map[solver.Subject][]int) {
	var subjects []solver.Subject
	pins := map[solver.Subject][]int{}
	for i, pin := range p.Pins {
		subject := solver.Subject{Job: pin.Job, Task: pin.Task}
		if pins[subject] == nil {
			subjects = append(subjects, subject)
		}
		pins[subject] = append(pins[subject], i)
	}
	return subjects, pins
}

func pinRules(clock words.Clock, pin plan.Pin) []string {
	var rules []string
	if pin.Start != nil {
		rules = append(rules, "starts "+window(clock, *pin.Start))
	}
	if pin.End != nil {
		rules = append(rules, "ends "+window(clock, *pin.End))
	}
	switch {
	case pin.Mode > 0:
		rules = append(rules, "runs in mode "+words.Int(pin.Mode))
	case pin.Present != nil && !*pin.Present:
		rules = append(rules, "is left out")
	case len(rules) == 0:
		rules = append(rules, "is kept")
	}
	return rules
}

func window(clock words.Clock, r plan.Range) string {
	if r.Min == r.Max {
		return "at " + clock.Instant(r.Min)
	}
	return clock.Window(r)
}
