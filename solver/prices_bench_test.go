package solver_test

import (
	"flag"
	"math"
	"path/filepath"
	"runtime"
	"runtime/metrics"
	"strings"
	"testing"
	"time"

	"example.com/swale/io/files"
	"example.com/swale/samples"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

var morePlans = flag.String("files", "", "plans for BenchmarkPrices besides sample:factory, with commas between")

// BenchmarkPrices reports when the bound is within 2% of its last value, and the memory that the prices hold at most.
func BenchmarkPrices(b *testing.B) {
	text, _ := samples.Read("factory")
	sample, err := files.Read("factory.toml", text, files.Options{})
	if err != nil {
		b.Fatal(err)
	}
	b.Run("sample", func(b *testing.B) { benchmarkPrices(b, sample.Plan) })
	b.Run("sample-in-seconds", func(b *testing.B) { benchmarkPrices(b, inSeconds(sample.Plan)) })
	for path := range strings.FieldsFuncSeq(*morePlans, func(r rune) bool { return r == ',' }) {
		opened, err := files.Open(path, files.Options{})
		if err != nil {
			b.Fatal(err)
		}
		b.Run(filepath.Base(path), func(b *testing.B) { benchmarkPrices(b, opened.Plan) })
	}
}

func benchmarkPrices(b *testing.B, p *plan.Plan) {
	var near time.Duration
	var floor float64
	var held uint64
	for b.Loop() {
		s, err := solver.Open(b.Context(), p, solver.Options{Workers: 1})
		if err != nil {
			b.Fatal(err)
		}
		runtime.GC()
		before, begun := liveHeap(), time.Now()
		var times []time.Duration
		var floors []float64
		note := func(prices *solver.Prices) {
			times, floors, held = append(times, time.Since(begun)), append(floors, prices.Floor), max(held, liveHeap()-min(before, liveHeap()))
		}
		prices, err := s.FindPrices(b.Context(), note)
		if err != nil {
			b.Fatal(err)
		}
		note(prices)
		floor = prices.Floor
		for i := len(floors) - 1; i >= 0 && floor-floors[i] <= 0.02*math.Abs(floor); i-- {
			near = times[i]
		}
	}
	b.ReportMetric(near.Seconds(), "s-to-2%")
	b.ReportMetric(floor, "bound")
	b.ReportMetric(float64(held)/1e6, "MB")
}

func liveHeap() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// inSeconds also makes each task a few seconds longer, so that no coarser unit would hold the plan.
func inSeconds(minutes *plan.Plan) *plan.Plan {
	p := minutes.Clone()
	p.Unit = plan.Second
	for r := range p.Resources {
		for i, span := range p.Resources[r].Closed {
			p.Resources[r].Closed[i] = plan.Span{From: 60 * span.From, To: 60 * span.To}
		}
		for i := range p.Resources[r].Setups {
			p.Resources[r].Setups[i].Time *= 60
		}
	}
	for j := range p.Jobs {
		job := &p.Jobs[j]
		job.Release, job.Due, job.Early, job.Late = 60*job.Release, new(60**job.Due), job.Early/60, new(job.LateWeight()/60)
	}
	for t := range p.Tasks {
		for k, mode := range p.Tasks[t].Modes {
			p.Tasks[t].Modes[k].Duration = plan.Exactly(60*mode.Duration.Min + int64(t%7))
		}
	}
	return p
}
