package session

import "example.com/swale/solver/plan"

// These messages reach every part of the screen.
type (
	// Opened says that another plan is open, and that whatever was kept of the last one is void.
	Opened struct{}
	// Settled follows each key or reply, once the panes have their places. It is the time to start errands.
	Settled struct{}

	// Reveal asks that the selection be brought into sight.
	Reveal struct{}
	// RevealResource asks that the selection move to a resource's row.
	RevealResource string
	// RevealTime asks that an instant be brought into sight.
	RevealTime plan.Time
	// RevealSpan asks that the view frame a span.
	RevealSpan plan.Span
	// RevealTasks asks that at least one of some tasks be in sight.
	RevealTasks []int

	// Invoke runs the command of that name.
	Invoke string
)

// A Resume brings the rest of an action back from Bubble Tea.
type Resume func()
