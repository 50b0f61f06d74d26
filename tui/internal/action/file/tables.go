package file

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/files"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/errand"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/source"
)

// An interview lets the planner say what the tables and columns of an export are, with the effect of each answer in view.
type interview struct {
	s    *session.Session
	src  source.Source // its options gather the answers
	done func(source.Source)

	tables []files.Table
	effect string
	failed bool
}

// interview calls done once the answers make a plan and are saved.
func (c *Controller) interview(src source.Source, done func(source.Source)) {
	in := &interview{s: c.s, src: src, done: done}
	in.read(in.listTables)
}

// read tries the answers so far, away from the screen.
func (in *interview) read(then func()) {
	src := in.src
	in.s.Opening = true
	in.s.Orders.Add(errand.Order{Doing: "Reading " + src.Name(), Work: func(context.Context) errand.Reply {
		tables, unread := files.Tables(src.File, src.Options)
		opened, err := src.Read()
		return func() {
			in.s.Opening = false
			if unread != nil {
				in.s.Fail(unread)
				return
			}
			in.tables, in.effect, in.failed = tables, effectOf(src, opened, err), err != nil
			then()
		}
	}})
}

func effectOf(src source.Source, opened *files.Opened, err error) string {
	if question, ok := errors.AsType[*files.Question](err); ok {
		return "No plan yet: " + words.Safe(question.Text) + "."
	}
	if err != nil {
		first, _, _ := strings.Cut(err.Error(), "\n")
		return "No plan yet: " + strings.TrimPrefix(first, src.File+": ") + "."
	}
	p, work, due := opened.Plan, plan.Time(0), 0
	for i := range p.Tasks {
		work += p.Tasks[i].Modes[0].Duration.Min
	}
	for i := range p.Jobs {
		if p.Jobs[i].Due != nil {
			due++
		}
	}
	effect := fmt.Sprintf("This makes %s, %s with a due date, and %s of %s hours in all, on %s.", words.Count(len(p.Jobs), "job"), words.Int(due),
		words.Count(len(p.Tasks), "task"), words.Number(math.Round(float64(work)/6)/10), words.Count(len(p.Resources), "resource"))
	return strings.Join(append([]string{effect}, opened.Warnings()[:min(len(opened.Warnings()), 2)]...), " ")
}

func (in *interview) show(title string, items []dialog.Item) {
	list := dialog.NewList(title, items)
	list.Tall, list.Note = true, in.effect
	if in.failed {
		list.Error = in.effect
	}
	in.s.Dialogs.Show(list)
}

func (in *interview) listTables() {
	var items []dialog.Item
	for i, t := range in.tables {
		about := cmp.Or(t.Holds, "left alone") + ": " + strings.Join(t.Headers, ", ")
		items = append(items, dialog.Item{Name: t.Title, About: about, Do: func() { in.listColumns(i) }})
	}
	if !in.failed {
		items = append(items, in.finishItem())
	}
	in.show("The tables of "+in.src.Name(), items)
}

func (in *interview) finishItem() dialog.Item {
	return dialog.Item{Name: "finish", About: "use these answers, and keep them for the next export", Do: func() {
		in.done(keepAnswers(in.s, in.src))
	}}
}

// keepAnswers moves a source's answers into their file. If that fails they still hold for now.
func keepAnswers(s *session.Session, src source.Source) source.Source {
	if len(src.Options.Answers) == 0 {
		return src
	}
	if _, err := files.SaveAnswers(src.File, src.Options); err != nil {
		s.ShowReport(&session.Report{Title: "Error", Lines: []string{"The answers are not kept for next time: " + err.Error()}})
		return src
	}
	src.Options.Answers = nil
	return src
}

// firstRows writes the first cells of a column.
func firstRows(t *files.Table, column int) string {
	var cells []string
	for _, row := range t.Rows {
		cells = append(cells, row[column])
	}
	return strings.Join(cells, " | ")
}

func (in *interview) listColumns(table int) {
	if table >= len(in.tables) {
		in.listTables()
		return
	}
	t := &in.tables[table]
	items := []dialog.Item{{Name: "the table holds", Key: cmp.Or(t.Holds, "nothing"), About: "say what it is", Do: func() { in.askKind(table) }}}
	for i, name := range t.Names {
		items = append(items, dialog.Item{Name: words.Safe(name), About: firstRows(t, i), Key: cmp.Or(t.Roles[i], "ignored"), Do: func() { in.askRole(table, i) }})
	}
	for _, priority := range t.Priorities {
		weight := "none"
		if w, ok := t.Told.Weights[priority]; ok {
			weight = words.Number(w)
		}
		items = append(items, dialog.Item{Name: "priority " + words.Safe(priority), About: "what a late minute costs", Key: weight, Do: func() { in.askWeight(table, priority) }})
	}
	if shared := t.Told.SharedSetup != nil && *t.Told.SharedSetup; slices.Contains(t.Roles, "setup") {
		items = append(items, dialog.Item{
			Name: "shared setup", About: "the same item twice in a row is set up once", Key: map[bool]string{true: "yes", false: "no"}[shared],
			Do: func() { in.answer(table, files.Answer{SharedSetup: new(!shared)}) },
		})
	}
	for _, order := range []string{"dmy", "mdy"} {
		if in.failed && strings.Contains(in.effect, "month first") {
			items = append(items, dialog.Item{Name: "dates " + order, About: choiceWords[order], Do: func() { in.answer(table, files.Answer{Dates: order}) }})
		}
	}
	items = append(items, dialog.Item{Name: "other tables", Do: in.listTables})
	if !in.failed {
		items = append(items, in.finishItem())
	}
	in.show(t.Title, items)
}

func (in *interview) answer(table int, answer files.Answer) {
	answer.Headers = in.tables[table].Told.Headers
	in.src.Options.Answers = append(slices.Clip(in.src.Options.Answers), answer)
	in.read(func() { in.listColumns(table) })
}

func (in *interview) askKind(table int) {
	var items []dialog.Item
	for _, kind := range files.TableKinds() {
		items = append(items, dialog.Item{Name: kind, Do: func() { in.answer(table, files.Answer{Holds: kind}) }})
	}
	list := dialog.NewList("What does "+in.tables[table].Title+" hold?", items)
	list.Note = strings.Join(in.tables[table].Headers, " | ")
	in.s.Dialogs.Show(list)
}

func (in *interview) askRole(table, column int) {
	t := &in.tables[table]
	var items []dialog.Item
	for _, role := range files.ColumnRoles() {
		items = append(items, dialog.Item{Name: role, About: roleWords[role], Do: func() {
			in.answer(table, files.Answer{Columns: map[string]string{role: t.Names[column]}})
		}})
	}
	if role := t.Roles[column]; slices.Contains(files.ColumnRoles(), role) {
		items = slices.Insert(items, 0, dialog.Item{Name: "nothing", About: "leave it out", Do: func() {
			in.answer(table, files.Answer{Columns: map[string]string{role: ""}})
		}})
	}
	list := dialog.NewList("What does "+words.Quote(t.Names[column])+" hold?", items)
	list.Note = firstRows(t, column)
	in.s.Dialogs.Show(list)
}

var roleWords = map[string]string{
	"job": "the order's number", "task": "the operation's name", "step": "the operation's number", "machine": "or work centre",
	"duration": "the whole task's time", "cycle": "the time for one piece", "setup": "the setup time", "release": "the earliest start", "due": "the due date",
	"late": "what a late minute costs", "early": "what an early minute costs", "family": "for changeovers", "item": "the part or product", "after": "predecessors",
	"count": "the number of machines", "capacity": "tasks at once", "alternative": "another work centre", "transfer": "pieces after which the next step may start",
	"load": "pieces in one cycle", "base": "pieces that the time is for", "rate": "pieces an hour", "unit": "of a time", "pattern": "the shift pattern",
	"usage": "quantity of a component for one piece", "stock": "quantity on hand", "done": "quantity done", "progress": "per cent done",
	"started": "the actual start", "ended": "the actual end",
}

// askWeight also gives the other priorities a weight of 1, so that none is left without.
func (in *interview) askWeight(table int, priority string) {
	t := &in.tables[table]
	in.s.Prompt("What does a late minute cost at priority "+words.Quote(priority)+"?", "Only the ratios matter. Others cost 1 until you say otherwise.", "",
		func(text string) (dialog.Reading, error) {
			weight, err := strconv.ParseFloat(text, 64)
			if err != nil || !(weight >= 0 && weight <= float64(plan.MaxAmount)) {
				return dialog.Reading{}, errors.New("give a number that is 0 or more, such as 2.5")
			}
			return dialog.Reading{Accept: func() {
				weights := map[string]float64{}
				for _, other := range t.Priorities {
					weights[other] = 1
				}
				maps.Copy(weights, t.Told.Weights)
				weights[priority] = weight
				in.answer(table, files.Answer{Weights: weights})
			}}, nil
		})
}

var needsTables = command.When(func(s *session.Session) bool {
	return s.State.Source.OnDisk() && slices.Contains([]string{"csv", "tsv", "xlsx", "folder"}, s.State.Opened.Format)
}, "Only a spreadsheet or an export on disk has tables.")

func (c *Controller) tables() {
	c.interview(c.s.State.Source, func(src source.Source) {
		c.s.Order("Reading again", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Reread(ctx, src.Options) })
	})
}
