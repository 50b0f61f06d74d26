package plan

// The limits of a valid plan. They lie well above real use, and low enough that
// adding up every time or every amount in a plan cannot overflow.
const (
	MaxTasks  = 1_000_000 // also of jobs, resources, groups and stocks
	MaxModes  = 1_000     // of one task
	MaxRules  = 4_000_000 // links, costs or pins; or the entries of any one list
	MaxLabels = 1_000     // of one job, task or resource
	MaxGoals  = 20
	MaxIDSize = 1_000 // bytes in an id

	MaxTime   Time    = 1_000_000_000_000 // of an instant or a length, either way from 0
	MaxAmount int64   = 1_000_000_000     // of a capacity or an amount
	MaxWeight float64 = 1e15              // of a weight, a price or a slope, either way from 0
)
