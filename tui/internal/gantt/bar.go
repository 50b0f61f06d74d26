package gantt

import (
	"strings"

	"github.com/charmbracelet/lipgloss"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/text"
)

// A bar is one task, or one batch. Each of its states has a sign as well as a colour.
type bar struct {
	task                   int
	label                  string
	cursor, selected       bool
	pinned, late, breached bool
	relaxed, moved, chain  bool
}

func (p *painter) bar(task int, label string) bar {
	row := p.RowOf(task)
	return bar{
		task: task, label: label, cursor: task == p.task, selected: row == p.row,
		pinned: p.Pinned.Has(task), late: p.Rows[row].Last == task && p.Rows[row].Late(),
		breached: p.Breached.Has(task), relaxed: p.Relaxed.Has(task), moved: p.Moved.Has(task), chain: p.Chain.Has(task),
	}
}

// barsOf returns a bar for each task, or one for those that share a batch.
func (p *painter) barsOf(lane *board.Lane, tasks []int) []bar {
	batches := lane.Resource >= 0 && p.Plan.Resources[lane.Resource].Kind == plan.Batch
	bars := make([]bar, 0, len(tasks))
	for _, t := range tasks {
		b, last := p.bar(t, p.Rows[p.RowOf(t)].Name), len(bars)-1
		if batches && last >= 0 && p.Schedule[bars[last].task].Start == p.Schedule[t].Start &&
			p.Schedule[bars[last].task].End == p.Schedule[t].End {
			bars[last] = bars[last].with(b)
		} else {
			bars = append(bars, b)
		}
	}
	return bars
}

// with joins two bars of a batch. The one that matters more is named first.
func (b bar) with(o bar) bar {
	if o.rank() > b.rank() {
		b, o = o, b
	}
	b.label += "+" + o.label
	b.pinned, b.late, b.breached = b.pinned || o.pinned, b.late || o.late, b.breached || o.breached
	b.relaxed, b.moved, b.chain = b.relaxed || o.relaxed, b.moved || o.moved, b.chain || o.chain
	return b
}

// rank orders bars that share a cell: the highest is drawn last.
func (b bar) rank() int {
	switch {
	case b.cursor:
		return 3
	case b.selected:
		return 2
	case b.chain || b.moved || b.pinned || b.breached:
		return 1
	default:
		return 0
	}
}

func (p *painter) drawBar(a strip, b bar, closed []plan.Span) {
	slot := p.Schedule[b.task]
	if b.cursor && p.Drag != 0 {
		a.fill(p.column(slot.Start), p.column(slot.End), "┄", &p.theme.Quiet)
		slot.Start, slot.End = slot.Start+p.Drag, slot.End+p.Drag
	}
	style, paused := p.style(b)
	from, to := p.cells(&slot)
	if from, to = max(from, 0), min(to, len(a)); from >= to {
		return
	}
	if slot.Start == slot.End {
		a.write(from, "◆", style)
		return
	}
	stretches := [][2]int{{from, to}}
	if p.Plan.Tasks[b.task].Pause {
		// Where it stands still, the closed time takes its colour.
		a.fill(from, to, "░", paused)
		stretches = p.worked(&slot, from, to, closed)
	}
	longest := 0
	for i, s := range stretches {
		if s[1]-s[0] > stretches[longest][1]-stretches[longest][0] {
			longest = i
		}
	}
	for i, s := range stretches {
		part := b
		if i != longest {
			part = bar{selected: b.selected, relaxed: b.relaxed, chain: b.chain}
		}
		a.write(s[0], part.drawn(s[1]-s[0], !p.theme.Coloured), style)
	}
}

// worked returns the columns of a paused task that are not closed. If it starts in sight, there is always one.
func (p *painter) worked(slot *plan.Slot, from, to int, closed []plan.Span) (stretches [][2]int) {
	at := from
	for _, span := range closed {
		if left, right := max(p.column(span.From), at), min(p.column(span.To), to); left < right {
			if left > at {
				stretches = append(stretches, [2]int{at, left})
			}
			at = right
		}
	}
	if at < to {
		stretches = append(stretches, [2]int{at, to})
	}
	if len(stretches) == 0 && p.column(slot.Start) >= 0 {
		return [][2]int{{from, from + 1}}
	}
	return stretches
}

func (p *painter) style(b bar) (worked, paused *lipgloss.Style) {
	switch {
	case b.selected:
		return &p.theme.Selected, &p.theme.Strong
	case b.chain || b.breached:
		return &p.theme.Blocking, &p.theme.Bad
	case p.Shades != nil && !p.byJob, (p.Breached != nil || p.Chain != nil || p.Moved != nil || p.Relaxed != nil) && !b.moved && !b.relaxed:
		return &p.theme.Dimmed, &p.theme.Quiet
	default:
		return p.theme.Bar(p.RowOf(b.task))
	}
}

// drawn fills a width: signs first, then the label, then edges and padding.
// With no colour to show its extent, a bar is outlined in brackets.
func (b bar) drawn(width int, outlined bool) string {
	head := sign(b.breached, "✗") + sign(b.cursor, "▸") + sign(b.pinned, "⚑") + sign(b.moved, "*")
	tail, fill := sign(b.late, "!"), " "
	switch {
	case b.relaxed:
		fill = "~"
	case b.selected:
		fill = "═"
	case b.chain:
		fill = "#"
	}
	if head == "" && fill != " " && (width < 3 || !b.selected) {
		head = fill
	}
	switch {
	case outlined && width == 1 && head+tail == "":
		return "|"
	case outlined && width >= text.Width(head+tail)+2:
		head, tail = "["+head, tail+"]"
	case head == "" && (width > 1 || tail == ""):
		head = "▏"
	}
	room := width - text.Width(head+tail)
	if room <= 0 {
		return text.Head(head+tail, width)
	}
	if fill == "═" && room > 1 {
		room, tail = room-1, fill+tail
	}
	label := shorten(b.label, room)
	return head + label + strings.Repeat(fill, room-text.Width(label)) + tail
}

func sign(shown bool, glyph string) string {
	if shown {
		return glyph
	}
	return ""
}

// shorten keeps the number that ends a name, which is what tells one order from the next.
func shorten(name string, width int) string {
	stem := strings.TrimRight(name, "0123456789")
	number := name[len(stem):]
	switch {
	case text.Width(name) <= width || number == "" || strings.Contains(name, "+"):
		return text.Head(name, width)
	case len(number) > width:
		return ""
	default:
		return text.Head(stem, width-len(number)) + number
	}
}
