package files_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/swale/internal/words"
	"example.com/swale/io/files"
	"example.com/swale/solver/plan"
)

// A drawer draws valid plans that use every key, with awkward names and extreme numbers.
type drawer struct {
	*rapid.T
	resources, jobs, tasks []string
}

func pick[T any](d *drawer, choices ...T) T { return rapid.SampledFrom(choices).Draw(d.T, "choice") }

func maybe[T any](d *drawer, draw func() T) *T {
	if pick(d, false, true) {
		return new(draw())
	}
	return nil
}

func some[T any](d *drawer, draw func() T) []T {
	var items []T
	for range pick(d, 0, 1, 2, 3) {
		items = append(items, draw())
	}
	return items
}

func (d *drawer) between(lo, hi int64) int64 { return rapid.Int64Range(lo, hi).Draw(d.T, "number") }
func (d *drawer) time() plan.Time            { return d.between(-plan.MaxTime, plan.MaxTime) }
func (d *drawer) weight() float64            { return rapid.Float64Range(-1e15, 1e15).Draw(d.T, "weight") }
func (d *drawer) text() string               { return "." + rapid.StringN(0, 6, -1).Draw(d.T, "text") }

func (d *drawer) upTo(most int64) plan.Range {
	least := d.between(0, most)
	return plan.Range{Min: least, Max: d.between(least, most)}
}

func (d *drawer) ids() []string {
	return rapid.SliceOfNDistinct(rapid.StringN(1, 6, -1), 1, 4, rapid.ID).Draw(d.T, "ids")
}

func (d *drawer) plan() *plan.Plan {
	d.resources, d.jobs, d.tasks = d.ids(), d.ids(), d.ids()
	d.jobs = d.jobs[:min(len(d.jobs), len(d.tasks))]
	p := &plan.Plan{
		Name: pick(d, "", d.text()), Origin: pick(d, time.Time{}, time.Date(2027, 10, 31, 2, 30, 0, 0, time.UTC)),
		Unit: pick(d, "", plan.Second, plan.Minute, plan.Hour, plan.Day), Horizon: maybe(d, d.time), Now: d.time(),
		Objective: plan.Objective{Maximise: pick(d, false, true), Combine: pick(d, "", plan.Sum, plan.Max, plan.Min), Makespan: maybe(d, d.weight)},
		Links:     some(d, d.link), Costs: some(d, d.cost), Pins: some(d, d.pin),
	}
	for _, id := range d.resources {
		p.Resources = append(p.Resources, d.resource(id, !p.Origin.IsZero() && p.Unit.Seconds() <= 60))
	}
	for _, id := range d.jobs {
		p.Jobs = append(p.Jobs, plan.Job{
			ID: id, Release: d.time(), Deadline: maybe(d, d.time), Due: maybe(d, d.time), Early: d.weight(), Late: maybe(d, d.weight),
			Flow: maybe(d, d.weight), Skip: maybe(d, d.weight), Order: pick(d, "", plan.Listed, plan.AnyOrder, plan.ByLinks),
		})
	}
	for t, id := range d.tasks {
		p.Tasks = append(p.Tasks, plan.Task{
			ID: id, Family: pick(d, "", d.text()), Modes: append(some(d, d.mode), d.mode()), Release: d.time(), Deadline: maybe(d, d.time),
			After: some(d, func() string { return pick(d, d.tasks...) }), Pause: pick(d, false, true),
		})
		if t < len(d.jobs) {
			p.Tasks[t].Job = d.jobs[t]
		}
	}
	if pick(d, false, true) {
		d.addFormat2(p)
	}
	return p
}

func (d *drawer) quantity() float64 { return float64(d.between(0, 1000*plan.MaxAmount)) / 1000 }

func (d *drawer) labels() *plan.Labels {
	return maybe(d, func() (labels plan.Labels) {
		for _, name := range d.ids() {
			whole := plan.Label{Name: name, Value: fmt.Sprint(d.between(-1<<62, 1<<62)), Number: true}
			labels = append(labels, pick(d, plan.Label{Name: name, Value: d.text()}, plan.NumberLabel(name, d.quantity()), whole))
		}
		return labels
	})
}

func (d *drawer) addFormat2(p *plan.Plan) {
	const group, stock, setter = "a whole group", "a whole stock", "the only setter"
	p.Objective.Maximise, p.Objective.Setup = false, d.quantity()
	p.Groups = []plan.Group{{ID: group, Members: d.resources}}
	p.Stocks = []plan.Stock{{ID: stock, Level: d.quantity(), Capacity: maybe(d, d.quantity), Receipts: some(d, func() plan.Receipt {
		return plan.Receipt{At: d.between(0, plan.MaxTime), Amount: d.quantity() * pick(d, 1.0, -1)}
	})}}
	p.Goals = some(d, func() plan.Goal { return plan.Goal{Measure: pick(d, plan.LateJobs, plan.LeadTime), Where: d.labels()} })
	for _, r := range p.Resources {
		for k := range r.Setups {
			r.Setups[k].Cost = d.quantity()
			r.Setups[k].Uses = maybe(d, func() plan.Crew { return plan.Crew{{Resource: setter, Amount: plan.Exactly(d.between(0, 3))}} })
		}
	}
	away := d.upTo(plan.MaxTime)
	p.Resources = append(p.Resources, plan.Resource{ID: setter, Labels: d.labels(), Away: []plan.Absence{{From: away.Min, To: away.Max, Amount: 1}}})
	task, portion := &p.Tasks[0], func() []plan.Portion { return []plan.Portion{{Stock: stock, Amount: d.quantity()}} }
	task.Route, task.Takes, task.Gives, task.Labels, p.Jobs[0].Labels = d.text(), portion(), portion(), d.labels(), d.labels()
	task.Modes[0].Uses = append(task.Modes[0].Uses, plan.Use{Resource: group, Amount: plan.Exactly(d.between(1, 3))})
	p.Same = []plan.Same{{Tasks: []string{task.ID}, Group: group}}
	p.Pins = append(p.Pins, plan.Pin{Task: task.ID, Member: d.resources[0]}, plan.Pin{Job: task.Job, Route: task.Route})
}

func (d *drawer) resource(id string, shifts bool) plan.Resource {
	r := plan.Resource{ID: id, Kind: pick(d, "", plan.Renewable, plan.Batch, plan.Budget), Initial: maybe(d, d.text)}
	r.Capacity = maybe(d, func() int64 { return d.between(0, plan.MaxAmount) })
	r.Closed = some(d, func() plan.Span { span := d.upTo(plan.MaxTime); return plan.Span{From: span.Min, To: span.Max} })
	if r.Kind == plan.Batch {
		r.Setups = some(d, func() plan.Setup { return plan.Setup{From: pick(d, "", "*"), To: d.text(), Time: d.between(0, 9999)} })
	}
	if shifts {
		weekday := func() time.Weekday { return time.Weekday(d.between(0, 6)) }
		clock := func() time.Duration { return time.Duration(d.between(0, 1440)) * time.Minute }
		r.Shifts = some(d, func() plan.Shift { return plan.Shift{First: weekday(), Last: weekday(), From: clock(), To: clock()} })
	}
	return r
}

func (d *drawer) mode() plan.Mode {
	mode := plan.Mode{Duration: d.upTo(plan.MaxTime), Cost: maybe(d, d.weight)}
	for _, id := range rapid.Permutation(d.resources).Draw(d.T, "order")[:d.between(0, int64(len(d.resources)))] {
		mode.Uses = append(mode.Uses, plan.Use{Resource: id, Amount: pick(d, plan.Exactly(1), d.upTo(2), d.upTo(plan.MaxAmount))})
	}
	return mode
}

func (d *drawer) link() plan.Link {
	kind := pick(d, "", plan.FinishStart, plan.StartStart, plan.FinishFinish, plan.StartFinish)
	return plan.Link{From: pick(d, d.tasks...), To: pick(d, d.tasks...), Type: kind, Min: d.time(), Max: maybe(d, d.time)}
}

func (d *drawer) cost() plan.Cost {
	link := d.link()
	c := pick(d,
		plan.Cost{On: pick(d, plan.OnStart, plan.OnEnd, plan.OnLength), Task: link.To},
		plan.Cost{On: pick(d, plan.OnStart, plan.OnEnd, plan.OnLength), Job: pick(d, d.jobs...)},
		plan.Cost{On: plan.OnHeight, Task: link.To, Resource: pick(d, d.resources...)},
		plan.Cost{On: plan.OnLag, From: link.From, To: link.To, Type: link.Type})
	switch xs := d.upTo(plan.MaxTime); pick(d, "points", "quadratic", "exponential") {
	case "points":
		c.Points, c.Slopes = []plan.Point{{X: xs.Min, Y: d.weight()}, {X: xs.Max, Y: d.weight()}}, [2]float64{d.weight(), d.weight()}
	case "quadratic":
		c.Quadratic = &plan.Quadratic{From: d.time(), Weight: d.weight(), Cap: maybe(d, d.weight)}
	default:
		c.Exponential = &plan.Exponential{Scale: d.weight(), Rate: d.weight() / 1e25}
	}
	return c
}

func (d *drawer) pin() plan.Pin {
	window := func() plan.Range { return d.upTo(plan.MaxTime) }
	return pick(d,
		plan.Pin{Task: pick(d, d.tasks...), Start: maybe(d, window), End: maybe(d, window), Mode: pick(d, 0, 1)},
		plan.Pin{Job: pick(d, d.jobs...), Start: maybe(d, window), End: maybe(d, window)},
		plan.Pin{Job: pick(d, d.jobs...), Present: new(pick(d, false, true))})
}

// roundTrip returns what goes wrong when a plan is written in each format and read back, or nil.
func roundTrip(p *plan.Plan) error {
	for _, format := range []string{"toml", "json"} {
		var text bytes.Buffer
		if err := files.WritePlan(&text, p, format); err != nil {
			return err
		}
		again, err := files.Read("again", text.Bytes(), files.Options{})
		switch {
		case err != nil:
			return fmt.Errorf("%w\n%s", err, &text)
		case !reflect.DeepEqual(again.Plan, p):
			return fmt.Errorf("%+v\nreads back as\n%+v\nfrom\n%s", p, again.Plan, &text)
		case format == "json" && !json.Valid(text.Bytes()):
			return fmt.Errorf("this is not JSON:\n%s", &text)
		case !harmless(text.String()):
			return fmt.Errorf("this would act on a terminal: %q", &text)
		}
	}
	return nil
}

func harmless(text string) bool {
	text = strings.ReplaceAll(text, "\n", " ")
	return words.Safe(text) == text
}

func TestConvertingLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		if err := roundTrip((&drawer{T: t}).plan()); err != nil {
			t.Fatal(err)
		}
	})
}
