package report

import (
	"cmp"
	"slices"
	"strings"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// addCrews gives each changeover that needs somebody to its machine's run, and a run of its own to each of its crew.
func (r *Report) addCrews(schedule plan.Schedule) {
	changeovers, crews := solver.Changeovers(r.Index, schedule), map[int]bool{}
	for i := range changeovers {
		c := &changeovers[i]
		if c.Start == c.End || len(c.Setup.Uses.All()) == 0 {
			continue
		}
		runs := r.Runs[c.Resource]
		at, _ := slices.BinarySearchFunc(runs, c.End, func(run Run, t plan.Time) int { return cmp.Compare(run.Start, t) })
		if k := slices.IndexFunc(runs[at:], func(run Run) bool { return run.Task == c.Task }); k >= 0 {
			runs[at+k].Crewed = c
		}
		for _, use := range c.Setup.Uses.All() {
			if crew := r.Resource(use.Resource); use.Amount.Min > 0 {
				r.Runs[crew], crews[crew] = append(r.Runs[crew], Run{Task: c.Task, Start: c.Start, End: c.End, Amount: use.Amount.Min, Setting: c}), true
			}
		}
	}
	for crew := range crews {
		slices.SortStableFunc(r.Runs[crew], func(a, b Run) int { return cmp.Compare(a.Start, b.Start) })
	}
}

// People tells which resources join in the work of another: those that change machines over, and those
// that a mode names after its first resource, themselves or by a group. A plan has no other sign of a person.
func (r *Report) People() []bool {
	people := make([]bool, len(r.Plan.Resources))
	add := func(uses []plan.Use) {
		for _, use := range uses {
			if g := r.Group(use.Resource); g >= 0 {
				for _, member := range r.MembersOf(g) {
					people[member] = true
				}
			} else {
				people[r.Resource(use.Resource)] = true
			}
		}
	}
	for t := range r.Plan.Tasks {
		modes := r.Plan.Tasks[t].Modes
		for _, mode := range modes {
			add(helpersIn(mode, modes))
		}
	}
	for _, resource := range r.Plan.Resources {
		for _, setup := range resource.Setups {
			add(setup.Uses.All())
		}
	}
	return people
}

// helpersIn returns a mode's uses but the one that says where the work is done: the first
// that tells it from the task's other modes, or else the first of all.
func helpersIn(mode plan.Mode, modes []plan.Mode) []plan.Use {
	place := slices.IndexFunc(mode.Uses, func(use plan.Use) bool {
		return slices.ContainsFunc(modes, func(other plan.Mode) bool { return !slices.Contains(other.Uses, use) })
	})
	place = max(place, 0)
	return slices.Delete(slices.Clone(mode.Uses), place, min(place+1, len(mode.Uses)))
}

// With names what else a run on a resource takes: the machine for a person, the people for a machine.
func (r *Report) With(resource int, run Run) string {
	if run.Setting != nil {
		return r.Plan.Resources[run.Setting.Resource].ID
	}
	return named(slices.DeleteFunc(r.UsesOf(run.Task, r.Slots[run.Task]), func(use plan.Use) bool {
		return use.Resource == r.Plan.Resources[resource].ID
	}))
}

// Setters names the crew of a changeover.
func Setters(c *solver.Changeover) string { return named(c.Setup.Uses.All()) }

// Route returns the route that a job takes, or "".
func (r *Report) Route(job int) string {
	for _, t := range r.TasksOf(job) {
		if route := r.Plan.Tasks[t].Route; route != "" && r.Slots[t] != nil {
			return route
		}
	}
	return ""
}

// LabelsOf returns a task's labels, after those of its job that it does not have itself.
func (r *Report) LabelsOf(task int) *plan.Labels {
	own, job := r.Plan.Tasks[task].Labels, r.JobOf(task)
	if job < 0 {
		return own
	}
	inherited := slices.DeleteFunc(slices.Clone(r.Plan.Jobs[job].Labels.All()), func(label plan.Label) bool {
		_, overridden := own.Get(label.Name)
		return overridden
	})
	return new(plan.Labels(append(inherited, own.All()...)))
}

// Tell writes labels on one line: "customer Ostwerk, quantity 30".
func Tell(labels *plan.Labels) string {
	parts := make([]string, len(labels.All()))
	for i, label := range labels.All() {
		parts[i] = label.Name + " " + label.Value
	}
	return strings.Join(parts, ", ")
}

// Source says what ends a shortage.
func (r *Report) Source(s solver.Shortage) string {
	switch {
	case s.Covered == nil:
		return "nothing"
	case s.From < 0:
		return "a receipt"
	default:
		return r.Plan.Tasks[s.From].ID
	}
}
