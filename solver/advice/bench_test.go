package advice_test

import (
	"context"
	"os"
	"testing"
	"time"

	"example.com/swale/io/files"
	"example.com/swale/samples"
	"example.com/swale/solver"
	"example.com/swale/solver/advice"
	"example.com/swale/solver/plan"
)

// shop opens sample:factory, or the plan or export that SWALE_BENCH_PLAN names, as taken on SWALE_BENCH_ORIGIN if that is set.
func shop(b *testing.B) (*files.Opened, plan.Schedule) {
	var options files.Options
	if origin := os.Getenv("SWALE_BENCH_ORIGIN"); origin != "" {
		options.Origin = must(time.Parse("2006-01-02T15:04", origin))
	}
	opened := must(files.Read("factory", must(samples.Read("sample:factory")), files.Options{}))
	if path := os.Getenv("SWALE_BENCH_PLAN"); path != "" {
		opened = must(files.Open(path, options))
	}
	s := must(solver.Open(b.Context(), opened.Plan, solver.Options{Workers: 1}))
	return opened, must(s.Run(b.Context(), solver.Limit{Moves: 50_000}, nil)).Schedule
}

func BenchmarkFirstOffer(b *testing.B) {
	opened, schedule := shop(b)
	request := advice.Request{Like: opened.Plan.Jobs[0].ID, Routing: opened.Order}
	for b.Loop() {
		ctx, stop := context.WithCancel(b.Context())
		must(advice.Promise(ctx, opened.Index, schedule, request, advice.Options{Workers: 1}, func([]advice.Offer) { stop() }))
		stop()
	}
}

func BenchmarkFirstRemedy(b *testing.B) {
	opened, schedule := shop(b)
	for b.Loop() {
		ctx, stop := context.WithCancel(b.Context())
		found := must(advice.Advise(ctx, opened.Index, schedule, advice.Question{}, advice.Options{Workers: 1}, func(so *advice.Advice) {
			if len(so.Remedies) > 0 {
				stop()
			}
		}))
		stop()
		if len(found.Remedies) == 0 {
			b.Fatal("there is no remedy")
		}
	}
}
