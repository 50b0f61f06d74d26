package gantt

import (
	"fmt"
	"io"
	"strings"

	"example.com/swale/internal/words"
)

// names draws each row's name, with its load.
func (c *canvas) names() {
	const gaugeWidth = 34
	c.add(`<text class="figure" x="%d" y="%d">load</text>`, namesWidth-8, axisHeight-6)
	for _, r := range c.rows {
		name, middle := Clip(r.name, 112), r.y+r.height/2
		if r.resource >= 0 {
			if capacity := c.Plan.Resources[r.resource].Limit(); capacity > 1 {
				name = Clip(r.name, 92) + " ×" + words.Int(capacity)
			}
			share := c.Loads[r.resource].Share
			c.add(`<text class="figure" x="%d" y="%g">%.0f%%</text>`, namesWidth-8, middle+1, 100*share)
			c.add(`<rect class="gauge" x="%d" y="%g" width="%d" height="3"/><rect class="load" x="%[1]d" y="%[2]g" width="%.1[4]f" height="3"/>`,
				namesWidth-8-gaugeWidth, middle+5, gaugeWidth, gaugeWidth*min(1, share))
		}
		c.add(`<line class="rule" x2="%d" y1="%g" y2="%[2]g"/>`, namesWidth, r.y)
		c.add(`<text class="name" x="0" y="%g">%s<title>%s</title></text>`+"\n", middle+4, Escape(name), Escape(r.name))
	}
}

// Parts are a chart's drawings for a page, each an svg element. The plot is as wide as
// what holds it. A part of it that suits only some zooms has a class such as at4 for each.
type Parts struct {
	Names, Plot, Legend string
	Zooms               []int
}

// Parts draws the chart for a page.
func (c *Chart) Parts() Parts {
	var zooms []int
	for zoom := 1; zoom <= max(2, c.Zoom); zoom *= 2 {
		zooms = append(zooms, zoom)
	}
	names, plot, legend := &canvas{Chart: c}, &canvas{Chart: c, zooms: zooms}, &canvas{Chart: c}
	names.names()
	plot.plot()
	width := legend.key()
	return Parts{
		Names:  fmt.Sprintf(`<svg width="%d" height="%g">%s</svg>`, namesWidth, c.height+1, names.String()),
		Plot:   fmt.Sprintf(`<svg width="100%%" height="%g" role="img" aria-label="Gantt chart">%s</svg>`, c.height+1, plot.String()),
		Legend: fmt.Sprintf(`<svg width="%.0f" height="16" viewBox="0 0 %.0[1]f 16">%s</svg>`, width, legend.String()),
		Zooms:  zooms,
	}
}

// Caveat says what the chart leaves out, or is "".
func (c *Chart) Caveat() string {
	var caveats []string
	if c.Merged {
		caveats = append(caveats, "There are too many tasks to draw each, so the chart shows when each resource is busy.")
	}
	if c.Omitted > 0 {
		caveats = append(caveats, fmt.Sprintf("It has the %d busiest resources, and leaves out %s.", mostRows, words.Int(c.Omitted)))
	}
	return strings.Join(caveats, " ")
}

// WriteSVG writes the chart as a file of its own, wide enough to read.
func (c *Chart) WriteSVG(w io.Writer) error {
	const margin, heading, footing, widest = 20, 62, 50, 8
	zoom := min(c.Zoom, widest)
	out := &canvas{Chart: c, width: float64(max(1000, zoom*BaseWidth)), zooms: []int{zoom}}
	out.add(`<?xml version="1.0" encoding="UTF-8"?>`+"\n"+
		`<svg xmlns="http://www.w3.org/2000/svg" class="gantt" width="%g" height="%g" viewBox="0 0 %[1]g %[2]g">`,
		out.width+namesWidth+2*margin, c.height+heading+footing)
	out.add("<title>%s</title>\n<style>%s</style>\n"+`<rect width="100%%" height="100%%" fill="#fff"/>`, Escape(c.Title), Style())
	out.add(`<text class="title" x="%d" y="32">%s</text><text class="aside" x="%[1]d" y="50">%[3]s</text>`, margin, Escape(Clip(c.Title, 700)), Escape(c.summary()))
	out.add(`<g transform="translate(%d %d)">`, margin, heading)
	out.names()
	out.add(`</g><g transform="translate(%d %d)">`, margin+namesWidth, heading)
	out.plot()
	out.add(`</g><g transform="translate(%d %g)">`, margin, heading+c.height+14)
	out.key()
	out.add("</g></svg>\n")
	_, err := io.WriteString(w, out.String())
	return err
}

func (c *Chart) summary() string {
	text := fmt.Sprintf("%s %s, %s. Ends %s.", c.Measure(), words.Number(c.Objective), c.Verdict(), c.Clock.Instant(c.Finish))
	if c.Late > 0 {
		text += fmt.Sprintf(" %s of %s late, by %s in all.", words.Int(c.Late), words.Count(len(c.Jobs), "job"), c.Clock.Length(c.Lateness))
	}
	return strings.TrimSpace(text + " " + c.Caveat())
}
