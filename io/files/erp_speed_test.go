package files_test

import (
	"fmt"
	"testing"
	"time"

	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// months repeats the orders and the material of a works of 80 orders, each time four weeks later.
func months(b *testing.B, count int) *plan.Plan {
	b.Helper()
	opened, err := files.Open("testdata/erp/month-monday", files.Options{Now: time.Date(2027, 1, 18, 6, 0, 0, 0, time.UTC)})
	if err != nil {
		b.Fatal(err)
	}
	month, p := opened.Plan, opened.Plan.Clone()
	for k := 1; k < count; k++ {
		later, next := plan.Time(k)*28*plan.Day.Seconds()/p.Unit.Seconds(), month.Clone()
		for _, job := range next.Jobs {
			job.ID, job.Due = fmt.Sprint(k, "/", job.ID), new(*job.Due+later)
			p.Jobs = append(p.Jobs, job)
		}
		for _, task := range next.Tasks {
			task.ID, task.Job = fmt.Sprint(k, "/", task.ID), fmt.Sprint(k, "/", task.Job)
			p.Tasks = append(p.Tasks, task)
		}
		for s, stock := range next.Stocks {
			for _, receipt := range append(stock.Receipts, plan.Receipt{Amount: stock.Level}) {
				p.Stocks[s].Receipts = append(p.Stocks[s].Receipts, plan.Receipt{At: receipt.At + later, Amount: receipt.Amount})
			}
		}
	}
	return p
}

func BenchmarkFirstScheduleOfAWorks(b *testing.B) {
	for _, count := range []int{1, 10, 100} {
		b.Run(fmt.Sprint(80*count, " orders"), func(b *testing.B) {
			p := months(b, count)
			for b.Loop() {
				s, err := solver.Open(b.Context(), p, solver.Options{Workers: 1})
				if err != nil || s.Snapshot().Schedule == nil {
					b.Fatal("there is no first schedule: ", err)
				}
			}
		})
	}
}
