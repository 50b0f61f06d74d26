package workbench

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

// jobShop returns a plan of ten-task jobs with due dates, on twenty machines.
func jobShop(tasks int) string {
	var resources, jobs, list []string
	for m := range 20 {
		resources = append(resources, fmt.Sprintf(`{"id": "M%d"}`, m))
	}
	for t := range tasks {
		j := t / 10
		if t%10 == 0 {
			jobs = append(jobs, fmt.Sprintf(`{"id": "J%d", "due": %d, "early": 1, "late": %d}`, j, 500+25*j, 1+j%5))
		}
		list = append(list, fmt.Sprintf(`{"id": "J%d/%d", "job": "J%[1]d", "duration": %[3]d, "resource": "M%d"}`, j, t%10, 1+t*7919%97, (7*j+3*t)%20))
	}
	return fmt.Sprintf(`{"resource": [%s], "job": [%s], "task": [%s]}`, strings.Join(resources, ","), strings.Join(jobs, ","), strings.Join(list, ","))
}

// BenchmarkKey times a key from its arrival to the finished frame at 100×30, during a run.
func BenchmarkKey(b *testing.B) {
	keys := strings.Fields("f j l l z - v j G v tab j t j shift+tab / J 7 x esc y esc ? esc")
	for _, tasks := range []int{1000, 10_000, 100_000} {
		b.Run(fmt.Sprint(tasks), func(b *testing.B) {
			inEmptyFolder(b)
			write(b, "shop.json", jobShop(tasks))
			p := open(b, "shop.json")
			p.resize(100, 30)
			p.press("space")
			p.sees("running")
			// On a busy machine the worst time tells of the machine. Each key's best tells of the code.
			var worst time.Duration
			best := slices.Repeat([]time.Duration{time.Hour}, len(keys))
			for i := 0; b.Loop(); i++ {
				began := time.Now()
				p.takeReplies()
				p.send(keyOf(keys[i%len(keys)]))
				took := time.Since(began)
				worst, best[i%len(keys)] = max(worst, took), min(best[i%len(keys)], took)
			}
			b.ReportMetric(float64(worst.Microseconds())/1000, "worst-ms")
			b.ReportMetric(float64(slices.Max(best).Microseconds())/1000, "slowest-key-ms")
			<-p.orders.Cancel()
		})
	}
}
