package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"time"

	"example.com/swale/internal/disk"
	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A stepLine is one line of solve --log. Times are in the plan's units.
type stepLine struct {
	Step          int64        `json:"step"`
	Neighbourhood string       `json:"neighbourhood"`
	Relax         string       `json:"relax"`
	Hold          string       `json:"hold"`
	Complete      string       `json:"complete"`
	Accept        string       `json:"accept"`
	Relaxed       []string     `json:"relaxed"`
	Held          []heldLine   `json:"held"`
	Improved      bool         `json:"improved"`
	Objective     *float64     `json:"objective"`
	Moved         []movedLine  `json:"moved,omitempty"`
	Jobs          []changeLine `json:"jobs,omitempty"`
}

type heldLine struct {
	Variable string       `json:"variable"`
	Window   [2]plan.Time `json:"window"`
}

type movedLine struct {
	Task string       `json:"task"`
	From [2]plan.Time `json:"from"`
	To   [2]plan.Time `json:"to"`
}

type changeLine struct {
	Job  string       `json:"job"`
	End  [2]plan.Time `json:"end"`
	Cost [2]float64   `json:"cost"`
}

func lineOf(p *plan.Plan, number int64, step *solver.Step, progress solver.Progress) stepLine {
	line := stepLine{
		Step: number, Neighbourhood: step.Neighbourhood, Improved: step.Improved, Relaxed: []string{}, Held: []heldLine{},
		Relax: step.Phases[0].Text, Hold: step.Phases[1].Text, Complete: step.Phases[2].Text, Accept: step.Phases[3].Text,
	}
	if progress.Status == solver.Feasible || progress.Status == solver.Optimal {
		line.Objective = &step.After
	}
	for _, t := range step.Relaxed {
		line.Relaxed = append(line.Relaxed, p.Tasks[t].ID)
	}
	for _, h := range step.Held {
		line.Held = append(line.Held, heldLine{h.Variable, [2]plan.Time{h.Window.Min, h.Window.Max}})
	}
	for _, m := range step.Moved {
		line.Moved = append(line.Moved, movedLine{p.Tasks[m.Task].ID, [2]plan.Time{m.From.From, m.From.To}, [2]plan.Time{m.To.From, m.To.To}})
	}
	for _, c := range step.Changes {
		line.Jobs = append(line.Jobs, changeLine{p.Jobs[c.Job].ID, [2]plan.Time{c.Before.End, c.After.End}, [2]float64{c.Before.Cost, c.After.Cost}})
	}
	return line
}

// checkLog refuses a log that would take the place of another file of the run.
func (f *solveFlags) checkLog(planPath string) error {
	if f.log == "" {
		return nil
	}
	for _, other := range append([]string{planPath, f.start}, f.out...) {
		if other == f.log || disk.Same(f.log, other) {
			return usagef("--log %s is also read or written by this run: choose another name", words.Quote(f.log))
		}
	}
	if err := probe(f.log); err != nil {
		return fmt.Errorf("cannot write %s: %w", f.log, disk.Cause(err))
	}
	return nil
}

// runInSteps searches by single LNS steps until the moves are made, the context ends or there is a proof, and logs each.
func (f *solveFlags) runInSteps(ctx context.Context, s *solver.Solver, show func(solver.Progress)) (err error) {
	file, err := os.Create(f.log)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", f.log, disk.Cause(err))
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	encoder, shown := json.NewEncoder(file), time.Now()
	open := func(status solver.Status) bool { return status == solver.Unknown || status == solver.Feasible }
	for number := int64(1); (f.moves == 0 || number <= f.moves) && open(s.Progress().Status); number++ {
		step, err := s.Step(ctx, "")
		if err != nil && errors.Is(err, ctx.Err()) {
			break
		}
		if err != nil {
			return err
		}
		if err := encoder.Encode(lineOf(s.Index().Plan, number, &step, s.Progress())); err != nil {
			return fmt.Errorf("cannot write %s: %w", f.log, disk.Cause(err))
		}
		if show != nil && time.Since(shown) > 100*time.Millisecond {
			show(s.Progress())
			shown = time.Now()
		}
	}
	return nil
}
