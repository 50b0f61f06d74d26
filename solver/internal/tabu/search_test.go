package tabu

import (
	"testing"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/network/networktest"
)

func subject(maker networktest.Maker) networktest.Subject {
	return networktest.Subject{Suits: Suits, New: func(m *model.Model) method.Method { return New(m) }, Make: maker}
}

func TestShops(t *testing.T) {
	awkward := subject(networktest.Awkward(networktest.Shop))
	awkward.KeepsItsPromises(t)
	awkward.MatchesBruteForce(t)
}

func BenchmarkShops(b *testing.B) { subject(networktest.Shop).Benchmark(b) }

func TestJobShops(t *testing.T) {
	awkward := subject(networktest.Awkward(networktest.JobShop))
	awkward.KeepsItsPromises(t)
	awkward.MatchesBruteForce(t)
}

func BenchmarkJobShops(b *testing.B) { subject(networktest.JobShop).Benchmark(b) }
