package sheet

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
	"example.com/swale/solver/plan"
)

type task struct {
	id       string // in the plan
	position int    // in the plan
	name     string // within its job
	job      *job
	at       table.Place
	step     float64
	machines table.Place // read once all the machines' names are known
	crews    crews
	duration plan.Time
	family   string
	release  value.Moment
	pause    bool
}

// A taskReader gives the jobs their tasks, from any layout.
type taskReader struct {
	input
	jobs     *jobList
	machines *machineList
}

func (r *taskReader) read(b *book) {
	switch b.layout {
	case taskRows:
		r.readTasks(b.work)
	case routingRows:
		r.readRoutings(b.work)
	case flowShop:
		r.readFlowShop(b.work, b.stages)
	}
}

// readTasks reads a table with one row a task.
func (r *taskReader) readTasks(t *table.Table) {
	var j *job
	for at := range t.Data(r.log) {
		name := r.values.Name(at.In(header.Job))
		if !t.Has(header.Job) {
			name = cmp.Or(r.values.Name(at.In(header.Task)), "row "+strconv.Itoa(at.Row.Number))
		}
		switch {
		case name != "" && r.isCaption(at, name):
			r.log.CountRow("skipped as a remark", at)
			j = nil
			continue
		case name != "" && (j == nil || name != j.id):
			j = r.jobs.named(at.In(header.Job), name)
		case j == nil:
			r.log.Blame(at.In(header.Job), "there is no job here or in the row above")
			continue
		}
		release := r.jobs.readColumns(j, at)
		switch {
		case !isHeading(at):
			r.readTask(j, at).release = release
		case len(j.tasks) > 0:
			r.log.CountRow("read as no task, having no machine and no duration", at)
			fallthrough
		default:
			j.release = cmp.Or(release, j.release)
		}
	}
}

// isCaption reports whether a lone text in the job column can head no job.
func (r *taskReader) isCaption(at table.Place, name string) bool {
	last := at.Row == &at.Table.Rows[len(at.Table.Rows)-1]
	return table.OwnCells(at.Row) == 1 && isHeading(at) && (last || r.jobs.table != nil && r.jobs.find(name) == nil)
}

// isHeading reports whether a row only introduces a job, whose tasks follow.
func isHeading(p table.Place) bool {
	return p.Table.Has(header.Job) && !slices.ContainsFunc(taskColumns[1:], func(role header.Role) bool { return !p.In(role).Cell().Blank() })
}

// readRoutings gives each job the tasks that are listed once for its product.
func (r *taskReader) readRoutings(t *table.Table) {
	r.log.Note("each job takes the tasks of its product")
	routings, product := map[string][]table.Place{}, ""
	for at := range t.Data(r.log) {
		product = cmp.Or(r.jobs.families.read(at.In(header.Family)), product)
		if product == "" {
			r.log.Blame(at.In(header.Family), "there is no product here or in the row above")
		}
		routings[product] = append(routings[product], at)
	}
	tasks := 0
	for _, j := range r.jobs.list {
		tasks += len(routings[j.family])
		if tasks > plan.MaxTasks {
			r.log.Blame(j.at, "the jobs come to more than %s, which is the limit", words.Count(plan.MaxTasks, "task"))
			return
		}
	}
	for _, j := range r.jobs.list {
		if routings[j.family] == nil {
			r.log.Blame(j.at.In(header.Family), "%s lists no tasks for the product %s%s", t.Title(), words.Quote(j.family), near.Hint(j.family, r.jobs.families.all(r.log)))
		}
		for _, at := range routings[j.family] {
			r.readTask(j, at)
		}
	}
}

func (r *taskReader) readTask(j *job, at table.Place) *task {
	t := &task{
		name: r.values.Name(at.In(header.Task)), job: j, at: at, machines: at.In(header.Machine),
		duration: r.duration(j, at), family: j.family, pause: r.values.Pauses(at.In(header.Pause)),
	}
	if step := at.In(header.Step); step.Column != nil && step.Column.Filled > 0 {
		t.step = r.step(step)
	}
	j.tasks = append(j.tasks, t)
	return t
}

// step reads 10, 0010 or "Op 10".
func (r *taskReader) step(at table.Place) float64 {
	text := cell.Fold(at.Cell().Text)
	for len(text) > 1 && (text[0] >= 'a' && text[0] <= 'z' || text[0] == ' ' || text[0] == '#' || text[0] == '-') {
		text = text[1:]
	}
	step, err := cell.Number(text, cell.Point)
	switch {
	case at.Cell().Blank():
		r.log.Blame(at, "the step is missing")
	case err != nil || table.Unreadable(at.Cell()) != nil:
		r.values.Refuse(at, errors.New("is not a step's number"))
	}
	return step
}

// duration is the row's own, else quantity × cycle time, with any setup time on top.
func (r *taskReader) duration(j *job, at table.Place) plan.Time {
	source := at.In(header.Duration)
	minutes, ok := r.values.Length(source)
	if cycle := at.In(header.Cycle); cell.IsNone(source.Cell().Text) && cycle.Column != nil {
		source = cycle
		minutes, ok = r.values.Length(cycle)
		switch counted := at.Table.Has(header.Quantity) || r.jobs.table != nil && r.jobs.table.Has(header.Quantity); {
		case j.hasQuantity:
			r.log.Note("a duration is the quantity × the cycle time")
			minutes *= j.quantity
		case counted && at.Table.Has(header.Quantity):
			r.log.Blame(at.In(header.Quantity), "the quantity is missing")
		case counted:
			r.log.Blame(j.at.In(header.Quantity), "the quantity is missing")
		}
	}
	setup, hasSetup := r.values.Length(at.In(header.Setup))
	if hasSetup {
		r.log.Note("%s is added to each task's duration; --column setup= leaves it out", at.In(header.Setup).Column.Name())
	}
	if !ok {
		r.log.Blame(source, "the duration is missing")
	}
	return r.values.Whole(source, minutes+setup)
}
