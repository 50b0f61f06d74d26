package planfile

import (
	"io"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/tree"
	"example.com/swale/solver/plan"
)

// A Writer writes the parts of a plan. With the zero Clock, times are plain numbers.
type Writer struct {
	*tree.Writer
	Clock words.Clock
}

// Write writes a valid plan as a planner would, with dates, lengths and
// shorthands. Read gives the same plan back.
func Write(out io.Writer, p *plan.Plan, toml bool) error {
	w := Writer{tree.NewWriter(out, toml), words.ClockOf(p)}
	w.Key("format").Int(int64(p.Format()))
	w.Word("name", p.Name)
	if w.Clock.Dated() {
		w.Key("origin").Date(w.Clock.Stamp(0))
	}
	w.Word("unit", string(p.Unit))
	given(w, "horizon", p.Horizon, w.instant)
	nonZero(w, "now", p.Now, w.instant)
	if p.Objective != (plan.Objective{}) {
		w.Section("objective", func() { w.objective(p.Objective) })
	}
	w.Entries("goal", len(p.Goals), func(i int) { w.Goal(&p.Goals[i]) })
	w.Entries("resource", len(p.Resources), func(i int) { w.resource(&p.Resources[i]) })
	w.Entries("group", len(p.Groups), func(i int) { w.group(&p.Groups[i]) })
	w.Entries("stock", len(p.Stocks), func(i int) { w.stock(&p.Stocks[i]) })
	w.Entries("job", len(p.Jobs), func(i int) { w.job(&p.Jobs[i]) })
	w.Entries("task", len(p.Tasks), func(i int) { w.task(&p.Tasks[i]) })
	w.Entries("same", len(p.Same), func(i int) { w.same(&p.Same[i]) })
	w.Entries("link", len(p.Links), func(i int) { w.link(&p.Links[i]) })
	w.Entries("cost", len(p.Costs), func(i int) { w.cost(&p.Costs[i]) })
	w.Entries("pin", len(p.Pins), func(i int) { w.Pin(&p.Pins[i]) })
	return w.Close()
}

func (w Writer) resource(r *plan.Resource) {
	w.Word("id", r.ID)
	w.Word("kind", string(r.Kind))
	given(w, "capacity", r.Capacity, w.Int)
	if len(r.Shifts) > 0 {
		w.Key("shifts").List(len(r.Shifts), func(i int) { w.Text(words.Shift(r.Shifts[i])) })
	}
	if len(r.Closed) > 0 {
		w.Key("closed").Column(len(r.Closed), func(i int) { w.pair(r.Closed[i].From, r.Closed[i].To, w.instant) })
	}
	if len(r.Away) > 0 {
		w.Key("away").Column(len(r.Away), func(i int) { w.absence(r.Away[i]) })
	}
	given(w, "initial", r.Initial, w.Text)
	w.tables("setup", len(r.Setups), func(i int) { w.setup(r.Setups[i]) })
	w.labels("labels", r.Labels)
}

func (w Writer) absence(a plan.Absence) {
	w.row(func() { w.instant(a.From) }, func() { w.instant(a.To) }, func() { w.Int(a.Amount) })
}

func (w Writer) setup(s plan.Setup) {
	w.Key("from").Text(s.From)
	w.Key("to").Text(s.To)
	w.Key("time")
	w.length(s.Time)
	nonZero(w, "cost", s.Cost, w.Float)
	w.uses(s.Uses.All(), false)
}

func (w Writer) job(j *plan.Job) {
	w.Word("id", j.ID)
	nonZero(w, "release", j.Release, w.instant)
	given(w, "deadline", j.Deadline, w.instant)
	given(w, "due", j.Due, w.instant)
	nonZero(w, "early", j.Early, w.Float)
	given(w, "late", j.Late, w.Float)
	given(w, "flow", j.Flow, w.Float)
	given(w, "skip", j.Skip, w.Float)
	w.Word("order", string(j.Order))
	w.labels("labels", j.Labels)
}

func (w Writer) task(t *plan.Task) {
	w.Word("id", t.ID)
	w.Word("job", t.Job)
	w.Word("route", t.Route)
	w.Word("family", t.Family)
	if len(t.Modes) == 1 && t.Modes[0].Cost == nil {
		w.mode(t.Modes[0])
	} else {
		shared := sharedUses(t.Modes)
		w.uses(shared, false)
		w.tables("mode", len(t.Modes), func(i int) {
			mode := t.Modes[i]
			mode.Uses = mode.Uses[len(shared):]
			w.mode(mode)
		})
	}
	nonZero(w, "release", t.Release, w.instant)
	given(w, "deadline", t.Deadline, w.instant)
	w.words("after", t.After)
	nonZero(w, "pause", t.Pause, w.Bool)
	w.portions("takes", t.Takes)
	w.portions("gives", t.Gives)
	w.labels("labels", t.Labels)
}

// sharedUses returns the uses that every mode begins with.
func sharedUses(modes []plan.Mode) []plan.Use {
	if len(modes) < 2 {
		return nil
	}
	for n, use := range modes[0].Uses {
		if slices.ContainsFunc(modes, func(m plan.Mode) bool { return n >= len(m.Uses) || m.Uses[n] != use }) {
			return modes[0].Uses[:n]
		}
	}
	return modes[0].Uses
}

func (w Writer) mode(m plan.Mode) {
	w.Key("duration")
	w.rangeOf(m.Duration, w.length)
	w.uses(m.Uses, true)
	given(w, "cost", m.Cost, w.Float)
}

func (w Writer) uses(uses []plan.Use, short bool) {
	if short && len(uses) > 0 && uses[0].Amount == plan.Exactly(1) {
		w.Key("resource").Text(uses[0].Resource)
		uses = uses[1:]
	}
	if len(uses) == 0 {
		return
	}
	w.Key("uses").Table(func() {
		for _, use := range uses {
			if w.Key(use.Resource); use.Amount.Max == 0 {
				w.pair(0, 0, w.Int) // a plain 0 would be read as no use at all
			} else {
				w.rangeOf(use.Amount, w.Int)
			}
		}
	})
}

func (w Writer) link(l *plan.Link) {
	w.Word("from", l.From)
	w.Word("to", l.To)
	w.Word("type", string(l.Type))
	nonZero(w, "min", l.Min, w.length)
	given(w, "max", l.Max, w.length)
}

// Pin writes a pin's keys.
func (w Writer) Pin(pin *plan.Pin) {
	window := func(r plan.Range) { w.rangeOf(r, w.instant) }
	w.Word("task", pin.Task)
	w.Word("job", pin.Job)
	given(w, "start", pin.Start, window)
	given(w, "end", pin.End, window)
	nonZero(w, "mode", int64(pin.Mode), w.Int)
	given(w, "present", pin.Present, w.Bool)
	w.Word("member", pin.Member)
	w.Word("route", pin.Route)
}
