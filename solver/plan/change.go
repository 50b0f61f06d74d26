package plan

// A Change is a what-if made on top of a plan. Kind says which fields count.
type Change struct {
	Kind     ChangeKind
	Job      string
	Task     string
	Resource string
	Copy     string // the id of a copied job
	Time     Time
	Span     Span
	Weight   float64
	Pin      Pin
	Goals    *[]Goal // held by pointer, which keeps a Change comparable
}

// A ChangeKind names what a Change does.
type ChangeKind string

// The kinds of change.
const (
	SetDue      ChangeKind = "due"      // Job is due at Time
	SetLate     ChangeKind = "late"     // Job costs Weight a unit when late
	SetEarly    ChangeKind = "early"    // Job costs Weight a unit when early
	SetDuration ChangeKind = "duration" // Task takes Time in every mode
	Close       ChangeKind = "close"    // Resource is closed during Span
	CopyJob     ChangeKind = "copy"     // Job is copied as Copy, with its links, costs and labels
	DropJob     ChangeKind = "drop"     // Job goes, with all that names it or its tasks
	SetNow      ChangeKind = "now"      // the plan's Now is Time
	AddPin      ChangeKind = "pin"      // Pin is added
	LiftPins    ChangeKind = "unpin"    // the pins whose subject is Task, or Job, go
	// DeadlineToDue lets Job or Task pass its deadline, at a price for each unit late. With neither, it lifts the horizon.
	DeadlineToDue ChangeKind = "soften"
	SetGoals      ChangeKind = "goals" // the plan's goals are Goals
)
