package plan

// A Change is a what-if made on top of a plan. Kind says which fields count.
type Change struct {
	Kind     ChangeKind
	Job      string
	Task     string
	Resource string
	Copy     string // the id of what is added: a job, a resource or half a task
	Time     Time
	Span     Span
	Weight   float64
	Pin      Pin
	Goals    *[]Goal // held by pointer, which keeps a Change comparable
	Shift    Shift
	Stock    string
	Amount   float64
	Order    *Plan // of which only Jobs, Tasks, Links, Costs and Same count
}

// A Scenario is a plan's changes under a name, with the best schedule known for them, or nil.
type Scenario struct {
	Name     string
	Changes  []Change
	Schedule Schedule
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

	// Open makes Resource work during Span. Outside its shifts, that takes a weekly shift which is closed in other weeks.
	Open      ChangeKind = "open"
	AddShift  ChangeKind = "add-shift"  // Resource also works Shift
	DropShift ChangeKind = "drop-shift" // Resource does not work during Shift
	// CopyResource adds Copy, which is like Resource. It joins the same groups, and each mode that names Resource gets a twin.
	CopyResource ChangeKind = "add-resource"
	DropResource ChangeKind = "drop-resource" // Resource goes, with the modes that name it
	SetCapacity  ChangeKind = "capacity"      // Resource has Amount units
	MoveReceipt  ChangeKind = "move-receipt"  // what Stock receives at Span.From comes at Span.To
	SetReceipt   ChangeKind = "receipt"       // Stock receives Amount at Time, in place of what it received then
	SetRelease   ChangeKind = "release"       // Job is released at Time
	// SplitTask makes two half lots, Task and Copy, that may run side by side. Time is the part of its duration that both repeat.
	SplitTask ChangeKind = "split"
	AddOrder  ChangeKind = "order" // the work in Order is added
)
