package desk

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/board"
)

// Steps are single LNS moves.
type Steps struct {
	Neighbourhood string // "" leaves it to the search
	Most          int
	Watch
}

// A LoggedStep is a step with the boards before it and after.
type LoggedStep struct {
	solver.Step
	Number   int // from 1
	Was, Now *board.Board
	Shifted  board.Set // the tasks that it moved
}

// log keeps fewer steps of a large plan, to bound memory.
func (d *Desk) log(step solver.Step, was *board.Board, shifted board.Set) {
	steps, number := d.state.Steps, 1
	if len(steps) > 0 {
		number += steps[len(steps)-1].Number
	}
	most := min(max(500_000/(len(was.Plan.Tasks)+1), 3), 100)
	d.state.Steps = append(slices.Clone(steps[max(len(steps)-most+1, 0):]), &LoggedStep{step, number, was, d.state.Board, shifted})
}

// Step makes moves until one improves.
func (d *Desk) Step(ctx context.Context, steps Steps) (Outcome, error) {
	before, s, began := d.state.Board, d.state.Solver, time.Now()
	if before.Schedule == nil {
		return Outcome{}, errors.New("there is no schedule to improve yet")
	}
	d.lookedAt = began
	var last solver.Step
	tries, shown := 0, began
	for tries < steps.Most && !last.Improved && ctx.Err() == nil && (tries == 0 || s.Progress().Status != solver.Optimal) {
		step, err := s.Step(ctx, steps.Neighbourhood)
		if err != nil && ctx.Err() == nil {
			return Outcome{}, err
		}
		if err == nil {
			last, d.state.LastStep, tries = step, &step, tries+1
		}
		if steps.Show != nil && !last.Improved && time.Since(shown) > steps.Frame {
			state := d.State()
			state.Moves += s.Progress().Moves - d.movesTaken
			steps.Show(state)
			shown = time.Now()
		}
	}
	snapshot := s.Snapshot()
	if d.improves(snapshot) {
		d.remember()
		d.state.action = "the step"
	}
	d.take(snapshot)
	d.state.Searched += time.Since(began)
	said := "Step: " + DescribeStep(&last) + "."
	if tries != 1 && last.Improved {
		said = fmt.Sprintf("Step %s gained: %s.", words.Int(tries), DescribeStep(&last))
	} else if tries != 1 {
		said = "Gave up: no gain in " + words.Count(tries, "step") + "."
	}
	outcome := d.since(before, d.verdict(said))
	outcome.Relaxed = d.state.Board.SetOf(last.Relaxed)
	if tries > 0 {
		d.log(last, before, outcome.Moved)
	}
	return outcome, nil
}

// DescribeStep says in a few words what a step did.
func DescribeStep(step *solver.Step) string {
	gain := "no gain"
	if step.Improved {
		gain = words.Signed(step.After - step.Before)
	}
	return fmt.Sprintf("%s, %s relaxed, %s held, %s", step.Neighbourhood, words.Int(len(step.Relaxed)), words.Int(len(step.Held)), gain)
}
