package files_test

import (
	"bytes"
	"fmt"
	"io"
	"testing"

	"example.com/swale/io/files"
	"example.com/swale/solver/plan"
)

func largeShop(tasks int) *plan.Plan {
	p := &plan.Plan{}
	for m := range 10 {
		p.Resources = append(p.Resources, plan.Resource{ID: fmt.Sprint("M", m)})
	}
	for t := range tasks {
		job := fmt.Sprint("J", t/10)
		if t%10 == 0 {
			p.Jobs = append(p.Jobs, plan.Job{ID: job, Due: new(int64(5 * t)), Early: 2, Late: new(9.0)})
		}
		mode := plan.Mode{Duration: plan.Exactly(int64(1 + t%97)), Uses: []plan.Use{{Resource: p.Resources[t*7%10].ID, Amount: plan.Exactly(1)}}}
		p.Tasks = append(p.Tasks, plan.Task{ID: fmt.Sprint(job, ".", t%10), Job: job, Modes: []plan.Mode{mode}})
	}
	return p
}

func BenchmarkRead(b *testing.B) {
	for _, format := range []string{"json", "toml"} {
		for _, tasks := range []int{500, 10_000, 100_000} {
			b.Run(fmt.Sprint(format, "/", tasks), func(b *testing.B) {
				var text bytes.Buffer
				if err := files.WritePlan(&text, largeShop(tasks), format); err != nil {
					b.Fatal(err)
				}
				b.SetBytes(int64(text.Len()))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := files.Read("shop", text.Bytes(), files.Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func BenchmarkWriteSchedule100000(b *testing.B) {
	result := &files.Result{}
	for t, task := range largeShop(100_000).Tasks {
		result.Schedule = append(result.Schedule, plan.Slot{Task: task.ID, Start: int64(t), End: int64(t + 9), Mode: 1})
	}
	for b.Loop() {
		if err := files.WriteSchedule(io.Discard, result); err != nil {
			b.Fatal(err)
		}
	}
}
