package table

import (
	"slices"
	"strings"
	"unicode"

	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
)

const (
	headerDepth = 50   // rows in which a header is looked for
	headerWidth = 2000 // cells of a row that can be headers
)

// A label is the text above a column.
type label struct {
	index int
	text  string
}

func labelsOf(row *grid.Row) []label {
	labels := make([]label, min(len(row.Cells), headerWidth))
	for i := range labels {
		labels[i] = label{int(row.Cells[i].Column), row.Cells[i].Text}
	}
	return labels
}

// score counts the different things that labels are known to mean.
func (f *Finder) score(labels []label) int {
	own, _ := f.forRow(labels)
	seen := map[string]bool{}
	for _, l := range labels {
		if h := own.interpret(l); h.Known() {
			seen[string(h.Role)+dayKey(h)] = true
		}
	}
	return len(seen)
}

func dayKey(h header.Header) string {
	if h.Days == nil {
		return ""
	}
	return h.Days[0].String()
}

// Tables finds the tables of a sheet, one under another.
func (f *Finder) Tables(sheet *grid.Sheet) (tables []*Table) {
	f.sheet = sheet.Name
	for rows := sheet.Rows; len(rows) > 0; {
		var t *Table
		t, rows = f.firstTable(sheet, rows)
		if t != nil {
			tables = append(tables, t)
		}
	}
	return tables
}

func (f *Finder) firstTable(sheet *grid.Sheet, rows []grid.Row) (t *Table, rest []grid.Row) {
	if len(rows) == 0 {
		return nil, nil
	}
	top := f.headerRow(rows[:min(len(rows), headerDepth)])
	if top < 0 {
		return nil, nil
	}
	top, height, labels := f.widen(rows, top)
	t = &Table{Sheet: sheet, Head: rows[top].Number, fields: rows[top].Fields, Heading: rows[top : top+height]}
	t.Rows = rows[top+height:]
	for i := range t.Rows {
		if title, ok := f.startsTable(t, i); ok {
			t.Rows, rest = t.Rows[:i-title], t.Rows[i:]
			break
		}
	}
	own, told := f.forRow(labels)
	t.Told, t.chosen = told, own.chosen
	own.makeColumns(t, labels)
	return t, rest
}

// headerRow takes the first row with known headers above any data, or a better one
// soon after it. Failing that, it takes the first row of words that is about as wide as the table.
func (f *Finder) headerRow(rows []grid.Row) int {
	best, most, widest := -1, 1, 0
	for i := range rows {
		widest = max(widest, OwnCells(&rows[i]))
		if !wordy(&rows[i]) || best >= 0 && i > best+1 && !f.isPreamble(rows[best:i]) {
			continue
		}
		if score := f.score(labelsOf(&rows[i])); score > most {
			best, most = i, score
		}
	}
	if best >= 0 {
		return best
	}
	// Only a list of holidays makes sense with one column.
	if role := header.Read(rows[0].Cells[0].Text).Role; widest == 1 && (role == header.Date || role == header.Holiday) {
		return 0
	}
	return slices.IndexFunc(rows, func(row grid.Row) bool {
		cells := OwnCells(&row)
		return cells >= 2 && 10*cells > 6*widest && (wordy(&row) || f.score(labelsOf(&row)[:1]) == 1)
	})
}

// isPreamble reports whether rows are "Order: A-7, Due: Friday" rather than a header with its data.
func (f *Finder) isPreamble(rows []grid.Row) bool {
	// Two known words side by side are no label with its value, so the rows under them are data though they hold only words.
	if len(rows) > 1 && rows[0].Number+1 == rows[1].Number && OwnCells(&rows[1]) >= 2 && f.Fit(&rows[1]) < 2 && f.score(labelsOf(&rows[0])[:2]) == 2 {
		return false
	}
	return !slices.ContainsFunc(rows[1:], func(row grid.Row) bool { return OwnCells(&row) >= 2 && !wordy(&row) }) ||
		strings.HasSuffix(rows[0].Cells[0].Text, ":")
}

// OwnCells counts the cells of a row that are not copies of a merged one.
func OwnCells(row *grid.Row) (count int) {
	for _, c := range row.Cells {
		if !c.Copy {
			count++
		}
	}
	return count
}

// wordy reports whether most of a row's cells begin with a letter.
func wordy(row *grid.Row) bool {
	count := 0
	for _, c := range row.Cells {
		if i := strings.IndexFunc(c.Text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }); i < 0 || c.Text[i] > '9' {
			count++
		}
	}
	return 3*count > 2*len(row.Cells)
}

func hasDigits(row *grid.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return strings.ContainsAny(c.Text, "0123456789") })
}

// widen takes in the row above or below a header where the two read better together.
func (f *Finder) widen(rows []grid.Row, at int) (top, height int, labels []label) {
	top, height, labels = at, 1, labelsOf(&rows[at])
	score := f.score(labels)
	if at > 0 && rows[at-1].Number+1 == rows[at].Number && OwnCells(&rows[at-1]) > 1 {
		both := f.stack(&rows[at-1], &rows[at])
		if together := f.score(both); together > score || together == score && f.units(both) > f.units(labels) {
			top, height, labels, score = at-1, 2, both, together
		}
	}
	if at+1 < len(rows) {
		upper, lower := &rows[at], &rows[at+1]
		both := f.stack(upper, lower)
		// A header cell that is merged downward leaves no doubt.
		hangs := lower.Cells[0].Copy && upper.At(int(lower.Cells[0].Column)).Text == lower.Cells[0].Text
		if hangs || !hasDigits(lower) && (holdsUnits(upper, lower) || f.score(both) > score) {
			return at, 2, both
		}
	}
	return top, height, labels
}

// holdsUnits tells a row of units from a row about a machine called M.
func holdsUnits(upper, lower *grid.Row) bool {
	return !slices.ContainsFunc(lower.Cells, func(c grid.Cell) bool {
		role := header.Read(upper.At(int(c.Column)).Text).Role
		return !header.IsUnit(c.Text) || len(header.Key(c.Text)) == 1 && (role == header.Job || role == header.Task || role == header.Machine)
	})
}

func (f *Finder) units(labels []label) (count int) {
	for _, l := range labels {
		if h := f.interpret(l); h.Known() && h.Unit != 0 {
			count++
		}
	}
	return count
}

// stack joins two rows of header.
func (f *Finder) stack(upper, lower *grid.Row) (labels []label) {
	all := slices.Concat(labelsOf(upper), labelsOf(lower))
	slices.SortStableFunc(all, func(a, b label) int { return a.index - b.index })
	for _, l := range slices.CompactFunc(all, func(a, b label) bool { return a.index == b.index }) {
		above, below := upper.At(l.index).Text, lower.At(l.index).Text
		if above != "" && below != "" && above != below {
			l.text = f.joined(l.index, above, below)
		}
		labels = append(labels, l)
	}
	return labels
}

func (f *Finder) joined(index int, above, below string) string {
	known := func(text string) bool { h := f.interpret(label{index, text}); return h.Known() }
	bare := strings.Trim(below, "()[]")
	switch both := above + " " + below; {
	case header.Key(below) == "":
		return above
	case header.IsUnit(below) && !known(both) && (known(above) || !known(below)), cell.UnitOf(cell.Fold(bare)) != 0:
		return above + " (" + bare + ")"
	case header.Read(above).Unit != 0 && header.Read(below).Unit == 0 && !known(both):
		return below + " (" + header.Read(above).Unit.Short() + ")"
	case known(both):
		return both
	}
	return below
}

// startsTable reports whether a row after a gap is the header of another table,
// and how many rows of title it has.
func (f *Finder) startsTable(t *Table, i int) (title int, ok bool) {
	row := &t.Rows[i]
	if i > 1 && OwnCells(&t.Rows[i-1]) == 1 {
		title = 1
	}
	if i == 0 || t.Rows[i-title-1].Number+1 == row.Number-title || hasDigits(row) || t.repeatsHeader(row) {
		return 0, false
	}
	score := f.score(labelsOf(row))
	return title, score >= 2 && 2*score >= len(row.Cells)
}

// repeatsHeader reports whether a row is the header again, as at the top of each printed page.
func (t *Table) repeatsHeader(row *grid.Row) bool {
	return slices.ContainsFunc(t.Heading, func(head grid.Row) bool {
		return slices.EqualFunc(head.Cells, row.Cells, func(a, b grid.Cell) bool { return strings.EqualFold(a.Text, b.Text) })
	})
}

// Fit counts the known headers in a row.
func (f *Finder) Fit(row *grid.Row) int { return f.score(labelsOf(row)) }

// Resembles reports whether the first rows of a text file look like a table with a header.
func (f *Finder) Resembles(sample *grid.Sheet) bool {
	t, _ := f.firstTable(sample, sample.Rows)
	if t == nil {
		return false
	}
	alike := 0
	for _, row := range t.Rows {
		if row.Fields == t.fields {
			alike++
		}
	}
	return t.Known() >= 2 || t.fields >= 3 && alike > 0 && 10*alike >= 8*len(t.Rows)
}
