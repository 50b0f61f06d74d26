package setup

import (
	"fmt"
	"maps"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/rule/calendar"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// Words speak of a plan's setup times. Each resource that has any is one part.
type Words struct {
	ix      *plan.Index
	users   [][]int        // by resource, in the whole plan
	detours [][]plan.Setup // by resource, made when first needed
}

// NewWords returns the words for a plan, and whether it needs them.
func NewWords(ix *plan.Index) (*Words, bool) {
	used := slices.ContainsFunc(ix.Plan.Resources, func(r plan.Resource) bool { return len(r.Setups) > 0 })
	return &Words{ix: ix, detours: make([][]plan.Setup, len(ix.Plan.Resources))}, used
}

// Parts keeps the setups of the resources that keep their capacity.
func (w *Words) Parts(c *tell.Conflict) {
	if w.users == nil {
		w.users = c.Users // it has every task at first
	}
	c.Only(tell.Setups, len(c.Users), func(r int) bool { return c.Kept[tell.Capacities][r] && len(w.ix.Plan.Resources[r].Setups) > 0 })
}

// Loosen also shortens the kept setups, where a task that is gone might have run in between.
func (w *Words) Loosen(c *tell.Conflict, loose *plan.Plan) {
	for i := range loose.Resources {
		switch resource, r := &loose.Resources[i], w.ix.Resource(loose.Resources[i].ID); {
		case !c.Kept[tell.Setups][r] || !c.Kept[tell.Capacities][r]:
			resource.Setups, resource.Initial = nil, nil
		case len(c.Users[r]) < len(w.users[r]):
			resource.Setups = w.byDetour(r)
		}
	}
}

// mostFamilies bounds the table of pairs. Beyond it, setups count only while all their tasks do.
const mostFamilies = 1000

// byDetour returns a resource's setups, cut down to what must lie between
// two families even if the tasks that were taken away run between them.
func (w *Words) byDetour(r int) []plan.Setup {
	if w.detours[r] != nil {
		return w.detours[r]
	}
	resource, work := &w.ix.Plan.Resources[r], map[string]plan.Time{}
	for _, t := range w.users[r] {
		task := &w.ix.Plan.Tasks[t]
		if least, known := work[task.Family]; !known || tell.DurationOf(task).Min < least {
			work[task.Family] = tell.DurationOf(task).Min
		}
	}
	if len(work) > mostFamilies {
		return nil
	}
	families := slices.Sorted(maps.Keys(work))
	sources := families
	if resource.Initial != nil && !slices.Contains(families, *resource.Initial) {
		sources = append(slices.Clone(families), *resource.Initial)
	}
	out, in := w.quickest(r, sources, families, work)
	setups := []plan.Setup{}
	for a, from := range sources {
		for b, to := range families {
			if time := min(w.ix.Setup(r, from, to), out[a]+in[b]); time > 0 {
				setups = append(setups, plan.Setup{From: from, To: to, Time: time})
			}
		}
	}
	w.detours[r] = setups
	return setups
}

// quickest returns the least time from each source to the end of another
// family's task, and the least time from another family into each family.
func (w *Words) quickest(r int, sources, families []string, work map[string]plan.Time) (out, in []plan.Time) {
	out, in = slices.Repeat([]plan.Time{plan.MaxTime}, len(sources)), slices.Repeat([]plan.Time{plan.MaxTime}, len(families))
	for a, from := range sources {
		for b, to := range families {
			if a == b {
				continue
			}
			setup := w.ix.Setup(r, from, to)
			out[a] = min(out[a], setup+work[to])
			if a < len(families) {
				in[b] = min(in[b], setup)
			}
		}
	}
	return out, in
}

// Say writes the setups between the families of the conflict's tasks.
func (*Words) Say(w *tell.Writer) {
	for _, r := range w.Positions(tell.Setups) {
		sayOf(w, r, w.Users[r])
	}
}

func sayOf(w *tell.Writer, r int, users []int) {
	resource := &w.Index.Plan.Resources[r]
	var families, times []string
	for _, t := range users {
		if family := w.Index.Plan.Tasks[t].Family; !slices.Contains(families, family) {
			families = append(families, family)
			if len(families) > tell.MostNames {
				break
			}
		}
	}
	add := func(from, to string) {
		if time := w.Index.Setup(r, from, to); time > 0 {
			times = append(times, fmt.Sprintf("%s from %s to %s", w.Clock.Length(time), familyName(from), familyName(to)))
		}
	}
	for _, to := range families {
		for _, from := range families {
			add(from, to)
		}
		if resource.Initial != nil && !slices.Contains(families, *resource.Initial) {
			add(*resource.Initial, to)
		}
	}
	line := words.Safe(resource.ID)
	if resource.Initial != nil {
		line += " starts set up for " + familyName(*resource.Initial) + ", and"
	}
	if len(families) > tell.MostNames || len(times) == 0 {
		w.Say("%s needs time to change over", line)
		return
	}
	w.Say("%s takes %s", line, words.List(tell.Some(times, "setup", func(text string) string { return text }), "and"))
}

func familyName(family string) string {
	if family == "" {
		return "no family"
	}
	return words.Safe(family)
}

// Holds blames the setup from the run before a task, or from what its resource was first set up for.
func (*Words) Holds(s *tell.Schedule) tell.Holds {
	calendars := calendar.NewSet(s.Plan)
	return func(holds []tell.Hold, t int) []tell.Hold {
		for _, u := range s.Uses[t] {
			before := s.Lane(u.Resource).LastBy(s.Slots[t].Start)
			from, to := s.Plan.Resources[u.Resource].Initial, s.Plan.Tasks[t].Family
			if before.Task != tell.None {
				from = &s.Plan.Tasks[before.Task].Family
			}
			if from == nil || s.Index.Setup(u.Resource, *from, to) == 0 {
				continue
			}
			time := s.Index.Setup(u.Resource, *from, to)
			why := func() string {
				text := fmt.Sprintf("%s needs a setup of %s before %s", s.Resource(u.Resource), s.Clock.Length(time), s.Task(t))
				if *from != "" && to != "" && *from != to {
					text += fmt.Sprintf(", from %s to %s", words.Safe(*from), words.Safe(to))
				}
				return text + "."
			}
			ready := min(calendars.Of(u.Resource).After(before.End, time), s.Slots[t].Start)
			holds = append(holds, tell.Hold{Ready: ready, By: before.Task, Resource: u.Resource, Setup: time, Why: why})
		}
		return holds
	}
}
