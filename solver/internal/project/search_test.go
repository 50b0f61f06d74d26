package project

import (
	"testing"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/network/networktest"
)

func subject(maker networktest.Maker) networktest.Subject {
	return networktest.Subject{Suits: Suits, New: func(m *model.Model) method.Method { return New(m) }, Make: maker}
}

func TestProjects(t *testing.T) {
	awkward := subject(networktest.Awkward(networktest.Project))
	awkward.KeepsItsPromises(t)
	awkward.MatchesBruteForce(t)
}

func BenchmarkProjects(b *testing.B) { subject(networktest.Project).Benchmark(b) }

func TestJobShops(t *testing.T) {
	awkward := subject(networktest.Awkward(networktest.JobShop))
	awkward.KeepsItsPromises(t)
	awkward.MatchesBruteForce(t)
}

func BenchmarkJobShops(b *testing.B) { subject(networktest.JobShop).Benchmark(b) }
