package workbench

import (
	"image"
	"slices"
)

// A pane is a part of the screen that can have the keys.
type pane int

const (
	anyPane pane = iota
	ganttPane
	jobsPane
	pricePane
	costPane
	searchPane
	reportPane
	paneCount
)

func (p pane) String() string {
	return [...]string{"", "Gantt", "Jobs", "Landscape", "Cost", "Search", "Report"}[p]
}

// A layout is where everything is. A pane out of sight has an empty rectangle.
type layout struct {
	header, body, progress, message, hints image.Rectangle
	of                                     [paneCount]image.Rectangle
}

const (
	frameSize = 2 // both borders
	// Below these, only the pane in use is shown.
	narrowest, lowest = 56, 13
	// A row of panes is useful from leastRow lines, and twoRows have room for cost and search as well.
	leastRow, twoRows = 8, 22
	threeColumns      = 160
)

func (m *Model) arrange() {
	m.areas = frameOf(m.width, m.height)
	body := m.areas.body
	switch {
	case m.state == nil:
		if m.report != nil {
			m.areas.of[reportPane] = body
		}
		return
	case m.enlarged || body.Dx() < narrowest || body.Dy() < lowest || m.report != nil && m.topic.whole:
		m.areas.of[m.focus] = body
	default:
		m.share(body)
	}
	if r := m.areas.of[ganttPane]; !r.Empty() {
		m.gantt.Arrange(m.scene(), r.Dx()-frameSize, r.Dy()-frameSize)
	}
	if r := m.areas.of[jobsPane]; !r.Empty() {
		m.table.Arrange(m.selection, r.Dy()-frameSize, m.focus == jobsPane && m.run == nil)
	}
}

// frameOf sets aside the lines above and below the panes, fewer of them on a low screen.
func frameOf(width, height int) layout {
	var l layout
	rest := image.Rect(0, 0, width, height)
	l.header, rest = cutTop(rest, 1+min(height/16, 1))
	rest, l.hints = cutTop(rest, rest.Dy()-min(height/6, 1))
	rest, l.message = cutTop(rest, rest.Dy()-min(height/8, 2))
	l.body, l.progress = cutTop(rest, rest.Dy()-min(height/20, 1))
	return l
}

// share gives the Gantt the lines that it can use, and the other panes the rest.
func (m *Model) share(body image.Rectangle) {
	of, scene := &m.areas.of, m.scene()
	compact, roomy := m.gantt.Height(scene, false)+frameSize, m.gantt.Height(scene, true)+frameSize
	if scene.Schedule == nil {
		compact, roomy = body.Dy(), body.Dy()
	}
	below := max(leastRow, body.Dy()/3)
	switch {
	case m.report != nil:
		below = max(min(m.report.Height(body.Dx()), max(body.Dy()/2, body.Dy()-compact)), 4)
	case body.Dy()-compact >= twoRows:
		below = twoRows
	case body.Dy()-roomy >= below:
		below = max(below, min(body.Dy()-compact, leastRow+2))
	}
	height := min(compact, body.Dy()-below)
	if roomy <= body.Dy()-below {
		height = roomy
	}
	var rest image.Rectangle
	of[ganttPane], rest = cutTop(body, max(height, 5))
	switch {
	case m.report != nil:
		of[reportPane] = rest
	case rest.Dy() >= twoRows:
		upper, lower := cutTop(rest, rest.Dy()*3/5)
		of[jobsPane], of[pricePane] = halve(upper)
		of[costPane], of[searchPane] = halve(lower)
	case m.focus == costPane || m.focus == searchPane && rest.Dx() < threeColumns:
		of[costPane], of[searchPane] = halve(rest)
	case rest.Dx() >= threeColumns:
		rest, of[searchPane] = cutLeft(rest, rest.Dx()-46)
		fallthrough
	default:
		of[jobsPane], of[pricePane] = halve(rest)
	}
}

func cutTop(r image.Rectangle, lines int) (top, rest image.Rectangle) {
	top, rest = r, r
	top.Max.Y = max(min(r.Min.Y+lines, r.Max.Y), r.Min.Y)
	rest.Min.Y = top.Max.Y
	return top, rest
}

func cutLeft(r image.Rectangle, columns int) (left, rest image.Rectangle) {
	left, rest = r, r
	left.Max.X = r.Min.X + columns
	rest.Min.X = left.Max.X
	return left, rest
}

func halve(r image.Rectangle) (left, right image.Rectangle) { return cutLeft(r, r.Dx()*19/40) }

// turn moves the keys to another pane.
func (m *Model) turn(by int) {
	panes := []pane{ganttPane, jobsPane, pricePane, costPane, searchPane}
	switch {
	case m.report != nil && m.topic.whole:
		return
	case m.report != nil:
		panes = []pane{ganttPane, reportPane}
	}
	m.focus = panes[(slices.Index(panes, m.focus)+by+len(panes))%len(panes)]
}

// use gives a pane the keys, closing a report that hides it.
func (m *Model) use(p pane) {
	if m.report != nil && (p != ganttPane && p != reportPane || m.topic.whole) {
		m.closeReport()
	}
	m.focus = p
	m.arrange()
}

func (m *Model) enlarge() { m.enlarged = !m.enlarged }
