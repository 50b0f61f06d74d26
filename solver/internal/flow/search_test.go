package flow

import (
	"testing"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/network/networktest"
)

func subject(maker networktest.Maker) networktest.Subject {
	return networktest.Subject{Suits: Suits, New: func(m *model.Model) method.Method { return New(m) }, Make: maker}
}

func TestFlowShops(t *testing.T) {
	awkward := subject(networktest.Awkward(networktest.FlowShop))
	awkward.KeepsItsPromises(t)
	// Milestones can make overtaking pay even on two machines.
	subject(networktest.FlowShop).MatchesBruteForce(t)
}

func BenchmarkFlowShops(b *testing.B) { subject(networktest.FlowShop).Benchmark(b) }
