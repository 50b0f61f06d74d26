package planfile

import (
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/tree"
	"example.com/swale/solver/plan"
)

// A way is what a task or a mode says of how it is done.
type way struct {
	duration plan.Range
	timed    bool
	resource tree.Value
	uses     tree.Value
}

func (r *Reader) wayKey(w *way, key string, v tree.Value) bool {
	switch key {
	case "duration":
		w.duration, w.timed = r.rangeOf(v, r.Length), true
	case "resource":
		w.resource = v
	case "uses":
		w.uses = v
	default:
		return false
	}
	return true
}

func (r *Reader) task(table tree.Value) (t plan.Task) {
	var shared way
	var modes tree.Value
	for key, v := range table.Fields() {
		switch key {
		case "id":
			t.ID = r.Text(v)
		case "job":
			t.Job = r.Text(v)
		case "family":
			t.Family = r.Text(v)
		case "mode":
			modes = v
		case "release":
			t.Release = r.Instant(v)
		case "deadline":
			t.Deadline = new(r.Instant(v))
		case "after":
			t.After = r.texts(v)
		case "pause":
			t.Pause = r.Bool(v)
		case "route":
			t.Route = r.Text(v)
		case "takes":
			t.Takes = r.portions(v)
		case "gives":
			t.Gives = r.portions(v)
		case "labels":
			t.Labels = r.labels(v)
		default:
			if !r.wayKey(&shared, key, v) {
				r.unknown(key, v, "id", "job", "family", "duration", "resource", "uses", "mode", "release", "deadline", "after", "pause",
					"route", "takes", "gives", "labels")
			}
		}
	}
	r.own = r.appendUses(r.own[:0], &shared)
	t.Modes = r.modesOf(table, modes, &shared)
	return t
}

func (r *Reader) modesOf(task, list tree.Value, shared *way) []plan.Mode {
	switch {
	case list == tree.Value{}:
		if !shared.timed {
			r.Need(task, "duration")
		}
		modes := r.modes.take(1)
		modes[0] = plan.Mode{Duration: shared.duration, Uses: r.keep(r.own)}
		return modes
	case !r.Is(list, tree.List):
		return nil
	case list.Len() > plan.MaxModes:
		r.Fail(list, "has %s entries, and the limit is %s", words.Int(list.Len()), words.Int(plan.MaxModes))
		return nil
	case !r.mayShare(list, len(r.own)*list.Len()):
		return nil
	}
	modes := r.modes.take(list.Len())
	for k, table := range list.Items() {
		modes[k] = r.mode(table, shared)
	}
	return modes
}

// mayShare bounds the copies of tasks' uses in their modes, which could otherwise dwarf the file.
func (r *Reader) mayShare(list tree.Value, copies int) bool {
	const most = 4 * plan.MaxRules
	r.shared += copies
	if r.shared > most {
		r.Fail(list, "brings the uses that modes take from their tasks past the limit of %s", words.Int(most))
	}
	return r.shared <= most
}

func (r *Reader) mode(table tree.Value, shared *way) (mode plan.Mode) {
	r.Is(table, tree.Table)
	own := way{duration: shared.duration, timed: shared.timed}
	for key, v := range table.Fields() {
		if key == "cost" {
			mode.Cost = new(r.Float(v))
		} else if !r.wayKey(&own, key, v) {
			r.unknown(key, v, "duration", "resource", "uses", "cost")
		}
	}
	if !own.timed {
		r.Need(table, "duration")
	}
	r.merged = r.appendUses(append(r.merged[:0], r.own...), &own)
	mode.Duration, mode.Uses = own.duration, r.keep(overlaid(r.merged, len(r.own)))
	return mode
}

// overlaid lets each of a mode's own uses, which follow the task's, replace the task's use of that resource.
func overlaid(uses []plan.Use, shared int) []plan.Use {
	const few = 16
	position := func(resource string) int {
		return slices.IndexFunc(uses[:shared], func(u plan.Use) bool { return u.Resource == resource })
	}
	if shared > few && len(uses)-shared > few {
		places := make(map[string]int, shared)
		for i, use := range uses[:shared] {
			places[use.Resource] = i + 1
		}
		position = func(resource string) int { return places[resource] - 1 }
	}
	kept := uses[:shared]
	for _, use := range uses[shared:] {
		if i := position(use.Resource); i >= 0 {
			kept[i] = use
		} else {
			kept = append(kept, use)
		}
	}
	return kept
}

// appendUses spells out `resource` and `uses`. An amount of 0 is no use.
func (r *Reader) appendUses(uses []plan.Use, w *way) []plan.Use {
	if w.resource != (tree.Value{}) {
		short, overridden := r.Text(w.resource), false
		if w.uses != (tree.Value{}) {
			_, overridden = w.uses.Field(short)
		}
		if !overridden {
			uses = append(uses, plan.Use{Resource: short, Amount: plan.Exactly(1)})
		}
	}
	if w.uses == (tree.Value{}) || !r.Is(w.uses, tree.Table) {
		return uses
	}
	for resource, v := range w.uses.Fields() {
		if amount := r.rangeOf(v, r.Int); amount != (plan.Range{}) || v.Kind() == tree.List {
			uses = append(uses, plan.Use{Resource: resource, Amount: amount})
		}
	}
	return uses
}

func (r *Reader) keep(uses []plan.Use) []plan.Use {
	kept := r.uses.take(len(uses))
	copy(kept, uses)
	return kept
}

// texts reads a list of texts, or one without brackets.
func (r *Reader) texts(v tree.Value) []string {
	if v.Kind() == tree.Text {
		return []string{v.String()}
	}
	return tree.Each(&r.Reader, v, r.Text)
}
