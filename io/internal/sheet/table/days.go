package table

import (
	"strings"
	"time"

	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
)

// findDays reads headers such as Mo, Di, Mi together, since alone each could be anything.
func (t *Table) findDays() {
	language := cell.LanguageOf(t.Headers())
	found := map[*Column][]time.Weekday{}
	for _, c := range t.Columns {
		if days, ok := language.Days(c.Text); ok && c.Rank != ChosenRank && !strings.ContainsAny(c.Text, "0123456789") {
			found[c] = days
		}
	}
	for c, days := range found {
		if len(found) >= 3 || t.Mostly(c, HoldsHours) {
			c.Header = header.Header{Text: c.Text, Days: days}
		}
	}
}

// HoldsHours reports whether a cell has open times that nothing else looks like, as 07:00 - 15:00 does.
func HoldsHours(content grid.Cell) bool {
	if content.Kind != grid.Text || !strings.ContainsAny(content.Text, ":mM") {
		return false
	}
	open, _ := cell.ReadHours(content.Text)
	return len(open) > 0
}
