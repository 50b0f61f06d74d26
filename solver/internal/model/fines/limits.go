// Package fines turns a plan's deadlines, horizon, pins and maximum lags into costs. The plan
// that results nearly always has a schedule, and one that pays no fine is a schedule of the original.
package fines

import (
	"fmt"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// A Kind is a sort of limit. They give way in this order: a planner would sooner be late than move a pin or spoil a part.
type Kind uint8

// The kinds of limit.
const (
	Deadline Kind = iota
	Horizon
	Pin
	MaxLag
)

// A Limit is the most that a start, an end or a lag may be.
type Limit struct {
	Kind Kind
	// Task and Job are positions in the plan, and one of them is -1. A lag's task is the one that it leads to.
	Task, Job int
	Most      plan.Time
	on        plan.Cost // the variable
}

// limitsOf lists a plan's limits, up to those of some kind.
func limitsOf(ix *plan.Index, upTo Kind) (limits []Limit) {
	p := ix.Plan
	add := func(kind Kind, on plan.Cost, most *plan.Time) {
		if kind > upTo || most == nil || *most >= plan.MaxTime {
			return
		}
		l := Limit{Kind: kind, Task: -1, Job: -1, Most: *most, on: on}
		switch {
		case on.Job != "":
			l.Job = ix.Job(on.Job)
		case on.Task != "":
			l.Task = ix.Task(on.Task)
		default:
			l.Task = ix.Task(on.To)
		}
		limits = append(limits, l)
	}
	for _, job := range p.Jobs {
		add(Deadline, plan.Cost{On: plan.OnEnd, Job: job.ID}, job.Deadline)
		add(Horizon, plan.Cost{On: plan.OnEnd, Job: job.ID}, p.Horizon)
	}
	for t := range p.Tasks {
		end := plan.Cost{On: plan.OnEnd, Task: p.Tasks[t].ID}
		add(Deadline, end, p.Tasks[t].Deadline)
		if p.Tasks[t].Job == "" {
			add(Horizon, end, p.Horizon)
		}
	}
	for _, pin := range p.Pins {
		if pin.Start != nil {
			add(Pin, plan.Cost{On: plan.OnStart, Task: pin.Task, Job: pin.Job}, &pin.Start.Max)
		}
		if pin.End != nil {
			add(Pin, plan.Cost{On: plan.OnEnd, Task: pin.Task, Job: pin.Job}, &pin.End.Max)
		}
	}
	for _, link := range p.Links {
		add(MaxLag, plan.Cost{On: plan.OnLag, From: link.From, To: link.To, Type: link.Type}, link.Max)
	}
	return limits
}

// A Breach is a limit that a schedule passes.
type Breach struct {
	Limit
	By   plan.Time
	Says string
}

// Breaches lists the limits that a schedule passes. It has one slot for each task, in order.
func Breaches(ix *plan.Index, schedule plan.Schedule) (breaches []Breach) {
	clock := words.ClockOf(ix.Plan)
	for _, l := range limitsOf(ix, MaxLag) {
		if value, present := l.value(ix, schedule); present && value > l.Most {
			breaches = append(breaches, Breach{l, value - l.Most, l.say(clock, value)})
		}
	}
	return breaches
}

func (l *Limit) value(ix *plan.Index, schedule plan.Schedule) (value plan.Time, present bool) {
	point := func(t int, end bool) plan.Time {
		if end {
			return schedule[t].End
		}
		return schedule[t].Start
	}
	end := l.on.On == plan.OnEnd
	switch {
	case l.Kind == MaxLag:
		from := ix.Task(l.on.From)
		fromEnd, toEnd := l.on.Type.Ends()
		return point(l.Task, toEnd) - point(from, fromEnd), !schedule[from].Absent && !schedule[l.Task].Absent
	case l.Task >= 0:
		return point(l.Task, end), !schedule[l.Task].Absent
	}
	for _, t := range ix.TasksOf(l.Job) {
		if !schedule[t].Absent && (!present || point(t, end) > value == end) {
			value, present = point(t, end), true
		}
	}
	return value, present
}

func (l *Limit) say(clock words.Clock, value plan.Time) string {
	by := clock.Length(value - l.Most)
	if l.Kind == MaxLag {
		fromEnd, toEnd := l.on.Type.Ends()
		verb := map[bool]string{false: "starts", true: "ends"}
		return fmt.Sprintf("%s %s %s after %s %s, which is %s more than their link allows",
			words.Safe(l.on.To), verb[toEnd], clock.Length(value), words.Safe(l.on.From), verb[fromEnd], by)
	}
	subject := words.Safe(l.on.Task)
	if l.Job >= 0 {
		subject = "job " + words.Safe(l.on.Job)
	}
	limit := [...]string{Deadline: "its deadline", Horizon: "the plan's horizon", Pin: "its pin allows"}[l.Kind]
	return fmt.Sprintf("%s %ss at %s, %s later than %s", subject, l.on.On, clock.Instant(value), by, limit)
}
