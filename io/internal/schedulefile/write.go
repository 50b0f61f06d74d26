package schedulefile

import (
	"cmp"
	"io"
	"maps"
	"math"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/planfile"
	"example.com/swale/io/internal/tree"
	"example.com/swale/solver/plan"
)

type writer struct{ planfile.Writer }

// Write writes a file as JSON, with times in whole units.
func Write(out io.Writer, f *File) error {
	w := writer{planfile.Writer{Writer: tree.NewWriter(out, false)}}
	w.Key("format").Int(f.format())
	w.Word("status", string(f.Status))
	if f.Objective != nil {
		w.Key("objective")
		w.figure(f.Objective)
	}
	if len(f.Goals) > 0 {
		w.Key("goals").List(len(f.Goals), func(i int) { w.figure(&f.Goals[i]) })
	}
	w.Key("bound")
	w.figure(f.Bound)
	w.Key("moves").Int(f.Moves)
	if clock := words.NewClock(f.Origin, f.Unit); clock.Dated() {
		w.Word("origin", clock.Stamp(0))
	}
	w.Word("unit", string(f.Unit))
	w.texts("conflict", f.Conflict)
	w.texts("hardest", f.Hardest)
	w.Entries("changes", len(f.Changes), func(i int) { w.change(&f.Changes[i]) })
	w.Entries("scenarios", len(f.Scenarios), func(i int) { w.scenario(&f.Scenarios[i]) })
	w.texts("relaxed", f.Relaxed)
	if f.Steady != 0 {
		w.Key("steady")
		w.figure(&f.Steady)
	}
	if f.Keep.Places {
		w.Key("keep").Bool(true)
	}
	if f.Keep.Until > 0 {
		w.Key("frozen").Int(f.Keep.Until)
	}
	w.Key("trace").List(len(f.Trace), func(i int) { w.List(2, func(k int) { w.figure(&f.Trace[i][k]) }) })
	w.slots(f.Schedule)
	w.changeovers(f.Schedule)
	if f.Nearest != nil {
		w.Key("nearest").Table(func() {
			w.texts("breaks", f.Breaks)
			w.slots(f.Nearest)
			w.changeovers(f.Nearest)
		})
	}
	return w.Close()
}

var format1Kinds = []plan.ChangeKind{
	plan.SetDue, plan.SetLate, plan.SetEarly, plan.SetDuration, plan.Close, plan.CopyJob, plan.DropJob, plan.SetNow, plan.AddPin, plan.LiftPins,
}

// format is the lowest that holds the file, so that an older release refuses only what it would misread.
func (f *File) format() int64 {
	newChange := func(c plan.Change) bool {
		return !slices.Contains(format1Kinds, c.Kind) || c.Pin.Member != "" || c.Pin.Route != ""
	}
	if len(f.Goals)+len(f.Scenarios) > 0 || slices.ContainsFunc(f.Changes, newChange) || len(changeoversOf(f.Schedule)) > 0 {
		return 2
	}
	return 1
}

// figure writes null for what JSON has no number for.
func (w writer) figure(x *float64) {
	if x == nil || math.IsInf(*x, 0) || math.IsNaN(*x) {
		w.Null()
	} else {
		w.Float(*x)
	}
}

func (w writer) texts(key string, texts []string) {
	if len(texts) > 0 {
		w.Key(key).Column(len(texts), func(i int) { w.Text(texts[i]) })
	}
}

func (w writer) slots(schedule plan.Schedule) {
	present, next := 0, 0
	for i := range schedule {
		if !schedule[i].Absent {
			present++
		}
	}
	w.Key("tasks").Column(present, func(int) {
		for schedule[next].Absent {
			next++
		}
		w.Table(func() { w.slot(&schedule[next]) })
		next++
	})
}

func (w writer) slot(s *plan.Slot) {
	w.Key("id").Text(s.Task)
	w.Key("start").Int(s.Start)
	w.Key("end").Int(s.End)
	if s.Mode != 0 {
		w.Key("mode").Int(int64(s.Mode))
	}
	if len(s.Uses) > 0 {
		w.Key("uses").Table(func() {
			for _, resource := range slices.Sorted(maps.Keys(s.Uses)) {
				w.Key(resource).Int(s.Uses[resource])
			}
		})
	}
}

func (w writer) scenario(s *plan.Scenario) {
	w.Key("name").Text(s.Name)
	w.Key("changes").Column(len(s.Changes), func(i int) { w.Table(func() { w.change(&s.Changes[i]) }) })
	if s.Schedule != nil {
		w.slots(s.Schedule)
		w.changeovers(s.Schedule)
	}
}

func (w writer) change(c *plan.Change) {
	w.Word("kind", string(c.Kind))
	w.Word("job", c.Job)
	w.Word("task", c.Task)
	w.Word("resource", c.Resource)
	w.Word("copy", c.Copy)
	w.Word("stock", c.Stock)
	if c.Kind == plan.SetReceipt {
		w.Key("time").Int(c.Time)
	}
	switch valueKey[c.Kind] {
	case "amount":
		w.Key("amount").Float(c.Amount)
	case "shift":
		w.Key("shift").Text(words.Shift(c.Shift))
	case "order":
		w.Key("order").Table(func() { w.Order(cmp.Or(c.Order, &plan.Plan{})) })
	case "time":
		w.Key("time").Int(c.Time)
	case "weight":
		w.Key("weight").Float(c.Weight)
	case "span":
		w.Key("span").List(2, func(i int) { w.Int([2]plan.Time{c.Span.From, c.Span.To}[i]) })
	case "pin":
		w.Key("pin").Table(func() { w.Pin(&c.Pin) })
	case "goals":
		goals := *cmp.Or(c.Goals, new([]plan.Goal))
		w.Key("goals").List(len(goals), func(i int) { w.Table(func() { w.Goal(&goals[i]) }) })
	}
}
