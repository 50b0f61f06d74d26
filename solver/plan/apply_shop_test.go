package plan_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/swale/solver/plan"
)

func millShop() *plan.Plan {
	on := func(resource string, length plan.Time) plan.Mode {
		return plan.Mode{Duration: plan.Exactly(length), Uses: []plan.Use{{Resource: resource, Amount: plan.Exactly(1)}}}
	}
	return &plan.Plan{
		Origin: time.Date(2027, 1, 13, 5, 0, 0, 0, time.UTC), Unit: plan.Hour,
		Resources: []plan.Resource{{ID: "m1", Shifts: []plan.Shift{{First: time.Monday, Last: time.Friday, From: 22 * time.Hour, To: 6 * time.Hour}}}, {ID: "m2"}, {ID: "saw"}},
		Groups:    []plan.Group{{ID: "mills", Members: []string{"m1", "m2"}}},
		Stocks:    []plan.Stock{{ID: "bar", Receipts: []plan.Receipt{{At: 9, Amount: 5}}}},
		Jobs:      []plan.Job{{ID: "A"}},
		Tasks: []plan.Task{
			{ID: "cut", Job: "A", Modes: []plan.Mode{on("m1", 4), on("saw", 2)}},
			{ID: "mill", Job: "A", Modes: []plan.Mode{on("mills", 9)}, Takes: []plan.Portion{{Stock: "bar", Amount: 0.003}}},
			{ID: "trim", Job: "A", Modes: []plan.Mode{on("saw", 1)}},
		},
		Pins: []plan.Pin{{Task: "cut", Mode: 2}},
	}
}

func applied(t *testing.T, p *plan.Plan, changes ...plan.Change) *plan.Plan {
	t.Helper()
	before := p.Clone()
	changed, err := p.Apply(changes...)
	if err == nil {
		_, err = changed.Index()
	}
	if err != nil || !reflect.DeepEqual(p, before) {
		t.Fatalf("%+v: %v, or it changed the old plan", changes, err)
	}
	return changed
}

func openHours(p *plan.Plan) []bool {
	open := slices.Repeat([]bool{true}, 40*168)
	for _, span := range p.Closed(0, plan.Span{To: int64(len(open))}) {
		clear(open[span.From:span.To])
	}
	return open
}

func TestChangesToHoursAlterJustTheirOwnTimes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		p := millShop()
		want := openHours(p)
		for range 2 {
			from := rng.Int64N(400)
			span := plan.Span{From: from, To: from + 1 + rng.Int64N(60)}
			p = applied(t, p, plan.Change{Kind: plan.Open, Resource: "m1", Span: span})
			copy(want[span.From:span.To], slices.Repeat([]bool{true}, 60))
		}
		alone, hour := millShop(), func() time.Duration { return time.Duration(rng.IntN(24)) * time.Hour }
		change := plan.Change{Kind: plan.AddShift, Resource: "m1", Shift: plan.Shift{First: time.Weekday(rng.IntN(7)), Last: time.Weekday(rng.IntN(7)), From: hour(), To: hour() + time.Hour}}
		alone.Resources[0].Shifts = []plan.Shift{change.Shift}
		if rng.IntN(2) == 0 {
			change.Kind = plan.DropShift
		}
		if _, err := p.Apply(change); err == nil {
			p = applied(t, p, change)
			for at, covered := range openHours(alone) {
				want[at] = covered && change.Kind == plan.AddShift || !covered && want[at]
			}
		}
		if !slices.Equal(openHours(p), want) {
			t.Fatalf("after %+v, the shifts are %+v", change, p.Resources[0].Shifts)
		}
	}
}

func TestAResourceComesAndGoesWithItsGroupsModesAndPins(t *testing.T) {
	p := applied(t, millShop(), plan.Change{Kind: plan.CopyResource, Resource: "m1", Copy: "m3"}, plan.Change{Kind: plan.DropResource, Resource: "m1"})
	if modes := p.Tasks[0].Modes; !slices.Equal(p.Groups[0].Members, []string{"m2", "m3"}) || len(modes) != 2 ||
		modes[1].Uses[0].Resource != "m3" || modes[p.Pins[0].Mode-1].Uses[0].Resource != "saw" {
		t.Errorf("%+v", p)
	}
}

func TestHalvesRepeatTheSetupShareTheMaterialAndKeepTheOrder(t *testing.T) {
	p := applied(t, millShop(), plan.Change{Kind: plan.SplitTask, Task: "mill", Copy: "rest", Time: 2})
	first, second := p.Tasks[1], p.Tasks[2]
	if first.Modes[0].Duration.Min != 6 || second.Modes[0].Duration.Min != 5 || first.Takes[0].Amount != 0.002 || second.Takes[0].Amount != 0.001 ||
		!slices.Equal(second.After, []string{"cut"}) || !slices.Equal(p.Tasks[3].After, []string{"mill", "rest"}) || p.Jobs[0].Order != plan.ByLinks {
		t.Errorf("%+v", p.Tasks)
	}
}

func TestAReceiptMovesAndChanges(t *testing.T) {
	p := applied(t, millShop(), plan.Change{Kind: plan.MoveReceipt, Stock: "bar", Span: plan.Span{From: 9, To: 3}}, plan.Change{Kind: plan.SetReceipt, Stock: "bar", Time: 3, Amount: 7})
	if want := []plan.Receipt{{At: 3, Amount: 7}}; !slices.Equal(p.Stocks[0].Receipts, want) {
		t.Error(p.Stocks)
	}
}

func TestChangesToTheShopThatCannotBeMadeSayWhy(t *testing.T) {
	stray := &plan.Plan{Jobs: []plan.Job{{ID: "B"}}, Tasks: []plan.Task{{ID: "b", Job: "B", Modes: []plan.Mode{{Uses: []plan.Use{{Resource: "lathe"}}}}}}}
	for want, change := range map[string]plan.Change{
		`task "trim" cannot be done without "saw"`: {Kind: plan.DropResource, Resource: "saw"},
		`the name "mills" is taken`:                {Kind: plan.CopyResource, Resource: "m1", Copy: "mills"},
		`"m1" would never work`:                    {Kind: plan.DropShift, Resource: "m1", Shift: plan.Shift{Last: time.Saturday, To: 24 * time.Hour}},
		`works day and night already`:              {Kind: plan.AddShift, Resource: "m2"},
		`"bar" has no receipt`:                     {Kind: plan.MoveReceipt, Stock: "bar", Span: plan.Span{From: 8}},
		`task "cut" is pinned`:                     {Kind: plan.SplitTask, Task: "cut", Copy: "rest"},
		`a whole number`:                           {Kind: plan.SetCapacity, Resource: "saw", Amount: 1.5},
		`lathe`:                                    {Kind: plan.AddOrder, Order: stray},
	} {
		if _, err := millShop().Apply(change); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
