package conflict

import (
	"fmt"
	"slices"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/cp/overload"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule"
	"example.com/swale/solver/plan"
)

// A sum is a conflict of more work than there is time for. Its selection has the tasks and their pins.
type sum struct {
	*writer
	overload *overload.Overload // nil for a chain that fits no week
	counted  []int
}

func findSum(ix *plan.Index) *sum {
	m, err := rule.Model(ix, 0)
	if err != nil {
		return nil
	}
	g, s := precedence.New(m), &sum{}
	tasks := overload.FindChain(ix, g)
	involved := tasks
	if tasks == nil {
		s.overload = overload.Find(ix, g)
		if s.overload == nil {
			return nil
		}
		tasks, involved = s.overload.Tasks, slices.Concat(s.overload.Tasks, s.overload.Limiting)
	}
	kept := everything(ix)
	clear(kept.has[taskRule])
	for _, t := range involved {
		kept.has[taskRule][t] = true
	}
	kept.dropIdle(ix)
	for _, t := range tasks {
		s.counted = append(s.counted, int(t))
	}
	s.writer = newWriter(ix, kept)
	return s
}

// isLarge reports whether it says more than a list of rules would. Of pins, a planner wants to know the few to lift.
func (s *sum) isLarge() bool {
	return len(s.counted) > mostNames && len(s.kept.positions(pinRule)) == 0
}

func (s *sum) describe() []string {
	if s.overload == nil {
		return slices.Concat(s.section(s.chain), shortened(s.section(s.shifts)), shortened(s.section(s.pins)))
	}
	return slices.Concat(s.section(s.load), shortened(s.section(s.pins)))
}

func (s *sum) chain() {
	s.say("%s must follow each other closely, and fit their resources' open times in no week", s.tasks(s.counted))
	var waits []plan.Range
	for _, i := range s.kept.positions(maxLag) {
		waits = append(waits, plan.Exactly(*s.kept.links[i].Max))
	}
	if len(waits) > 0 {
		s.say("they take %s in all, and their links allow waits of at most %s", s.workTime(s.workOf(s.counted)), s.clock.Length(hull(waits).Max))
	}
}

// shifts writes one line for the resources that have the same hours.
func (s *sum) shifts() {
	all := s.ix.Plan.Resources
	for _, group := range grouped(s.kept.positions(calendarRule), func(r int) string { return fmt.Sprint(all[r].Shifts, all[r].Closed) }) {
		names := some(group, "resource", func(r int) string { return words.Safe(all[r].ID) })
		s.say("%s%s %s", when(len(group) > 1, "each of "), words.List(names, "and"), s.hours(&all[group[0]], nil))
	}
}

func (s *sum) load() {
	o, all := s.overload, s.ix.Plan.Resources
	first, count := &all[o.Resources[0]], words.Count(len(o.Tasks), "task")
	name := words.List(some(o.Resources, "resource", func(r int32) string { return words.Safe(all[r].ID) }), "and")
	need, open := s.workTime(o.Need), s.workTime(o.Open)
	switch {
	case len(o.Resources) > 1:
		s.say("%s, %s need %s between them for %s, but are open for %s in all", s.stretch(), name, need, count, open)
	case o.Places > 1:
		s.say("%s, %s needs %s for %s, but has %s: %s at a time, open for %s",
			s.stretch(), name, need, count, open, words.Int(o.Places), s.workTime(o.Open/o.Places))
	default:
		s.say("%s, %s needs %s for %s, but is open for %s", s.stretch(), name, need, count, open)
	}
	if o.Amount > 1 {
		s.say("each takes %s or more of the %s that %s has, so at most %s can run at a time",
			words.Int(o.Amount), words.Int(first.Limit()), name, words.Int(o.Places))
	}
	if len(o.Resources) == 1 && first.Kind == plan.Batch && first.Limit() > 1 {
		s.say("that is with the fewest batches: each holds %s, of one family and length", words.Int(first.Limit()))
	}
	if o.Setups > 0 {
		s.say("at least %s of that is changeovers between %s families", s.workTime(o.Setups), words.Int(o.Families))
	}
	s.say("%s cannot start before %s and must end by %s", s.tasks(s.counted), s.clock.Instant(o.From), s.clock.Instant(o.To))
}

// stretch names the overloaded time as a day or a week, where it lies within one.
func (s *sum) stretch() string {
	from, to := s.overload.From, s.overload.To
	if s.clock.Dated() && s.clock.OnCalendar(to) {
		const day = 24 * time.Hour
		first, last := s.clock.Wall(from).Truncate(day), s.clock.Wall(to).Add(-time.Second).Truncate(day)
		monday := first.AddDate(0, 0, -(int(first.Weekday())+6)%7)
		switch {
		case first.Equal(last) && s.clock.Wall(to).Sub(s.clock.Wall(from)) >= day/4:
			return "on " + s.clock.Date(from)
		case last.Sub(first) >= 4*day && last.Sub(monday) < 7*day:
			return "in the week of " + s.clock.Date(from-int64(first.Sub(monday).Seconds())/s.clock.Step())
		}
	}
	return fmt.Sprintf("from %s to %s", s.clock.Instant(from), s.clock.Instant(to))
}
