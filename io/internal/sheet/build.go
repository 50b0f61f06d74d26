package sheet

import (
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/book"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
	"example.com/swale/solver/plan"
)

// A builder makes the plan of what was read.
type builder struct {
	input
	book      *book.Book
	jobs      *jobList
	machines  *machineList
	materials *materials
	clock     *timeline
	links     int // that steps have made
}

// build returns nil if there are problems. links are those of a predecessor column.
func (b *builder) build(links []link) *plan.Plan {
	p := &plan.Plan{Origin: b.clock.origin, Unit: plan.Minute, Now: b.clock.now}
	b.addMachines(p)
	ordered := b.keepsOrder(b.book.Work, links)
	var started []*task
	for _, j := range b.jobs.list {
		release := b.release(j)
		job, listed := b.job(j, release), false
		if ordered {
			var steps []link
			steps, listed = b.stepLinks(j)
			links = append(links, steps...)
		}
		if !listed {
			job.Order = plan.ByLinks
		}
		for _, t := range j.tasks {
			task := b.task(t)
			if t.progress.status == cell.Started {
				started = append(started, t)
			} else if own := max(b.clock.instant(t.release, true), release); own > job.Release {
				task.Release = own
			}
			t.position, p.Tasks = len(p.Tasks), append(p.Tasks, task)
		}
		p.Jobs = append(p.Jobs, job)
	}
	if b.log.Failed() {
		return nil
	}
	addLinks(p, links)
	p.Stocks = b.materials.stocks()
	newFloor(p, b.machines.list).pin(started, b.log)
	b.noteObjective(p)
	return p
}

func (b *builder) addMachines(p *plan.Plan) {
	for _, m := range b.machines.list {
		switch {
		case m.shut:
		case m.isGroup():
			group := plan.Group{ID: m.ID}
			for _, member := range m.members {
				group.Members = append(group.Members, member.ID)
			}
			p.Groups = append(p.Groups, group)
		default:
			p.Resources = append(p.Resources, m.Resource)
		}
	}
	if b.book.Export && !slices.ContainsFunc(p.Resources, func(r plan.Resource) bool { return len(r.Shifts) > 0 }) {
		b.log.Warn("no table gives shifts, so the machines work day and night")
	}
}

// addLinks leaves out those from finished work, and those into work that has started.
func addLinks(p *plan.Plan, links []link) {
	for _, l := range links {
		switch {
		case l.from.progress.status == cell.Finished || l.to.progress.status != cell.Waiting:
		case l.lag == 0 && (l.kind == "" || l.kind == plan.FinishStart):
			p.Tasks[l.to.position].After = append(p.Tasks[l.to.position].After, l.from.id)
		default:
			p.Links = append(p.Links, plan.Link{From: l.from.id, To: l.to.id, Type: l.kind, Min: l.lag})
		}
	}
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

func (b *builder) job(j *job, release plan.Time) plan.Job {
	out := plan.Job{ID: j.id}
	if !slices.ContainsFunc(j.tasks, func(t *task) bool { return t.progress.status == cell.Started }) {
		out.Release = release
	}
	if j.due.set() {
		out.Due, out.Early = new(b.clock.instant(j.due.value, false)), j.early.value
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
		out.Deadline = new(b.clock.instant(j.deadline.value, false))
	}
	if b.book.Export {
		out.Labels = j.labels()
	}
	return out
}

// release is the job's own, else the earliest that its rows give.
func (b *builder) release(j *job) plan.Time {
	release, found := b.clock.instant(j.release, true), j.release.Kind != value.Never
	for _, t := range j.tasks {
		if own := b.clock.instant(t.release, true); j.release.Kind == value.Never && t.release.Kind != value.Never && (!found || own < release) {
			release, found = own, true
		}
	}
	return max(release, 0)
}

func (b *builder) task(t *task) plan.Task {
	task := plan.Task{ID: t.id, Job: t.job.id, Family: t.family}
	closes, pause := false, t.pause
	for _, row := range t.rows() {
		duration := b.values.Whole(row.time.at, row.time.left(&t.progress, row.time.quantity))
		for _, c := range row.crews {
			mode := plan.Mode{Duration: plan.Exactly(duration)}
			for _, m := range c {
				mode.Uses = append(mode.Uses, plan.Use{Resource: m.ID, Amount: plan.Exactly(1)})
				closes = closes || slices.ContainsFunc(m.units(), func(unit *machine) bool { return len(unit.Shifts)+len(unit.Closed) > 0 })
				pause = pause && !m.noPause
			}
			task.Modes = append(task.Modes, mode)
		}
	}
	if len(task.Modes) > plan.MaxModes {
		b.log.Blame(t.machines, "a task may choose among at most %s", words.Count(plan.MaxModes, "machine"))
	}
	task.Pause = closes && pause
	task.Takes, task.Gives = b.materials.portions(t)
	if b.book.Export && t.description != "" {
		task.Labels = &plan.Labels{{Name: "description", Value: t.description}}
	}
	return task
}

func (b *builder) noteObjective(p *plan.Plan) {
	if len(b.book.Holding(answers.Changeovers)) > 0 && !slices.ContainsFunc(p.Tasks, func(t plan.Task) bool { return t.Family != "" }) {
		b.log.Note("no task has a family, so no changeover applies; --column family=HEADER names their column")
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
