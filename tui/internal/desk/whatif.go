package desk

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/advice"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
)

// Change makes what-if changes, named for the first. If there is no baseline, the schedule before them becomes one.
func (d *Desk) Change(ctx context.Context, changes ...plan.Change) (Outcome, error) {
	b, c := d.state.Board, changes[0]
	action, said := wordsFor(b, c)
	outcome, err := d.apply(ctx, edit{action: action, said: said, changes: changes, next: func(v *Version) {
		if b.Schedule != nil {
			v.Baseline = cmp.Or(v.Baseline, b)
		}
	}})
	if c.Kind == plan.CopyJob {
		outcome.Select.Job = c.Copy
	}
	// A change may open better orders than the repair took, even where it moved nothing.
	outcome.Repaired = err == nil && d.state.Status == solver.Feasible
	return outcome, err
}

// DescribeChange says what a change does.
func DescribeChange(b *board.Board, c plan.Change) string {
	if c.Kind == plan.AddPin {
		return "Pinned " + c.Pin.Task + c.Pin.Job + " " + PinTerms(b, c.Pin) + "."
	}
	_, said := wordsFor(b, c)
	return said
}

func wordsFor(b *board.Board, c plan.Change) (action, said string) {
	if told := advice.Tell(b.Plan, c); told != "" {
		return strconv.Quote(told), told + "."
	}
	switch clock := b.Clock(); c.Kind {
	case plan.SetDue:
		return "the due date of " + c.Job, fmt.Sprintf("%s is due at %s.", c.Job, board.Deadline(clock, c.Time))
	case plan.SetLate:
		return "the weight of " + c.Job, fmt.Sprintf("%s costs %s for each %s late.", c.Job, words.Number(c.Weight), clock.Unit())
	case plan.SetEarly:
		return "the weight of " + c.Job, fmt.Sprintf("%s costs %s for each %s early.", c.Job, words.Number(c.Weight), clock.Unit())
	case plan.SetDuration:
		return "the duration of " + c.Task, fmt.Sprintf("%s takes %s.", c.Task, clock.Length(c.Time))
	case plan.Close:
		return "closing " + c.Resource, fmt.Sprintf("%s is closed %s.", c.Resource, clock.Span(c.Span))
	case plan.CopyJob:
		return "adding " + c.Copy, fmt.Sprintf("Added %s as a copy of %s.", c.Copy, c.Job)
	case plan.DropJob:
		return "dropping " + c.Job, "Dropped " + c.Job + "."
	case plan.SetGoals:
		var names []string
		for _, goal := range *c.Goals {
			names = append(names, NameGoal(goal))
		}
		if !slices.Contains(names, "least cost") {
			names = append(names, "least cost")
		}
		return "ranking the goals", "The goals are: " + strings.Join(names, ", then ") + "."
	case plan.DeadlineToDue:
		name := cmp.Or(c.Job+c.Task, "the plan")
		return "the deadline of " + name, "The deadline of " + name + " may be passed, at a price."
	case plan.AddOrder:
		return "adding an order", "Added an order."
	case plan.SetNow:
		return "moving now", "It is " + clock.Instant(c.Time) + "."
	default:
		return "unpinning " + c.Task + c.Job, "Unpinned " + c.Task + c.Job + "."
	}
}

// NameGoal says what a goal asks for, such as "fewest late jobs for customer Ostwerk".
func NameGoal(goal plan.Goal) string {
	name := map[plan.Measure]string{
		"late-jobs": "fewest late jobs", "lateness": "least lateness", "worst-lateness": "least worst lateness", "lead-time": "shortest lead times",
		"setup-time": "least changeover time", "makespan": "earliest finish", "cost": "least cost",
	}[goal.Measure]
	if labels := board.Tell(goal.Where); labels != "" {
		name += " for " + labels
	}
	return name
}

// KeepBaseline keeps the schedule, to compare later ones with.
func (d *Desk) KeepBaseline() (Outcome, error) {
	v := d.state.Version
	if v.Baseline = v.Board; v.Board.Schedule == nil {
		return Outcome{}, errors.New("there is no schedule to keep")
	}
	d.commit("keeping a baseline", v, d.state.Solver)
	return Outcome{Said: "Kept this schedule as the baseline, at cost " + words.Number(v.Board.Objective) + "."}, nil
}

// settling is the search that follows a move of now, to make use of what the repair left slack.
var settling = solver.Limit{Moves: 3000, Time: 2 * time.Second}

// MoveNow pins what has started by a time, and plans the rest again from
// then, at a cost of steady for each unit that a task's start moves.
func (d *Desk) MoveNow(ctx context.Context, now plan.Time, steady float64) (Outcome, error) {
	b := d.state.Board
	if now < b.Plan.Now {
		return Outcome{}, errors.New("now only moves forward; undo takes it back")
	}
	change := plan.Change{Kind: plan.SetNow, Time: now}
	e := edit{changes: []plan.Change{change}, next: func(v *Version) { v.Steady = steady }}
	started := 0
	for t := range b.Schedule {
		slot := &b.Schedule[t]
		if slot.Absent || slot.Start >= now {
			continue
		}
		if started++; slot.Start < b.Plan.Now {
			continue // It is pinned already, or it could not be there.
		}
		pin := pinInPlace(b, t)
		if length := b.Plan.Tasks[t].Modes[slot.ModeIndex()].Duration; length.Min < length.Max && slot.End <= now {
			pin.End = new(plan.Exactly(slot.End))
		} else if length.Min < length.Max {
			pin.End = &plan.Range{Min: now, Max: plan.MaxTime}
		}
		e.changes = append(e.changes, repinning(pin, membersInPlace(b, t))...)
	}
	e.action, e.said = wordsFor(b, change)
	e.said += fmt.Sprintf(" What has started stays: %s.", words.Count(started, "task"))
	e.after = func(ctx context.Context) error {
		snapshot, err := d.state.Solver.Run(ctx, settling, nil)
		if err == nil {
			d.take(snapshot)
		}
		return err
	}
	return d.apply(ctx, e)
}

// SetSteady sets the cost of each unit that a task's start moves from where it is now.
func (d *Desk) SetSteady(ctx context.Context, steady float64) (Outcome, error) {
	said := fmt.Sprintf("Moving a task from here costs %s for each %s.", words.Number(steady), words.ClockOf(d.state.Board.Plan).Unit())
	if steady == 0 {
		said = "Tasks may move freely."
	}
	return d.apply(ctx, edit{action: "the steady weight", said: said, next: func(v *Version) { v.Steady = steady }})
}
