package workbench

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/swale/internal/testplan"
)

// BenchmarkKey times a key from its arrival to the finished frame at 100×30, during a run.
func BenchmarkKey(b *testing.B) {
	keys := strings.Fields("f j l l z - v j G v tab , j tab j t j shift+tab shift+tab / J 7 x esc y esc ? esc")
	for _, tasks := range []int{1000, 10_000, 100_000} {
		b.Run(fmt.Sprint(tasks), func(b *testing.B) {
			inEmptyFolder(b)
			write(b, "shop.json", testplan.JobShop(tasks))
			p := open(b, "shop.json")
			p.resize(100, 30)
			p.press("space")
			p.sees("running")
			// On a busy machine the worst time tells of the machine. Each key's best tells of the code.
			var worst time.Duration
			best := slices.Repeat([]time.Duration{time.Hour}, len(keys))
			for i := 0; b.Loop(); i++ {
				began := time.Now()
				p.Update(repliesMsg{})
				p.send(keyOf(keys[i%len(keys)]))
				took := time.Since(began)
				worst, best[i%len(keys)] = max(worst, took), min(best[i%len(keys)], took)
			}
			b.ReportMetric(float64(worst.Microseconds())/1000, "worst-ms")
			b.ReportMetric(float64(slices.Max(best).Microseconds())/1000, "slowest-key-ms")
			<-p.session.Orders.Cancel()
		})
	}
}
