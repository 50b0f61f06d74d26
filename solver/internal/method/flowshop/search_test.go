package flowshop

import (
	"testing"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/makespan/makespantest"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/modeltest"
)

func subject(maker makespantest.Maker) makespantest.Subject {
	return makespantest.Subject{Suits: Suits, New: func(m *model.Model) method.Method { return New(m) }, Make: maker}
}

func TestFlowShops(t *testing.T) {
	awkward := subject(makespantest.Awkward(makespantest.FlowShop))
	awkward.KeepsItsPromises(t)
	// Milestones can make overtaking pay even on two machines.
	subject(makespantest.FlowShop).MatchesBruteForce(t)
}

func BenchmarkFlowShops(b *testing.B) { subject(makespantest.FlowShop).Benchmark(b) }

func TestInsertionKnowsTheMakespanWhenJobsOvertake(t *testing.T) {
	rand := method.NewRand(1, 0)
	ix, m := modeltest.Build(t, makespantest.FlowShop(rand, 100))
	s := New(m)
	s.rand, s.overtaking = rand, true
	for _, job := range s.round {
		s.insert(job)
	}
	overtaken := 0
	for range 300 {
		job := int32(rand.Intn(len(s.round)))
		s.remove(job)
		promised := s.insert(job)
		s.write(s.found)
		if result := check.Schedule(ix, m.Schedule(ix, s.found)); len(result.Faults) > 0 || result.Finish != promised {
			t.Fatalf("promised %d, ends at %d, breaks %q", promised, result.Finish, result.Faults)
		}
		overtaken += len(s.legs) - len(s.round)
	}
	if overtaken == 0 {
		t.Error("no job was ever overtaken")
	}
}
