package book

import (
	"cmp"
	"slices"
	"strings"

	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
)

// stagesOf returns the machines' columns if the table has one row a job and nothing speaks against that, and otherwise nil.
func stagesOf(t *table.Table) (stages []*table.Column) {
	name, told := jobColumn(t), t.Told.Holds == answers.FlowShop
	if told {
		name = cmp.Or(name, t.Columns[0])
	}
	if name == nil || !told && (t.Told.Holds != "" || t.Has(header.Step, header.After)) {
		return nil
	}
	for _, c := range t.Columns {
		switch {
		case c == name || !told && isMeasure(c):
		case mayBeStage(c) && holdsLengths(t, c):
			stages = append(stages, c)
		case !told && (c.Role == header.Machine || c.Role == header.Duration || c.Role == header.Cycle):
			return nil
		}
	}
	if !told && (len(stages) < 2 || speaksAgainst(t, name, stages)) {
		return nil
	}
	return stages
}

func mayBeStage(c *table.Column) bool {
	if c.Text == "" || c.Remark || c.Days != nil || strings.HasPrefix(header.Key(c.Text), "total") {
		return false
	}
	// Some words for a column of an export also name a machine.
	return c.Role == "" || c.Rank == header.Prefixed && (c.Role == header.Machine || c.Role == header.Duration) ||
		c.Rank == 0 && slices.Contains([]header.Role{header.Load, header.Transfer, header.Base, header.Pattern}, c.Role)
}

// isMeasure reports whether a header says that its numbers are no times.
func isMeasure(c *table.Column) bool {
	const measures = "price cost costs eur usd gbp percent margin discount budget sales salary wage age score rating grade minimum maximum moq size " +
		"qty quantity pieces pcs stock reorder weight kg length width height depth thickness diameter mm cm volume area temperature " +
		"vendor supplier store shift week wk kw month year quarter q phone zip postcode lead limit target forecast " +
		"jan feb mar apr jun jul aug sep oct nov dec january february march april may june july august september october november december " +
		"preis kosten gewicht lange breite hohe schicht woche prix poids precio peso prezzo preco prijs cena"
	return header.Mentions(c.Text, measures) || strings.ContainsAny(c.Text, "$€£") || len(c.Text) == 4 && c.Text >= "1990" && c.Text <= "2099" ||
		value.IsDate(grid.Cell{Text: c.Text})
}

// speaksAgainst reports whether a table of names and numbers is more likely something other than a flow shop.
func speaksAgainst(t *table.Table, name *table.Column, stages []*table.Column) bool {
	const others = "vendor supplier worker employee person staff student country city region account month week year date lieferant fournisseur proveedor"
	marks := true // a roster has only ones and zeros
	for _, c := range stages {
		marks = marks && !slices.ContainsFunc(t.Texts(c), func(text string) bool { return text != "1" && text != "0" && !cell.IsNone(text) })
	}
	measures := 0
	for _, c := range t.Columns {
		if c != name && c.Role == "" && isMeasure(c) {
			measures++
		}
	}
	// Rows of tasks under unknown headers repeat their jobs, or leave them blank.
	repeats := 4*len(t.Keys(name)) < 3*(len(t.Rows)-1)
	foreign := measures > 0 || t.Has(header.Stock, header.Usage) ||
		slices.ContainsFunc(t.Columns, func(c *table.Column) bool {
			return header.Mentions(c.Text, others) && !slices.Contains(stages, c) && c.Role == ""
		}) ||
		t.Titled("vendor", "supplier", "price", "stock", "roster", "staff")
	return repeats || marks || holdsOrderings(t, stages) && len(t.Rows) > 2 || measures >= len(stages) || name.Role != header.Job && foreign
}

// jobColumn returns the column that names a flow shop's jobs.
func jobColumn(t *table.Table) *table.Column {
	for _, role := range []header.Role{header.Job, header.Task, header.Family, header.Item} {
		if t.Has(role) {
			return t.ByRole[role]
		}
	}
	if len(t.Columns) == 0 || t.Columns[0].Known() || slices.ContainsFunc(t.Columns[1:], func(c *table.Column) bool { return !c.Known() && !c.Remark && !holdsLengths(t, c) }) {
		return nil
	}
	return t.Columns[0]
}

func holdsLengths(t *table.Table, c *table.Column) bool {
	balance, found := 0, false
	for i := range t.Rows[:min(len(t.Rows), 1000)] {
		content := t.Rows[i].At(c.Index)
		if cell.IsNone(content.Text) {
			continue
		}
		_, err := cell.ReadLength(content.Text, cell.Minute, cell.Point)
		if err == nil && content.Kind != grid.Date && content.Kind != grid.DateTime || table.Unreadable(content) != nil {
			balance, found = balance+1, true
		} else {
			balance--
		}
	}
	return found && balance >= 0
}

func (s *survey) adoptFlowShop(t *table.Table, stages []*table.Column) {
	const guess = "it is a guess that this is a flow shop: each row is a job that passes the machines from left to right"
	s.Layout, s.Stages = JobRows, stages
	s.adoptStages(t, cmp.Or(jobColumn(t), t.Columns[0]))
	switch {
	case t.Told.Holds == answers.FlowShop:
		s.log.Note("each row is a job that passes the machines from left to right")
	case t.ByRole[header.Job].Role == header.Job:
		s.log.Note(guess)
	default:
		s.log.Warn("no column is headed as a job, and " + guess)
	}
	for _, c := range t.Columns {
		if c.Use == "" && (c.Role == "" && isMeasure(c) || c.Role == header.Quantity || c.Role == header.Setup) && holdsLengths(t, c) {
			s.log.CountName(report.Warning+"columns of numbers that are not read as machines or times", c.Text)
		}
	}
}

func (s *survey) adoptStages(t *table.Table, name *table.Column) {
	t.ByRole[header.Job] = name
	shared := t.TitleUnit()
	for _, c := range s.Stages {
		c.Use, c.Unit = table.StageUse, cmp.Or(c.Unit, shared)
	}
	s.adoptWithJobColumns(t, answers.FlowShop, header.Job, header.Release, header.Due, header.Deadline, header.Late, header.Early, header.Family, header.Item)
	name.Use = string(header.Job)
}
