package plan

// A Schedule says when and how tasks run.
//
// One from the solver has a slot for every task, in the order of Plan.Tasks.
// One given to the solver or the checker is matched by task id, so it may be
// in any order and leave out absent tasks.
type Schedule []Slot

// A Slot is one task's place in a schedule.
type Slot struct {
	Task       string
	Absent     bool // its optional job is left out, or takes another route
	Start, End Time
	Mode       int // from 1; 0 also means the first
	// Uses has the chosen amounts by resource. It names the members picked for a group, and
	// never the group. It may be nil where there is no group and no amount is a range.
	Uses map[string]int64
	// Changeovers are those that lead up to this task and need somebody. Of the
	// tasks of a batch, one has them.
	Changeovers []Changeover
}

// A Changeover is when a resource is set up for its next task or batch: [Start, End).
type Changeover struct {
	Resource   string
	Start, End Time
}

// ModeIndex returns the place of the slot's mode in Task.Modes.
func (s *Slot) ModeIndex() int { return max(s.Mode, 1) - 1 }

// Amount returns how much the slot takes of one of its mode's uses.
func (s *Slot) Amount(use Use) int64 {
	if use.Amount.Min < use.Amount.Max {
		return s.Uses[use.Resource]
	}
	return use.Amount.Min
}
