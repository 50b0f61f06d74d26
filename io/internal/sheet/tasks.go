package sheet

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/book"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
	"example.com/swale/solver/plan"
)

type task struct {
	id          string // in the plan
	position    int    // in the plan
	name        string // within its job
	description string
	job         *job
	at          table.Place
	step        float64
	machines    table.Place // read once all the machines' names are known
	crews       []crew
	time        worktime
	choices     []*task // further rows, each with other machines and their time
	transfer    float64
	family      string
	release     value.Moment
	pause       bool
	progress    progress
	takes       []portion
}

// rows returns the task and its choices.
func (t *task) rows() []*task { return append([]*task{t}, t.choices...) }

// allCrews returns one for each of its modes.
func (t *task) allCrews() (crews []crew) {
	for _, row := range t.rows() {
		crews = append(crews, row.crews...)
	}
	return crews
}

// A taskReader gives the jobs their tasks, from any layout.
type taskReader struct {
	input
	jobs     *jobList
	machines *machineList
}

func (r *taskReader) read(b *book.Book) {
	switch {
	case b.Layout == book.TaskRows:
		r.readTasks(b.Work)
	case b.Layout == book.RoutingRows:
		r.readRoutings(b.Work)
	case b.Routes != nil:
		r.readRoutes(b)
	default:
		r.readFlowShop(b.Work, b.Stages)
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
	return p.Table.Has(header.Job) && !slices.ContainsFunc(book.TaskColumns, func(role header.Role) bool { return !p.In(role).Cell().Blank() })
}

// readRoutings gives each job the tasks that are listed once for its item.
func (r *taskReader) readRoutings(t *table.Table) {
	r.log.Note("each job takes the tasks of its product")
	var routings names[[]table.Place]
	item := ""
	for at := range t.Data(r.log) {
		item = cmp.Or(r.values.Name(at.In(header.Item)), item)
		if item == "" {
			r.log.Blame(at.In(header.Item), "there is no product here or in the row above")
		}
		routing := routings.find(item)
		if routing == nil {
			routing = routings.add(item, new([]table.Place))
		}
		*routing = append(*routing, at)
	}
	tasks := 0
	for _, j := range r.jobs.list {
		if routing := routings.find(j.item); routing != nil {
			tasks += len(*routing)
		} else if !j.finished {
			r.log.Blame(j.at.In(header.Item), "%s lists no tasks for the product %s%s", t.Title(), words.Quote(j.item), near.Hint(j.item, routings.all(r.log)))
		}
		if tasks > plan.MaxTasks {
			r.log.Blame(j.at, "the jobs come to more than %s, which is the limit", words.Count(plan.MaxTasks, "task"))
			return
		}
	}
	for _, j := range r.jobs.list {
		for _, at := range *cmp.Or(routings.find(j.item), new([]table.Place)) {
			step := r.readTask(j, at)
			step.family = cmp.Or(r.jobs.families.read(at.In(header.Family)), step.family)
		}
	}
}

func (r *taskReader) readTask(j *job, at table.Place) *task {
	t := &task{
		name: r.values.Name(at.In(header.Task)), job: j, at: at, machines: at.In(header.Machine),
		time: r.worktime(j, at), family: j.family, pause: r.values.Yes(at.In(header.Pause)),
	}
	if text := at.In(header.Description).Cell().Text; len(text) <= plan.MaxIDSize/3 {
		t.description = text
	}
	if step := at.In(header.Step); step.Column != nil && step.Column.Filled > 0 {
		t.step = r.step(step)
	}
	t.transfer, _ = r.values.Amount(at.In(header.Transfer))
	j.tasks = append(j.tasks, t)
	return t
}

func (in input) step(at table.Place) float64 {
	step, err := stepNumber(at.Cell().Text)
	switch {
	case at.Cell().Blank():
		in.log.Blame(at, "the step is missing")
	case err != nil || table.Unreadable(at.Cell()) != nil:
		in.values.Refuse(at, errors.New("is not a step's number"))
	}
	return step
}

// stepNumber reads 10, 0010 or "Op 10".
func stepNumber(text string) (float64, error) {
	return cell.Number(strings.TrimLeft(cell.Fold(text), "abcdefghijklmnopqrstuvwxyz #-"), cell.Point)
}
