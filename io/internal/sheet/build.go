package sheet

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
	"example.com/swale/solver/plan"
)

// A builder makes the plan of what was read.
type builder struct {
	input
	options     Options
	book        *book
	jobs        *jobList
	machines    *machineList
	changeovers *changeovers
}

// build turns what was read into a plan, or returns nil if it has problems.
func (b *builder) build() *plan.Plan {
	work := b.book.work
	b.jobs.dropEmpty()
	links := readLinks(b.jobs, work)
	ordered := b.keepsOrder(work, links)
	ids := map[string]*task{}
	for _, j := range b.jobs.list {
		b.arrange(j, ordered, ids)
	}
	b.changeovers.giveOut()
	if len(ids) == 0 && !b.log.Failed() {
		b.log.Fail("%sthere are no tasks under the headers of row %d", work.Prefix(), work.Head)
	}
	if b.log.Failed() {
		return nil
	}
	b.values.NoteUnits()
	b.machines.noteLookalikes()
	p := &plan.Plan{Origin: b.origin(), Unit: plan.Minute, Tasks: make([]plan.Task, 0, len(ids))}
	for _, m := range b.machines.list {
		if !m.shut {
			p.Resources = append(p.Resources, m.Resource)
		}
	}
	for _, j := range b.jobs.list {
		b.addJob(p, j, ordered)
	}
	for _, l := range links {
		if to := &p.Tasks[l.to.position]; l.lag == 0 && (l.kind == "" || l.kind == plan.FinishStart) {
			to.After = append(to.After, l.from.id)
		} else {
			p.Links = append(p.Links, plan.Link{From: l.from.id, To: to.ID, Type: l.kind, Min: l.lag})
		}
	}
	b.noteObjective(p)
	return p
}

// keepsOrder reports whether a job's tasks follow each other. Predecessors
// replace row order, and steps too unless they only tie jobs together.
func (b *builder) keepsOrder(work *table.Table, links []link) bool {
	if len(links) == 0 {
		return true
	}
	if work.Has(header.Step) && !slices.ContainsFunc(links, func(l link) bool { return l.from.job == l.to.job }) {
		return true
	}
	b.log.Note("only %s orders the tasks", work.ByRole[header.After].Name())
	return false
}

func (b *builder) origin() time.Time {
	origin, why := b.options.Origin, "as given"
	if origin.IsZero() {
		origin, why = b.earliestRelease(), "the earliest release"
	}
	if origin.IsZero() {
		year, month, day := b.options.Today.Date()
		origin, why = time.Date(year, month, day, 0, 0, 0, 0, time.UTC), "the start of today; --origin sets another"
	}
	year, month, day := origin.Date()
	origin = time.Date(year, month, day, origin.Hour(), origin.Minute(), 0, 0, time.UTC)
	b.log.Note("the plan starts on %s, %s", origin.Format("Mon 2006-01-02 at 15:04"), why)
	return origin
}

func (b *builder) earliestRelease() (earliest time.Time) {
	take := func(m value.Moment) {
		if m.Kind == value.OnDate && (earliest.IsZero() || m.Seconds < earliest.Unix()) {
			earliest = time.Unix(m.Seconds, 0).UTC()
		}
	}
	for _, j := range b.jobs.list {
		take(j.release)
		for _, t := range j.tasks {
			take(t.release)
		}
	}
	return earliest
}

// instant places a moment in the plan, on the safe side of a whole minute.
func (b *builder) instant(p *plan.Plan, m value.Moment, up bool) plan.Time {
	seconds := m.Seconds
	switch m.Kind {
	case value.OnDate:
		seconds -= p.Origin.Unix()
	case value.OnFirstDay:
		seconds -= int64(p.Origin.Hour()*3600 + p.Origin.Minute()*60)
	case value.Never, value.AfterOrigin:
	}
	spare := (seconds%60 + 60) % 60
	if spare != 0 {
		b.log.Note("releases are rounded up to whole minutes, and due dates down")
	}
	if spare != 0 && up {
		seconds += 60
	}
	return (seconds - spare) / 60
}

func (b *builder) addJob(p *plan.Plan, j *job, ordered bool) {
	out := plan.Job{ID: j.id, Release: b.release(p, j)}
	if j.due.set() {
		out.Due, out.Early = new(b.instant(p, j.due.value, false)), j.early.value
		if j.late.set() {
			out.Late = &j.late.value
		} else if j.at.Table.Has(header.Late) {
			b.log.CountName("without a late cost, and so costing 1 a minute", j.id)
		}
		if *out.Due < 0 {
			b.log.CountName("due before the plan starts", j.id)
		}
	}
	if j.deadline.set() {
		out.Deadline = new(b.instant(p, j.deadline.value, false))
	}
	if !ordered {
		out.Order = plan.ByLinks
	}
	p.Jobs = append(p.Jobs, out)
	for _, t := range j.tasks {
		task := t.inPlan()
		if release := b.instant(p, t.release, true); release > out.Release {
			task.Release = release
		}
		t.position, p.Tasks = len(p.Tasks), append(p.Tasks, task)
	}
}

// release is the job's own, else the earliest that its rows give.
func (b *builder) release(p *plan.Plan, j *job) plan.Time {
	release, found := b.instant(p, j.release, true), j.release.Kind != value.Never
	for _, t := range j.tasks {
		if own := b.instant(p, t.release, true); j.release.Kind == value.Never && t.release.Kind != value.Never && (!found || own < release) {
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

func (b *builder) noteObjective(p *plan.Plan) {
	if len(b.changeovers.order) > 0 && !slices.ContainsFunc(p.Tasks, func(t plan.Task) bool { return t.Family != "" }) {
		b.log.Note("no task has a family, so no changeover applies; --column family=HEADER names their column")
	}
	for _, t := range b.book.used {
		for _, c := range t.Columns {
			if c.Use == "" && header.Key(c.Text) == "priority" {
				b.log.Note("%s is not used: if a higher number matters more, --column %q makes it the cost of a late minute", c.Name(), "late="+c.Text)
			}
		}
	}
	if !slices.ContainsFunc(p.Jobs, func(j plan.Job) bool { return j.Due != nil }) {
		b.log.Note("no job has a due date, so the aim is to finish everything soonest")
		return
	}
	for _, j := range p.Jobs {
		if j.Due == nil {
			b.log.CountName("without a due date, and so never late", j.ID)
		}
	}
}

// arrange puts a job's tasks in order and gives them their ids.
func (b *builder) arrange(j *job, ordered bool, ids map[string]*task) {
	steps := j.tasks[0].at.Table.ByRole[header.Step]
	stepped := steps != nil && steps.Filled > 0
	if stepped {
		slices.SortStableFunc(j.tasks, func(a, b *task) int { return cmp.Compare(a.step, b.step) })
	}
	uses := make(map[string]int, len(j.tasks))
	for _, t := range j.tasks {
		uses[t.name]++
	}
	for i, t := range j.tasks {
		number := strconv.Itoa(i + 1)
		if stepped {
			number = strconv.FormatFloat(t.step, 'f', -1, 64)
		}
		switch {
		case !t.at.Table.Has(header.Job) && b.jobs.table == nil:
			t.id = j.id
		case t.name == "":
			t.id = j.id + "/" + number
		case uses[t.name] > 1 && stepped:
			t.id = j.id + "/" + t.name + " " + number
		default:
			t.id = j.id + "/" + t.name
		}
		const advice = "; for a choice of machines, write them in one cell: M1, M2"
		switch twin := ids[t.id]; {
		case stepped && ordered && i > 0 && j.tasks[i-1].step == t.step:
			b.log.Blame(t.at.In(header.Step), "job %s has step %s in row %d too%s", words.Quote(j.id), number, j.tasks[i-1].at.Row.Number, advice)
		case twin != nil:
			b.log.Blame(t.at.In(header.Task), "task %s is in row %d too%s", words.Quote(t.id), twin.at.Row.Number, advice)
		case !stepped && ordered && i > 0 && t.at.Table.Has(header.Task) && numberedBefore(t.name, j.tasks[i-1].name):
			b.log.Note("tasks run in row order, though their numbers do not rise; --column %q orders them by number", "step="+t.at.In(header.Task).Column.Text)
		}
		ids[t.id] = t
	}
}

func numberedBefore(a, b string) bool {
	if a == "" || a[0] > '9' {
		return false
	}
	x, errA := strconv.Atoi(a)
	y, errB := strconv.Atoi(b)
	return errA == nil && errB == nil && x < y
}
