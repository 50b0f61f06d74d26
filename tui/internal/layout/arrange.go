package layout

import (
	"image"
	"slices"

	"example.com/swale/tui/internal/pane"
)

// A placed pane is one in sight.
type placed struct {
	id   pane.ID
	area image.Rectangle
}

const (
	// Below these, only the pane in use is shown.
	narrowest, lowest = 56, 13
	// A row of panes is useful from leastRow lines, and twoRows have room for cost and search as well.
	leastRow, twoRows = 9, 22
	// The landscape needs room for its sentence while it is in use, so it takes more lines, and shares them only from twoColumns.
	twoColumns, threeColumns = 110, 160
)

// Arrange shares a part of the screen among the panes, and tells each its place.
func (m *Model) Arrange(body image.Rectangle) {
	s := m.session
	m.followReport()
	m.body, m.rows = body, nil
	switch {
	case body.Empty() || s.State == nil && s.Report == nil:
	case s.State == nil || m.enlarged || body.Dx() < narrowest || body.Dy() < lowest || s.Report != nil && s.Report.Whole:
		m.rows = [][]placed{{{m.inUse, body}}}
	default:
		m.share(body)
	}
	for _, id := range m.alive() {
		area := m.areaOf(id)
		m.panes[id].Update(pane.Place{Width: area.Dx(), Height: area.Dy(), InUse: id == m.inUse && s.Dialogs.Open() == nil})
	}
}

// followReport gives a new report the keys, and hands them back when it closes.
func (m *Model) followReport() {
	report := m.session.Report
	switch {
	case report == m.report:
	case report != nil && m.inUse != pane.Report:
		m.before, m.inUse = m.inUse, pane.Report
	case report == nil && m.inUse == pane.Report:
		m.inUse = m.before
	}
	m.report = report
}

// share gives the Gantt the lines that it can use, and the other panes the rest.
func (m *Model) share(body image.Rectangle) {
	compact, roomy := m.wishes.Gantt()
	below := max(leastRow, body.Dy()*2/5)
	switch {
	case m.beside(body) != "":
		below = min(max(m.wishes.Report(body.Dx()*3/5), leastRow+3), body.Dy()/2)
	case m.report != nil:
		below = max(min(m.wishes.Report(body.Dx()), max(body.Dy()/2, body.Dy()-compact)), 4)
	case m.inUse == pane.Landscape && body.Dy()-compact < twoRows:
		below = max(below, body.Dy()*2/3)
	case body.Dy()-compact >= twoRows:
		below = twoRows
	case body.Dy()-roomy >= below:
		below = max(below, min(body.Dy()-compact, leastRow+2))
	}
	height := min(compact, body.Dy()-below)
	if roomy <= body.Dy()-below {
		height = roomy
	}
	top, rest := cutTop(body, max(height, 5))
	m.rows = [][]placed{{{pane.Gantt, top}}}
	switch {
	case m.beside(body) != "":
		left, right := cutLeft(rest, rest.Dx()*3/5)
		m.rows = append(m.rows, []placed{{pane.Report, left}, {m.beside(body), right}})
	case m.report != nil:
		m.rows = append(m.rows, []placed{{pane.Report, rest}})
	case m.inUse == pane.Landscape && rest.Dx() < twoColumns:
		m.rows = append(m.rows, []placed{{pane.Landscape, rest}})
	case rest.Dy() >= twoRows && m.inUse != pane.Landscape:
		upper, lower := cutTop(rest, rest.Dy()*3/5)
		m.rows = append(m.rows, pair(upper, pane.Jobs, pane.Landscape), pair(lower, pane.Cost, pane.Search))
	case m.inUse == pane.Cost || m.inUse == pane.Search && rest.Dx() < threeColumns:
		m.rows = append(m.rows, pair(rest, pane.Cost, pane.Search))
	case rest.Dx() >= threeColumns:
		left, right := cutLeft(rest, rest.Dx()-46)
		m.rows = append(m.rows, append(pair(left, pane.Jobs, pane.Landscape), placed{pane.Search, right}))
	default:
		m.rows = append(m.rows, pair(rest, pane.Jobs, pane.Landscape))
	}
}

// beside returns the pane that shares the report's lines, if any does.
func (m *Model) beside(body image.Rectangle) pane.ID {
	if m.report == nil || body.Dx() < twoColumns {
		return ""
	}
	return m.report.Beside
}

func cutTop(r image.Rectangle, lines int) (top, rest image.Rectangle) {
	top, rest = r, r
	top.Max.Y = r.Min.Y + lines
	rest.Min.Y = top.Max.Y
	return top, rest
}

func cutLeft(r image.Rectangle, columns int) (left, rest image.Rectangle) {
	left, rest = r, r
	left.Max.X = r.Min.X + columns
	rest.Min.X = left.Max.X
	return left, rest
}

func pair(r image.Rectangle, first, second pane.ID) []placed {
	left, right := cutLeft(r, r.Dx()*2/5)
	return []placed{{first, left}, {second, right}}
}

func (m *Model) areaOf(id pane.ID) image.Rectangle {
	for _, p := range slices.Concat(m.rows...) {
		if p.id == id {
			return p.area
		}
	}
	return image.Rectangle{}
}

func (m *Model) paneAt(at image.Point) pane.ID {
	for _, p := range slices.Concat(m.rows...) {
		if at.In(p.area) {
			return p.id
		}
	}
	return ""
}
