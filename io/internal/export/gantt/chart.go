// Package gantt draws a schedule in SVG.
package gantt

import (
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/export/report"
	"example.com/swale/solver/plan"
)

// Sizes are in pixels.
const (
	// BaseWidth is the least width of the plot, unzoomed. Labels are fitted to it.
	BaseWidth  = 840
	namesWidth = 176
	axisHeight = 38
	rowMargin  = 4

	mostZoom = 32
	mostRows = 250
	mostBars = 6000 // beyond that, neighbours are drawn as one
)

// A Chart is a schedule laid out in rows, to be drawn at any width.
type Chart struct {
	*report.Report
	From, To plan.Time // what it shows
	Zoom     int       // the least at which most bars can be read: a power of two
	Merged   bool      // there are too many tasks to draw each
	Omitted  int       // resources that have no row

	rows   []row
	height float64
	legend map[mark]bool
}

// New lays a schedule out.
func New(r *report.Report) *Chart {
	c := &Chart{Report: r, legend: map[mark]bool{}}
	c.frame()
	c.layOut()
	c.Zoom = c.readableZoom()
	return c
}

// frame shows the whole schedule, with any first setup and the due dates near it.
func (c *Chart) frame() {
	c.From, c.To = c.Start, max(c.Finish, c.Start+1)
	near := (c.To - c.From) / 5
	if c.From <= near || slices.ContainsFunc(c.Runs, func(runs []report.Run) bool { return len(runs) > 0 && runs[0].Setup > runs[0].Start-c.Start }) {
		c.From = max(min(c.From, 0), c.From-5*near)
	}
	for j := range c.Plan.Jobs {
		if due := c.Plan.Jobs[j].Due; due != nil && *due > c.To && *due <= c.Finish+near {
			c.To = *due
		}
	}
	c.To += (c.To - c.From) / 80
}

func (c *Chart) readableZoom() int {
	const readable = 44
	var lengths []plan.Time
	for _, slot := range c.Slots {
		if slot != nil && slot.End > slot.Start {
			lengths = append(lengths, slot.End-slot.Start)
		}
	}
	if len(lengths) == 0 {
		return 1
	}
	slices.Sort(lengths)
	most := mostZoom
	if c.Merged {
		most = 4
	}
	return min(most, c.zoomFor(readable, lengths[len(lengths)/4]))
}

// zoomFor returns the least zoom at which a length of time is so many pixels wide.
func (c *Chart) zoomFor(pixels float64, length plan.Time) int {
	zoom := 1
	for zoom <= mostZoom && float64(zoom)*BaseWidth*float64(length)/float64(c.To-c.From) < pixels {
		zoom *= 2
	}
	return zoom
}

// Share returns how far along the chart an instant is, from 0 to 1.
func (c *Chart) Share(t plan.Time) float64 {
	return float64(min(max(t, c.From), c.To)-c.From) / float64(c.To-c.From)
}

// A canvas writes SVG. With no width, places are percentages, so that a page can
// stretch the plot without stretching its letters.
type canvas struct {
	strings.Builder
	*Chart
	width float64
	zooms []int // those that it is drawn for
}

func (c *canvas) add(format string, args ...any) { _, _ = fmt.Fprintf(c, format, args...) }

func (c *canvas) across(share float64) string {
	if c.width == 0 {
		return strconv.FormatFloat(100*share, 'f', 3, 64) + "%"
	}
	return strconv.FormatFloat(share*c.width, 'f', 1, 64)
}

func (c *canvas) x(t plan.Time) string { return c.across(c.Share(t)) }

// box gives the attributes of a rectangle, which is never too thin to see.
func (c *canvas) box(from, to plan.Time, y, height float64) string {
	thinnest := 1 / float64(BaseWidth*c.zooms[len(c.zooms)-1])
	return fmt.Sprintf(`x="%s" y="%g" width="%s" height="%g"`, c.x(from), y, c.across(max(thinnest, c.Share(to)-c.Share(from))), height)
}

var notInXML = strings.NewReplacer("\ufffe", "?", "\uffff", "?")

// Escape makes someone's text safe in XML and in HTML.
func Escape(text string) string {
	return html.EscapeString(notInXML.Replace(words.Safe(text)))
}

// widthOf estimates how wide text is in letters of 11 pixels.
func widthOf(text string) (pixels float64) {
	for _, r := range text {
		switch {
		case r >= 0x1100:
			pixels += 11
		case strings.ContainsRune("mwMW@%", r):
			pixels += 9.5
		case strings.ContainsRune("ijlIft r.,:/-", r):
			pixels += 3.8
		case r >= 'A' && r <= 'Z':
			pixels += 7.6
		default:
			pixels += 6.4
		}
	}
	return pixels
}

// Clip shortens text to a width, in letters of 11 pixels.
func Clip(text string, pixels float64) string {
	if widthOf(text) <= pixels {
		return text
	}
	for i, r := range text {
		pixels -= widthOf(string(r))
		if pixels < 10 {
			return text[:i] + "…"
		}
	}
	return text
}
