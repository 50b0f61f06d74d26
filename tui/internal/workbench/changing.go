package workbench

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
)

func (m *Model) change(changes ...plan.Change) {
	m.order("Repairing", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Change(ctx, changes...) })
}

func (m *Model) selectedJob() *plan.Job {
	b := m.state.Board
	return &b.Plan.Jobs[b.Index.Job(m.selection.Job)]
}

func (m *Model) askDue(name string, job *plan.Job, then func(plan.Time)) {
	b, clock := m.state.Board, m.clock()
	near := b.Plan.Now
	if job.Due != nil {
		near = *job.Due
	} else if row := b.Index.Job(job.ID); row >= 0 {
		near = b.Rows[row].To
	}
	help := m.examples("thu, thu 14:00, 14 jan 16:00 or +1d. A day alone means its end", "450, or +30 from the old one")
	m.prompt("When is "+name+" due?", help, clock.Editable(near), func(text string) (dialog.Reading, error) {
		due, err := clock.ParseDeadline(text, near)
		if err != nil {
			return dialog.Reading{}, err
		}
		return dialog.Reading{Means: board.Deadline(inFull(clock), due), Accept: func() { then(due) }}, nil
	})
}

func (m *Model) askWeight(question, help string, suggestion float64, then func(float64)) {
	m.prompt(question, help, strconv.FormatFloat(suggestion, 'f', -1, 64), func(text string) (dialog.Reading, error) {
		weight, err := strconv.ParseFloat(text, 64)
		if err != nil || weight < 0 || math.IsInf(weight, 0) || math.IsNaN(weight) {
			return dialog.Reading{}, errors.New("give a number that is 0 or more, such as 2.5")
		}
		return dialog.Reading{Accept: func() { then(weight) }}, nil
	})
}

func (m *Model) changeDue() {
	job := m.selectedJob()
	m.askDue(job.ID, job, func(due plan.Time) { m.change(plan.Change{Kind: plan.SetDue, Job: job.ID, Time: due}) })
}

func (m *Model) changeLate() { m.changeWeight(plan.SetLate, m.selectedJob().LateWeight()) }

func (m *Model) changeEarly() { m.changeWeight(plan.SetEarly, m.selectedJob().Early) }

func (m *Model) changeWeight(kind plan.ChangeKind, old float64) {
	job := m.selectedJob()
	if job.Due == nil {
		m.warn(job.ID + " has no due date. Give it one first.")
		return
	}
	m.askWeight(fmt.Sprintf("What does %s cost for each %s %s?", job.ID, m.clock().Unit(), kind), "", old, func(weight float64) {
		m.change(plan.Change{Kind: kind, Job: job.ID, Weight: weight})
	})
}

func (m *Model) changeDuration() {
	b := m.state.Board
	tasks := b.Tasks(m.selection)
	if len(tasks) == 1 {
		m.askDuration(&b.Plan.Tasks[tasks[0]], b.Worked(tasks[0]))
		return
	}
	var items []dialog.Item
	for _, t := range tasks[:min(len(tasks), mostFound)] {
		items = append(items, dialog.Item{Name: b.Plan.Tasks[t].ID, About: m.clock().Length(b.Worked(t)), Do: func() {
			m.askDuration(&b.Plan.Tasks[t], b.Worked(t))
		}})
	}
	m.show(dialog.NewList("Change the duration of which task?", items))
}

func (m *Model) askDuration(task *plan.Task, old plan.Time) {
	clock := m.clock()
	help, suggestion := "Such as 90, or +15 on the old one.", strconv.FormatInt(old, 10)
	if clock.Timed() {
		help, suggestion = "Such as 1h30m, or +2h on the old one.", clock.Length(old)
	}
	m.prompt("How long does "+task.ID+" take?", help, suggestion, func(text string) (dialog.Reading, error) {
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
			m.change(plan.Change{Kind: plan.SetDuration, Task: task.ID, Time: length})
		}}, nil
	})
}

func (m *Model) closeResource() {
	b := m.state.Board
	span := plan.Span{From: b.Plan.Now, To: b.Plan.Now + b.Typical}
	if task := b.Task(m.selection); b.Runs(task) && b.Schedule[task].Start >= b.Plan.Now {
		span = plan.Span{From: b.Schedule[task].Start, To: max(b.Schedule[task].End, b.Schedule[task].Start+1)}
	}
	m.askResource("Close which resource?", func(id string) {
		m.askSpan("When is "+id+" closed?", span, func(span plan.Span) {
			m.change(plan.Change{Kind: plan.Close, Resource: id, Span: span})
		})
	})
}

func (m *Model) rushOrder() {
	ix, job := m.state.Board.Index, m.selectedJob()
	name := "rush"
	for n := 2; ix.Job(name) >= 0; n++ {
		name = "rush-" + strconv.Itoa(n)
	}
	m.prompt("What is the copy of "+job.ID+" called?", "", name, func(name string) (dialog.Reading, error) {
		if name == "" || ix.Job(name) >= 0 {
			return dialog.Reading{}, errors.New("give a name that no job has")
		}
		copied := plan.Change{Kind: plan.CopyJob, Job: job.ID, Copy: name}
		return dialog.Reading{Accept: func() {
			if job.Due == nil {
				m.change(copied)
				return
			}
			m.askDue(name, job, func(due plan.Time) { m.change(copied, plan.Change{Kind: plan.SetDue, Job: name, Time: due}) })
		}}, nil
	})
}

func (m *Model) dropOrder() { m.change(plan.Change{Kind: plan.DropJob, Job: m.selection.Job}) }

func (m *Model) moveNow() {
	clock, old := m.clock(), m.state.Board.Plan.Now
	help := m.examples("tue noon, 14:00 or +4h", "450 or +60") + " What starts before it stays where it is."
	m.prompt("What time is it now?", help, clock.Editable(old), func(text string) (dialog.Reading, error) {
		now, err := clock.ParseInstant(text, old)
		if err != nil {
			return dialog.Reading{}, err
		}
		if now < old {
			return dialog.Reading{}, errors.New("now only moves forward; u takes it back")
		}
		return dialog.Reading{Means: inFull(clock).Instant(now), Accept: func() {
			m.askSteady(func(steady float64) {
				m.orderThen("Planning again", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
					return d.MoveNow(ctx, now, steady)
				}, func(outcome desk.Outcome, err error) {
					m.tell(outcome, err)
					m.gantt.GoTo(now)
				})
			})
		}}, nil
	})
}

func (m *Model) askSteady(then func(float64)) {
	help := "The cost of each " + m.clock().Unit() + " that a task's start moves. 0 plans freely; more keeps the old schedule unless a change pays."
	m.askWeight("How close to this schedule?", help, m.settings.Steady, func(steady float64) {
		m.settings.Steady = steady
		then(steady)
	})
}

func (m *Model) setSteady() {
	m.askSteady(func(steady float64) {
		m.order("Repairing", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.SetSteady(ctx, steady) })
	})
}

func (m *Model) keepBaseline() {
	m.order("", func(_ context.Context, d *desk.Desk) (desk.Outcome, error) { return d.KeepBaseline() })
}

func (m *Model) tellDifference() {
	b, baseline := m.state.Board, m.state.Baseline
	if b.Schedule == nil {
		return
	}
	m.runner.Go(func() {
		changed := desk.Describe(b.Since(baseline))
		m.runner.Post(func() { m.message = message{shown: true, text: "Against the baseline:", changed: changed} })
	})
}

func (m *Model) listChanges() {
	state := m.state
	m.compose("Changes to "+state.Source.Name(), topic{of: state.Board}, func(_ context.Context, show func([]string)) {
		var lines []string
		hidden := 0
		for _, c := range state.Changes {
			if len(lines) >= mostFound || c.Kind == plan.AddPin && state.Board.Started(c.Pin) {
				hidden++
			} else {
				lines = append(lines, desk.DescribeChange(state.Board, c))
			}
		}
		if hidden > 0 {
			lines = append(lines, "And "+words.Int(hidden)+" more, such as pins on work that has started.")
		}
		if len(lines) == 0 {
			lines = []string{"The plan is as its file has it."}
		}
		show(lines)
	})
}
