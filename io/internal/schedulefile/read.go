package schedulefile

import (
	"slices"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/planfile"
	"example.com/swale/io/internal/tree"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// valueKey names the key that holds the value of each kind of change.
var valueKey = map[plan.ChangeKind]string{
	plan.SetDue: "time", plan.SetDuration: "time", plan.SetNow: "time", plan.SetLate: "weight", plan.SetEarly: "weight",
	plan.Close: "span", plan.AddPin: "pin", plan.CopyJob: "copy", plan.DropJob: "job", plan.LiftPins: "kind",
	plan.SetGoals: "goals", plan.DeadlineToDue: "kind",
	plan.Open: "span", plan.AddShift: "shift", plan.DropShift: "shift", plan.CopyResource: "copy", plan.DropResource: "resource",
	plan.SetCapacity: "amount", plan.MoveReceipt: "span", plan.SetReceipt: "amount", plan.SetRelease: "time", plan.SplitTask: "time",
	plan.AddOrder: "order",
}

// latest lets any two times of a schedule be added or subtracted.
const latest = 1 << 60

type reader struct{ planfile.Reader }

// Read reads a schedule, whoever wrote it.
func Read(text string) (*File, error) {
	root, err := tree.JSON(text)
	if err != nil {
		return nil, err
	}
	r := &reader{}
	if err := r.Version(root); err != nil {
		return nil, err
	}
	_, hasTasks := root.Field("tasks")
	if _, hasStatus := root.Field("status"); !hasTasks && !hasStatus {
		return nil, fault.At(0, `this is not a schedule: it has no "tasks"`)
	}
	f := r.file(root)
	if len(f.Schedule) == 0 && (f.Status == solver.Unknown || f.Status == solver.Infeasible) {
		f.Schedule = nil
	}
	if err := r.Problems.OrNil(); err != nil {
		return nil, err
	}
	return f, nil
}

func (r *reader) file(root tree.Value) *File {
	f := &File{}
	f.Origin, f.Unit = r.Clock(root)
	for key, v := range root.Fields() {
		switch key {
		case "format", "origin", "unit":
		case "status":
			f.Status = solver.Status(r.Text(v))
		case "objective":
			f.Objective = new(r.Float(v))
		case "goals":
			f.Goals = tree.Each(&r.Reader.Reader, v, r.Float)
		case "changeovers": // read below, once the tasks are known
		case "bound":
			f.Bound = new(r.Float(v))
		case "moves":
			f.Moves = r.Int(v)
		case "trace":
			f.Trace = tree.Each(&r.Reader.Reader, v, r.improvement)
		case "conflict":
			f.Conflict = tree.Each(&r.Reader.Reader, v, r.Text)
		case "hardest":
			f.Hardest = tree.Each(&r.Reader.Reader, v, r.Text)
		case "tasks":
			f.Schedule = tree.Each(&r.Reader.Reader, v, r.slot)
			if f.Schedule == nil {
				f.Schedule = plan.Schedule{}
			}
		case "nearest":
			r.nearest(v, f)
		case "changes":
			f.Changes = tree.Each(&r.Reader.Reader, v, r.change)
		case "scenarios":
			f.Scenarios = tree.Each(&r.Reader.Reader, v, r.scenario)
		case "relaxed":
			f.Relaxed = tree.Each(&r.Reader.Reader, v, r.Text)
		case "keep":
			f.Keep.Places = r.Bool(v)
		case "frozen":
			f.Keep.Until = r.Int(v)
		case "steady":
			f.Steady = r.Float(v)
		default:
			r.foreign(key, v, "tasks", "changes", "objective", "changeovers", "scenarios")
		}
	}
	r.changeovers(root, f.Schedule)
	return f
}

func (r *reader) scenario(table tree.Value) (s plan.Scenario) {
	r.Is(table, tree.Table)
	for key, v := range table.Fields() {
		switch key {
		case "name":
			s.Name = r.Text(v)
		case "changes":
			s.Changes = tree.Each(&r.Reader.Reader, v, r.change)
		case "tasks":
			s.Schedule = tree.Each(&r.Reader.Reader, v, r.slot)
		case "changeovers": // read below
		default:
			r.Unknown(v, "name", "changes", "tasks", "changeovers")
		}
	}
	r.Need(table, "name")
	r.changeovers(table, s.Schedule)
	return s
}

func (r *reader) nearest(table tree.Value, f *File) {
	r.Is(table, tree.Table)
	for key, v := range table.Fields() {
		switch key {
		case "tasks":
			f.Nearest = tree.Each(&r.Reader.Reader, v, r.slot)
		case "breaks":
			f.Breaks = tree.Each(&r.Reader.Reader, v, r.Text)
		case "changeovers": // read below
		default:
			r.foreign(key, v, "tasks", "breaks", "changeovers")
		}
	}
	r.changeovers(table, f.Nearest)
}

// foreign lets another program's key pass, unless it looks like a slip for one that matters.
func (r *reader) foreign(key string, v tree.Value, known ...string) {
	if near.Word(key, slices.Values(known)) != "" {
		r.Unknown(v, known...)
	}
}

func (r *reader) improvement(v tree.Value) [2]float64 {
	seconds, objective, ok := r.Pair(v, "a list of pairs, [[seconds, objective], ...]")
	if !ok || objective.Kind() == tree.Null {
		return [2]float64{}
	}
	return [2]float64{r.Float(seconds), r.Float(objective)}
}

func (r *reader) slot(table tree.Value) (slot plan.Slot) {
	r.Is(table, tree.Table)
	for key, v := range table.Fields() {
		switch key {
		case "id":
			slot.Task = r.Text(v)
		case "start":
			slot.Start = r.bounded(v, latest)
		case "end":
			slot.End = r.bounded(v, latest)
		case "mode":
			slot.Mode = r.ModeNumber(v)
		case "uses":
			r.Is(v, tree.Table)
			slot.Uses = make(map[string]int64, v.Len())
			for resource, amount := range v.Fields() {
				slot.Uses[resource] = r.bounded(amount, plan.MaxAmount)
			}
		default:
			r.foreign(key, v, "start", "end", "mode", "uses")
		}
	}
	r.Need(table, "id", "start", "end")
	return slot
}

func (r *reader) bounded(v tree.Value, most int64) int64 {
	n := r.Int(v)
	if n > most || n < -most {
		r.Fail(v, "is past the limit of %s", words.Int(most))
	}
	return n
}

func (r *reader) goal(table tree.Value) plan.Goal {
	r.Is(table, tree.Table)
	return r.Goal(table)
}

func (r *reader) change(table tree.Value) (c plan.Change) {
	r.Is(table, tree.Table)
	for key, v := range table.Fields() {
		switch key {
		case "kind":
			c.Kind = plan.ChangeKind(r.Text(v))
			if valueKey[c.Kind] == "" {
				r.Fail(v, "%s is no kind of change", words.Quote(v.String()))
			}
		case "job":
			c.Job = r.Text(v)
		case "task":
			c.Task = r.Text(v)
		case "resource":
			c.Resource = r.Text(v)
		case "copy":
			c.Copy = r.Text(v)
		case "time":
			c.Time = r.Instant(v)
		case "span":
			c.Span = r.Span(v)
		case "stock":
			c.Stock = r.Text(v)
		case "amount":
			c.Amount = r.Float(v)
		case "shift":
			c.Shift = r.Shift(v)
		case "order":
			r.Is(v, tree.Table)
			c.Order = r.Order(v)
		case "weight":
			c.Weight = r.Float(v)
		case "pin":
			r.Is(v, tree.Table)
			c.Pin = r.Pin(v)
		case "goals":
			c.Goals = new(tree.Each(&r.Reader.Reader, v, r.goal))
		default:
			r.Unknown(v, "kind", "job", "task", "resource", "copy", "time", "span", "weight", "pin", "goals", "stock", "amount", "shift", "order")
		}
	}
	r.Need(table, "kind", valueKey[c.Kind])
	if c.Kind == plan.SetReceipt {
		r.Need(table, "time")
	}
	return c
}
