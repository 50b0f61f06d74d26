package book

import (
	"cmp"
	"slices"
	"strings"

	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
)

// kindOf tells what a table holds where its own columns are enough, or returns "".
func kindOf(t *table.Table) string {
	switch {
	case t.Told.Holds != "":
		return t.Told.Holds
	case listsChangeovers(t) || isMatrix(t):
		return answers.Changeovers
	case listsShifts(t):
		return answers.Shifts
	case listsTasks(t) || t.Has(header.Due) && t.Has(header.Job):
		return ""
	case t.Has(header.Holiday) && !t.Has(header.Job, header.Task, header.Step) && len(t.Holding(value.IsDate)) > 0:
		return answers.Holidays
	case listsComponents(t):
		return answers.Materials
	case listsOperators(t):
		return answers.Operators
	case listsMachines(t):
		return answers.WorkCentres
	}
	return ""
}

// kindBeside tells what a table holds that takes the rest of an export to recognise.
func kindBeside(t *table.Table, components map[string]bool, export bool) string {
	dates := t.Holding(value.IsDate)
	item := cmp.Or(t.ByRole[header.Component], t.ByRole[header.Item])
	isComponent := func(content grid.Cell) bool { return components[cell.Key(content.Shown())] }
	supplies := item != nil && !t.Has(header.Machine, header.Step) &&
		slices.ContainsFunc(t.Rows, func(row grid.Row) bool { return isComponent(row.At(item.Index)) })
	switch {
	case listsFeedback(t):
		return answers.Feedback
	case supplies && t.Has(header.Stock):
		return answers.Stock
	case supplies && t.Has(header.Quantity) && len(dates) > 0 && !listsDemand(t, item, isComponent):
		return answers.Receipts
	case supplies && len(dates) == 0 && !t.Has(header.Job, header.Due) && amountColumn(t) != nil:
		return answers.Stock
	case export && len(dates) > 0 && listsOnlyDays(t, dates):
		return answers.Holidays
	}
	return ""
}

// listsDemand tells orders for parts, which take stock away, from deliveries of them.
func listsDemand(t *table.Table, item *table.Column, isComponent func(grid.Cell) bool) bool {
	if t.Headed("po", "pono", "purchaseorder", "purchaseorderno", "supplier", "vendor", "receiptdate", "lieferant", "bestellung") != nil {
		return false
	}
	return t.Headed("customer", "client", "kunde", "cliente", "salesorder", "klant", "klient") != nil || t.Has(header.Job) && !t.Mostly(item, isComponent)
}

func amountColumn(t *table.Table) *table.Column {
	return cmp.Or(t.ByRole[header.Stock], t.ByRole[header.Quantity], t.Headed("available", "amount", "level"))
}

// listsOnlyDays reports whether a table has nothing but dates, whom they are for, and perhaps why.
func listsOnlyDays(t *table.Table, dates []*table.Column) bool {
	others := slices.DeleteFunc(slices.Clone(t.Columns), func(c *table.Column) bool {
		return slices.Contains(dates, c) || c.Role == header.Machine || c.Role == header.Operator
	})
	return !t.Has(header.Job, header.Item, header.Due, header.Release, header.Started, header.Step) && len(dates) <= 2 &&
		(len(others) == 0 || len(others) == 1 && !t.Mostly(others[0], isNumber) && !t.Titled("log", "version", "history", "about", "info"))
}

func isNumber(content grid.Cell) bool {
	_, err := cell.Number(content.Text, cell.Point)
	return err == nil
}

func listsTasks(t *table.Table) bool {
	return t.Has(header.Machine, header.Operator) && t.Has(header.Duration, header.Cycle, header.Rate) && t.Has(header.Job, header.Task, header.Family, header.Item)
}

func listsFeedback(t *table.Table) bool {
	return t.Has(header.Job) && t.Has(header.Step, header.Task) && t.Has(FeedbackColumns...) && !t.Has(header.Cycle)
}

func listsComponents(t *table.Table) bool {
	if t.Has(header.Parent) && t.Has(header.Item) || t.Has(header.Component) && t.Has(header.Parent, header.Item) {
		return !t.Has(header.Job, header.Duration, header.Cycle)
	}
	return t.Has(header.Usage) && len(t.Rivals(t.ByRole[header.Item])) > 0
}

func listsOperators(t *table.Table) bool {
	if t.Has(header.Job, header.Task, header.Step, header.Item, header.Count, header.Capacity) && (t.Headed("id") == nil || !t.Has(header.Skill)) ||
		len(t.Holding(value.IsDate)) > 0 && !t.Has(header.Skill) {
		return false
	}
	if machine, person := t.ByRole[header.Machine], t.ByRole[header.Operator]; machine != nil {
		return person != nil && person.Index < machine.Index
	}
	return t.Has(header.Skill) || t.Has(header.Operator) && (t.Has(header.Pattern) || holdsOpenTimes(t))
}

var machineTitles = []string{"machine", "resource", "work cent", "workcent", "calendar", "shift"}

func listsMachines(t *table.Table) bool {
	if t.Has(header.Job, header.Step, header.Due) || listsTasks(t) {
		return false
	}
	named := t.Has(header.Machine) || t.Titled(machineTitles...)
	return named && (t.Has(header.Capacity, header.Count, header.Group, header.Pause) || t.Has(header.Machine) && t.Has(header.Pattern) || holdsOpenTimes(t))
}

// holdsOpenTimes tells a calendar from a report with a column for each weekday.
func holdsOpenTimes(t *table.Table) bool {
	days := t.Days()
	if len(days) > 0 && t.Titled(machineTitles...) || len(t.Holding(table.HoldsHours)) > 0 {
		return true
	}
	return slices.ContainsFunc(days, func(c *table.Column) bool {
		return slices.ContainsFunc(t.Rows, func(row grid.Row) bool {
			open, _ := cell.ReadHours(row.At(c.Index).Text)
			return len(open) > 0
		})
	})
}

func listsShifts(t *table.Table) bool {
	if t.Has(header.Job, header.Task, header.Step, header.Item, header.Count, header.Capacity, header.Skill) {
		return false
	}
	named := t.Has(header.Pattern) && !t.Has(header.Machine, header.Operator)
	clocks, hours := len(t.Holding(value.IsClock)) >= 2, len(t.Holding(table.HoldsHours)) > 0
	return daysColumn(t) != nil && (clocks || hours || t.Has(header.From) && t.Has(header.To)) ||
		named && len(t.Days()) > 0 && (clocks || holdsOpenTimes(t))
}

// daysColumn finds the column with cells such as Mon-Fri.
func daysColumn(t *table.Table) *table.Column {
	for _, c := range t.Columns {
		headed := c.Unit == cell.Day || c == t.Headed("day", "weekday", "weekdays", "dayofweek", "tag", "wochentag", "jour", "dia", "giorno", "dag", "dzien")
		language := cell.LanguageOf(t.Texts(c)[:min(len(t.Rows), 20)])
		isDays := func(content grid.Cell) bool {
			_, ok := language.Days(content.Text)
			return ok && (headed || !strings.ContainsAny(content.Text, "0123456789"))
		}
		if c.Role != header.Pattern && c.Role != header.Machine && c.Role != header.Operator && t.Mostly(c, isDays) {
			return c
		}
	}
	return nil
}

// listsChangeovers tells from, to and time from a list of holidays or shifts.
func listsChangeovers(t *table.Table) bool {
	if !t.Has(header.From) || !t.Has(header.To) || !t.Has(header.Duration, header.Setup) || t.Has(header.Job) || len(t.Rows) == 0 {
		return false
	}
	from := t.Rows[0].At(t.ByRole[header.From].Index)
	_, isClock := cell.ReadClock(from.Text)
	_, err := cell.ReadDate(from.Text, cell.DayFirst)
	return from.Kind <= grid.Number && !isClock && daysColumn(t) == nil && (err != nil || !strings.ContainsAny(from.Text, "-./ "))
}

// isMatrix reports whether the same families head the rows and the columns.
func isMatrix(t *table.Table) bool {
	if len(t.Columns) < 3 || len(t.Rows) < 2 {
		return false
	}
	corner := header.Key(t.Columns[0].Text)
	if !t.Titled("change", "setup", "set-up", "set up", "clean") && !strings.Contains(corner, "from") && !strings.Contains(corner, "changeover") {
		return false
	}
	down, both := t.Keys(t.Columns[0]), 0
	for _, c := range t.Columns[1:] {
		if down[cell.Key(c.Text)] {
			both++
		}
	}
	return both >= 2
}
