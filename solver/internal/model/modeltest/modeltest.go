// Package modeltest takes tests from a plan to its model.
package modeltest

import (
	"testing"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/rule"
	"example.com/swale/solver/plan"
)

// Build returns a plan's index and model, or fails the test.
func Build(tb testing.TB, p *plan.Plan) (*plan.Index, *model.Model) {
	tb.Helper()
	ix, err := p.Index()
	if err != nil {
		tb.Fatal(err)
	}
	m, err := rule.Model(ix, 0)
	if err != nil {
		tb.Fatal(err)
	}
	return ix, m
}
