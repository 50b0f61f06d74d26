package plan

import (
	"slices"

	"example.com/swale/internal/near"
)

func (v *validator) job(j *Job) {
	v.identify(j.ID, v.Job(j.ID))
	if j.ID != "" && v.Job(j.ID) == v.position && len(v.tasksOf[v.position]) == 0 && !v.hasStrayTask() {
		v.fail("", "has no task; give one job = %s", quote(j.ID))
	}
	v.time("release", j.Release)
	v.optionalTime("deadline", j.Deadline)
	v.optionalTime("due", j.Due)
	v.weight("early", j.Early)
	v.optionalWeight("late", j.Late)
	v.optionalWeight("flow", j.Flow)
	v.optionalWeight("skip", j.Skip)
	choice(v, "order", j.Order, Listed, AnyOrder, ByLinks)
	v.labels("labels", j.Labels)
}

// hasStrayTask reports whether a task names a job that does not exist. That is
// then the problem to show, and probably the reason for a job without tasks.
func (v *validator) hasStrayTask() bool {
	if v.stray == nil {
		v.stray = new(false)
		for t := range v.Plan.Tasks {
			*v.stray = *v.stray || v.jobOf[t] < 0 && v.Plan.Tasks[t].Job != ""
		}
	}
	return *v.stray
}

func (v *validator) task(t *Task) {
	first := v.position
	if len(v.tasks) < len(v.Plan.Tasks) {
		first = v.Task(t.ID)
	}
	v.identify(t.ID, first)
	if t.Job != "" && v.jobOf[v.position] < 0 {
		refer(v, "job", t.Job, v.jobs, v.Plan.Jobs)
	}
	if t.Family == AnyFamily {
		v.fail("family", "%q stands for any family in a setup, so no task can have it", AnyFamily)
	}
	v.time("release", t.Release)
	v.optionalTime("deadline", t.Deadline)
	if t.Route != "" && t.Job == "" {
		v.fail("route", "a route is one way to do a job, so the task needs a job")
	}
	v.portions("takes", t.Takes)
	v.portions("gives", t.Gives)
	v.labels("labels", t.Labels)
	v.count("after", len(t.After), MaxRules)
	v.count("mode", len(t.Modes), MaxModes)
	if len(t.Modes) == 0 {
		v.fail("mode", "needs a duration, or at least one mode")
	}
	for v.item = range t.After {
		refer(v, "after", t.After[v.item], v.tasks, v.Plan.Tasks)
	}
	for v.item = range t.Modes {
		v.mode(&t.Modes[v.item], len(t.Modes) > 1)
	}
}

func (v *validator) mode(m *Mode, several bool) {
	if fault := sizeFault(m.Duration, MaxTime); fault != "" && several {
		v.fail("mode", "the duration of mode %d %s", v.item+1, fault)
	} else if fault != "" {
		v.fail("duration", "duration %s", fault)
	}
	v.optionalWeight("mode", m.Cost)
	v.lists++
	for _, use := range m.Uses {
		v.name = use.Resource
		v.use(use)
	}
	v.name = ""
}

func (v *validator) use(use Use) {
	r, known := v.resources[use.Resource]
	if g := v.Group(use.Resource); !known && g >= 0 {
		r, known = len(v.Plan.Resources)+g, true
		if use.Amount.Min < use.Amount.Max {
			v.fail("mode", "%s is a group, so its amount is a number of members and no range", quote(use.Resource))
		}
	}
	twice := known && v.repeats(r)
	switch {
	case use.Resource == "":
		v.fail("mode", "uses a resource without a name")
	case !known && !v.reported(use.Resource):
		refer(v, "mode", use.Resource, v.resources, v.Plan.Resources)
	case twice:
		v.fail("mode", "uses %s twice in one mode", quote(use.Resource))
	}
	if fault := sizeFault(use.Amount, MaxAmount); fault != "" {
		v.fail("mode", "the amount of %s %s", quote(use.Resource), fault)
	}
}

// reported lets a missing resource be blamed once, however many tasks use it.
func (v *validator) reported(resource string) bool {
	for _, p := range v.Problems {
		if p.Name == resource {
			return true
		}
	}
	return false
}

func (v *validator) link(l *Link) {
	v.lag(l.From, l.To, l.Type)
	v.time("min", l.Min)
	v.optionalTime("max", l.Max)
}

func (v *validator) lag(from, to string, kind LinkType) {
	refer(v, "from", from, v.tasks, v.Plan.Tasks)
	refer(v, "to", to, v.tasks, v.Plan.Tasks)
	choice(v, "type", kind, FinishStart, StartStart, FinishFinish, StartFinish)
}

// subject checks that exactly one of a task and a job is named, and returns the task's position or -1.
func (v *validator) subject(task, job string) int {
	switch {
	case task != "" && job != "":
		v.fail("job", "names both a task and a job; keep one")
	case task != "":
		return refer(v, "task", task, v.tasks, v.Plan.Tasks)
	case job != "":
		refer(v, "job", job, v.jobs, v.Plan.Jobs)
	default:
		v.fail("", "needs a task or a job")
	}
	return -1
}

func (v *validator) pin(pin *Pin) {
	t := v.subject(pin.Task, pin.Job)
	v.window("start", pin.Start)
	v.window("end", pin.End)
	switch {
	case pin.Mode == 0:
	case pin.Task == "":
		v.fail("mode", "only a task has a mode")
	case t >= 0 && (pin.Mode < 0 || pin.Mode > len(v.Plan.Tasks[t].Modes)):
		v.fail("mode", "task %s has no mode %d; it has %d, counted from 1", quote(pin.Task), pin.Mode, len(v.Plan.Tasks[t].Modes))
	}
	switch {
	case valueOr(pin.Present, true):
	case pin.Task != "":
		v.fail("present", "only a whole job can be left out")
	case pin.Start != nil || pin.End != nil:
		v.fail("present", "a job that is left out has no start or end")
	case pin.Route != "":
		v.fail("present", "a job that is left out has no route")
	}
	v.pinnedMember(pin, t)
	v.pinnedRoute(pin)
}

func (v *validator) pinnedMember(pin *Pin, task int) {
	switch {
	case pin.Member == "":
	case pin.Task == "":
		v.fail("member", "only a task uses a member of a group")
	case v.Resource(pin.Member) < 0:
		refer(v, "member", pin.Member, v.resources, v.Plan.Resources)
	case task >= 0 && !v.mayUseAny(task, []string{pin.Member}):
		v.fail("member", "task %s names neither %s nor a group that has it", quote(pin.Task), quote(pin.Member))
	}
}

func (v *validator) pinnedRoute(pin *Pin) {
	switch j := v.Job(pin.Job); {
	case pin.Route == "":
	case pin.Job == "":
		v.fail("route", "only a job takes a route")
	case j >= 0 && !slices.Contains(v.RoutesOf(j), pin.Route):
		v.fail("route", "job %s has no route %s%s", quote(pin.Job), quote(pin.Route), near.Hint(pin.Route, slices.Values(v.RoutesOf(j))))
	}
}

func (v *validator) window(key string, r *Range) {
	if r == nil {
		return
	}
	v.time(key, r.Min)
	if r.Max != r.Min {
		v.time(key, r.Max)
	}
	if r.Min > r.Max {
		v.fail(key, "the window for its %s ends before it begins", key)
	}
}
