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
	"example.com/swale/solver/plan"
)

type task struct {
	id       string // in the plan
	position int    // in the plan
	name     string // within its job
	job      *job
	at       place
	step     float64
	machines place // read once all the machines' names are known
	crews    crews
	duration plan.Time
	family   string
	release  moment
	pause    bool
}

// readTasks reads a table with one row a task.
func (r *reader) readTasks(t *table) {
	var j *job
	for at := range r.data(t) {
		name := r.name(at.in(header.Job))
		if !t.has(header.Job) {
			name = cmp.Or(r.name(at.in(header.Task)), "row "+strconv.Itoa(at.row.Number))
		}
		switch {
		case name != "" && r.isCaption(at, name):
			r.countRow("skipped as a remark", at)
			j = nil
			continue
		case name != "" && (j == nil || name != j.id):
			j = r.jobNamed(at.in(header.Job), name)
		case j == nil:
			r.blame(at.in(header.Job), "there is no job here or in the row above")
			continue
		}
		release := r.readJobColumns(j, at)
		switch {
		case !at.isHeading():
			r.readTask(j, at).release = release
		case len(j.tasks) > 0:
			r.countRow("read as no task, having no machine and no duration", at)
			fallthrough
		default:
			j.release = cmp.Or(release, j.release)
		}
	}
}

// isCaption reports whether a lone text in the job column can head no job.
func (r *reader) isCaption(at place, name string) bool {
	last := at.row == &at.table.rows[len(at.table.rows)-1]
	return ownCells(at.row) == 1 && at.isHeading() && (last || r.jobList != nil && r.jobs.find(name) == nil)
}

func (r *reader) takeWorkUnit(t *table) {
	if c := t.role[header.Duration]; c != nil {
		r.workUnit = c.Unit
	}
}

// isHeading reports whether a row only introduces a job, whose tasks follow.
func (p place) isHeading() bool {
	return p.table.has(header.Job) && !slices.ContainsFunc(taskColumns[1:], func(role header.Role) bool { return !p.in(role).cell().Blank() })
}

// readRoutings gives each job the tasks that are listed once for its product.
func (r *reader) readRoutings(t *table) {
	r.note("each job takes the tasks of its product")
	routings, product := map[string][]place{}, ""
	for at := range r.data(t) {
		if product = cmp.Or(r.family(at.in(header.Family)), product); product == "" {
			r.blame(at.in(header.Family), "there is no product here or in the row above")
		}
		routings[product] = append(routings[product], at)
	}
	for _, j := range r.jobs.list {
		if r.tasks += len(routings[j.family]); r.tasks > plan.MaxTasks {
			r.blame(j.at, "the jobs come to more than %s, which is the limit", words.Count(plan.MaxTasks, "task"))
			return
		}
	}
	r.tasks = 0
	for _, j := range r.jobs.list {
		if routings[j.family] == nil {
			r.blame(j.at.in(header.Family), "%s lists no tasks for the product %s%s", t.title(), words.Quote(j.family), near.Hint(j.family, r.families.all(r)))
		}
		for _, at := range routings[j.family] {
			r.readTask(j, at)
		}
	}
}

func (r *reader) readTask(j *job, at place) *task {
	t := &task{
		name: r.name(at.in(header.Task)), job: j, at: at, machines: at.in(header.Machine),
		duration: r.duration(j, at), family: j.family, pause: r.pauses(at.in(header.Pause)),
	}
	if step := at.in(header.Step); step.column != nil && step.column.filled > 0 {
		t.step = r.step(step)
	}
	j.tasks = append(j.tasks, t)
	r.tasks++
	return t
}

// step reads 10, 0010 or "Op 10".
func (r *reader) step(at place) float64 {
	text := cell.Fold(at.cell().Text)
	for len(text) > 1 && (text[0] >= 'a' && text[0] <= 'z' || text[0] == ' ' || text[0] == '#' || text[0] == '-') {
		text = text[1:]
	}
	step, err := cell.Number(text, cell.Point)
	switch {
	case at.cell().Blank():
		r.blame(at, "the step is missing")
	case err != nil || unreadable(at.cell()) != nil:
		r.refuse(at, errors.New("is not a step's number"))
	}
	return step
}

// duration is the row's own, else quantity × cycle time, with any setup time on top.
func (r *reader) duration(j *job, at place) plan.Time {
	source := at.in(header.Duration)
	minutes, ok := r.length(source)
	if cycle := at.in(header.Cycle); cell.IsNone(source.cell().Text) && cycle.column != nil {
		source = cycle
		minutes, ok = r.length(cycle)
		switch counted := at.table.has(header.Quantity) || r.jobList != nil && r.jobList.has(header.Quantity); {
		case j.hasQuantity:
			r.note("a duration is the quantity × the cycle time")
			minutes *= j.quantity
		case counted && at.table.has(header.Quantity):
			r.blame(at.in(header.Quantity), "the quantity is missing")
		case counted:
			r.blame(j.at.in(header.Quantity), "the quantity is missing")
		}
	}
	setup, hasSetup := r.length(at.in(header.Setup))
	if hasSetup {
		r.note("%s is added to each task's duration; --column setup= leaves it out", at.in(header.Setup).column.name())
	}
	if !ok {
		r.blame(source, "the duration is missing")
	}
	return r.whole(source, minutes+setup)
}

// arrange puts a job's tasks in order and gives them their ids.
func (r *reader) arrange(j *job, ordered bool, ids map[string]*task) {
	steps := j.tasks[0].at.table.role[header.Step]
	stepped := steps != nil && steps.filled > 0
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
		case !t.at.table.has(header.Job) && r.jobList == nil:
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
			r.blame(t.at.in(header.Step), "job %s has step %s in row %d too%s", words.Quote(j.id), number, j.tasks[i-1].at.row.Number, advice)
		case twin != nil:
			r.blame(t.at.in(header.Task), "task %s is in row %d too%s", words.Quote(t.id), twin.at.row.Number, advice)
		case !stepped && ordered && i > 0 && t.at.table.has(header.Task) && numberedBefore(t.name, j.tasks[i-1].name):
			r.note("tasks run in row order, though their numbers do not rise; --column %q orders them by number", "step="+t.at.in(header.Task).column.Text)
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
