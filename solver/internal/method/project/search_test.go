package project

import (
	"testing"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/makespan/makespantest"
	"example.com/swale/solver/internal/model"
)

func subject(maker makespantest.Maker) makespantest.Subject {
	return makespantest.Subject{Suits: Suits, New: func(m *model.Model) method.Method { return New(m) }, Make: maker}
}

func TestProjects(t *testing.T) {
	awkward := subject(makespantest.Awkward(makespantest.Project))
	awkward.KeepsItsPromises(t)
	awkward.MatchesBruteForce(t)
}

func BenchmarkProjects(b *testing.B) { subject(makespantest.Project).Benchmark(b) }

func TestJobShops(t *testing.T) {
	awkward := subject(makespantest.Awkward(makespantest.JobShop))
	awkward.KeepsItsPromises(t)
	awkward.MatchesBruteForce(t)
}

func BenchmarkJobShops(b *testing.B) { subject(makespantest.JobShop).Benchmark(b) }
