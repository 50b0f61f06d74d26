// Package change has the commands that try a change to the plan, and compare it with a baseline.
package change

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/ask"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
)

// Commands returns them. steady is the weight first suggested when now is moved.
func Commands(steady float64) []command.Command {
	r := &replanning{steady: steady}
	return command.Group("What if", []command.Command{
		{Keys: command.On("c"), Name: "change", Help: "Try a change to the plan", Hint: 8, Needs: command.Plan, Opens: "What if: %s"},
		{Menu: "change", Name: "due date", Help: "Give the job another due date", Needs: command.Job, Run: changeDue},
		{Menu: "change", Name: "late weight", Help: "Change what the job costs when late", Needs: command.Job, Run: changeLate},
		{Menu: "change", Name: "early weight", Help: "Change what the job costs when early", Needs: command.Job, Run: changeEarly},
		{Menu: "change", Name: "duration", Help: "Make a task take longer or shorter", Needs: command.Selection, Run: changeDuration},
		{Menu: "change", Name: "close resource", Help: "Close a machine for a time", Needs: command.Resource, Run: closeResource},
		{Menu: "change", Name: "overtime", Help: "Open a machine or a person for a time", Needs: command.Resource, Run: overtime},
		{Menu: "change", Name: "add shift", Help: "Work a weekly shift more", Needs: command.Resource, Run: changeShift(plan.AddShift, "work too")},
		{Menu: "change", Name: "drop shift", Help: "Work a weekly shift less", Needs: command.Resource, Run: changeShift(plan.DropShift, "not work")},
		{Menu: "change", Name: "add resource", Help: "Add a machine or a person like another", Needs: command.Resource, Run: addResource},
		{Menu: "change", Name: "drop resource", Help: "Do without a machine or a person", Needs: command.Resource, Run: dropResource},
		{Menu: "change", Name: "capacity", Help: "Make a crew larger or smaller", Needs: command.Resource, Run: changeCapacity},
		{Menu: "change", Name: "receipt", Help: "Have material come at another time, or more of it", Needs: needsReceipts, Run: changeReceipt},
		{Menu: "change", Name: "split lot", Help: "Run a task as two halves, side by side", Needs: needsTask, Run: splitLot},
		{Menu: "change", Name: "rush order", Help: "Add a job as a copy of this one", Needs: command.Job, Run: rushOrder},
		{Menu: "change", Name: "drop order", Help: "Take the job out of the plan", Needs: command.Job, Run: dropOrder},
		{Keys: command.On("n"), Menu: "change", Name: "now", Help: "Move now: what has started stays", Needs: command.Schedule, Run: r.moveNow},
		{Keys: command.On("d"), Name: "done", Help: "Say that the task is done, or how much is left", Needs: command.Scheduled, Run: reportProgress},
		{Name: "keep", Help: "Keep machines, people and a frozen zone", Needs: command.Schedule, Run: setKeep},
		{Name: "steady", Help: "Set how close to this schedule the search stays", Needs: command.Schedule, Run: r.setSteady},
		{Menu: "change", Name: "goals", Help: "Say what matters most, and what next", Needs: command.Plan, Run: rankGoals},
		{Keys: command.On("B"), Name: "baseline", Help: "Keep this schedule to compare with", Needs: command.Schedule, Run: keepBaseline},
		{Keys: command.On("C"), Name: "compare", Help: "Show or hide the baseline, by bar and by job", Hint: 8, Needs: needsBaseline, Run: compare},
		{Menu: "change", Name: "list changes", Help: "Show what differs from the plan's file", Needs: command.Plan, Run: listChanges},
	})
}

func change(s *session.Session, changes ...plan.Change) {
	s.Order("Repairing", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Change(ctx, changes...) })
}

func selectedJob(s *session.Session) *plan.Job {
	b := s.State.Board
	return &b.Plan.Jobs[b.Index.Job(s.Selection.Job)]
}

func askDue(s *session.Session, name string, job *plan.Job, then func(plan.Time)) {
	b, clock := s.State.Board, s.Clock()
	near := b.Plan.Now
	if job.Due != nil {
		near = *job.Due
	} else if row := b.Index.Job(job.ID); row >= 0 {
		near = b.Rows[row].To
	}
	help := ask.Examples(s, "thu, thu 14:00, 14 jan 16:00 or +1d. A day alone means its end", "450, or +30 from the old one")
	s.Prompt("When is "+name+" due?", help, clock.Editable(near), func(text string) (dialog.Reading, error) {
		due, err := clock.ParseDeadline(text, near)
		if err != nil {
			return dialog.Reading{}, err
		}
		return dialog.Reading{Means: board.Deadline(ask.InFull(clock), due), Accept: func() { then(due) }}, nil
	})
}

func changeDue(s *session.Session) {
	job := selectedJob(s)
	askDue(s, job.ID, job, func(due plan.Time) { change(s, plan.Change{Kind: plan.SetDue, Job: job.ID, Time: due}) })
}

func changeLate(s *session.Session) { changeWeight(s, plan.SetLate, selectedJob(s).LateWeight()) }

func changeEarly(s *session.Session) { changeWeight(s, plan.SetEarly, selectedJob(s).Early) }

func changeWeight(s *session.Session, kind plan.ChangeKind, old float64) {
	job := selectedJob(s)
	if job.Due == nil {
		s.Warn(job.ID + " has no due date. Give it one first.")
		return
	}
	ask.Number(s, fmt.Sprintf("What does %s cost for each %s %s?", job.ID, s.Clock().Unit(), kind), "", old, func(weight float64) {
		change(s, plan.Change{Kind: kind, Job: job.ID, Weight: weight})
	})
}

func changeDuration(s *session.Session) {
	b := s.State.Board
	tasks := b.Tasks(s.Selection)
	if len(tasks) == 1 {
		askDuration(s, &b.Plan.Tasks[tasks[0]], b.Worked(tasks[0]))
		return
	}
	var items []dialog.Item
	for _, t := range tasks[:min(len(tasks), dialog.MostItems)] {
		items = append(items, dialog.Item{Name: b.Plan.Tasks[t].ID, About: s.Clock().Length(b.Worked(t)), Do: func() {
			askDuration(s, &b.Plan.Tasks[t], b.Worked(t))
		}})
	}
	s.Dialogs.Show(dialog.NewList("Change the duration of which task?", items))
}

func askDuration(s *session.Session, task *plan.Task, old plan.Time) {
	clock := s.Clock()
	help, suggestion := "Such as 90, or +15 on the old one.", strconv.FormatInt(old, 10)
	if clock.Timed() {
		help, suggestion = "Such as 1h30m, or +2h on the old one.", clock.Length(old)
	}
	s.Prompt("How long does "+task.ID+" take?", help, suggestion, func(text string) (dialog.Reading, error) {
		length, err := clock.ParseLength(text)
		if err != nil {
			return dialog.Reading{}, err
		}
		if text[0] == '+' || text[0] == '-' {
			length += old
		}
		if length < 0 {
			return dialog.Reading{}, errors.New("a task cannot take less than no time")
		}
		return dialog.Reading{Means: clock.Length(length), Accept: func() {
			change(s, plan.Change{Kind: plan.SetDuration, Task: task.ID, Time: length})
		}}, nil
	})
}

func closeResource(s *session.Session) {
	b := s.State.Board
	span := plan.Span{From: b.Plan.Now, To: b.Plan.Now + b.Typical}
	if task := b.Task(s.Selection); b.Runs(task) && b.Schedule[task].Start >= b.Plan.Now {
		span = plan.Span{From: b.Schedule[task].Start, To: max(b.Schedule[task].End, b.Schedule[task].Start+1)}
	}
	ask.Resource(s, "Close which resource?", func(id string) {
		ask.Span(s, "When is "+id+" closed?", span, func(span plan.Span) {
			change(s, plan.Change{Kind: plan.Close, Resource: id, Span: span})
		})
	})
}

func rushOrder(s *session.Session) {
	ix, job := s.State.Board.Index, selectedJob(s)
	name := "rush"
	for n := 2; ix.Job(name) >= 0; n++ {
		name = "rush-" + strconv.Itoa(n)
	}
	s.Prompt("What is the copy of "+job.ID+" called?", "", name, func(name string) (dialog.Reading, error) {
		if name == "" || ix.Job(name) >= 0 {
			return dialog.Reading{}, errors.New("give a name that no job has")
		}
		copied := plan.Change{Kind: plan.CopyJob, Job: job.ID, Copy: name}
		return dialog.Reading{Accept: func() {
			if job.Due == nil {
				change(s, copied)
				return
			}
			askDue(s, name, job, func(due plan.Time) { change(s, copied, plan.Change{Kind: plan.SetDue, Job: name, Time: due}) })
		}}, nil
	})
}

func dropOrder(s *session.Session) { change(s, plan.Change{Kind: plan.DropJob, Job: s.Selection.Job}) }
