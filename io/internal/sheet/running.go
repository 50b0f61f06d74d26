package sheet

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/solver/plan"
)

// A floor places the work that has started. Feedback may put more of it on a work centre than that has
// machines, or into a closed time, so each task is pinned to the first time at which it can really go on.
type floor struct {
	plan     *plan.Plan
	position map[*machine]int // in the plan's resources
	free     map[*machine][]plan.Time
	skills   map[*machine]int
}

func newFloor(p *plan.Plan, machines []*machine) *floor {
	f := &floor{plan: p, position: map[*machine]int{}, free: map[*machine][]plan.Time{}, skills: map[*machine]int{}}
	for _, m := range machines {
		if !m.shut && !m.isGroup() {
			f.position[m] = len(f.position)
		}
		for _, member := range m.members {
			f.skills[member]++
		}
	}
	return f
}

// A placing is one way for a task to go on.
type placing struct {
	task *task
	mode int
	crew crew
	plan.Span
}

// pin places the started tasks, those that began first before the others.
func (f *floor) pin(started []*task, log *report.Log) {
	slices.SortStableFunc(started, func(a, b *task) int { return cmp.Compare(a.progress.since.Seconds, b.progress.since.Seconds) })
	var placed []*placing
	crowded := map[*machine]bool{}
	for _, t := range started {
		task := &f.plan.Tasks[t.position]
		var best *placing
		for mode, c := range t.allCrews() {
			for _, members := range f.candidates(c) {
				span, ok := f.firstTime(members, task.Modes[mode].Duration.Min, task.Pause)
				if ok && (best == nil || span.From < best.From) {
					best = &placing{t, mode, members, span}
				}
			}
		}
		if best == nil {
			log.CountName(report.Warning+"started, but its machine and its people are never open together for long enough", t.id)
			continue
		}
		if slices.ContainsFunc(best.crew, func(m *machine) bool { return f.freeFrom(m) > f.plan.Now }) {
			for _, m := range t.mayUse() {
				crowded[m] = true
			}
		}
		for _, m := range best.crew {
			f.occupy(m, task.Family, best.To, log)
		}
		placed = append(placed, best)
	}
	for _, p := range placed {
		f.plan.Pins = append(f.plan.Pins, plan.Pin{Task: p.task.id, Start: new(plan.Exactly(p.From))})
		if slices.ContainsFunc(p.task.mayUse(), func(m *machine) bool { return crowded[m] }) {
			f.plan.Pins = append(f.plan.Pins, p.crewPins()...)
		}
	}
}

// mayUse returns all the machines and people that a task could have.
func (t *task) mayUse() (units []*machine) {
	for _, m := range slices.Concat(t.allCrews()...) {
		units = append(units, m.units()...)
	}
	return units
}

// crewPins name the machine and the people. Where work queues, its start times hold only
// with these, and a search would have to find them again before it had any schedule.
func (p *placing) crewPins() (pins []plan.Pin) {
	crews := p.task.allCrews()
	if len(crews) > 1 {
		pins = append(pins, plan.Pin{Task: p.task.id, Mode: p.mode + 1})
	}
	for _, m := range p.crew {
		if !slices.Contains(crews[p.mode], m) {
			pins = append(pins, plan.Pin{Task: p.task.id, Member: m.ID})
		}
	}
	return pins
}

// candidates picks members for a crew's groups: the first few that are free, and the people with fewest skills before others.
func (f *floor) candidates(c crew) []crew {
	const few = 6
	crews := []crew{nil}
	for _, m := range c {
		units := slices.Clone(m.units())
		ready := make(map[*machine]plan.Time, len(units))
		for _, unit := range units {
			ready[unit] = math.MaxInt64
			if span, ok := f.firstTime(crew{unit}, 1, true); ok {
				ready[unit] = span.From
			}
		}
		slices.SortStableFunc(units, func(a, b *machine) int { return cmp.Or(cmp.Compare(ready[a], ready[b]), f.skills[a]-f.skills[b]) })
		var choices []crew
		for _, unit := range units[:min(len(units), few)] {
			choices = append(choices, crew{unit})
		}
		crews = combined(crews, choices)
	}
	return crews
}

func (f *floor) freeFrom(m *machine) plan.Time {
	if int64(len(f.free[m])) < m.Limit() {
		return f.plan.Now
	}
	return slices.Min(f.free[m])
}

// occupy keeps a unit until a task ends, and then for as long as a changeover can take.
func (f *floor) occupy(m *machine, family string, until plan.Time, log *report.Log) {
	resource := &f.plan.Resources[f.position[m]]
	if len(f.free[m]) == 0 && resource.Initial != nil {
		resource.Initial = &family
	}
	if len(resource.Setups) > 0 {
		longest := slices.MaxFunc(resource.Setups, func(a, b plan.Setup) int { return cmp.Compare(a.Time, b.Time) })
		if span, ok := f.work(crew{m}, until, longest.Time, true); ok {
			until = span.To
		}
	}
	if int64(len(f.free[m])) < m.Limit() {
		f.free[m] = append(f.free[m], until)
		return
	}
	log.CountName("with more started work than they can do at once, which goes on in turn", m.ID)
	f.free[m][slices.Index(f.free[m], slices.Min(f.free[m]))] = until
}

func (f *floor) firstTime(c crew, duration plan.Time, pauses bool) (plan.Span, bool) {
	from := f.plan.Now
	for _, m := range c {
		from = max(from, f.freeFrom(m))
	}
	return f.work(c, from, duration, pauses)
}

// work returns the first time from an instant on in which a crew can work for a duration.
func (f *floor) work(c crew, from, duration plan.Time, pauses bool) (span plan.Span, ok bool) {
	const week, mostWeeks = 7 * 24 * 60, 520
	span, left := plan.Span{From: from, To: from}, duration
	for weeks := 0; left > 0 && weeks < mostWeeks; weeks++ {
		end := span.To + week
		closed := []plan.Span{{From: end, To: end}}
		for _, m := range c {
			closed = append(closed, f.plan.Closed(f.position[m], plan.Span{From: span.To, To: end})...)
		}
		slices.SortFunc(closed, func(a, b plan.Span) int { return cmp.Compare(a.From, b.From) })
		for _, gap := range closed {
			worked := min(left, max(0, gap.From-span.To))
			span.To, left = span.To+worked, left-worked
			if left == 0 {
				break
			}
			if gap.To > span.To && (left == duration || !pauses) {
				span.From, left = gap.To, duration
			}
			span.To = max(span.To, gap.To)
		}
	}
	return span, left == 0
}
