package cost

import (
	"testing"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/desk"
)

func TestTheSparklineStillShowsLateSmallGains(t *testing.T) {
	for _, c := range []struct {
		costs    []float64
		maximise bool
		want     string
	}{
		{nil, false, ""},
		{[]float64{7}, false, "▁"},
		{[]float64{1e6, 2000, 1030, 1003, 1001, 1000}, false, "█▅▃▂▂▁"},
		{[]float64{0, 990, 999, 1000}, true, "▁▅▇█"},
	} {
		var history []desk.Reading
		for _, cost := range c.costs {
			history = append(history, desk.Reading{Cost: cost})
		}
		if got := Sparkline(history, c.maximise, 10); got != c.want {
			t.Errorf("%v drew %s, want %s", c.costs, got, c.want)
		}
	}
}

func TestTheBoundIsPutInWords(t *testing.T) {
	for _, c := range []struct {
		cost, bound float64
		status      solver.Status
		want        string
	}{
		{1035, 1000, solver.Feasible, "within 4% of the best possible"},
		{90000, 1000, solver.Feasible, "none below 1,000"},
		{1035, 0, solver.Feasible, ""},
		{1000, 1000, solver.Optimal, ""},
	} {
		state := &desk.State{Status: c.status, Bound: &c.bound}
		state.Board = &board.Board{Report: &solver.Report{Objective: c.cost}, Plan: &plan.Plan{}, Schedule: plan.Schedule{}}
		if got := Proven(state, false); got != c.want {
			t.Errorf("%+v reads %q", c, got)
		}
	}
}
