package gantt

import (
	"fmt"
	"strings"
)

// palette colours the jobs. It is light enough for dark labels, and leaves red to mean late.
var palette = []string{
	"#8fbfe6", "#f6c879", "#9ed3a5", "#c5b0e3", "#86d3d0", "#e9dd86",
	"#e6b5d3", "#b9cf82", "#a9b4ee", "#d8bb9c", "#b4dff2", "#c3cbd3",
}

// Colour returns a job's colour.
func Colour(job int) string { return palette[job%len(palette)] }

// Style returns the CSS that the drawings need, within an element of class gantt.
func Style() string {
	var css strings.Builder
	for _, rule := range []string{
		`text{font:11px system-ui,"Segoe UI",Helvetica,Arial,sans-serif;fill:#1d2b36}`,
		`text.hour{fill:#66747f}`, `text.day{font-weight:600}`, `text.name{font-size:12px}`, `text.figure{fill:#66747f;text-anchor:end}`,
		`text.title{font-size:17px;font-weight:600}`, `text.aside{fill:#66747f}`,
		`.label{text-anchor:middle;pointer-events:none}`,
		`line.hour{stroke:#edf0f3}`, `line.day{stroke:#b9c3cb}`, `.rule{stroke:#dde3e8}`,
		`.limit{stroke:#9aa7b1;stroke-dasharray:2 3}`, `.now{stroke:#1d2b36;stroke-width:1.5;stroke-dasharray:5 3}`,
		`.task rect{stroke:#1d2b36;stroke-opacity:.35;stroke-width:.5}`, `.task circle{stroke:#1d2b36}`,
		`.overdue,.gantt .task .overdue{fill:#c8281c;stroke:none}`,
		`.due path{stroke:#1d2b36;stroke-width:.8}`, `.due .missed{fill:#c8281c;stroke:#fff}`, `.drop{stroke:none;pointer-events:none}`,
		`.setup{fill:url(#hatch)}`, `.batch{fill:none;stroke:#1d2b36;stroke-width:1.1}`,
		`.closed{fill:#dfe3e7;fill-opacity:.78;pointer-events:none}`, `.level{fill:#8fb0c9}`,
		`.gauge{fill:#e6ebef}`, `.load{fill:#4d7796}`,
	} {
		css.WriteString(".gantt " + rule + "\n")
	}
	for i, colour := range palette {
		fmt.Fprintf(&css, ".gantt .c%d{fill:%s}", i, colour)
	}
	return css.String()
}

// A mark is a kind of thing in the chart. The legend explains those that were drawn.
type mark int

const (
	taskMark mark = iota
	busyMark
	overdueMark
	setupMark
	batchMark
	levelMark
	closedMark
	dueMark
	missedMark
	milestoneMark
	nowMark
)

var marks = [...]struct{ name, sample string }{
	taskMark:      {"task, coloured by job", `<g class="task c0"><rect y="2" width="18" height="12" rx="2"/></g>`},
	busyMark:      {"busy", `<rect class="level" y="2" width="18" height="12"/>`},
	overdueMark:   {"past its due date", `<g class="task c0"><rect y="2" width="18" height="12" rx="2"/><rect class="overdue" y="11" width="18" height="3"/></g>`},
	setupMark:     {"setup", `<rect class="setup" y="3" width="18" height="10"/>`},
	batchMark:     {"batch", `<rect class="c1" y="8" width="18" height="6"/><rect class="batch" x=".5" y="2" width="17" height="12" rx="2"/>`},
	levelMark:     {"capacity in use", `<path class="level" d="M0 14V9h5V2h7v4h6v8z"/>`},
	closedMark:    {"closed", `<rect class="closed" y="2" width="18" height="12"/>`},
	dueMark:       {"due, met", `<g class="due c0"><path d="M11 2l5 6l-5 6l-5 -6z"/></g>`},
	missedMark:    {"due, missed", `<g class="due"><path class="missed" d="M5 2h12l-6 12z"/></g>`},
	milestoneMark: {"milestone", `<g class="task c0"><circle cx="11" cy="8" r="4"/></g>`},
	nowMark:       {"now", `<line class="now" x1="12" x2="12" y2="16"/>`},
}

// key draws the legend, and returns its width. The plot must have been drawn.
func (c *canvas) key() (width float64) {
	c.legend[taskMark] = !c.Merged
	for m, entry := range marks {
		if c.legend[mark(m)] {
			c.add(`<g transform="translate(%.0f)">%s<text class="aside" x="23" y="12">%s</text></g>`, width, entry.sample, entry.name)
			width += widthOf(entry.name) + 40
		}
	}
	return width
}
