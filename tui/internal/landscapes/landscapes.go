// Package landscapes is the pane that shows what each value of the selection would cost.
package landscapes

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"example.com/swale/tui/internal/errand"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/plot"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/text"
)

// A Model is the pane. It implements pane.Model.
type Model struct {
	session *session.Session
	place   pane.Place
	lazy    bool
	picture picture
	beside  []string // jobs kept on the chart

	surveyor, pricer, trier errand.Latest
	surveyed                surveyed // what the surveyor was last asked
	unpinned                *Unpinned
}

// New returns the pane. A lazy one computes the what-if curve only while it is in use.
func New(s *session.Session, lazy bool) *Model { return &Model{session: s, lazy: lazy} }

// Update implements pane.Model.
func (m *Model) Update(msg tea.Msg) bool {
	const stride = 8 // columns
	p := &m.picture
	switch msg := msg.(type) {
	case session.Opened:
		m.surveyor.Cancel()
		m.trier.Cancel()
		m.priceUnpinned(nil)
		m.picture, m.beside = picture{}, nil
	case session.Settled:
		m.survey()
		m.tryEnds()
	case pane.Place:
		m.place, p.held = msg, nil
		if lit := m.session.Lit; lit.On == m.session.State.Board || lit.Past {
			p.held = lit.Held
		}
		p.width, p.height = m.chartSize()
	case pane.Enlarge:
		p.Details = p.Details && bool(msg)
	case pane.Down:
		p.Turn(int(msg))
	case pane.Along:
		p.Move(int(msg))
	case pane.Pan:
		p.Move(int(msg) * stride)
	case pane.Zoom:
		p.Zoom(float64(msg))
	case pane.Fit:
		p.Fit()
	case pane.Back:
		_, hasCursor := p.Cursor()
		p.DropCursor()
		return hasCursor
	case tea.MouseMsg:
		m.mouse(msg)
	}
	return true
}

func (m *Model) mouse(event tea.MouseMsg) {
	if by := pane.Wheel(event); by != 0 {
		m.picture.Turn(by)
	} else if pane.Pressed(event) {
		m.picture.Click(event.X)
	}
}

// chartSize leaves room for the details beside the chart, or for the notes under it.
func (m *Model) chartSize() (width, height int) {
	width, height = m.place.Inside()
	if m.picture.Details && height > 6 {
		return width - min(width/2, 46), height
	}
	return width, height - len(m.notes())
}

var briefly = strings.NewReplacer(" this order ", " it ", " this task ", " it ", ", mostly on ", " on ", " and ", ", ")

// notes are the lines under the chart. In use they are always as many, so that the chart keeps still under the cursor.
func (m *Model) notes() []string {
	p, q, th := &m.picture, m.picture.Quantity(), m.session.Theme
	width, height := m.place.Inside()
	if q == nil || height < 6 || height < 8 && q.Priced == nil && (q.Variable == nil || !q.Variable.Flat || len(p.curve()) > 0) {
		return nil
	}
	most := min(height/3, 3)
	notes, offer := text.Wrap(p.explanation(q), width-2), text.Wrap(p.offer(), width-2)
	if len(notes) > most {
		notes = text.Wrap(briefly.Replace(p.explanation(q)), width-2)
	}
	for i := range notes {
		if q.Priced == nil {
			notes[i] = th.Quiet.Render(notes[i])
		}
	}
	if p.offer() != "" && m.place.InUse {
		most = min(height/2, 4)
		notes = notes[:min(len(notes), max(most-len(offer), 0))]
		for _, line := range offer {
			notes = append(notes, th.Warning.Render(line))
		}
	}
	for m.place.InUse && len(notes) < min(most, 3) {
		notes = append(notes, "")
	}
	return notes[:min(len(notes), most)]
}

// View implements pane.Model.
func (m *Model) View() string {
	p, q, th := &m.picture, m.picture.Quantity(), m.session.Theme
	if q == nil {
		return th.Framed(m.place.Frame([]string{"Landscape"}, nil), "")
	}
	width, height := m.place.Inside()
	body := plot.View(p.chart(), th)
	if p.width < width {
		details := p.details(width-p.width-1, height, q, m.session.State.LastStep, th)
		body = lipgloss.JoinHorizontal(lipgloss.Top, body, " ", strings.Join(details, "\n"))
	} else {
		body = lipgloss.JoinVertical(lipgloss.Left, body, th.Plain.PaddingLeft(1).Render(strings.Join(m.notes(), "\n")))
	}
	return th.Framed(m.place.Frame(p.title(q), []string{p.footer(q, width-2)}), body)
}
