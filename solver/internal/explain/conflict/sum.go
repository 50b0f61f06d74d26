package conflict

import (
	"fmt"
	"slices"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/cp/overload"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule"
	"example.com/swale/solver/internal/rule/calendar"
	"example.com/swale/solver/internal/rule/link"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// A sum is a conflict of more work than there is time for. Its selection has the tasks and their pins.
type sum struct {
	*tell.Writer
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
	clear(kept.Kept[tell.Tasks])
	for _, t := range involved {
		kept.Kept[tell.Tasks][t] = true
	}
	kept.dropIdle()
	for _, t := range tasks {
		s.counted = append(s.counted, int(t))
	}
	s.Writer = tell.NewWriter(&kept.Conflict)
	return s
}

// isLarge reports whether it says more than a list of rules would. Of pins, a planner wants to know the few to lift.
func (s *sum) isLarge() bool {
	return len(s.counted) > tell.MostNames && len(s.Positions(tell.Pins)) == 0
}

func (s *sum) describe() []string {
	if s.overload == nil {
		return slices.Concat(s.Section(s.chain), shortened(s.Section(calendar.SayHours)), shortened(s.Section(pins)))
	}
	return slices.Concat(s.Section(s.load), shortened(s.Section(pins)))
}

func (s *sum) chain(*tell.Writer) {
	s.Say("%s must follow each other closely, and fit their resources' open times in no week", s.Tasks(s.counted))
	if waits := link.MaxLags(s.Conflict); len(waits) > 0 {
		s.Say("they take %s in all, and their links allow waits of at most %s", s.WorkTime(s.WorkOf(s.counted)), s.Clock.Length(slices.Max(waits)))
	}
}

func (s *sum) load(*tell.Writer) {
	o, all := s.overload, s.Index.Plan.Resources
	first, count := &all[o.Resources[0]], words.Count(len(o.Tasks), "task")
	name := words.List(tell.Some(o.Resources, "resource", func(r int32) string { return words.Safe(all[r].ID) }), "and")
	need, open := s.WorkTime(o.Need), s.WorkTime(o.Open)
	switch {
	case len(o.Resources) > 1:
		s.Say("%s, %s need %s between them for %s, but are open for %s in all", s.stretch(), name, need, count, open)
	case o.Places > 1:
		s.Say("%s, %s needs %s for %s, but has %s: %s at a time, open for %s",
			s.stretch(), name, need, count, open, words.Int(o.Places), s.WorkTime(o.Open/o.Places))
	default:
		s.Say("%s, %s needs %s for %s, but is open for %s", s.stretch(), name, need, count, open)
	}
	if o.Amount > 1 {
		s.Say("each takes %s or more of the %s that %s has, so at most %s can run at a time",
			words.Int(o.Amount), words.Int(first.Limit()), name, words.Int(o.Places))
	}
	if len(o.Resources) == 1 && first.Kind == plan.Batch && first.Limit() > 1 {
		s.Say("that is with the fewest batches: each holds %s, of one family and length", words.Int(first.Limit()))
	}
	if o.Setups > 0 {
		s.Say("at least %s of that is changeovers between %s families", s.WorkTime(o.Setups), words.Int(o.Families))
	}
	s.Say("%s cannot start before %s and must end by %s", s.Tasks(s.counted), s.Clock.Instant(o.From), s.Clock.Instant(o.To))
}

// stretch names the overloaded time as a day or a week, where it lies within one.
func (s *sum) stretch() string {
	from, to := s.overload.From, s.overload.To
	if s.Clock.Dated() && s.Clock.OnCalendar(to) {
		const day = 24 * time.Hour
		first, last := s.Clock.Wall(from).Truncate(day), s.Clock.Wall(to).Add(-time.Second).Truncate(day)
		monday := first.AddDate(0, 0, -(int(first.Weekday())+6)%7)
		switch {
		case first.Equal(last) && s.Clock.Wall(to).Sub(s.Clock.Wall(from)) >= day/4:
			return "on " + s.Clock.Date(from)
		case last.Sub(first) >= 4*day && last.Sub(monday) < 7*day:
			return "in the week of " + s.Clock.Date(from-int64(first.Sub(monday).Seconds())/s.Clock.Step())
		}
	}
	return fmt.Sprintf("from %s to %s", s.Clock.Instant(from), s.Clock.Instant(to))
}
