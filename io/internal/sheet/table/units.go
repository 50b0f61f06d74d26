package table

import (
	"slices"
	"strings"

	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
)

var timeRoles = []header.Role{header.Duration, header.Cycle, header.Setup}

// pairUnits gives each column of times the column that holds its unit, if there is one.
func (t *Table) pairUnits(log *report.Log) {
	times := slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool {
		return c.Use != StageUse && (!slices.Contains(timeRoles, c.Role) || t.ByRole[c.Role] != c && t.ByRole[header.Cycle] != c && t.ByRole[header.Duration] != c)
	})
	units := slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool { return len(times) == 0 || !t.holdsUnits(c) })
	for _, c := range times {
		c.Units = unitsOf(c, times, units)
		if c.Units != nil {
			c.Units.Use = "unit"
			log.Note("%s%s gives the unit of %s", t.Prefix(), c.Units.Name(), c.Name())
		}
	}
}

// unitsOf takes the column that is headed as the time's own, else the one right after it.
// A time with no unit in its header takes any that is headed as nobody's own.
func unitsOf(c *Column, times, units []*Column) *Column {
	owner := func(u *Column) *Column {
		role := header.Measured(u.Text)
		if i := slices.IndexFunc(times, func(c *Column) bool { return c.Role == role || role == header.Duration && c.Role == header.Cycle }); i >= 0 {
			return times[i]
		}
		return nil
	}
	for _, fits := range []func(*Column) bool{
		func(u *Column) bool { return owner(u) == c },
		func(u *Column) bool {
			return owner(u) == nil && u.Index == c.Index+1 && (c.Unit == 0 || len(times) == 1)
		},
		func(u *Column) bool { return owner(u) == nil && c.Unit == 0 && u.Index > c.Index },
		func(u *Column) bool { return owner(u) == nil && c.Unit == 0 },
	} {
		if i := slices.IndexFunc(units, fits); i >= 0 {
			return units[i]
		}
	}
	return nil
}

// holdsUnits reports whether a column names units of time. After a quantity, m is metres.
func (t *Table) holdsUnits(c *Column) bool {
	headed := c.Role == header.Unit
	if c.Use != "" || c.Role != "" && !headed {
		return false
	}
	if quantity := t.ByRole[header.Quantity]; quantity != nil && quantity.Index+1 == c.Index {
		headed = false
	}
	units, spelled, others := 0, false, 0
	for i := range t.Rows[:min(len(t.Rows), sampleRows)] {
		switch text := t.Rows[i].At(c.Index).Text; {
		case text == "":
		case header.UnitIn(text) != 0:
			units, spelled = units+1, spelled || len(text) > 1 || strings.EqualFold(text, "h")
		default:
			others++
		}
	}
	if headed {
		return units > 0 && (spelled || others == 0)
	}
	return spelled && others == 0
}

// PerPiece reports whether a column of times has units such as min/pc.
func (t *Table) PerPiece(c *Column) bool {
	return t.Mostly(c, func(content grid.Cell) bool { return header.Read(content.Words()).Role == header.Cycle }) ||
		c.Units != nil && t.Mostly(c.Units, func(content grid.Cell) bool { return header.Read(content.Text).Role == header.Cycle })
}
