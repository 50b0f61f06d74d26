package sheet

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
)

// chosenRank is that of a column which the user named.
const chosenRank = -1

type column struct {
	header.Header
	index  int
	use    string // what it is read as; "" while it is ignored
	filled int    // cells that are not blank
	last   int    // the position of the last of them in table.rows
	mark   cell.Mark
	dates  dating
	units  unitsSeen
}

func (c *column) name() string {
	if c.Text == "" {
		return "column " + grid.Letters(c.index)
	}
	return words.Quote(c.Text)
}

// title gives the header, and what it is read as where that is another word.
func (c *column) title() string {
	if c.use == "" || c.use == c.Text || c.use == stageUse {
		return strings.Trim(c.name(), `"`)
	}
	return c.name() + " as " + c.use
}

// interpret reads a header, with the user's choices first.
func (r *reader) interpret(l label) header.Header {
	h := header.Read(l.text)
	if len(r.chosen) == 0 {
		return h
	}
	key := header.Key(l.text)
	for i := range r.chosen {
		c := &r.chosen[i]
		name, bracketed, _ := strings.Cut(c.text, "(")
		switch unit := cell.UnitOf(strings.Trim(cell.Fold(bracketed), ") ")); {
		case c.text == "":
			if h.Role == c.role {
				h.Role, h.Remark = "", true
			}
			continue
		case c.text == l.text, key != "" && header.Key(c.text) == key, c.text == "@"+grid.Letters(l.index):
		case unit != 0 && (header.Key(name) == key || strings.TrimSpace(name) == "@"+grid.Letters(l.index)):
			h.Unit = unit
		default:
			continue
		}
		c.found = true
		h.Role, h.Rank, h.Remark, h.Days = c.role, chosenRank, false, nil
		return h
	}
	return h
}

// makeColumns gives a table a column for each header, and for each run of cells under none.
func (r *reader) makeColumns(t *table, labels []label) {
	byIndex := map[int32]*column{}
	add := func(l label) *column {
		c := &column{Header: r.interpret(l), index: l.index}
		byIndex[int32(l.index)], t.columns = c, append(t.columns, c)
		return c
	}
	for i, l := range labels {
		c := add(l)
		if i > 0 && labels[i-1].text == l.text && t.heading[len(t.heading)-1].At(l.index).Copy {
			c.Header = header.Header{Text: l.text, Remark: true} // two columns merged into one
		}
	}
	for i := range t.rows {
		for _, content := range t.rows[i].Cells {
			c := byIndex[content.Column]
			if c == nil {
				c = add(label{index: int(content.Column)})
			}
			c.filled, c.last = c.filled+1, i
		}
	}
	slices.SortFunc(t.columns, func(a, b *column) int { return cmp.Compare(a.index, b.index) })
	t.setSideTablesApart()
	t.role = bestByRole(t.columns)
}

func bestByRole(columns []*column) map[header.Role]*column {
	best := map[header.Role]*column{}
	for _, c := range columns {
		if rival := best[c.Role]; c.Role != "" && (rival == nil || c.beats(rival)) {
			best[c.Role] = c
		}
	}
	return best
}

func (c *column) beats(rival *column) bool {
	if (c.filled == 0) != (rival.filled == 0) && min(c.Rank, rival.Rank) != chosenRank {
		return c.filled > 0
	}
	return c.Rank < rival.Rank
}

// setSideTablesApart looks at the blocks that empty columns divide. One that has a
// column of the main block again, or that runs to another length, is a table of its own.
func (t *table) setSideTablesApart() {
	var blocks [][]*column
	for i, c := range t.columns {
		if i == 0 || c.index > t.columns[i-1].index+1 {
			blocks = append(blocks, nil)
		}
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], c)
	}
	if len(blocks) < 2 {
		return
	}
	main := slices.MaxFunc(blocks, func(a, b []*column) int { return len(bestByRole(a)) - len(bestByRole(b)) })
	roles, rows := bestByRole(main), reach(main)
	t.columns = nil
	for _, block := range blocks {
		again := slices.ContainsFunc(block, func(c *column) bool { return roles[c.Role] != nil && roles[c.Role].Rank <= c.Rank })
		dense := slices.ContainsFunc(block, func(c *column) bool { return c.filled > 1 && c.filled == c.last+1 })
		other := reach(block) > rows+1 || dense && 2*reach(block) <= rows
		wanted := slices.ContainsFunc(block, func(c *column) bool { return c.Rank == chosenRank })
		if block[0] != main[0] && !wanted && (again || other) && len(roles) > 0 {
			t.beside = append(t.beside, block...)
		} else {
			t.columns = append(t.columns, block...)
		}
	}
}

func reach(block []*column) (rows int) {
	for _, c := range block {
		if c.filled > 0 {
			rows = max(rows, c.last+1)
		}
	}
	return rows
}

// adopt puts a table to use, keeping only these roles.
func (r *reader) adopt(t *table, roles ...header.Role) {
	r.tables = append(r.tables, t)
	kept := map[header.Role]*column{}
	for _, role := range roles {
		if c := t.role[role]; c != nil {
			kept[role], c.use = c, string(role)
			if c.Role == role {
				r.askIfTied(t, c)
			}
		}
	}
	t.role = kept
	if len(t.beside) > 0 {
		r.note("a side table is left alone: %scolumn %s onward", t.prefix(), grid.Letters(t.beside[0].index))
	}
	r.pairClocks(t)
}

// askIfTied asks which of two columns is meant, where nothing tells and it changes the schedule.
func (r *reader) askIfTied(t *table, c *column) {
	if c.Role == header.Task || c.Role == header.Family || c.Rank == chosenRank {
		return
	}
	for _, rival := range t.rivals(c) {
		hoursAndMinutes := c.Role == header.Duration && header.IsUnit(c.Text) && header.IsUnit(rival.Text) && c.Unit != rival.Unit
		if (rival.Rank == c.Rank && rival.Timed == c.Timed || hoursAndMinutes) && rival.filled > 0 && !t.alike(c, rival) {
			r.ask(&fault.Question{
				Topic: fault.WhichColumn, Column: string(c.Role), Choices: []string{t.answer(c), t.answer(rival)},
				Text: fmt.Sprintf("%sboth %s and %s could be the %s", t.prefix(), c.name(), rival.name(), c.Role),
				Hint: fmt.Sprintf("choose with --column %q", string(c.Role)+"="+t.answer(c)),
			})
		}
	}
}

// rivals returns the other columns whose headers say the same as this one's.
func (t *table) rivals(c *column) []*column {
	if c == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(t.columns), func(other *column) bool { return other == c || other.Role != c.Role })
}

func (t *table) alike(a, b *column) bool {
	return !slices.ContainsFunc(t.rows, func(row grid.Row) bool { return row.At(a.index).Text != row.At(b.index).Text })
}

// answer returns what names a column in --column: its header, or its letter where that is not enough.
func (t *table) answer(c *column) string {
	if c.Text == "" || slices.ContainsFunc(t.columns, func(other *column) bool { return other != c && other.Text == c.Text }) {
		return "@" + grid.Letters(c.index)
	}
	return c.Text
}

// askFor asks for a column that is missing, offering the unknown headers first.
func (t *table) askFor(role header.Role, text string) *fault.Question {
	const most = 60
	q := &fault.Question{Topic: fault.WhichColumn, Column: string(role), Hint: fmt.Sprintf("name it with --column %s=HEADER", role)}
	var unknown, known, quoted []string
	for _, c := range t.columns[:min(len(t.columns), most)] {
		if t.role[c.Role] == c {
			known = append(known, t.answer(c))
		} else {
			unknown = append(unknown, t.answer(c))
		}
		quoted = append(quoted, c.name())
	}
	q.Choices = slices.Concat(unknown, known)
	q.Text = fmt.Sprintf("%s%s among the headers of row %d (%s)", t.prefix(), text, t.head, some(quoted[:min(len(quoted), 12)], len(t.columns)))
	return q
}

func (t *table) prefix() string {
	if t.sheet.Name == "" {
		return ""
	}
	return "sheet " + words.Quote(t.sheet.Name) + ": "
}
