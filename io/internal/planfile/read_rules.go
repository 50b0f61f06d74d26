package planfile

import (
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/tree"
	"example.com/swale/solver/plan"
)

func (r *Reader) resource(table tree.Value) (resource plan.Resource) {
	for key, v := range table.Fields() {
		switch key {
		case "id":
			resource.ID = r.Text(v)
		case "capacity":
			resource.Capacity = new(r.Int(v))
		case "kind":
			resource.Kind = plan.Kind(r.Text(v))
		case "closed":
			resource.Closed = rows(r, v, "[from, to]", r.Span)
		case "shifts":
			resource.Shifts = r.shifts(v)
		case "setup":
			resource.Setups = tree.Each(&r.Reader, v, r.setup)
		case "initial":
			resource.Initial = new(r.Text(v))
		case "away":
			resource.Away = rows(r, v, "[from, to, units]", r.absence)
		case "labels":
			resource.Labels = r.labels(v)
		default:
			r.unknown(key, v, "id", "capacity", "kind", "closed", "shifts", "setup", "initial", "away", "labels")
		}
	}
	return resource
}

// rows reads a list of short lists, whose shape is such as "[from, to]".
func rows[T any](r *Reader, v tree.Value, shape string, read func(tree.Value) T) []T {
	if first, found := v.Item(0); found && first.Kind() != tree.List {
		r.Fail(v, "needs two pairs of brackets: [%s, ...]", shape)
		return nil
	}
	return tree.Each(&r.Reader, v, read)
}

func (r *Reader) absence(v tree.Value) plan.Absence {
	if v.Kind() != tree.List || v.Len() != 3 {
		r.Wrong(v, "[from, to, units]")
		return plan.Absence{}
	}
	from, _ := v.Item(0)
	to, _ := v.Item(1)
	units, _ := v.Item(2)
	return plan.Absence{From: r.Instant(from), To: r.Instant(to), Amount: r.Int(units)}
}

func (r *Reader) shifts(v tree.Value) []plan.Shift {
	if v.Kind() == tree.Text {
		return []plan.Shift{r.Shift(v)}
	}
	return tree.Each(&r.Reader, v, r.Shift)
}

// Shift reads one weekly shift.
func (r *Reader) Shift(v tree.Value) plan.Shift {
	shift, err := words.ParseShift(v.String())
	if r.Is(v, tree.Text) && err != nil {
		r.Fail(v, "%v", err)
	}
	return shift
}

func (r *Reader) setup(table tree.Value) (setup plan.Setup) {
	r.Is(table, tree.Table)
	for key, v := range table.Fields() {
		switch key {
		case "from":
			setup.From = r.Text(v)
		case "to":
			setup.To = r.Text(v)
		case "time":
			setup.Time = r.Length(v)
		case "cost":
			setup.Cost = r.Float(v)
		case "uses":
			if crew := r.appendUses(nil, &way{uses: v}); len(crew) > 0 {
				setup.Uses = new(plan.Crew(crew))
			}
		default:
			r.Unknown(v, "from", "to", "time", "cost", "uses")
		}
	}
	r.Need(table, "from", "to")
	return setup
}

func (r *Reader) job(table tree.Value) (job plan.Job) {
	for key, v := range table.Fields() {
		switch key {
		case "id":
			job.ID = r.Text(v)
		case "release":
			job.Release = r.Instant(v)
		case "deadline":
			job.Deadline = new(r.Instant(v))
		case "due":
			job.Due = new(r.Instant(v))
		case "early":
			job.Early = r.Float(v)
		case "late":
			job.Late = new(r.Float(v))
		case "flow":
			job.Flow = new(r.Float(v))
		case "skip":
			job.Skip = new(r.Float(v))
		case "order":
			job.Order = plan.Order(r.Text(v))
		case "labels":
			job.Labels = r.labels(v)
		default:
			r.unknown(key, v, "id", "release", "deadline", "due", "early", "late", "flow", "skip", "order", "labels")
		}
	}
	return job
}

func (r *Reader) link(table tree.Value) (link plan.Link) {
	for key, v := range table.Fields() {
		switch key {
		case "from":
			link.From = r.Text(v)
		case "to":
			link.To = r.Text(v)
		case "type":
			link.Type = plan.LinkType(r.Text(v))
		case "min":
			link.Min = r.Length(v)
		case "max":
			link.Max = new(r.Length(v))
		default:
			r.unknown(key, v, "from", "to", "type", "min", "max")
		}
	}
	return link
}

// Pin reads one pin.
func (r *Reader) Pin(table tree.Value) (pin plan.Pin) {
	for key, v := range table.Fields() {
		switch key {
		case "task":
			pin.Task = r.Text(v)
		case "job":
			pin.Job = r.Text(v)
		case "start":
			pin.Start = new(r.rangeOf(v, r.Instant))
		case "end":
			pin.End = new(r.rangeOf(v, r.Instant))
		case "mode":
			pin.Mode = r.ModeNumber(v)
		case "present":
			pin.Present = new(r.Bool(v))
		case "member":
			pin.Member = r.Text(v)
		case "route":
			pin.Route = r.Text(v)
		default:
			r.unknown(key, v, "task", "job", "start", "end", "mode", "present", "member", "route")
		}
	}
	return pin
}

// ModeNumber reads the number of a mode.
func (r *Reader) ModeNumber(v tree.Value) int {
	n := r.Int(v)
	if n >= 1 && n <= plan.MaxModes {
		return int(n)
	}
	if !r.Blames(v) {
		r.Wrong(v, "the number of a mode, counted from 1")
	}
	return 0
}
