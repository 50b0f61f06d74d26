package advice_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/swale/solver"
	"example.com/swale/solver/advice"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

var (
	brief  = advice.Options{Rounds: 2, Workers: 1}
	monday = time.Date(2027, 1, 11, 0, 0, 0, 0, time.UTC)
	days   = []plan.Shift{{First: time.Monday, Last: time.Friday, From: 6 * time.Hour, To: 14 * time.Hour}}
)

const hour, day = 60, 24 * 60

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func task(job, step, resource string, length plan.Time) plan.Task {
	uses := []plan.Use{{Resource: resource, Amount: plan.Exactly(1)}}
	return plan.Task{ID: job + "/" + step, Job: job, Pause: true, Modes: []plan.Mode{{Duration: plan.Exactly(length), Uses: uses}}}
}

// line has ten orders that pass four machines. One of those has most of the work, and a fifth has none.
func line(seed uint64, bottleneck int) *plan.Plan {
	p, rng := &plan.Plan{Origin: monday}, rand.New(rand.NewPCG(seed, 0))
	for m := range 5 {
		p.Resources = append(p.Resources, plan.Resource{ID: fmt.Sprint("m", m), Shifts: days})
	}
	for j := range 10 {
		id := fmt.Sprint("J", j)
		p.Jobs = append(p.Jobs, plan.Job{ID: id, Due: new(plan.Time(1+j/4) * day)})
		for m := range 4 {
			length := 10 + rng.Int64N(20)
			if m == bottleneck {
				length = 3*hour + rng.Int64N(hour)
			}
			p.Tasks = append(p.Tasks, task(id, fmt.Sprint(m), fmt.Sprint("m", m), length))
		}
	}
	return p
}

func solved(t testing.TB, p *plan.Plan) (*plan.Index, plan.Schedule) {
	t.Helper()
	s := must(solver.Open(t.Context(), p, solver.Options{Workers: 1}))
	return s.Index(), must(s.Run(t.Context(), solver.Limit{Work: 20_000_000}, nil)).Schedule
}

// holds checks an answer against the plan that its changes make.
func holds(t *testing.T, ix *plan.Index, o advice.Outcome) {
	t.Helper()
	report := solver.Check(must(must(ix.Plan.Apply(o.Changes...)).Index()), o.Schedule)
	if len(report.Faults) > 0 || report.Objective != o.Report.Objective {
		t.Errorf("%s costs %v and not %v, or breaks %q", o.Says, report.Objective, o.Report.Objective, report.Faults)
	}
}

func TestAPlantedBottleneckComesFirstAndNoIdleMachineIsAdvised(t *testing.T) {
	for planted := range 3 {
		ix, schedule := solved(t, line(uint64(planted), planted))
		found := must(advice.Advise(t.Context(), ix, schedule, advice.Question{}, brief, nil))
		want := fmt.Sprint("m", planted)
		if len(found.Remedies) < 3 || found.Remedies[0].Changes[0].Resource != want {
			t.Fatalf("with %s planted: %+v", want, found.Remedies)
		}
		for _, remedy := range found.Remedies {
			holds(t, ix, remedy.Outcome)
			if remedy.Saves <= 0 || slices.ContainsFunc(remedy.Changes, func(c plan.Change) bool { return c.Resource != "" && c.Resource != want }) {
				t.Errorf("with %s planted: %s", want, remedy.Says)
			}
		}
	}
}

func TestDearHoursPutOvertimeBeforeAWholeShift(t *testing.T) {
	ix, schedule := solved(t, line(1, 1))
	first := func(cost float64) advice.Remedy {
		return must(advice.Advise(t.Context(), ix, schedule, advice.Question{HourCost: cost}, brief, nil)).Remedies[0]
	}
	if free, dear := first(0), first(500); free.Hours <= 4 || dear.Changes[0].Kind != plan.Open || dear.Hours != 4 {
		t.Errorf("free: %s\ndear: %s", free.Says, dear.Says)
	}
}

func TestLuckIsNotCreditedToAChange(t *testing.T) {
	// The schedule is poor, and any search mends it. Nothing else is wrong.
	p := &plan.Plan{Resources: []plan.Resource{{ID: "saw"}}, Jobs: []plan.Job{{ID: "A", Due: new(int64(5))}, {ID: "B", Due: new(int64(10))}}}
	p.Tasks = []plan.Task{task("A", "1", "saw", 5), task("B", "1", "saw", 5)}
	poor := plan.Schedule{{Task: "B/1", End: 5}, {Task: "A/1", Start: 5, End: 10}}
	found := must(advice.Advise(t.Context(), must(p.Index()), poor, advice.Question{}, brief, nil))
	if len(found.Remedies) > 0 || found.Unchanged.Says != "Reorder the work, and change nothing else: 1 fewer late order, saves 5." {
		t.Errorf("%+v", found)
	}
}

func lots() *plan.Plan {
	p := &plan.Plan{Origin: monday, Resources: []plan.Resource{{ID: "m1"}, {ID: "m2"}}, Groups: []plan.Group{{ID: "mill", Members: []string{"m1", "m2"}}}}
	for j, quantity := range []int64{100, 10} {
		id := "AB"[j : j+1]
		labels := &plan.Labels{{Name: "item", Value: "shaft"}, plan.NumberLabel("quantity", float64(quantity))}
		p.Jobs = append(p.Jobs, plan.Job{ID: id, Due: new(plan.Time(6*hour + j*9*day)), Labels: labels})
		p.Tasks = append(p.Tasks, task(id, "10", "mill", 30+6*quantity))
	}
	return p
}

func TestEachKindOfRemedyIsFoundWhereItIsTheCure(t *testing.T) {
	material, released, routed := lots(), lots(), lots()
	material.Jobs[0].Due, material.Tasks[0].Takes = new(plan.Time(2*day)), []plan.Portion{{Stock: "bar", Amount: 5}}
	material.Stocks = []plan.Stock{{ID: "bar", Receipts: []plan.Receipt{{At: 2 * day, Amount: 5}}}}
	released.Jobs[0].Due, released.Jobs[0].Release = new(plan.Time(2*day)), 2*day
	routed.Tasks[0].Route, routed.Pins = "mill", []plan.Pin{{Job: "A", Route: "mill"}}
	routed.Jobs[0].Labels = nil // so that it is no lot to split
	routed.Tasks = append(routed.Tasks, plan.Task{ID: "A/buy", Job: "A", Route: "buy", Modes: []plan.Mode{{Duration: plan.Exactly(hour)}}})
	for want, p := range map[string]*plan.Plan{
		"Split A/10 into two lots that run side by side: 1 fewer late order, saves 270.": lots(),
		"Get bar at Tue 00:00, not Wed 00:00: 1 fewer late order, saves 630.":            material,
		"Release A at Tue 00:00: 1 fewer late order, saves 630.":                         released,
		"Let A take another route: 1 fewer late order, saves 270.":                       routed,
	} {
		ix, schedule := solved(t, p)
		found := must(advice.Advise(t.Context(), ix, schedule, advice.Question{}, brief, nil))
		if len(found.Remedies) == 0 || found.Remedies[0].Says != want+" The gain is certain." {
			t.Errorf("got %+v, want %s", found.Remedies, want)
		}
	}
}

func TestAdviceForOneJobBringsThatJobForward(t *testing.T) {
	ix, schedule := solved(t, line(2, 2))
	j := slices.IndexFunc(solver.Check(ix, schedule).Jobs, func(job solver.JobReport) bool { return job.Lateness > 0 })
	found := must(advice.Advise(t.Context(), ix, schedule, advice.Question{Job: ix.Plan.Jobs[j].ID}, brief, nil))
	if len(found.Remedies) == 0 {
		t.Fatal("there is no remedy")
	}
	for _, remedy := range found.Remedies {
		holds(t, ix, remedy.Outcome)
		if remedy.Report.Jobs[j].End >= found.Unchanged.Report.Jobs[j].End {
			t.Errorf("%s, but it ends no sooner", remedy.Says)
		}
	}
}

func checkOffers(t *testing.T, ix *plan.Index, schedule plan.Schedule, offers []advice.Offer) {
	t.Helper()
	for k, was := range schedule {
		if is := offers[0].Schedule[k]; is.Absent != was.Absent || !is.Absent && (is.Start != was.Start || is.End != was.End || is.Mode != was.Mode || !maps.Equal(is.Uses, was.Uses)) {
			t.Errorf("the first offer moves %+v to %+v", was, is)
		}
	}
	for i, offer := range offers {
		holds(t, ix, offer.Outcome)
		if offer.Report.Jobs[offer.Index.Job(offer.Job)].End != offer.End || i > 0 && offer.End >= offers[i-1].End {
			t.Errorf("offer %d: %s", i+1, offer.Says)
		}
	}
}

func TestTheFirstOfferMovesNobodyAndSoonerOnesNameWhoIsLate(t *testing.T) {
	p := &plan.Plan{Resources: []plan.Resource{{ID: "saw"}}, Jobs: []plan.Job{{ID: "A", Due: new(int64(10))}, {ID: "B", Due: new(int64(20))}}}
	p.Jobs[0].Late = new(2.0)
	p.Tasks = []plan.Task{task("A", "1", "saw", 10), task("B", "1", "saw", 10)}
	ix, schedule := solved(t, p)
	offers := must(advice.Promise(t.Context(), ix, schedule, advice.Request{Like: "A"}, brief, nil))
	checkOffers(t, ix, schedule, offers)
	var got []string
	for _, offer := range offers {
		got = append(got, fmt.Sprint(offer.End, offer.Late, offer.Price))
	}
	if want := []string{"30 [] 0", "20 [B] 10", "10 [A B] 30"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAQuantityScalesAllButTheSetupAndWaitsForItsMaterial(t *testing.T) {
	p := lots()
	p.Tasks[0].Takes = []plan.Portion{{Stock: "bar", Amount: 100}}
	p.Stocks = []plan.Stock{{ID: "bar", Level: 100, Receipts: []plan.Receipt{{At: day, Amount: 50}}}}
	ix, schedule := solved(t, p)
	offers := must(advice.Promise(t.Context(), ix, schedule, advice.Request{Item: "shaft", Quantity: 50}, brief, nil))
	checkOffers(t, ix, schedule, offers)
	if offers[0].End != day+30+6*50 {
		t.Error(offers[0].Says)
	}
	_, err := advice.Promise(t.Context(), ix, schedule, advice.Request{Item: "shaft", Quantity: 60}, brief, nil)
	if !errors.Is(err, advice.ErrNoDate) || !strings.Contains(err.Error(), "10 more of bar") {
		t.Error(err)
	}
}

func TestEveryAnswerOnRandomPlansPassesTheChecker(t *testing.T) {
	remedies, offered := 0, 0
	for seed := range uint64(40) {
		p := tiny.Shop(seed, 1+tiny.Rules(seed*37)%tiny.AllRules)
		p.Horizon = new(*p.Horizon * 2)
		ix, schedule := solved(t, p)
		if schedule == nil {
			continue
		}
		for _, remedy := range must(advice.Advise(t.Context(), ix, schedule, advice.Question{}, advice.Options{Rounds: 1}, nil)).Remedies {
			holds(t, ix, remedy.Outcome)
			remedies++
		}
		if len(p.Jobs) == 0 || len(ix.TasksOf(0)) == 0 {
			continue
		}
		offers, err := advice.Promise(t.Context(), ix, schedule, advice.Request{Like: p.Jobs[0].ID}, advice.Options{Rounds: 1}, nil)
		if err == nil {
			checkOffers(t, ix, schedule, offers)
			offered++
		} else if !errors.Is(err, advice.ErrNoDate) {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
	if remedies < 5 || offered < 5 {
		t.Errorf("only %d remedies and %d promises were checked", remedies, offered)
	}
}

func TestScenariosAreToldApartOnlyWhereTheyDiffer(t *testing.T) {
	p := line(3, 1)
	var scenarios []advice.Scenario
	for _, changes := range [][]plan.Change{
		nil, nil,
		{{Kind: plan.CopyResource, Resource: "m4", Copy: "spare"}},
		{{Kind: plan.Open, Resource: "m1", Span: plan.Span{From: 14 * hour, To: 22 * hour}}},
		{{Kind: plan.DropShift, Resource: "m1", Shift: plan.Shift{First: time.Tuesday, Last: time.Tuesday, To: 24 * time.Hour}}},
		{{Kind: plan.AddPin, Pin: plan.Pin{Job: "J0", End: &plan.Range{Max: hour}}}},
	} {
		scenarios = append(scenarios, advice.Scenario{Index: must(must(p.Apply(changes...)).Index())})
	}
	standings := must(advice.Compare(t.Context(), scenarios, brief, nil))
	var got []string
	for _, s := range standings {
		got = append(got, fmt.Sprint(s.Verdict, " ", s.Overtime))
		if s.Schedule != nil {
			holds(t, s.Index, advice.Outcome{Schedule: s.Schedule, Report: s.Report})
		}
	}
	if want := []string{"same 0", "same 0", "same 0", "better 480", "worse 0", "worse 0"}; !slices.Equal(got, want) || !standings[5].Certain {
		t.Errorf("got %q, want %q in %q", got, want, advice.Table(standings))
	}
	if cost := standings[0].Report.Objective; standings[1].Report.Objective != cost || standings[2].Report.Objective != cost {
		t.Errorf("equal plans cost differently: %q", advice.Table(standings))
	}
}

func TestAStoppedQuestionKeepsItsAnswerSoFar(t *testing.T) {
	ix, schedule := solved(t, line(0, 0))
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var first *advice.Advice
	last := must(advice.Advise(ctx, ix, schedule, advice.Question{}, advice.Options{Rounds: 50}, func(so *advice.Advice) {
		first = so
		stop()
	}))
	if last != first || len(last.Remedies) == 0 {
		t.Errorf("%+v came after %+v", last, first)
	}
}
