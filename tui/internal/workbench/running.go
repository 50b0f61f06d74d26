package workbench

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"example.com/swale/solver"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
)

// A run is the wish that the search go on. It outlives the spells that orders cut it into.
type run struct {
	untilMoves    int64 // of the session; 0 is no limit
	untilSchedule bool
	begun         bool
	stepping      bool // it is a series of single steps, which is not resumed
}

// mostSteps ends a hunt for a gain that may not exist.
const mostSteps = 5000

func (m *Model) toggleRun() {
	if m.run != nil {
		m.pause()
	} else {
		m.start(&run{})
	}
}

func (m *Model) start(r *run) {
	m.pause()
	m.run, m.lit = r, spotlight{}
	m.resume()
}

func (m *Model) pause() {
	m.run = nil
	m.orders.Yield()
}

// resume starts the next spell of the run, once the desk has nothing else to do.
func (m *Model) resume() {
	r := m.run
	if r == nil || r.stepping || !m.orders.Idle() {
		return
	}
	spell := desk.Run{UntilSchedule: r.untilSchedule, Resumed: r.begun, Watch: m.watch()}
	if r.begun = true; r.untilMoves > 0 {
		spell.Limit = solver.Limit{Moves: max(r.untilMoves-m.state.Moves, 1)}
	}
	var interrupted bool
	order := m.errandFor("", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
		defer func() { interrupted = ctx.Err() != nil }()
		return d.Run(ctx, spell)
	}, func(outcome desk.Outcome, err error) {
		if m.run == r && (!interrupted || err != nil) {
			m.run = nil
		}
		if outcome.Moved = nil; m.run == nil { // After a run nearly all has moved, and marking that says nothing.
			m.tell(outcome, err)
			m.choose(m.selection)
		}
	})
	order.Yields = true
	m.orders.Add(order)
}

// watch brings the states of a search under way to the screen.
func (m *Model) watch() desk.Watch {
	d := m.desk
	return desk.Watch{Frame: m.settings.Frame, Show: func(state *desk.State) {
		m.runner.Post(func() {
			if d == m.desk {
				m.see(state)
			}
		})
	}}
}

func (m *Model) runFor() {
	m.prompt("Run for how many moves?", "The search pauses by itself after them.", "10000",
		func(text string) (dialog.Reading, error) {
			moves, err := strconv.ParseInt(strings.ReplaceAll(text, ",", ""), 10, 56)
			if err != nil || moves < 1 {
				return dialog.Reading{}, errors.New("give a whole number above 0")
			}
			return dialog.Reading{Accept: func() { m.start(&run{untilMoves: m.state.Moves + moves}) }}, nil
		})
}

func (m *Model) step() {
	m.pause()
	next := m.search.Next
	m.order("Stepping", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
		return d.Step(ctx, desk.Steps{Neighbourhood: next, Most: 1})
	})
}

func (m *Model) stepUntilGain() {
	m.pause()
	r := &run{stepping: true}
	steps := desk.Steps{Neighbourhood: m.search.Next, Most: mostSteps, Watch: m.watch()}
	order := m.errandFor("", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
		return d.Step(ctx, steps)
	}, func(outcome desk.Outcome, err error) {
		if m.run == r {
			m.run = nil
		}
		m.tell(outcome, err)
	})
	m.run = r
	// It gives way to other orders only once it has begun, or it would be dropped with nobody left to end the run.
	order.Yields = m.orders.Idle()
	if !order.Yields {
		order.Doing = "Stepping"
	}
	m.orders.Add(order)
}

func (m *Model) chooseNeighbourhood() {
	switch move := m.search.Chosen(m.state); {
	case move == nil:
	case !move.LNS:
		m.warn(move.Name + " is not an LNS move, so a step cannot use it.")
	case move.Name == m.search.Next:
		m.search.Next = ""
		m.say("The search chooses each step's neighbourhood.")
	default:
		m.search.Next = move.Name
		m.say("Steps use " + move.Name + ". Press s to make one.")
	}
}

func (m *Model) toggleLandscapes() {
	m.order("", func(_ context.Context, d *desk.Desk) (desk.Outcome, error) {
		return d.UseLandscapes(d.State().NoLandscapes), nil
	})
}

func (m *Model) undo() {
	m.pause()
	m.order("Undoing", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Undo(ctx) })
}

func (m *Model) redo() {
	m.pause()
	m.order("Redoing", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Redo(ctx) })
}
