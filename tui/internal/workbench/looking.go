package workbench

import (
	"slices"

	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/jobs"
)

func (m *Model) choose(s board.Selection) {
	m.selection = s
	m.gantt.Reveal(m.scene())
}

func (m *Model) down(lines int) {
	switch {
	case m.focus == reportPane:
		m.report.Scroll(lines)
	case m.focus == ganttPane:
		m.choose(m.gantt.Down(m.scene(), lines))
	case m.focus == jobsPane && m.table.Listing != nil:
		m.choose(m.table.Down(m.selection, lines))
	case m.focus == pricePane:
		m.price.Turn(lines)
	case m.focus == searchPane:
		m.search.Down(m.state, lines)
	}
}

func (m *Model) page() int { return max(m.areas.of[m.focus].Dy()-frameSize-1, 1) }

func (m *Model) along(by int) {
	if m.focus == pricePane {
		m.price.Move(by)
	} else {
		m.choose(m.gantt.Along(m.scene(), by))
	}
}

func (m *Model) pan(direction int) {
	const stride = 8 // of the landscape's cursor
	if m.focus != pricePane {
		m.gantt.Pan(m.scene(), float64(direction)/3)
		return
	}
	m.price.Move(direction * stride)
}

func (m *Model) zoom(factor float64) {
	if m.focus == pricePane {
		m.price.Zoom(factor)
	} else {
		m.gantt.Zoom(m.scene(), factor)
	}
}

func (m *Model) fit() {
	if m.focus == pricePane {
		m.price.Fit()
	} else {
		m.gantt.Fit(m.scene())
	}
}

func (m *Model) zoomToJob() {
	b := m.state.Board
	m.gantt.Show(b.Rows[b.Row(m.selection)].Span)
}

func (m *Model) switchView() {
	m.gantt.ByJob = !m.gantt.ByJob
	m.arrange()
	m.gantt.Reveal(m.scene())
}

func (m *Model) sort() {
	m.query.Order = m.query.Order.Next(m.comparing)
	m.use(jobsPane)
}

func (m *Model) filter() {
	help := "Words that must all fit: late, early, pinned, changed, a resource, or part of a name. Leave it empty to list all."
	m.prompt("List which jobs?", help, m.query.Filter, func(text string) (dialog.Reading, error) {
		return dialog.Reading{Accept: func() {
			m.query.Filter = text
			m.use(jobsPane)
		}}, nil
	})
}

func (m *Model) compare() {
	if m.comparing = !m.comparing; m.comparing {
		m.query.Order, m.lit = jobs.ByChange, spotlight{}
		m.tellDifference()
	} else if m.query.Order == jobs.ByChange {
		m.query.Order = jobs.ByCost
	}
}

func (m *Model) toggleDetails() {
	m.price.Details = !m.price.Details
	m.enlarged = m.price.Details
	m.use(pricePane)
}

func (m *Model) toggleSteps() {
	m.price.Steps = !m.price.Steps
	m.use(pricePane)
}

func (m *Model) keepOnChart() {
	job := m.selection.Job
	if at := slices.Index(m.beside, job); at >= 0 {
		m.beside = slices.Delete(m.beside, at, at+1)
		m.say(job + " leaves the landscape chart when you select another job.")
		return
	}
	m.beside = append(m.beside, job)
	m.say(job + " stays on the landscape chart. Select another job to see both.")
}
