package solver

import (
	"example.com/swale/landscape"
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// A Variable is a quantity that the objective depends on.
type Variable struct {
	Name string // such as end(J1), height(weld,crew) or makespan
	Kind VariableKind
	// Job and Task are what it belongs to, as positions in the plan, or -1.
	// That of a task also has the task's job. A lag belongs to the task that it leads to.
	Job, Task int

	// Landscape covers the values that the plan's rules leave to the variable.
	Landscape *landscape.Landscape
	// Exact says that the landscape is the true least objective at each value, and not just a lower bound.
	Exact  bool
	Flat   bool
	Reason string // why it is flat or inexact, in plain words; empty when it is neither
	// Priced says that the landscape comes from Prices, and knows how busy the resources are.
	Priced bool

	ix       *plan.Index
	measured model.Var
}

// A VariableKind says what a variable measures.
type VariableKind string

// The kinds of variable.
const (
	StartVariable    VariableKind = "start"    // an instant
	EndVariable      VariableKind = "end"      // an instant
	MakespanVariable VariableKind = "makespan" // an instant
	LengthVariable   VariableKind = "length"   // a length of time
	LagVariable      VariableKind = "lag"      // a length of time, perhaps negative
	HeightVariable   VariableKind = "height"   // an amount of a resource
	ModeVariable     VariableKind = "mode"     // from 1
	PresenceVariable VariableKind = "presence" // 1, or 0 when the job is left out
)

var variableKinds = [...]VariableKind{
	model.TaskStart: StartVariable, model.TaskEnd: EndVariable, model.TaskLength: LengthVariable,
	model.JobStart: StartVariable, model.JobEnd: EndVariable, model.JobLength: LengthVariable,
	model.Height: HeightVariable, model.Lag: LagVariable, model.ModeNumber: ModeVariable,
	model.JobPresence: PresenceVariable, model.LatestEnd: MakespanVariable,
}

func describe(ix *plan.Index, m *model.Model, measured model.Var) *Variable {
	v := &Variable{
		Name: m.Name(ix, measured), Kind: variableKinds[measured.Kind],
		Job: int(landscapes.JobOf(m, measured)), Task: -1, ix: ix, measured: measured,
	}
	switch measured.Kind {
	case model.TaskStart, model.TaskEnd, model.TaskLength, model.Height, model.ModeNumber:
		v.Task = int(measured.Of)
	case model.Lag:
		v.Task = int(measured.Other)
	default:
	}
	return v
}

// Value returns the variable's value in a schedule, or false when its tasks are absent.
// It is quickest on a schedule in the plan's order, as the solver's are.
func (v *Variable) Value(s plan.Schedule) (value int64, present bool) {
	switch v.Kind {
	case MakespanVariable:
		for i := range s {
			if !s[i].Absent {
				value = max(value, s[i].End)
			}
		}
		return value, true
	case PresenceVariable:
		if _, present := v.span(s); present {
			value = 1
		}
		return value, true
	case LagVariable, HeightVariable, ModeVariable:
		return v.taskValue(s)
	default:
		return v.spanValue(s)
	}
}

func (v *Variable) taskValue(s plan.Schedule) (int64, bool) {
	slot, first := v.slot(s, v.Task), v.slot(s, int(v.measured.Of))
	modes := v.ix.Plan.Tasks[v.Task].Modes
	switch {
	case slot == nil || first == nil || slot.ModeIndex() >= len(modes):
		return 0, false
	case v.Kind == ModeVariable:
		return int64(slot.ModeIndex()) + 1, true
	case v.Kind == LagVariable:
		return tell.Point(slot, v.measured.ToEnd) - tell.Point(first, v.measured.FromEnd), true
	}
	for _, use := range v.ix.UsesOf(v.Task, slot) {
		if use.Resource == v.ix.Plan.Resources[v.measured.Other].ID {
			return use.Amount.Min, true
		}
	}
	return 0, true
}

func (v *Variable) spanValue(s plan.Schedule) (int64, bool) {
	switch span, present := v.span(s); {
	case !present:
		return 0, false
	case v.Kind == StartVariable:
		return span.From, true
	case v.Kind == EndVariable:
		return span.To, true
	default:
		return span.To - span.From, true
	}
}

// span is that of the variable's task, or of its job on the route that it takes.
func (v *Variable) span(s plan.Schedule) (span plan.Span, present bool) {
	tasks := []int{v.Task}
	if v.Task < 0 {
		tasks = v.ix.TasksOf(v.Job)
	}
	for _, t := range tasks {
		switch slot := v.slot(s, t); {
		case slot == nil && v.ix.Plan.Tasks[t].Route != "":
		case slot == nil:
			return span, false
		case present:
			span = plan.Span{From: min(span.From, slot.Start), To: max(span.To, slot.End)}
		default:
			span, present = plan.Span{From: slot.Start, To: slot.End}, true
		}
	}
	return span, present
}

// slot returns nil for a task that is absent.
func (v *Variable) slot(s plan.Schedule, task int) *plan.Slot {
	id := v.ix.Plan.Tasks[task].ID
	for k := range s {
		if slot := &s[(task+k)%len(s)]; slot.Task == id {
			if slot.Absent {
				break
			}
			return slot
		}
	}
	return nil
}
