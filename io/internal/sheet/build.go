package sheet

import (
	"slices"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/solver/plan"
)

// assign reads the machine of every task, now that all their names are known.
func (r *reader) assign() {
	r.roster = r.newRoster()
	modes := 0
	for _, j := range r.jobs.list {
		for _, t := range j.tasks {
			t.crews = r.roster.crewsOf(t)
			if modes += len(t.crews); modes > plan.MaxRules {
				r.blame(t.machines, "the tasks have more than %s choices of machine in all, which is the limit", words.Int(plan.MaxRules))
				return
			}
		}
	}
}

// build turns what was read into a plan, or returns nil if it has problems.
func (r *reader) build(work *table) *plan.Plan {
	r.dropEmptyJobs()
	links := r.readLinks(work)
	ordered := r.keepsOrder(work, links)
	ids := make(map[string]*task, r.tasks)
	for _, j := range r.jobs.list {
		r.arrange(j, ordered, ids)
	}
	r.giveOutChangeovers()
	if r.tasks == 0 && len(r.faults.Problems) == 0 {
		r.faults.Add(fault.Problem{Message: work.prefix() + "there are no tasks under the headers of row " + words.Int(work.head)})
	}
	if len(r.faults.Problems) > 0 {
		return nil
	}
	r.noteUnits()
	r.noteLookalikes()
	p := &plan.Plan{Origin: r.origin(), Unit: plan.Minute, Tasks: make([]plan.Task, 0, r.tasks)}
	for _, m := range r.machines.list {
		if !m.shut {
			p.Resources = append(p.Resources, m.Resource)
		}
	}
	for _, j := range r.jobs.list {
		r.addJob(p, j, ordered)
	}
	for _, l := range links {
		if to := &p.Tasks[l.to.position]; l.lag == 0 && (l.kind == "" || l.kind == plan.FinishStart) {
			to.After = append(to.After, l.from.id)
		} else {
			p.Links = append(p.Links, plan.Link{From: l.from.id, To: to.ID, Type: l.kind, Min: l.lag})
		}
	}
	r.noteObjective(p)
	return p
}

func (r *reader) dropEmptyJobs() {
	all := r.jobs
	r.jobs = names[job]{}
	for _, j := range all.list {
		switch {
		case len(j.tasks) > 0:
			r.jobs.add(j.id, j)
		case j.at.table != r.jobList && (j.due.set() || j.release.kind != never):
			r.blame(place{table: j.at.table, row: j.at.row}, "job %s has dates, but no machine and no duration", words.Quote(j.id))
		default:
			r.countName("left out for having no tasks", j.id)
		}
	}
}

// keepsOrder reports whether a job's tasks follow each other. Predecessors
// replace row order, and steps too unless they only tie jobs together.
func (r *reader) keepsOrder(work *table, links []link) bool {
	if len(links) == 0 {
		return true
	}
	if work.has(header.Step) && !slices.ContainsFunc(links, func(l link) bool { return l.from.job == l.to.job }) {
		return true
	}
	r.note("only %s orders the tasks", work.role[header.After].name())
	return false
}

func (r *reader) origin() time.Time {
	origin, why := r.options.Origin, "as given"
	if origin.IsZero() {
		origin, why = r.earliestRelease(), "the earliest release"
	}
	if origin.IsZero() {
		year, month, day := r.options.Today.Date()
		origin, why = time.Date(year, month, day, 0, 0, 0, 0, time.UTC), "the start of today; --origin sets another"
	}
	year, month, day := origin.Date()
	origin = time.Date(year, month, day, origin.Hour(), origin.Minute(), 0, 0, time.UTC)
	r.note("the plan starts on %s, %s", origin.Format("Mon 2006-01-02 at 15:04"), why)
	return origin
}

func (r *reader) earliestRelease() (earliest time.Time) {
	take := func(m moment) {
		if m.kind == onDate && (earliest.IsZero() || m.seconds < earliest.Unix()) {
			earliest = time.Unix(m.seconds, 0).UTC()
		}
	}
	for _, j := range r.jobs.list {
		take(j.release)
		for _, t := range j.tasks {
			take(t.release)
		}
	}
	return earliest
}

// instant places a moment in the plan, on the safe side of a whole minute.
func (r *reader) instant(p *plan.Plan, m moment, up bool) plan.Time {
	seconds := m.seconds
	switch m.kind {
	case onDate:
		seconds -= p.Origin.Unix()
	case onFirstDay:
		seconds -= int64(p.Origin.Hour()*3600 + p.Origin.Minute()*60)
	case never, afterOrigin:
	}
	spare := (seconds%60 + 60) % 60
	if spare != 0 {
		r.note("releases are rounded up to whole minutes, and due dates down")
	}
	if spare != 0 && up {
		seconds += 60
	}
	return (seconds - spare) / 60
}

func (r *reader) addJob(p *plan.Plan, j *job, ordered bool) {
	out := plan.Job{ID: j.id, Release: r.release(p, j)}
	if j.due.set() {
		out.Due, out.Early = new(r.instant(p, j.due.value, false)), j.early.value
		if j.late.set() {
			out.Late = &j.late.value
		} else if j.at.table.has(header.Late) {
			r.countName("without a late cost, and so costing 1 a minute", j.id)
		}
		if *out.Due < 0 {
			r.countName("due before the plan starts", j.id)
		}
	}
	if j.deadline.set() {
		out.Deadline = new(r.instant(p, j.deadline.value, false))
	}
	if !ordered {
		out.Order = plan.ByLinks
	}
	p.Jobs = append(p.Jobs, out)
	for _, t := range j.tasks {
		task := t.inPlan()
		if release := r.instant(p, t.release, true); release > out.Release {
			task.Release = release
		}
		t.position, p.Tasks = len(p.Tasks), append(p.Tasks, task)
	}
}

// release is the job's own, else the earliest that its rows give.
func (r *reader) release(p *plan.Plan, j *job) plan.Time {
	release, found := r.instant(p, j.release, true), j.release.kind != never
	for _, t := range j.tasks {
		if own := r.instant(p, t.release, true); j.release.kind == never && t.release.kind != never && (!found || own < release) {
			release, found = own, true
		}
	}
	return max(release, 0)
}

func (t *task) inPlan() plan.Task {
	task := plan.Task{ID: t.id, Job: t.job.id, Family: t.family, Modes: make([]plan.Mode, len(t.crews))}
	closes, pause := false, t.pause
	for i, crew := range t.crews {
		task.Modes[i].Duration = plan.Exactly(t.duration)
		for _, m := range crew {
			task.Modes[i].Uses = append(task.Modes[i].Uses, plan.Use{Resource: m.ID, Amount: plan.Exactly(1)})
			closes, pause = closes || len(m.Shifts) > 0, pause && !m.noPause
		}
	}
	task.Pause = closes && pause
	return task
}

func (r *reader) noteObjective(p *plan.Plan) {
	if len(r.changeovers.order) > 0 && !slices.ContainsFunc(p.Tasks, func(t plan.Task) bool { return t.Family != "" }) {
		r.note("no task has a family, so no changeover applies; --column family=HEADER names their column")
	}
	for _, t := range r.tables {
		for _, c := range t.columns {
			if c.use == "" && header.Key(c.Text) == "priority" {
				r.note("%s is not used: if a higher number matters more, --column %q makes it the cost of a late minute", c.name(), "late="+c.Text)
			}
		}
	}
	if !slices.ContainsFunc(p.Jobs, func(j plan.Job) bool { return j.Due != nil }) {
		r.note("no job has a due date, so the aim is to finish everything soonest")
		return
	}
	for _, j := range p.Jobs {
		if j.Due == nil {
			r.countName("without a due date, and so never late", j.ID)
		}
	}
}
