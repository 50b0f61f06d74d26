package jobs

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/text"
	"example.com/swale/tui/internal/theme"
)

// A table is the part of a listing in sight.
type table struct {
	*Listing
	top, shown int

	// As they were at the last arrangement:
	listing   *Listing
	selection board.Selection
	inSight   bool
}

const (
	signsWidth = 3
	headHeight = 1
)

// arrange fits the table to the inside of its pane, and follows the selection.
// Out of use, it goes back to its first jobs when a run carries the selected one out of sight.
func (t *table) arrange(selection board.Selection, height int, focused bool) {
	t.shown = max(height-headHeight, 1)
	if t.Listing == nil {
		return
	}
	place, follow := t.Place(selection), -1
	switch {
	case t.listing != nil && (t.listing.Order != t.Order || t.listing.Filter != t.Filter):
		t.top = 0 // A new order is asked for to see what comes first.
	case t.inSight && focused || selection.Job != t.selection.Job || selection.Job == "" && selection != t.selection:
		follow = place
	case t.inSight && (place < t.top || place >= t.top+t.shown):
		t.top = 0
	}
	t.top = pane.Follow(t.top, follow, t.shown, len(t.Rows))
	t.listing, t.inSight = t.Listing, place >= t.top && place < t.top+t.shown
	if place >= 0 { // A job that was just added is followed once it is listed.
		t.selection = selection
	}
}

// down returns the selection some lines further down. One that is out of sight starts from the top line.
func (t *table) down(s board.Selection, lines int) board.Selection {
	if len(t.Rows) == 0 {
		return s
	}
	place := t.Place(s)
	if !t.inSight {
		place = t.top - max(min(lines, 1), -1)
	}
	return t.Board.SelectRow(t.Rows[max(min(place+lines, len(t.Rows)-1), 0)])
}

// at returns the job on a line of the pane's inside.
func (t *table) at(y int) (board.Selection, bool) {
	place := t.top + y - headHeight
	if t.Listing == nil || y < headHeight || place >= len(t.Rows) {
		return board.Selection{}, false
	}
	return t.Board.SelectRow(t.Rows[place]), true
}

// view draws the pane. marked holds the relaxed tasks of the listing's board.
func (t *table) view(place pane.Place, selection board.Selection, marked board.Set, th *theme.Theme) string {
	if t.Listing == nil {
		return th.Framed(place.Frame([]string{"Jobs"}, nil), "")
	}
	footer := []string{pane.Extent(t.top, t.shown, len(t.Rows))}
	if t.Filter != "" {
		footer = append(footer, fmt.Sprintf("%d match %q", len(t.Rows), t.Filter))
	}
	width, _ := place.Inside()
	rows := t.Rows[t.top:min(t.top+t.shown, len(t.Rows))]
	columns, names := t.fitted(rows, width)
	line := func(signs, name string, cell func(column) string) string {
		cells := text.Left(signs, signsWidth) + text.Left(text.Abridge(name, names), names)
		for _, c := range columns {
			cells += text.Right(cell(c), c.width)
		}
		return text.Left(cells, width)
	}
	lines := []string{th.Quiet.Render(line("", "job", func(c column) string { return c.head }))}
	for _, row := range rows {
		r, style, cursor := &t.Board.Rows[row], th.Plain, " "
		switch {
		case row == t.Board.Row(selection):
			style, cursor = th.Selected, "▸"
		case r.Late():
			style = th.Bad
		}
		signs := cursor + cmp.Or(when(marked.Has(r.Last), "~"), when(r.Pinned, "⚑"))
		lines = append(lines, style.Render(line(signs, r.Name, func(c column) string { return c.cell(row) })))
	}
	return th.Framed(place.Frame([]string{"Jobs", t.Order.String()}, footer), strings.Join(lines, "\n"))
}

// A column is shown if there is room for it and all of lower rank.
type column struct {
	head        string
	rank, width int
	cell        func(row int) string
}

// fitted returns the columns that fit, and the width left for names.
func (t *table) fitted(rows []int, width int) (columns []column, names int) {
	columns, names = append(t.columns(), t.labelColumns(rows)...), 4
	for _, row := range rows {
		names = max(names, text.Width(t.Board.Rows[row].Name))
	}
	names = min(names, max(width/3, 4))
	room := width - signsWidth - names
	for i := range columns {
		c := &columns[i]
		c.width = text.Width(c.head) + 1
		for _, row := range rows {
			c.width = max(c.width, text.Width(c.cell(row))+1)
		}
		room -= c.width
	}
	for room < 0 && len(columns) > 1 {
		least := slices.MaxFunc(columns, func(a, b column) int { return a.rank - b.rank })
		columns = slices.DeleteFunc(columns, func(c column) bool { return c.rank == least.rank })
		room += least.width
	}
	for i := range columns {
		columns[i].width += max(min(room/len(columns), 3), 0)
	}
	return columns, names
}

func (t *table) columns() []column {
	b, clock := t.Board, words.ClockOf(t.Board.Plan)
	ends := func(b *board.Board, r *board.Row) string {
		switch {
		case r == nil || b.Schedule == nil:
			return "-"
		case r.Last < 0:
			return "left out"
		default:
			return t.instant(r.To)
		}
	}
	columns := []column{
		{head: "start", rank: 8, cell: func(row int) string { return when(b.Rows[row].Last >= 0, t.instant(b.Rows[row].From)) }},
		{head: "end", rank: 4, cell: func(row int) string { return ends(b, &b.Rows[row]) }},
	}
	if b.Dues > 0 {
		columns = append(columns, column{head: "due", rank: 5, cell: func(row int) string {
			if due := b.Rows[row].Due; due != nil {
				return t.due(*due)
			}
			return ""
		}})
	}
	if b.Late > 0 {
		columns = append(columns, column{head: "late", rank: 3, cell: func(row int) string {
			if r := &b.Rows[row]; r.Late() {
				return clock.Length(r.To - *r.Due)
			}
			return ""
		}})
	}
	if b.Dues > 0 || b.Priced {
		columns = append(columns, column{head: "cost", rank: 0, cell: func(row int) string {
			return when(row < len(b.Jobs) || b.Rows[row].Cost != 0, words.Number(b.Rows[row].Cost))
		}})
	}
	if t.Baseline == nil {
		return columns
	}
	return append(columns, column{head: "change", rank: 1, cell: func(row int) string {
		if was := t.was(row); was != nil {
			return when(was.Cost != b.Rows[row].Cost, words.Signed(b.Rows[row].Cost-was.Cost))
		}
		return "new"
	}}, column{head: "moved", rank: 2, cell: func(row int) string {
		r, was := &b.Rows[row], t.was(row)
		if was == nil || was.Last < 0 || r.Last < 0 || was.To == r.To {
			return ""
		}
		return when(r.To > was.To, "+") + clock.Length(r.To-was.To)
	}}, column{head: "end was", rank: 6, cell: func(row int) string { return ends(t.Baseline, t.was(row)) }})
}

// labelColumns has a column for each label of the rows in sight. The first matters more than the start.
func (t *table) labelColumns(rows []int) (columns []column) {
	const most, widest, firstRank = 6, 16, 7
	for _, row := range rows {
		for _, label := range t.Board.Rows[row].Labels.All() {
			head := text.Cut(label.Name, widest)
			if len(columns) == most || slices.ContainsFunc(columns, func(c column) bool { return c.head == head }) {
				continue
			}
			columns = append(columns, column{head: head, rank: firstRank + 2*len(columns), cell: func(row int) string {
				own, _ := t.Board.Rows[row].Labels.Get(label.Name)
				return text.Cut(own.Value, widest)
			}})
		}
	}
	return columns
}

// due shows midnight as the day before, which is how it was meant.
func (t *table) due(at plan.Time) string {
	if clock := t.Board.Clock(); clock.Due(at) != clock.Instant(at) {
		return clock.Due(at)
	}
	return t.instant(at)
}

// instant is as short as the schedule's length allows.
func (t *table) instant(at plan.Time) string {
	clock := words.ClockOf(t.Board.Plan)
	if !clock.OnCalendar(at) || !clock.OnCalendar(t.Board.Finish) {
		return clock.Instant(at)
	}
	const day = 86400
	wall, days := clock.Wall(at), max(at, t.Board.Finish)*t.Board.Plan.Unit.Seconds()/day
	switch {
	case clock.Date(at) == clock.Date(0) && clock.Date(t.Board.Finish) == clock.Date(0):
		return clock.TimeOfDay(at)
	case days < 6:
		return wall.Format("Mon 15:04")
	case days < 28 && t.Board.Plan.Unit != plan.Day:
		return wall.Format("Mon 2 15:04")
	default:
		return clock.Until(t.Board.Finish).Instant(at)
	}
}

func when(shown bool, text string) string {
	if shown {
		return text
	}
	return ""
}
