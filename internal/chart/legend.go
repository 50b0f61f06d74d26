package chart

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"example.com/swale/internal/words"
)

const legendGap = 2

// An entry explains one sign.
type entry struct {
	sign, name string
	ink        Ink
}

func (e entry) width() int { return widthOf(e.sign) + widthOf(e.name) }

// legend fills at most some lines. Series that do not fit are counted.
func (c Chart) legend(most int) [][]entry {
	signs := c.signEntries()
	var curves []entry
	for i := range c.Series[:min(len(c.Series), most*c.Width/4)] {
		curves = append(curves, c.curveEntry(i))
	}
	for shown := len(curves); ; shown-- {
		entries := slices.Clone(curves[:shown])
		if left := len(c.Series) - shown; left > 0 {
			entries = append(entries, entry{name: fmt.Sprintf("+%s more", words.Int(left))})
		}
		if lines := wrap(append(entries, signs...), c.Width); len(lines) <= most || shown <= 1 {
			return lines[:min(most, len(lines))]
		}
	}
}

func (c Chart) curveEntry(series int) entry {
	across := c.strokeOf(series).Horizontal
	name := ansi.Truncate(c.plain(words.Safe(c.Series[series].Name)), max(1, c.Width-5), glyphsFor(c.ASCII).elision)
	return entry{across + c.tagOf(series) + across, " " + name, c.inkOf(series)}
}

func (c Chart) legendLine(entries []entry) string {
	var line string
	for _, e := range entries {
		line += c.paint(e.ink, e.sign) + e.name + strings.Repeat(" ", legendGap)
	}
	line = ansi.Truncate(line, c.Width, "")
	return line + strings.Repeat(" ", max(c.Width-widthOf(line), 0))
}

func widthOf(text string) int { return ansi.StringWidth(text) }

func (c Chart) signEntries() []entry {
	g := glyphsFor(c.ASCII)
	var entries []entry
	for kind, name := range [...]string{Current: " as scheduled", Lowest: " lowest"} {
		if slices.ContainsFunc(c.Marks, func(m Mark) bool { return m.Kind == MarkKind(kind) }) {
			entries = append(entries, entry{g.marks[kind], name, Ink{Role: CurrentRole + Role(kind)}})
		}
	}
	for kind, name := range [...]string{WhatIf: " what if", Sample: " sampled cut"} {
		if slices.ContainsFunc(c.Dots, func(d Dots) bool { return d.Kind == DotKind(kind) && len(d.Points) > 0 }) {
			entries = append(entries, entry{g.dots[kind], name, Ink{Role: WhatIfRole + Role(kind)}})
		}
	}
	if c.Window != nil {
		entries = append(entries, entry{strings.Join(g.window[:], ""), " " + c.windowName(), Ink{Role: WindowRole}})
	}
	return entries
}

func wrap(entries []entry, width int) (lines [][]entry) {
	used := 0
	for _, e := range entries {
		if len(lines) == 0 || used+e.width() > width {
			lines, used = append(lines, nil), 0
		}
		lines[len(lines)-1], used = append(lines[len(lines)-1], e), used+e.width()+legendGap
	}
	return lines
}
