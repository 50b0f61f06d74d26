package solver

import (
	"strings"
	"time"

	"example.com/swale/solver/plan"
)

// A Status says how much is known about a plan.
type Status string

// Optimal and Infeasible are proofs.
const (
	Unknown    Status = "unknown"
	Feasible   Status = "feasible"
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible"
)

// Progress is how far the search has come.
type Progress struct {
	Status    Status
	Objective float64   // of the best schedule, if there is one
	Goals     []float64 // of the best schedule, parallel to Plan.Goals
	Bound     *float64  // no schedule is better; nil when nothing is proven
	Moves     int64
	// Overflow says that the best schedule's objective is too large to count, at about 1e150.
	// No other field tells of such a schedule, and the search may still get below that.
	Overflow bool
	// Overrun is the time by which the nearest schedule passes its limits, in all, while there is no valid one.
	Overrun float64
	// Trace has one entry for each improvement. Its length tells one best schedule from the next.
	Trace []Improvement
}

// An Improvement is a new best schedule's objective, and when it was found.
type Improvement struct {
	At        time.Time
	Objective float64
}

// A Snapshot is the state of a solver at one moment. It never changes.
type Snapshot struct {
	Progress
	// Schedule is the best one, passed by the checker, or nil when there is none.
	Schedule plan.Schedule
	// Drift is what Options.Steady charges for the schedule, on top of Objective.
	Drift float64
	// Conflict says why the status is Infeasible.
	Conflict *Conflict
	// Nearest is there while Schedule is not, unless the plan fails on other rules than those that it may break.
	Nearest *Nearest
	// Hardest names the tasks that were hardest to place, while the status is Unknown.
	Hardest []string
	Search  Search
}

// Search shows what the search has tried and learned. It is for people to read:
// the kinds of move and their names may change from one version to the next.
type Search struct {
	Moves []MoveRecord
	// HoldChance is how often an LNS move holds variables within their
	// no-worse windows, and HoldShare the mean share that it then holds.
	HoldChance, HoldShare float64
}

// A MoveRecord is the history of one kind of move.
type MoveRecord struct {
	Name         string
	LNS          bool // Step accepts its name
	Tries, Gains int64
	Gained       float64
	Weight       float64 // its share of the work, from 0 to 1
}

// A Conflict is a small set of a plan's rules that cannot all hold.
type Conflict struct {
	Rules []string // in a planner's words
	Pins  []int    // the pins among them, as positions in Plan.Pins
}

func (c *Conflict) Error() string { return strings.Join(c.Rules, "; ") }
