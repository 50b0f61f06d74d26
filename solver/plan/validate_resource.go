package plan

import "time"

func (v *validator) resource(r *Resource) {
	v.identify(r.ID, v.Resource(r.ID))
	choice(v, "kind", r.Kind, Renewable, Batch, Budget)
	if fault := sizeFault(Exactly(r.Limit()), MaxAmount); fault != "" {
		v.fail("capacity", "capacity %s", fault)
	}
	if len(r.Setups) > 0 && (r.Kind == Budget || r.Kind != Batch && r.Limit() > 1) {
		v.fail("setup", `only a machine (capacity 1) or a resource of kind = "batch" can have setups`)
	}
	if valueOr(r.Initial, "") == AnyFamily {
		v.fail("initial", "initial must be one family, not %q", AnyFamily)
	}
	if len(r.Shifts) > 0 && v.Plan.Origin.IsZero() {
		v.fail("shifts", "shifts need the plan to have an origin, such as origin = 2027-01-11T00:00:00")
	}
	v.count("closed", len(r.Closed), MaxRules)
	v.count("shifts", len(r.Shifts), MaxRules)
	v.count("setup", len(r.Setups), MaxRules)
	for v.item = range r.Closed {
		v.closed(r.Closed[v.item])
	}
	for v.item = range r.Shifts {
		v.shift(r.Shifts[v.item])
	}
	for v.item = range r.Setups {
		if fault := sizeFault(Exactly(r.Setups[v.item].Time), MaxTime); fault != "" {
			v.fail("setup", "the time of setup %d %s", v.item+1, fault)
		}
	}
}

func (v *validator) closed(span Span) {
	v.time("closed", span.From)
	v.time("closed", span.To)
	if span.From > span.To {
		v.fail("closed", "closed time %d ends before it begins", v.item+1)
	}
}

func (v *validator) shift(s Shift) {
	const day = 24 * time.Hour
	if min(s.First, s.Last) < time.Sunday || max(s.First, s.Last) > time.Saturday ||
		min(s.From, s.To) < 0 || max(s.From, s.To) > day || s.From%time.Minute != 0 || s.To%time.Minute != 0 {
		v.fail("shifts", "shift %d needs days of the week, and whole minutes from 00:00 to 24:00", v.item+1)
		return
	}
	hour, minute, second := v.Plan.Origin.Clock()
	origin := int64(hour*3600 + minute*60 + second)
	fits := func(unit Unit) bool {
		return (int64(s.From/time.Second)-origin)%unit.Seconds() == 0 && (int64(s.To/time.Second)-origin)%unit.Seconds() == 0
	}
	if v.Plan.Origin.IsZero() || fits(v.Plan.Unit) {
		return
	}
	for _, finer := range []Unit{Hour, Minute, Second} {
		if fits(finer) {
			v.fail("shifts", "shift %d does not begin and end on whole units from the origin; it needs unit = %q", v.item+1, finer)
			return
		}
	}
}
