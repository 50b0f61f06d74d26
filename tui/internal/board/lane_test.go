package board

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/swale/solver/plan"
)

func TestALaneAgreesWithLookingAtEveryTask(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := &plan.Plan{Resources: []plan.Resource{{ID: "crew", Capacity: new(int64(99))}}}
		var s plan.Schedule
		for i := range rapid.IntRange(1, 8).Draw(t, "tasks") {
			start, length := rapid.Int64Range(0, 30).Draw(t, "start"), rapid.Int64Range(0, 20).Draw(t, "length")
			use := plan.Use{Resource: "crew", Amount: plan.Exactly(int64(1 + i%3))}
			p.Tasks = append(p.Tasks, plan.Task{ID: fmt.Sprint(i), Modes: []plan.Mode{{Duration: plan.Exactly(length), Uses: []plan.Use{use}}}})
			s = append(s, plan.Slot{Task: fmt.Sprint(i), Start: start, End: start + length})
		}
		ix, err := p.Index()
		if err != nil {
			t.Fatal(err)
		}
		from := rapid.Int64Range(0, 50).Draw(t, "from")
		to := from + rapid.Int64Range(1, 20).Draw(t, "span")
		lane, work := &New(ix, s).Lanes[0], 0.0
		for i, slot := range s {
			overlap := min(slot.End, to) - max(slot.Start, from)
			work += float64(max(overlap, 0) * int64(1+i%3))
			if overlap >= 0 && !slices.Contains(lane.Within(s, plan.Span{From: from, To: to}), i) {
				t.Fatalf("task %d is in sight, and was missed", i)
			}
		}
		if got, want := lane.Work(float64(from), float64(to)), work; math.Abs(got-want) > 1e-9 {
			t.Fatalf("the work is %v, want %v", got, want)
		}
	})
}
