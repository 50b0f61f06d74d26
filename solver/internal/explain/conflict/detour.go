package conflict

import (
	"maps"
	"slices"

	"example.com/swale/solver/plan"
)

// mostFamilies bounds the table of pairs. Beyond it, setups count only while all their tasks do.
const mostFamilies = 1000

// setupsByDetour returns a resource's setups, cut down to what must lie between
// two families even if the tasks that were taken away run between them.
func (l *loosener) setupsByDetour(r int) []plan.Setup {
	if l.detours[r] != nil {
		return l.detours[r]
	}
	resource, work := &l.ix.Plan.Resources[r], map[string]plan.Time{}
	for _, t := range l.users[r] {
		task := &l.ix.Plan.Tasks[t]
		if least, known := work[task.Family]; !known || durationOf(task).Min < least {
			work[task.Family] = durationOf(task).Min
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
	out, in := l.quickest(r, sources, families, work)
	setups := []plan.Setup{}
	for a, from := range sources {
		for b, to := range families {
			if time := min(l.ix.Setup(r, from, to), out[a]+in[b]); time > 0 {
				setups = append(setups, plan.Setup{From: from, To: to, Time: time})
			}
		}
	}
	l.detours[r] = setups
	return setups
}

// quickest returns the least time from each source to the end of another
// family's task, and the least time from another family into each family.
func (l *loosener) quickest(r int, sources, families []string, work map[string]plan.Time) (out, in []plan.Time) {
	out, in = slices.Repeat([]plan.Time{plan.MaxTime}, len(sources)), slices.Repeat([]plan.Time{plan.MaxTime}, len(families))
	for a, from := range sources {
		for b, to := range families {
			if a == b {
				continue
			}
			setup := l.ix.Setup(r, from, to)
			out[a] = min(out[a], setup+work[to])
			if a < len(families) {
				in[b] = min(in[b], setup)
			}
		}
	}
	return out, in
}
