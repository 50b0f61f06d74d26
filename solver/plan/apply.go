package plan

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/swale/internal/near"
)

// Apply returns the plan with the changes made, in order. p stays as it is, and
// shares with the result all that did not change. A change never alters the
// weight of the makespan, even where it adds the plan's first term.
//
// The error is that of the first change that names something missing. The values
// that changes bring are validated by Index, as any others are.
func (p *Plan) Apply(changes ...Change) (*Plan, error) {
	changed, refusals := p.ApplyWhatFits(changes...)
	for _, err := range refusals {
		if err != nil {
			return nil, err
		}
	}
	return changed, nil
}

// ApplyWhatFits is Apply for changes that were made to an older version of the
// plan. It skips those that no longer fit: refusals[i] says why, or is nil.
func (p *Plan) ApplyWhatFits(changes ...Change) (changed *Plan, refusals []error) {
	e := editor{Plan: *p, lifted: map[[2]string]int{}}
	e.Pins = slices.Clone(p.Pins)
	refusals = make([]error, len(changes))
	for i := range changes {
		refusals[i] = e.apply(&changes[i])
	}
	e.dropLiftedPins()
	if weight := p.MakespanWeight(); e.MakespanWeight() != weight {
		e.Objective.Makespan = &weight
	}
	return new(e.Plan), refusals
}

// An editor copies each of a plan's lists when it first changes it.
type editor struct {
	Plan
	resources table[Resource]
	jobs      table[Job]
	tasks     table[Task]
	stocks    table[Stock]
	lifted    map[[2]string]int // by task and job: its pins before this position are gone
}

func (e *editor) apply(c *Change) error {
	switch c.Kind {
	case SetDue:
		return e.jobs.edit(&e.Jobs, c.Job, func(j *Job) { j.Due = new(c.Time) })
	case SetLate:
		return e.jobs.edit(&e.Jobs, c.Job, func(j *Job) { j.Late = new(c.Weight) })
	case SetEarly:
		return e.jobs.edit(&e.Jobs, c.Job, func(j *Job) { j.Early = c.Weight })
	case SetDuration:
		return e.tasks.edit(&e.Tasks, c.Task, func(t *Task) {
			t.Modes = cloneEach(t.Modes, func(m *Mode) { m.Duration = Exactly(c.Time) })
		})
	case Close:
		return e.resources.edit(&e.Resources, c.Resource, func(r *Resource) { r.Closed = append(slices.Clip(r.Closed), c.Span) })
	case CopyJob:
		return e.copyJob(c.Job, c.Copy)
	case DropJob:
		return e.dropJob(c.Job)
	case SetNow:
		e.Now = c.Time
	case SetGoals:
		e.Goals = cloneEach(valueOr(c.Goals, nil), (*Goal).detach)
	case DeadlineToDue:
		return e.deadlineToDue(c)
	case AddPin:
		return e.addPin(c.Pin)
	case LiftPins:
		e.lift(c.Task, c.Job)
	case Open, AddShift, DropShift:
		return e.changeHours(c)
	case CopyResource:
		return e.copyResource(c.Resource, c.Copy)
	case DropResource:
		return e.dropResource(c.Resource)
	case SetCapacity:
		return e.setCapacity(c.Resource, c.Amount)
	case MoveReceipt, SetReceipt:
		return e.changeReceipt(c)
	case SetRelease:
		return e.jobs.edit(&e.Jobs, c.Job, func(j *Job) { j.Release = c.Time })
	case SplitTask:
		return e.splitTask(c.Task, c.Copy, c.Time)
	case AddOrder:
		return e.addOrder(c.Order)
	default:
		return fmt.Errorf("%s is no kind of change", quote(string(c.Kind)))
	}
	return nil
}

// deadlineToDue keeps a due date that comes sooner. A task has none, so it gets a cost.
func (e *editor) deadlineToDue(c *Change) error {
	switch {
	case c.Job != "":
		return e.jobs.edit(&e.Jobs, c.Job, func(j *Job) {
			if j.Deadline != nil && (j.Due == nil || *j.Due > *j.Deadline) {
				j.Due, j.Late = j.Deadline, cmp.Or(j.Late, new(e.lossSign()))
			}
			j.Deadline = nil
		})
	case c.Task != "":
		return e.tasks.edit(&e.Tasks, c.Task, func(t *Task) {
			if t.Deadline != nil {
				e.Costs = append(slices.Clip(e.Costs), Cost{On: OnEnd, Task: t.ID, Points: []Point{{X: *t.Deadline}}, Slopes: [2]float64{0, e.lossSign()}})
			}
			t.Deadline = nil
		})
	default:
		e.Horizon = nil
		return nil
	}
}

func (p *Plan) lossSign() float64 {
	if p.Objective.Maximise {
		return -1
	}
	return 1
}

func (e *editor) addPin(pin Pin) error {
	var err error
	switch {
	case (pin.Task == "") == (pin.Job == ""):
		err = errors.New("a pin names either a task or a job")
	case pin.Job != "":
		_, err = e.jobs.find(e.Jobs, pin.Job)
	default:
		var t int
		t, err = e.tasks.find(e.Tasks, pin.Task)
		if err == nil && pin.Mode > len(e.Tasks[t].Modes) {
			err = fmt.Errorf("task %s has no mode %d", quote(pin.Task), pin.Mode)
		}
	}
	if err == nil {
		pin.detach()
		e.Pins = append(e.Pins, pin)
	}
	return err
}

// lift only marks the pins, so that lifting thousands takes one pass.
func (e *editor) lift(task, job string) {
	e.lifted[[2]string{task, ""}], e.lifted[[2]string{"", job}] = len(e.Pins), len(e.Pins)
}

func (e *editor) dropLiftedPins() {
	kept := e.Pins[:0]
	for i, pin := range e.Pins {
		if i >= e.lifted[[2]string{pin.Task, pin.Job}] {
			kept = append(kept, pin)
		}
	}
	e.Pins = kept
}

// A table finds and edits the items of one of the plan's lists.
type table[T Resource | Job | Task | Stock] struct {
	owned     bool
	searches  int
	positions map[string]int // made once searching has cost about as much
}

func (t *table[T]) find(items []T, id string) (int, error) {
	const searchesPerIndex = 16
	t.searches++
	if t.searches > searchesPerIndex && t.positions == nil {
		t.positions = positions(items, idOf[T])
	}
	at := find(t.positions, id)
	for i := 0; t.positions == nil && at < 0 && i < len(items); i++ {
		if idOf(&items[i]) == id {
			at = i
		}
	}
	switch {
	case at >= 0:
		return at, nil
	case t.positions != nil:
		return at, fmt.Errorf("there is no %s %s", nounOf[T](), quote(id))
	default:
		return at, fmt.Errorf("there is no %s %s%s", nounOf[T](), quote(id), near.Hint(id, idsOf(items)))
	}
}

func (t *table[T]) edit(items *[]T, id string, change func(*T)) error {
	at, err := t.find(*items, id)
	if err != nil {
		return err
	}
	if !t.owned {
		*items, t.owned = slices.Clone(*items), true
	}
	change(&(*items)[at])
	return nil
}
