package plan

import (
	"cmp"
	"slices"
	"strconv"
	"time"
)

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
	v.labels("labels", r.Labels)
	v.away(r)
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
		v.setup(&r.Setups[v.item])
	}
}

func (v *validator) setup(s *Setup) {
	if fault := sizeFault(Exactly(s.Time), MaxTime); fault != "" {
		v.fail("setup", "the time of setup %d %s", v.item+1, fault)
	}
	if s.Cost != 0 {
		v.setupPrice("setup", "the cost of setup "+strconv.Itoa(v.item+1), s.Cost)
	}
	v.lists++
	for _, use := range s.Uses.All() {
		v.name = use.Resource
		v.setupUse(use)
	}
	v.name = ""
}

func (v *validator) setupUse(use Use) {
	r := v.Resource(use.Resource)
	if r < 0 {
		if !v.reported(use.Resource) {
			refer(v, "setup", use.Resource, v.resources, v.Plan.Resources)
		}
		return
	}
	name, twice := quote(use.Resource), v.repeats(r)
	switch crew, fault := &v.Plan.Resources[r], sizeFault(use.Amount, MaxAmount); {
	case twice:
		v.fail("setup", "setup %d uses %s twice", v.item+1, name)
	case cmp.Or(crew.Kind, Renewable) != Renewable || len(crew.Setups) > 0:
		v.fail("setup", "setup %d uses %s, but can only use a renewable resource that has no setups itself", v.item+1, name)
	case fault != "":
		v.fail("setup", "the amount of %s in setup %d %s", name, v.item+1, fault)
	case use.Amount.Min < use.Amount.Max:
		v.fail("setup", "setup %d needs one amount of %s, and no range", v.item+1, name)
	}
}

func (v *validator) away(r *Resource) {
	if len(r.Away) > 0 && r.Kind == Budget {
		v.fail("away", "a budget is spent once and for all, so none of it can be away for a time")
		return
	}
	v.count("away", len(r.Away), MaxRules)
	type step struct {
		at     Time
		change int64
		item   int
	}
	var steps []step
	for v.item = range r.Away {
		a := r.Away[v.item]
		v.time("away", a.From)
		v.time("away", a.To)
		switch fault := sizeFault(Exactly(a.Amount), MaxAmount); {
		case a.From > a.To:
			v.fail("away", "time away %d ends before it begins", v.item+1)
		case fault != "":
			v.fail("away", "the amount of time away %d %s", v.item+1, fault)
		case a.From < a.To:
			steps = append(steps, step{a.From, a.Amount, v.item}, step{a.To, -a.Amount, v.item})
		}
	}
	slices.SortStableFunc(steps, func(a, b step) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.change, b.change)) })
	var missing int64
	for _, s := range steps {
		missing += s.change
		if missing > max(0, r.Limit()) {
			v.item = s.item
			v.fail("away", "with time away %d, %d are missing at once, but it has only %d", v.item+1, missing, r.Limit())
			break
		}
	}
	v.item = -1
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
