package table

import (
	"fmt"
	"slices"

	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
)

// Adopt puts the table to use, keeping only these roles.
func (t *Table) Adopt(log *report.Log, roles ...header.Role) {
	kept := map[header.Role]*Column{}
	for _, role := range roles {
		if c := t.ByRole[role]; c != nil {
			kept[role], c.Use = c, string(role)
			if c.Role == role {
				t.askIfTied(log, c)
			}
		}
	}
	t.ByRole = kept
	if len(t.beside) > 0 {
		log.Note("a side table is left alone: %scolumn %s onward", t.Prefix(), grid.Letters(t.beside[0].Index))
	}
	t.pairClocks()
	t.pairUnits(log)
}

// untied are the roles where the first of two like columns will do.
var untied = []header.Role{header.Task, header.Family, header.Item, header.Description, header.Alternative, header.Priority, header.Operator}

// askIfTied asks which of two columns is meant, where nothing tells and it changes the schedule.
func (t *Table) askIfTied(log *report.Log, c *Column) {
	if slices.Contains(untied, c.Role) || c.Rank == ChosenRank {
		return
	}
	for _, rival := range t.Rivals(c) {
		hoursAndMinutes := c.Role == header.Duration && header.IsUnit(c.Text) && header.IsUnit(rival.Text) && c.Unit != rival.Unit
		if (rival.Rank == c.Rank && rival.Timed == c.Timed || hoursAndMinutes) && rival.Filled > 0 && !t.alike(c, rival) {
			log.Ask(&fault.Question{
				Topic: fault.WhichColumn, Headers: t.Headers(), Column: string(c.Role), Choices: []string{t.Answer(c), t.Answer(rival)},
				Text: fmt.Sprintf("%sboth %s and %s could be the %s", t.Prefix(), c.Name(), rival.Name(), c.Role),
				Hint: fmt.Sprintf("choose with --column %q", string(c.Role)+"="+t.Answer(c)),
			})
		}
	}
}

func (t *Table) alike(a, b *Column) bool {
	return !slices.ContainsFunc(t.Rows, func(row grid.Row) bool { return row.At(a.Index).Text != row.At(b.Index).Text })
}

// DateRoles are those of columns that hold dates.
var DateRoles = []header.Role{header.Release, header.Due, header.Deadline, header.Date, header.Started, header.Ended}

// pairClocks joins "Due date" with a "Due time", or with a plain "Time" next to it.
func (t *Table) pairClocks() {
	for _, role := range DateRoles {
		date := t.ByRole[role]
		if date == nil {
			continue
		}
		for _, c := range t.Columns {
			beside := c.Index == date.Index+1 && header.Key(c.Text) == "time"
			if c.Use == "" && c.Timed && (c.Role == role || beside) && c.Filled > 0 && date.Clock == nil {
				date.Clock, c.Use = c, "time of "+string(role)
			}
		}
	}
}
