package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
)

// ChosenRank is that of a column which the user named.
const ChosenRank = -1

// StageUse is what a flow shop's columns are read as.
const StageUse = "a machine"

// LabelUse is what the other columns of an export's orders are read as.
const LabelUse = "a label"

// A Column is a header, and what is known of the cells under it.
type Column struct {
	header.Header
	Index  int
	Use    string // what it is read as; "" while it is ignored
	Filled int    // cells that are not blank
	Mark   cell.Mark
	Units  *Column // holds the units of its times
	Clock  *Column // holds the times of day that go with its dates

	last int // the position of its last filled cell in Table.Rows
}

// Name is the header in quotes, or else the letter.
func (c *Column) Name() string {
	if c.Text == "" {
		return "column " + grid.Letters(c.Index)
	}
	return words.Quote(c.Text)
}

// Title gives the header, and what it is read as where that is another word.
func (c *Column) Title() string {
	if c.Use == "" || c.Use == c.Text || c.Use == StageUse {
		return strings.Trim(c.Name(), `"`)
	}
	return c.Name() + " as " + c.Use
}

// makeColumns gives a table a column for each header, and for each run of cells under none.
func (f *Finder) makeColumns(t *Table, labels []label) {
	byIndex := map[int32]*Column{}
	add := func(l label) *Column {
		c := &Column{Header: f.interpret(l), Index: l.index}
		byIndex[int32(l.index)], t.Columns = c, append(t.Columns, c)
		return c
	}
	for i, l := range labels {
		c := add(l)
		if i > 0 && labels[i-1].text == l.text && t.Heading[len(t.Heading)-1].At(l.index).Copy {
			c.Header = header.Header{Text: l.text, Remark: true} // two columns merged into one
		}
	}
	for i := range t.Rows {
		for _, content := range t.Rows[i].Cells {
			c := byIndex[content.Column]
			if c == nil {
				c = add(label{index: int(content.Column)})
			}
			c.Filled, c.last = c.Filled+1, i
		}
	}
	slices.SortFunc(t.Columns, func(a, b *Column) int { return cmp.Compare(a.Index, b.Index) })
	for _, c := range t.Columns {
		if c.Role == header.Quantity && c.Rank != ChosenRank && t.Mostly(c, func(content grid.Cell) bool { return header.UnitIn(content.Text) != 0 }) {
			c.Role = header.Unit // "Units" may count pieces or name the hours
		}
	}
	t.findDays()
	t.setSideTablesApart()
	t.ByRole = bestByRole(t.Columns)
}

func bestByRole(columns []*Column) map[header.Role]*Column {
	best := map[header.Role]*Column{}
	for _, c := range columns {
		if rival := best[c.Role]; c.Role != "" && (rival == nil || c.beats(rival)) {
			best[c.Role] = c
		}
	}
	return best
}

func (c *Column) beats(rival *Column) bool {
	if (c.Filled == 0) != (rival.Filled == 0) && min(c.Rank, rival.Rank) != ChosenRank {
		return c.Filled > 0
	}
	return c.Rank < rival.Rank
}

// setSideTablesApart looks at the blocks that empty columns divide. One that has a
// column of the main block again, or that runs to another length, is a table of its own.
func (t *Table) setSideTablesApart() {
	var blocks [][]*Column
	for i, c := range t.Columns {
		if i == 0 || c.Index > t.Columns[i-1].Index+1 {
			blocks = append(blocks, nil)
		}
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], c)
	}
	if len(blocks) < 2 {
		return
	}
	main := slices.MaxFunc(blocks, func(a, b []*Column) int { return len(bestByRole(a)) - len(bestByRole(b)) })
	roles, rows := bestByRole(main), reach(main)
	t.Columns = nil
	for _, block := range blocks {
		again := slices.ContainsFunc(block, func(c *Column) bool { return roles[c.Role] != nil && roles[c.Role].Rank <= c.Rank })
		dense := slices.ContainsFunc(block, func(c *Column) bool { return c.Filled > 1 && c.Filled == c.last+1 })
		other := reach(block) > rows+1 || dense && 2*reach(block) <= rows
		wanted := slices.ContainsFunc(block, func(c *Column) bool { return c.Rank == ChosenRank })
		if block[0] != main[0] && !wanted && (again || other) && len(roles) > 0 {
			t.beside = append(t.beside, block...)
		} else {
			t.Columns = append(t.Columns, block...)
		}
	}
}

func reach(block []*Column) (rows int) {
	for _, c := range block {
		if c.Filled > 0 {
			rows = max(rows, c.last+1)
		}
	}
	return rows
}

// Rivals returns the other columns whose headers say the same as this one's.
func (t *Table) Rivals(c *Column) []*Column {
	if c == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(t.Columns), func(other *Column) bool { return other == c || other.Role != c.Role })
}

// Answer returns what names a column in --column: its header, or its letter where that is not enough.
func (t *Table) Answer(c *Column) string {
	if c.Text == "" || slices.ContainsFunc(t.Columns, func(other *Column) bool { return other != c && other.Text == c.Text }) {
		return "@" + grid.Letters(c.Index)
	}
	return c.Text
}

// AskFor asks for a column that is missing, offering the unknown headers first.
func (t *Table) AskFor(role header.Role, text string) *fault.Question {
	const most = 60
	q := &fault.Question{Topic: fault.WhichColumn, Headers: t.Headers(), Column: string(role), Hint: fmt.Sprintf("name it with --column %s=HEADER", role)}
	var unknown, known, quoted []string
	for _, c := range t.Columns[:min(len(t.Columns), most)] {
		if t.ByRole[c.Role] == c {
			known = append(known, t.Answer(c))
		} else {
			unknown = append(unknown, t.Answer(c))
		}
		quoted = append(quoted, c.Name())
	}
	q.Choices = slices.Concat(unknown, known)
	q.Text = fmt.Sprintf("%s%s among the headers of row %d (%s)", t.Prefix(), text, t.Head, report.Some(quoted[:min(len(quoted), 12)], len(t.Columns)))
	return q
}
