package book

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
)

// adoptWork settles the layout, or asks for the column that it lacks.
func (s *survey) adoptWork() *fault.Question {
	t := s.Work
	if stages := stagesOf(t); stages != nil {
		s.adoptFlowShop(t, stages)
		return nil
	}
	for _, settle := range []func() *fault.Question{s.settleJobs, s.settleMachines, s.settleDurations} {
		if q := settle(); q != nil {
			return q
		}
	}
	kind, roles := answers.Tasks, slices.Concat([]header.Role{header.Job, header.Alternative, header.Description}, TaskColumns, jobColumns)
	if s.Layout == RoutingRows {
		kind = answers.Routings
	} else {
		roles = append(roles, FeedbackColumns...)
	}
	if t.Has(header.Cycle) {
		roles = append(roles, header.Load, header.Base)
		s.doubtBatchSize()
	}
	if s.Export {
		s.settleRouting()
		roles = append(roles, header.Skill, header.Transfer)
	} else if t.Has(header.Transfer) && t.Has(header.Cycle) {
		roles = append(roles, header.Transfer)
	}
	if c := t.ByRole[header.Operator]; c != nil && c.Filled > 0 {
		s.log.Warn("%s%s is not used; a task needs a person too where its machine is written as in Saw + Ann", t.Prefix(), c.Name())
	}
	s.adoptWithJobColumns(t, kind, roles...)
	for _, c := range t.Rivals(t.ByRole[header.Alternative]) {
		c.Use = string(header.Alternative)
	}
	s.settleCycle()
	return nil
}

// doubtBatchSize warns of a column that may be the pieces of one cycle, as well as a lot's size.
func (s *survey) doubtBatchSize() {
	t := s.Work
	c := t.Headed("batchsize", "lotsize", "batchquantity", "batchqty")
	second := c != t.ByRole[header.Quantity] || s.Jobs != nil && s.Jobs.Has(header.Quantity)
	if c != nil && c.Filled > 0 && c.Rank != table.ChosenRank && second && !t.Has(header.Load) && !t.Declined(header.Load) {
		s.log.Warn("%s is not used; if one cycle makes that many pieces, say --column %q", c.Name(), "load="+t.Answer(c))
	}
}

// adoptWithJobColumns is adopt for a table that may give items and priorities.
func (s *survey) adoptWithJobColumns(t *table.Table, kind string, roles ...header.Role) {
	if !s.Export {
		t.Fill(header.Family, header.Item)
		delete(t.ByRole, header.Item)
	} else if !t.Declined(header.Family) && (kind == answers.Orders && !s.Work.Has(header.Item, header.Job) || kind == answers.Routings) {
		t.Fill(header.Item, header.Family)
	}
	if len(t.Told.Weights) > 0 {
		t.Fill(header.Late, header.Priority)
	}
	if c := t.ByRole[header.Priority]; c != nil && c.Filled > 0 {
		s.log.Note("%s is not used: if a higher number matters more, --column %q makes it the cost of a late minute; weights for A, B and C go in the file of answers",
			c.Name(), "late="+c.Text)
	}
	s.adopt(t, kind, roles...)
}

// pairsMachinesWithTimes spots "Machine 1, Time 1, Machine 2, Time 2", which would pass for a flow shop.
func pairsMachinesWithTimes(t *table.Table) bool {
	numbered := map[header.Role]int{}
	for _, c := range t.Columns {
		if parts := strings.FieldsFunc(c.Text, unicode.IsDigit); len(parts) > 0 && parts[0] != c.Text {
			numbered[header.Read(strings.Join(parts, " ")).Role]++
		}
	}
	return numbered[header.Machine] > 1 && numbered[header.Duration] > 1 && !slices.ContainsFunc(t.Columns, func(c *table.Column) bool { return c.Rank == table.ChosenRank })
}

// understood reports whether every header is known. Otherwise a missing column is more likely misspelled than absent.
func understood(t *table.Table) bool {
	return !slices.ContainsFunc(t.Columns, func(c *table.Column) bool { return c.Text != "" && !c.Known() && !c.Remark && !isMeasure(c) })
}

// unique reports whether each row has a name of its own in a role's column.
func unique(t *table.Table, role header.Role) bool {
	return t.Has(role) && len(t.Keys(t.ByRole[role])) == len(t.Rows)
}

func (s *survey) settleJobs() *fault.Question {
	t := s.Work
	// Beside an ID, and with no machine, "Name" is the task's.
	if name := t.Headed("name", "title"); name != nil && !t.Has(header.Job, header.Machine) && s.Jobs == nil && len(t.Keys(name)) == len(t.Rows) &&
		(!t.Has(header.Task) || t.ByRole[header.Task] == t.Headed("id")) {
		name.Role, t.ByRole[header.Task] = header.Task, name
	}
	// Predecessors may go by the rows' numbers.
	if number := t.Headed("no", "row", "line"); number != nil && t.Has(header.After) && t.Has(header.Task) && !t.Has(header.Job) {
		number.Role = header.Task
	}
	switch {
	case t.Has(header.Job):
	case s.Jobs != nil:
		s.Layout = RoutingRows
	case t.Declined(header.Job), unique(t, header.Task) && !t.Has(header.Step) && (understood(t) || t.Has(header.After)):
		s.log.Note("there is no job column, so each row is a job of its own")
	case t.Has(header.Item) && t.Has(header.Step) && listsTasks(t):
		return t.AskFor(header.Job, "it holds routings, but no table lists orders for their items, and there is no job column")
	default:
		return t.AskFor(header.Job, "there is no job column")
	}
	return nil
}

func (s *survey) settleMachines() *fault.Question {
	t := s.Work
	t.Fill(header.Machine, header.Operator)
	switch {
	case t.Has(header.Machine):
	case (t.Declined(header.Machine) || understood(t)) && t.Has(header.After):
		s.log.Note("there is no machine column, so tasks wait only for each other")
	case s.Machines == nil && (t.Declined(header.Machine) || understood(t) && unique(t, header.Job)):
		s.log.Note("there is no machine column, so all the tasks share one machine")
		s.OnlyMachine = "machine"
	default:
		return t.AskFor(header.Machine, "there is no machine column")
	}
	return nil
}

func (s *survey) counted() bool {
	return s.Work.Has(header.Quantity) || s.Jobs != nil && s.Jobs.Has(header.Quantity)
}

func (s *survey) settleDurations() *fault.Question {
	t := s.Work
	if t.Has(header.Cycle) && t.Has(header.Duration) && t.ByRole[header.Cycle].Rank == table.ChosenRank && t.ByRole[header.Duration].Rank != table.ChosenRank {
		delete(t.ByRole, header.Duration)
	}
	if rate := t.ByRole[header.Rate]; rate != nil && (rate.Unit == 0 || t.Has(header.Duration, header.Cycle) && rate.Rank != table.ChosenRank) {
		delete(t.ByRole, header.Rate)
	}
	if c := t.ByRole[header.Duration]; c != nil && c.Rank != table.ChosenRank && t.Has(header.Base, header.Load) && s.counted() {
		t.Fill(header.Cycle, header.Duration)
	}
	switch {
	case !t.Has(header.Duration, header.Cycle, header.Rate):
		return t.AskFor(header.Duration, "there is no duration column")
	case s.counted() || t.Has(header.Duration):
	case t.Has(header.Rate) || (!understood(t) || s.Export) && !t.Declined(header.Quantity):
		return cmp.Or(s.Jobs, t).AskFor(header.Quantity, "there is a time for each piece but no quantity column")
	default:
		s.log.Note("there is no quantity column, so a cycle time counts once")
	}
	return nil
}

// settleCycle decides whether a time beside a quantity is for one piece. It needs the units, and so comes after adopt.
func (s *survey) settleCycle() {
	t := s.Work
	c := t.ByRole[header.Duration]
	if c == nil || t.Has(header.Cycle) || !s.counted() {
		return
	}
	key := header.Key(c.Text)
	whole := c.Rank == table.ChosenRank || slices.ContainsFunc([]string{"dur", "dauer", "total"}, func(word string) bool { return strings.Contains(key, word) })
	switch {
	case t.PerPiece(c):
	case s.Layout == RoutingRows && !whole:
		s.log.Warn("%s is read as the time for one piece, since a routing serves any quantity; if it is the whole task's, say --column %q", c.Name(), "duration="+t.Answer(c))
	default:
		say := s.log.Note
		if s.Layout == RoutingRows && c.Rank != table.ChosenRank {
			say = s.log.Warn
		}
		say("%s is read as the whole task's time; if it is for one piece, say --column %q", c.Name(), "cycle="+t.Answer(c))
		s.dropQuantities()
		return
	}
	t.Fill(header.Cycle, header.Duration)
	c.Use = string(header.Cycle)
}

// dropQuantities ignores them where nothing is scaled by them.
func (s *survey) dropQuantities() {
	if s.Export || s.Work.Has(header.Done) {
		return
	}
	for _, t := range []*table.Table{s.Work, s.Jobs} {
		if t != nil && t.Has(header.Quantity) {
			t.ByRole[header.Quantity].Use = ""
			delete(t.ByRole, header.Quantity)
		}
	}
}

// settleRouting reads the columns of an export's work as an ERP means them.
func (s *survey) settleRouting() {
	t := s.Work
	if t.Mostly(t.ByRole[header.Task], isNumber) {
		t.Fill(header.Step, header.Task)
	}
	if slices.ContainsFunc(s.All, listsOperators) {
		t.Fill(header.Skill, header.Operator)
	} else if c := t.ByRole[header.Skill]; c != nil && c.Filled > 0 && !slices.ContainsFunc(s.All, func(t *table.Table) bool { return t.Told.Holds == answers.Operators }) {
		s.log.Note("no table lists operators, so %s binds nothing", c.Name())
	}
	if s.Layout == RoutingRows && s.Jobs.Has(header.Quantity) {
		delete(t.ByRole, header.Quantity) // a routing's own lot size is no order's
	}
}
