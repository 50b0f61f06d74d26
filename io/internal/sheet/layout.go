package sheet

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
)

// adoptWork settles the layout, or asks for the column that it lacks.
func (s *survey) adoptWork() error {
	t := s.work
	if pairsMachinesWithTimes(t) {
		return fault.At(0, "%srow %d heads a machine and a time for each of several steps, which is not read: "+
			"give each task a row of its own, with its job, machine and duration", t.Prefix(), t.Head)
	}
	if stages := stagesOf(t); stages != nil {
		s.adoptFlowShop(t, stages)
		s.layout, s.stages = flowShop, stages
		return nil
	}
	for _, settle := range []func() error{s.settleJobs, s.settleMachines, s.settleDurations} {
		if err := settle(); err != nil {
			return err
		}
	}
	s.adopt(t, slices.Concat(taskColumns, jobColumns)...)
	return nil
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
	return !slices.ContainsFunc(t.Columns, func(c *table.Column) bool { return c.Text != "" && !c.Known() && !c.Remark })
}

// unique reports whether each row has a name of its own in a role's column.
func unique(t *table.Table, role header.Role) bool {
	return t.Has(role) && len(t.Keys(t.ByRole[role])) == len(t.Rows)
}

func (s *survey) settleJobs() error {
	switch t := s.work; {
	case t.Has(header.Job):
	case s.jobs != nil:
		s.layout = routingRows
	case s.finder.Declined(header.Job), unique(t, header.Task) && !t.Has(header.Step) && (understood(t) || t.Has(header.After)):
		s.log.Note("there is no job column, so each row is a job of its own")
	default:
		return t.AskFor(header.Job, "there is no job column")
	}
	return nil
}

func (s *survey) settleMachines() error {
	switch t := s.work; {
	case t.Has(header.Machine):
	case (s.finder.Declined(header.Machine) || understood(t)) && t.Has(header.After):
		s.log.Note("there is no machine column, so tasks wait only for each other")
	case s.machines == nil && (s.finder.Declined(header.Machine) || understood(t) && unique(t, header.Job)):
		s.log.Note("there is no machine column, so all the tasks share one machine")
		s.onlyMachine = "machine"
	default:
		return t.AskFor(header.Machine, "there is no machine column")
	}
	return nil
}

func (s *survey) settleDurations() error {
	t := s.work
	counted := t
	if !t.Has(header.Quantity) && s.jobs != nil {
		counted = s.jobs
	}
	if t.Has(header.Cycle) && t.Has(header.Duration) && t.ByRole[header.Cycle].Rank == table.ChosenRank && t.ByRole[header.Duration].Rank != table.ChosenRank {
		delete(t.ByRole, header.Duration)
	}
	switch {
	case !t.Has(header.Duration, header.Cycle):
		return t.AskFor(header.Duration, "there is no duration column")
	case t.Has(header.Cycle) && counted.Has(header.Quantity):
	case counted.Has(header.Quantity):
		c := t.ByRole[header.Duration]
		s.log.Note("%s is read as the whole task's time; if it is for one piece, say --column %q", c.Name(), "cycle="+t.Answer(c))
		delete(t.ByRole, header.Quantity)
		if s.jobs != nil {
			delete(s.jobs.ByRole, header.Quantity)
		}
	case !t.Has(header.Duration) && !understood(t) && !s.finder.Declined(header.Quantity):
		return t.AskFor(header.Quantity, "there is a cycle time but no quantity column")
	case t.Has(header.Cycle):
		s.log.Note("there is no quantity column, so a cycle time counts once")
	}
	return nil
}

func (s *survey) adoptMachines(t *table.Table) {
	if !t.Has(header.Machine) {
		t.ByRole[header.Machine] = t.Columns[0]
	}
	s.adopt(t, header.Machine, header.Capacity, header.Group, header.Pause)
	for _, c := range t.Days() {
		c.Use = "open times"
		if len(c.Days) == 1 {
			c.Use = c.Text
		}
	}
	for _, c := range t.Columns {
		if c.Use == "" && (c.Role == header.Machine || header.Key(c.Text) == "name") {
			c.Use = otherName
		}
	}
}

func (s *survey) adoptChangeovers(t *table.Table) {
	if listsChangeovers(t) {
		if t.Has(header.Setup) {
			t.ByRole[header.Duration] = t.ByRole[header.Setup]
		}
		s.adopt(t, header.Machine, header.From, header.To, header.Duration)
		t.ByRole[header.Duration].Use = "time"
		return
	}
	t.ByRole = map[header.Role]*table.Column{header.From: t.Columns[0]}
	s.adopt(t, header.From)
	unit := cmp.Or(t.Columns[0].Unit, header.Read(t.Sheet.Name).Unit, t.TitleUnit())
	for _, c := range t.Columns[1:] {
		if c.Text != "" {
			c.Use, c.Role, c.Unit = string(header.To), header.Setup, unit
		}
	}
}

func (s *survey) adoptFlowShop(t *table.Table, stages []*table.Column) {
	name := jobColumn(t)
	t.ByRole[header.Job] = name
	s.adopt(t, header.Job, header.Release, header.Due, header.Deadline, header.Late, header.Early, header.Family)
	name.Use = string(header.Job)
	shared := t.TitleUnit()
	for _, c := range stages {
		c.Use = table.StageUse
		if c.Unit == 0 {
			c.Unit = shared
		}
	}
	s.log.Note("each row is a job that passes the machines from left to right")
}
