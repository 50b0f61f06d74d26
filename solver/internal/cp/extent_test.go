package cp

import (
	"testing"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

func TestWorkIsNarrowedToExactlyItsPlacements(t *testing.T) {
	rng := method.NewRand(2, 0)
	some := func(most int64) plan.Range {
		lo := rng.Between(0, most)
		return plan.Range{Min: lo, Max: rng.Between(lo, 20)}
	}
	for range 3000 {
		task := plan.Task{ID: "a", Modes: []plan.Mode{{Duration: plan.Exactly(rng.Between(1, 4)), Uses: []plan.Use{{Resource: "r", Amount: plan.Exactly(1)}}}}}
		task.Modes[0].Duration.Max += rng.Between(0, 3)
		task.Pause = rng.Coin()
		first, second := rng.Between(0, 8), rng.Between(8, 16)
		closed := []plan.Span{{From: first, To: first + 2}, {From: second, To: second + 1}}
		ix, err := (&plan.Plan{Resources: []plan.Resource{{ID: "r", Closed: closed}}, Tasks: []plan.Task{task}}).Index()
		if err != nil {
			t.Fatal(err)
		}
		m, err := model.New(ix, 0, nil)
		if err != nil {
			t.Fatal(err)
		}
		mode := &m.Tasks[0].Modes[0]
		within, want := extent{some(10), some(14), plan.Range{Max: 20}}, nowhere
		open := func(from, to int64) int64 { return mode.Calendar.Worked(to) - mode.Calendar.Worked(from) }
		for start := within.start.Min; start <= within.start.Max; start++ {
			for end := max(start+1, within.end.Min); end <= within.end.Max; end++ {
				worked := open(start, end)
				if worked >= mode.MinWork && worked <= mode.MaxWork && (worked == end-start || task.Pause && open(start, start+1)+open(end-1, end) == 2) {
					want.widen(extent{plan.Exactly(start), plan.Exactly(end), plan.Exactly(end - start)})
				}
			}
		}
		if got, fits := asWork(mode, task.Pause, within); fits != want.possible() || fits && (got.start != want.start || got.end != want.end) {
			t.Fatalf("%+v around %v within %v: got %v (%v), want %v", task, closed, within, got, fits, want)
		}
	}
}
