package sheet

import (
	"slices"
	"strings"
	"unicode"

	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/sheet/header"
)

// adoptWork settles the layout, or asks for the column that it lacks.
func (r *reader) adoptWork(b *book) error {
	t := b.work
	if t.pairsMachinesWithTimes() {
		return fault.At(0, "%srow %d heads a machine and a time for each of several steps, which is not read: "+
			"give each task a row of its own, with its job, machine and duration", t.prefix(), t.head)
	}
	if stages := t.stages(); stages != nil {
		r.adoptFlowShop(t, stages)
		b.readWork = func(r *reader) { r.readFlowShop(t, stages) }
		return nil
	}
	b.readWork = func(r *reader) { r.readTasks(t) }
	for _, settle := range []func(*book) error{r.settleJobs, r.settleMachines, r.settleDurations} {
		if err := settle(b); err != nil {
			return err
		}
	}
	r.adopt(t, slices.Concat(taskColumns, jobColumns)...)
	return nil
}

// pairsMachinesWithTimes spots "Machine 1, Time 1, Machine 2, Time 2", which would pass for a flow shop.
func (t *table) pairsMachinesWithTimes() bool {
	numbered := map[header.Role]int{}
	for _, c := range t.columns {
		if parts := strings.FieldsFunc(c.Text, unicode.IsDigit); len(parts) > 0 && parts[0] != c.Text {
			numbered[header.Read(strings.Join(parts, " ")).Role]++
		}
	}
	return numbered[header.Machine] > 1 && numbered[header.Duration] > 1 && !slices.ContainsFunc(t.columns, func(c *column) bool { return c.Rank == chosenRank })
}

// understood reports whether every header is known. Otherwise a missing column is more likely misspelled than absent.
func (t *table) understood() bool {
	return !slices.ContainsFunc(t.columns, func(c *column) bool { return c.Text != "" && !c.Known() && !c.Remark })
}

// unique reports whether each row has a name of its own in a role's column.
func (t *table) unique(role header.Role) bool {
	return t.has(role) && len(t.keys(t.role[role])) == len(t.rows)
}

func (r *reader) declined(role header.Role) bool {
	return slices.ContainsFunc(r.chosen, func(c choice) bool { return c.role == role && c.text == "" })
}

func (r *reader) settleJobs(b *book) error {
	switch t := b.work; {
	case t.has(header.Job):
	case b.jobs != nil:
		b.readWork = func(r *reader) { r.readRoutings(t) }
	case r.declined(header.Job), t.unique(header.Task) && !t.has(header.Step) && (t.understood() || t.has(header.After)):
		r.note("there is no job column, so each row is a job of its own")
	default:
		return t.askFor(header.Job, "there is no job column")
	}
	return nil
}

func (r *reader) settleMachines(b *book) error {
	switch t := b.work; {
	case t.has(header.Machine):
	case (r.declined(header.Machine) || t.understood()) && t.has(header.After):
		r.note("there is no machine column, so tasks wait only for each other")
	case b.machines == nil && (r.declined(header.Machine) || t.understood() && t.unique(header.Job)):
		r.note("there is no machine column, so all the tasks share one machine")
		r.onlyMachine = "machine"
	default:
		return t.askFor(header.Machine, "there is no machine column")
	}
	return nil
}

func (r *reader) settleDurations(b *book) error {
	t := b.work
	counted := t
	if !t.has(header.Quantity) && b.jobs != nil {
		counted = b.jobs
	}
	if t.has(header.Cycle) && t.has(header.Duration) && t.role[header.Cycle].Rank == chosenRank && t.role[header.Duration].Rank != chosenRank {
		delete(t.role, header.Duration)
	}
	switch {
	case !t.has(header.Duration, header.Cycle):
		return t.askFor(header.Duration, "there is no duration column")
	case t.has(header.Cycle) && counted.has(header.Quantity):
	case counted.has(header.Quantity):
		c := t.role[header.Duration]
		r.note("%s is read as the whole task's time; if it is for one piece, say --column %q", c.name(), "cycle="+t.answer(c))
		delete(t.role, header.Quantity)
		if b.jobs != nil {
			delete(b.jobs.role, header.Quantity)
		}
	case !t.has(header.Duration) && !t.understood() && !r.declined(header.Quantity):
		return t.askFor(header.Quantity, "there is a cycle time but no quantity column")
	case t.has(header.Cycle):
		r.note("there is no quantity column, so a cycle time counts once")
	}
	return nil
}
