package desk

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
)

var errNotScheduled = errors.New("the selection is not in the schedule")

func subjectOf(pin plan.Pin) solver.Subject { return solver.Subject{Job: pin.Job, Task: pin.Task} }

func lift(s solver.Subject) plan.Change {
	return plan.Change{Kind: plan.LiftPins, Job: s.Job, Task: s.Task}
}

func namesOf(pins []plan.Pin) []string {
	var names []string
	for _, pin := range pins {
		names = append(names, pin.Task+pin.Job)
	}
	return slices.Compact(names)
}

// PinTerms says what a pin asks for, such as "to end by Thu 16:00".
func PinTerms(b *board.Board, pin plan.Pin) string {
	clock, ix := b.Clock(), b.Index
	window := func(r plan.Range) string {
		switch r.Min {
		case r.Max:
			return "at " + clock.Window(r)
		case 0:
			return "by " + board.Deadline(clock, r.Max)
		default:
			return clock.Window(r)
		}
	}
	var terms []string
	if pin.Start != nil {
		terms = append(terms, "start "+window(*pin.Start))
	}
	if pin.End != nil {
		terms = append(terms, "end "+window(*pin.End))
	}
	if task := ix.Task(pin.Task); task >= 0 && pin.Mode > 0 {
		terms = append(terms, "run on "+ModeName(&ix.Plan.Tasks[task], pin.Mode))
	}
	if pin.Member != "" {
		terms = append(terms, "use "+pin.Member)
	}
	if pin.Route != "" {
		terms = append(terms, "take the route "+pin.Route)
	}
	if pin.Present != nil && !*pin.Present {
		terms = append(terms, "be left out")
	}
	return "to " + cmp.Or(words.List(terms, "and"), "be done")
}

// ModeName names a task's mode, counted from 1, by the resources that set it apart.
func ModeName(task *plan.Task, mode int) string {
	var own []string
	for _, use := range task.Modes[mode-1].Uses {
		lacks := func(m plan.Mode) bool {
			return !slices.ContainsFunc(m.Uses, func(u plan.Use) bool { return u.Resource == use.Resource })
		}
		if slices.ContainsFunc(task.Modes, lacks) {
			own = append(own, use.Resource)
		}
	}
	return cmp.Or(strings.Join(own, "+"), "mode "+words.Int(mode))
}

// Pin adds some pins on one subject. They replace what its old pins said of time, mode, route or the same group, and keep the rest.
func (d *Desk) Pin(ctx context.Context, pin plan.Pin, members ...plan.Pin) (Outcome, error) {
	return d.apply(ctx, d.pinning(pin, members...))
}

func (d *Desk) pinning(pin plan.Pin, members ...plan.Pin) edit {
	name, b := pin.Task+pin.Job, d.state.Board
	said := "Pinned " + name + " " + PinTerms(b, pin) + "."
	if pin.Member != "" {
		members, pin.Member = append(members, plan.Pin{Task: pin.Task, Member: pin.Member}), ""
	}
	present := pin.Present == nil || *pin.Present
	keepTimes, replacing := pin.Start == nil && pin.End == nil && present, len(members)
	for _, old := range b.Plan.Pins {
		if subjectOf(old) != subjectOf(pin) {
			continue
		}
		pin.Mode = cmp.Or(pin.Mode, old.Mode)
		if present {
			pin.Route = cmp.Or(pin.Route, old.Route)
		}
		if keepTimes {
			pin.Start, pin.End = cmp.Or(old.Start, pin.Start), cmp.Or(old.End, pin.End)
		}
		replaces := func(member plan.Pin) bool { return shareGroup(b, member.Member, old.Member) }
		if old.Member != "" && !slices.ContainsFunc(members[:replacing], replaces) {
			members = append(members, plan.Pin{Task: pin.Task, Member: old.Member})
		}
	}
	return edit{action: "the pin on " + name, said: said, changes: repinning(pin, members)}
}

// repinning gives a subject these pins in place of its old ones. A pin names one member, so each further one has its own.
func repinning(pin plan.Pin, members []plan.Pin) []plan.Change {
	if len(members) > 0 {
		pin.Member, members = members[0].Member, members[1:]
	}
	changes := []plan.Change{lift(subjectOf(pin)), {Kind: plan.AddPin, Pin: pin}}
	for _, member := range members {
		changes = append(changes, plan.Change{Kind: plan.AddPin, Pin: member})
	}
	return changes
}

func shareGroup(b *board.Board, one, other string) bool {
	groups := b.Lanes[b.Lane(one)].Groups
	return one == other || slices.ContainsFunc(b.Lanes[b.Lane(other)].Groups, func(g int) bool { return slices.Contains(groups, g) })
}

// membersInPlace pins a task to the members that are picked for it.
func membersInPlace(b *board.Board, task int) (pins []plan.Pin) {
	named := b.Plan.Tasks[task].Modes[b.Schedule[task].ModeIndex()].Uses
	for _, use := range b.Index.UsesOf(task, &b.Schedule[task]) {
		if !slices.ContainsFunc(named, func(u plan.Use) bool { return u.Resource == use.Resource }) {
			pins = append(pins, plan.Pin{Task: b.Plan.Tasks[task].ID, Member: use.Resource})
		}
	}
	return pins
}

// TogglePin lifts the selection's pins if it has any, and else fixes it where it is.
// A run may have moved it since the user looked, so seen, if not nil, is the board that counts.
func (d *Desk) TogglePin(ctx context.Context, s board.Selection, seen *board.Board) (Outcome, error) {
	b := d.state.Board
	if seen != nil && seen.Plan == b.Plan {
		b = seen
	}
	if pins := d.pinsOf(s); len(pins) > 0 {
		return d.Lift(ctx, pins)
	}
	pin := plan.Pin{Job: s.Subject().Job, Task: s.Task}
	switch span, runs := b.SpanOf(s); {
	case !runs && (b.Schedule == nil || b.Index.Job(s.Job) < 0):
		return Outcome{}, errNotScheduled
	case !runs:
		pin = plan.Pin{Job: s.Job, Present: new(false)}
	case s.Task == "":
		pin.Start, pin.End = new(plan.Exactly(span.From)), new(plan.Exactly(span.To))
	default:
		pin = pinInPlace(b, b.Task(s))
		if mode := b.Plan.Tasks[b.Task(s)].Modes[b.Schedule[b.Task(s)].ModeIndex()]; mode.Duration.Min < mode.Duration.Max {
			pin.End = new(plan.Exactly(span.To))
		}
		return d.Pin(ctx, pin, membersInPlace(b, b.Task(s))...)
	}
	return d.Pin(ctx, pin)
}

func pinInPlace(b *board.Board, task int) plan.Pin {
	slot := &b.Schedule[task]
	pin := plan.Pin{Task: slot.Task, Start: new(plan.Exactly(slot.Start))}
	if len(b.Plan.Tasks[task].Modes) > 1 {
		pin.Mode = slot.ModeIndex() + 1
	}
	return pin
}

// pinsOf returns a task's pins, or a job's with those of its tasks that have not started.
func (d *Desk) pinsOf(s board.Selection) []plan.Pin {
	b := d.state.Board
	return slices.DeleteFunc(slices.Clone(b.Plan.Pins), func(pin plan.Pin) bool {
		ofJob := s.Task == "" && pin.Task != "" && b.Plan.Tasks[b.Index.Task(pin.Task)].Job == s.Job && !b.Started(pin)
		return subjectOf(pin) != s.Subject() && !ofJob
	})
}

// Lift lifts all the pins of some pins' subjects.
func (d *Desk) Lift(ctx context.Context, pins []plan.Pin) (Outcome, error) {
	if len(pins) == 0 {
		return Outcome{}, errors.New("nothing is pinned")
	}
	names := NamePins(pins)
	e := edit{action: "unpinning " + names, said: "Unpinned " + names + "."}
	for _, pin := range pins {
		e.changes = append(e.changes, lift(subjectOf(pin)))
	}
	if d.state.Board.Started(pins[0]) {
		e.said = names + " has not started after all, and is planned again."
	}
	return d.apply(ctx, e)
}

// LiftAll lifts every pin but those of work that has started.
func (d *Desk) LiftAll(ctx context.Context) (Outcome, error) {
	return d.Lift(ctx, slices.DeleteFunc(slices.Clone(d.state.Board.Plan.Pins), d.state.Board.Started))
}

// PinNoWorse keeps the selection's end where its landscape is no higher than now.
// An end that has no cost of its own is kept from getting later.
func (d *Desk) PinNoWorse(ctx context.Context, s board.Selection) (Outcome, error) {
	b := d.state.Board
	span, runs := b.SpanOf(s)
	if !runs {
		return Outcome{}, errNotScheduled
	}
	pin := plan.Pin{Job: s.Subject().Job, Task: s.Task, End: &plan.Range{Max: span.To}}
	task, job := b.Index.Task(s.Task), b.Index.Job(s.Job)
	endsJob := task < 0 || job >= 0 && b.Rows[job].Last == task
	for _, v := range d.state.Solver.Landscapes().OfTask(b.Task(s)) {
		if v.Kind != solver.EndVariable || v.Flat || v.Task != task && (v.Task >= 0 || !endsJob) {
			continue
		}
		window := v.Landscape.NoWorse(span.To)
		if pin.End.Max = window.Max; window.Min > v.Landscape.Domain().Min {
			pin.End.Min = window.Min
		}
		break
	}
	return d.Pin(ctx, pin)
}

// NamePins names the subjects of some pins, or the first few.
func NamePins(pins []plan.Pin) string { return Some(namesOf(pins), fewNames) }
